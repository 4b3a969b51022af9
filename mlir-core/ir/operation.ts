// The one class of every op. What differs between ops is in their `kind`.
import type { ByteString } from "../../support/bytes";
import type { Block } from "./block";
import type { Context } from "./context";
import { Diagnostic } from "./diagnostic";
import type { Dialect } from "./dialect";
import type { DictionaryAttr, NamedAttribute } from "./dictionary";
import { columnOf, type FileLocations, lineOf, type Location, packPoint } from "./location";
import type { OpKind } from "./op-kind";
import { assignOrder, UNORDERED } from "./order";
import type { Region } from "./region";
import type { Trait } from "./trait";
import { type Attribute, NONE, type Type } from "./uniqued";
import { type Usable, Use } from "./use";
import { typesOf, Value } from "./value";

/** Ops share these arrays, so a change to a property makes a new one. */
export type Properties = readonly (Attribute | undefined)[];

export interface OperationState {
  readonly kind: OpKind;
  readonly location: Location;
  readonly operands?: readonly Value[];
  readonly resultTypes?: readonly Type[];
  /** By slot. The op may keep this array. An empty slot gets its default. */
  readonly properties?: Properties;
  /** Those that name a property go to its slot. */
  readonly attributes?: DictionaryAttr;
  /** Regions that no op owns yet. */
  readonly regions?: readonly Region[];
  readonly successors?: readonly Block[];
}

// An op's lists all have the layout of a literal, so the code that reads them sees only one. `map` and `new Array` give
// another, and `push` alone leaves room to spare.
function newResults(op: Operation, types: readonly Type[]): Value[] {
  const results = [new Value(types[0], op, undefined, 0, undefined)];
  for (let i = 1; i < types.length; i++) results.push(new Value(types[i], op, undefined, i, undefined));
  return types.length === 1 ? results : results.slice();
}

function newUses<Target extends Usable<Target>>(op: Operation, targets: readonly Target[]): Use<Target>[] {
  const first = new Use(targets[0], op, 0);
  if (targets.length === 1) return [first];
  const uses = [first, new Use(targets[1], op, 1)];
  for (let i = 2; i < targets.length; i++) uses.push(new Use(targets[i], op, i));
  return targets.length === 2 ? uses : uses.slice();
}

function ownRegions(op: Operation, regions: readonly Region[]): Region[] {
  const owned = [regions[0]];
  for (let i = 1; i < regions.length; i++) owned.push(regions[i]);
  for (let i = 0; i < regions.length; i++) regions[i].parentOp = op;
  return regions.length === 1 ? owned : owned.slice();
}

/** An empty slot for each property. */
export function newSlots({ properties }: OpKind): (Attribute | undefined)[] {
  return properties.length === 0 ? (NONE as never[]) : new Array<undefined>(properties.length);
}

export function withDefaults(given: Properties, { properties: slots }: OpKind, context: Context): Properties {
  let copy: (Attribute | undefined)[] | undefined;
  for (let slot = 0; slot < slots.length; slot++) {
    const initial = given[slot] === undefined ? slots[slot].initialValue(context) : undefined;
    if (initial !== undefined) (copy ??= given.slice())[slot] = initial;
  }
  return copy ?? given;
}

export class Operation {
  readonly kind: OpKind;
  /** The location, or with a `point` its file. Few locations are ever asked for, and they would be a sixth of the heap. */
  private origin: Location | FileLocations;
  /** See `packPoint`. */
  point = 0;
  block: Block | undefined = undefined;
  previous: Operation | undefined = undefined;
  next: Operation | undefined = undefined;
  /** One for each operand. */
  uses: readonly Use<Value>[];
  successorUses: readonly Use<Block>[];
  readonly results: readonly Value[];
  readonly regions: readonly Region[];
  /** By slot: see `OpKind.properties`. */
  properties: Properties;
  /** The discardable attributes: those that are not properties. */
  attributes: DictionaryAttr;
  /** See order.ts. */
  order = UNORDERED;
  /** Free for whoever is numbering ops now. */
  scratch = 0;

  constructor(state: OperationState) {
    const { kind, location, operands = NONE, resultTypes = NONE, regions = NONE, successors = NONE } = state;
    this.kind = kind;
    this.origin = location;
    this.results = resultTypes.length === 0 ? NONE : newResults(this, resultTypes);
    this.regions = regions.length === 0 ? NONE : ownRegions(this, regions);
    this.properties = withDefaults(state.properties ?? newSlots(kind), kind, location.context);
    this.attributes = state.attributes ?? location.context.emptyDictionary;
    this.uses = operands.length === 0 ? NONE : newUses(this, operands);
    this.successorUses = successors.length === 0 ? NONE : newUses(this, successors);
    if (this.attributes.entries.length > 0) this.moveAttributesToSlots();
  }

  private moveAttributesToSlots(): void {
    this.kind.properties.forEach(({ name }, slot) => {
      const given = this.attributes.get(name);
      if (!given) return;
      this.attributes = this.attributes.with(name, undefined);
      this.setProperty(slot, given);
    });
  }

  get name(): ByteString {
    return this.kind.name;
  }

  get context(): Context {
    return this.origin.context;
  }

  get location(): Location {
    if (this.point !== 0) this.location = (this.origin as FileLocations).at(lineOf(this.point), columnOf(this.point));
    return this.origin as Location;
  }

  set location(location: Location) {
    this.origin = location;
    this.point = 0;
  }

