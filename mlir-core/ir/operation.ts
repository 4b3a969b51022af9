// The one class of every op. What differs between ops is in their `kind`.
import type { ByteString } from "../../support/bytes";
import type { Block } from "./block";
import type { Context } from "./context";
import { Diagnostic } from "./diagnostic";
import type { Dialect } from "./dialect";
import type { DictionaryAttr, NamedAttribute } from "./dictionary";
import type { Location } from "./location";
import type { OpKind } from "./op-kind";
import { orderOf, UNORDERED } from "./order";
import type { Region } from "./region";
import type { Trait } from "./trait";
import { type Attribute, NONE, type Type } from "./uniqued";
import { type Usable, Use } from "./use";
import { typesOf, Value } from "./value";

export interface OperationState {
  readonly kind: OpKind;
  readonly location: Location;
  readonly operands?: readonly Value[];
  readonly resultTypes?: readonly Type[];
  /** By slot. The op keeps this array. */
  readonly properties?: (Attribute | undefined)[];
  /** Those that name a property go to its slot. */
  readonly attributes?: DictionaryAttr;
  /** Regions that no op owns yet. */
  readonly regions?: readonly Region[];
  readonly successors?: readonly Block[];
}

// These two run for every op that is read, where a loop beats `map` and its closure.
function newResults(op: Operation, types: readonly Type[]): Value[] {
  const results = new Array<Value>(types.length);
  for (let i = 0; i < types.length; i++) results[i] = new Value(types[i], op, undefined, i, undefined);
  return results;
}

function newUses<Target extends Usable<Target>>(op: Operation, targets: readonly Target[]): Use<Target>[] {
  const uses = new Array<Use<Target>>(targets.length);
  for (let i = 0; i < targets.length; i++) uses[i] = new Use(targets[i], op, i);
  return uses;
}

export class Operation {
  readonly kind: OpKind;
  location: Location;
  block: Block | undefined = undefined;
  previous: Operation | undefined = undefined;
  next: Operation | undefined = undefined;
  /** One for each operand. */
  uses: readonly Use<Value>[] = NONE;
  successorUses: readonly Use<Block>[] = NONE;
  readonly results: readonly Value[];
  readonly regions: readonly Region[];
  /** By slot: see `OpKind.properties`. */
  readonly properties: (Attribute | undefined)[];
  /** The discardable attributes: those that are not properties. */
  attributes: DictionaryAttr;
  /** See order.ts. */
  order = UNORDERED;
  /** Free for whoever is numbering ops now. */
  scratch = 0;

  constructor(state: OperationState) {
    const { kind, location, operands = NONE, resultTypes = NONE, regions = NONE, successors = NONE } = state;
    const { context } = location;
    const slots = kind.properties;
    this.kind = kind;
    this.location = location;
    this.results = resultTypes.length === 0 ? NONE : newResults(this, resultTypes);
    this.regions = regions;
    this.properties = state.properties ?? (slots.length === 0 ? (NONE as never[]) : new Array<undefined>(slots.length));
    this.attributes = state.attributes ?? context.emptyDictionary;
    if (operands.length > 0) this.uses = newUses(this, operands);
    if (successors.length > 0) this.successorUses = newUses(this, successors);
    for (const region of regions) region.parentOp = this;
    for (let slot = 0; slot < slots.length; slot++) {
      const given = this.attributes.get(slots[slot].name);
      if (given) this.attributes = this.attributes.with(slots[slot].name, undefined);
      this.properties[slot] = given ?? this.properties[slot] ?? slots[slot].initialValue(context);
    }
  }

  get name(): ByteString {
    return this.kind.name;
  }

  get context(): Context {
    return this.location.context;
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
    for (const result of this.results) if (result.firstUse) return true;
    return false;
  }

  operand(index: number): Value {
    return this.uses[index].value;
  }

  /** Leaves segment sizes as they are. A typed view's setters keep those in step. */
  setOperands(values: readonly Value[]): void {
    const old = this.uses;
    for (let i = values.length; i < old.length; i++) old[i].drop();
    this.uses = values.map((value, i) => {
      if (i >= old.length) return new Use(value, this, i);
      if (old[i].value !== value) old[i].set(value);
      return old[i];
    });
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
    else this.properties[slot] = value;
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
    orderOf(this);
    return orderOf(other) > this.order;
  }

  moveBefore(other: Operation): void {
    if (other !== this) other.block!.insert(this, other);
  }

  moveAfter(other: Operation): void {
    if (other.next !== this && other !== this) other.block!.insert(this, other.next);
  }

  replaceAllUsesWith(values: readonly Value[]): void {
    this.results.forEach((result, i) => result.replaceAllUsesWith(values[i]));
  }

  /** Takes this op and all inside it out of the use lists of their operands and successors. */
  dropReferences(): void {
    for (const use of this.uses) use.drop();
    for (const use of this.successorUses) use.drop();
    for (const region of this.regions) {
      for (let block = region.firstBlock; block; block = block.next) block.dropReferences();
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