  /** The file of `point`, if nothing in the context has that location yet. */
  get unmadeFile(): FileLocations | undefined {
    const file = this.origin as FileLocations;
    return this.point === 0 || file.has(this.point) ? undefined : file;
  }

  /** Sets the location without making it yet. */
  placeAt(file: FileLocations, line: number, column: number): void {
    this.point = packPoint(line, column);
    this.origin = this.point === 0 ? file.at(line, column) : file;
  }

  get dialect(): Dialect | undefined {
    // A name with no dot belongs to no dialect.
    return this.kind.dialectName === this.name ? undefined : this.context.loadedDialect(this.kind.dialectName);
  }

  has(trait: Trait): boolean {
    return this.kind.traits.has(trait);
  }

  /** True of every unregistered op, whose traits nobody knows. */
  mightHave(trait: Trait): boolean {
    return !this.kind.isRegistered || this.has(trait);
  }

  /** A copy. Hot loops read `uses`. */
  get operands(): Value[] {
    return this.uses.map((use) => use.value);
  }

  get operandTypes(): Type[] {
    return this.uses.map((use) => use.value.type);
  }

  get resultTypes(): Type[] {
    return typesOf(this.results);
  }

  get successors(): Block[] {
    return this.successorUses.map((use) => use.value);
  }

  /** Whether any result is used. */
  get isUsed(): boolean {
    const { results } = this;
    for (let i = 0; i < results.length; i++) if (results[i].firstUse !== undefined) return true;
    return false;
  }

  operand(index: number): Value {
    return this.uses[index].value;
  }

  /** Leaves segment sizes as they are. A typed view's setters keep those in step. */
  setOperands(values: readonly Value[]): void {
    const old = this.uses;
    for (let i = values.length; i < old.length; i++) old[i].drop();
    const uses = old.slice(0, values.length);
    for (let i = 0; i < values.length; i++) {
      if (i >= old.length) uses.push(new Use(values[i], this, i));
      else if (old[i].value !== values[i]) old[i].set(values[i]);
    }
    this.uses = uses;
  }

  /** A property or a discardable attribute. */
  attribute(name: ByteString): Attribute | undefined {
    const slot = this.kind.slotOf(name);
    return slot < 0 ? this.attributes.get(name) : this.properties[slot];
  }

  /** Sets a property or a discardable attribute. Undefined removes it. */
  setAttribute(name: ByteString, value: Attribute | undefined): void {
    const slot = this.kind.slotOf(name);
    if (slot < 0) this.attributes = this.attributes.with(name, value);
    else this.setProperty(slot, value);
  }

  setProperty(slot: number, value: Attribute | undefined): void {
    if (this.properties[slot] === value) return;
    const properties = this.properties.slice();
    properties[slot] = value;
    this.properties = properties;
  }

  /** The properties that are set, sorted by name. Empty for an unregistered op. */
  namedProperties(): NamedAttribute[] {
    const named: NamedAttribute[] = [];
    this.kind.properties.forEach(({ name }, slot) => {
      const value = this.properties[slot];
      if (value) named.push([name, value]);
    });
    return named;
  }

  /** Properties and discardable attributes together, sorted by name. */
  allAttributes(): readonly NamedAttribute[] {
    const named = this.namedProperties();
    if (this.attributes.size === 0) return named;
    return [...named, ...this.attributes.entries].sort(([left], [right]) => (left < right ? -1 : 1));
  }

  get parentRegion(): Region | undefined {
    return this.block?.region;
  }

  get parentOp(): Operation | undefined {
    return this.block?.region?.parentOp;
  }

  /** The nearest enclosing op that has `trait`. */
  parentWith(trait: Trait): Operation | undefined {
    let parent = this.parentOp;
    while (parent && !parent.has(trait)) parent = parent.parentOp;
    return parent;
  }

  /** Whether `other` is this op or lies inside it. */
  contains(other: Operation | undefined): boolean {
    while (other && other !== this) other = other.parentOp;
    return other === this;
  }

  /** Both ops must be in one block. */
  isBefore(other: Operation): boolean {
    // Numbering `other` may renumber this op.
    if (this.order === UNORDERED) assignOrder(this);
    if (other.order === UNORDERED) assignOrder(other);
    return other.order > this.order;
  }

  moveBefore(other: Operation): void {
    if (other !== this) other.block!.insert(this, other);
  }

  moveAfter(other: Operation): void {
    if (other.next !== this && other !== this) other.block!.insert(this, other.next);
  }

  replaceAllUsesWith(values: readonly Value[]): void {
    for (let i = 0; i < this.results.length; i++) this.results[i].replaceAllUsesWith(values[i]);
  }

  /** Takes this op and all inside it out of the use lists of their operands and successors. */
  dropReferences(): void {
    const { uses, successorUses, regions } = this;
    for (let i = 0; i < uses.length; i++) uses[i].drop();
    for (let i = 0; i < successorUses.length; i++) successorUses[i].drop();
    for (let i = 0; i < regions.length; i++) {
      for (let block = regions[i].firstBlock; block; block = block.next) block.dropReferences();
    }
  }

  erase(): void {
    this.block?.remove(this);
    this.dropReferences();
  }

  /** An error at this op. It is not shown until it is returned from a check, or reported. */
  error(message: ByteString): Diagnostic {
    return new Diagnostic("error", this.location, message, this);
  }

  /** An error that starts with `'op.name' op`. */
  opError(message: ByteString): Diagnostic {
    return this.error(`'${this.name}' op ${message}`);
  }

  toString(): ByteString {
    return this.context.formatter.formatOperation(this, false);
  }
}
