// Makes an op from its definition alone: draws types and properties that fit, and lets its verifier have the last word.
import { elementTypeOf, shapedLike, ShapedType } from "../../mlir-core/builtin/shaped-types";
import { IndexType, isScalarType } from "../../mlir-core/builtin/types";
import type { TypeConstraint } from "../../mlir-core/define/constraints/types";
import type { AnyOpDefinition } from "../../mlir-core/define/op/definition";
import type { Group } from "../../mlir-core/define/op/groups";
import type { PropertySlot } from "../../mlir-core/define/op/property-slot";
import { findTypeSources, type TypeSource } from "../../mlir-core/define/op/type-sources";
import type { ImplicitTerminator } from "../../mlir-core/define/structure-traits";
import { SymbolOp, SymbolUser } from "../../mlir-core/interfaces/symbols";
import { canDraw, drawValue } from "../../mlir-core/interpreter/inputs";
import { evaluate } from "../../mlir-core/interpreter/machine";
import { hasElements, type SemanticsRegistry } from "../../mlir-core/interpreter/semantics";
import { Stop } from "../../mlir-core/interpreter/values";
import { Operation } from "../../mlir-core/ir/operation";
import { Region } from "../../mlir-core/ir/region";
import { IsolatedFromAbove, Terminator } from "../../mlir-core/ir/trait";
import { type Attribute, isTyped, type Type } from "../../mlir-core/ir/uniqued";
import { findErrors } from "../../mlir-core/ir/verifier";
import { Decorator } from "./attributes";
import type { Body } from "./body";
import { constantAttribute, drawConstant } from "./constants";
import { pick } from "./draw";

const ATTEMPTS = 4;
const MAX_WEIGHT = 5;

/** Terminators, symbols and their users belong to a structure that only a hook can build. */
export function standsAlone(kind: AnyOpDefinition): boolean {
  return ![Terminator, SymbolOp, SymbolUser, IsolatedFromAbove].some((trait) => kind.traits.has(trait));
}

/** Undefined leaves the property out. `near` is a type that the op has to do with. */
export function drawProperty(body: Body, slot: PropertySlot, near: Type | undefined): Attribute | undefined {
  const { context, draw } = body;
  const { choices } = slot.constraint;
  if (!slot.isRequired && draw(4) >= body.program.flagRate) return undefined;
  if (choices) return slot.write(context, pick(draw, choices));
  const constant =
    near && canDraw(near)
      ? constantAttribute(
          near,
          drawValue(near, (type) => drawConstant(type, draw)),
        )
      : undefined;
  if (constant && slot.constraint.accepts(constant)) return constant;
  return new Decorator(context, draw).property((attribute) => slot.constraint.accepts(attribute), near);
}

/** How a group gets its type: from a part before it, from its constraint, or else by a draw. */
type TypeStep = TypeSource & { readonly isDrawn?: boolean };

/** By the names of groups and of typed properties. */
type Types = Map<string, Type | readonly Type[]>;

function firstType(types: Type | readonly Type[] | undefined): Type | undefined {
  return types instanceof Array ? types[0] : types;
}

export class DefinitionGenerator {
  private readonly groups: readonly Group<TypeConstraint>[];
  private readonly slots: readonly PropertySlot[];
  /** By the group whose type is known first. */
  private readonly steps = new Map<Group<TypeConstraint> | undefined, readonly TypeStep[]>();
  private readonly terminator: string | undefined;
  private cachedDivides: boolean | undefined;

  constructor(
    readonly kind: AnyOpDefinition,
    private readonly semantics: SemanticsRegistry,
  ) {
    const { operands, results, properties } = kind.layout;
    this.groups = [...operands.list, ...results.list];
    this.slots = properties.filter(
      ({ name, encoding }) => encoding !== "segments" && !operands.list.some((group) => group.sizesName === name),
    );
    this.terminator = [...kind.traits]
      .map((trait) => (trait as Partial<ImplicitTerminator>).terminatorName)
      .find(Boolean);
  }

  /** An op with a predicate, or the like, stands for several ops, and is drawn that much more often. */
  get weight(): number {
    const variants = this.slots.map(({ isRequired, constraint }) => (isRequired && constraint.choices?.length) || 1);
    return Math.min(MAX_WEIGHT, Math.ceil(Math.max(1, ...variants) / 3));
  }

  /** Whether the op has to do with the palette, and could get all its types from that and `extra`. */
  suits(palette: readonly Type[], extra: Type): boolean {
    const takes = ({ constraint }: Group<TypeConstraint>): boolean => palette.some((type) => constraint.accepts(type));
    const isOwn = ({ constraint }: Group<TypeConstraint>): boolean => constraint.typeClass?.stripped !== undefined;
    const isMet = (group: Group<TypeConstraint>): boolean =>
      group.arity !== "single" ||
      takes(group) ||
      isOwn(group) ||
      group.constraint.accepts(extra) ||
      group.constraint.build !== undefined;
    const isRelated = this.groups.some((group) => takes(group) || isOwn(group)) || this.groups.length === 0;
    return isRelated && this.groups.every(isMet);
  }

  add(body: Body): Operation | undefined {
    let op: Operation | undefined;
    for (let attempt = 0; attempt < ATTEMPTS && !op; attempt++)
      body.tentatively(() => (op = this.attempt(body)) !== undefined);
    if (op) body.offer(op.results);
    return op;
  }

  private attempt(body: Body): Operation | undefined {
    const { kind } = this;
    const { draw } = body;
    const { operands, results } = kind.layout;
    const chained = operands.list.length > 0 ? operands.list[draw(2) * draw(operands.list.length)] : undefined;
    const anchor = chained && draw(8) > 0 ? body.recent((type) => chained.constraint.accepts(type)) : undefined;
    const parts: Record<string, unknown> = {};
    const types: Types = new Map();
    if (anchor) types.set(chained!.name, anchor.type);
    for (const slot of this.slots) {
      // An op with many optional properties has rules between them, which few combinations keep.
      if (!slot.isRequired && draw(this.slots.length) > 1) continue;
      const attribute = drawProperty(body, slot, slot.constraint.choices ? undefined : (anchor?.type ?? body.type()));
      if (!attribute && slot.isRequired) return undefined;
      if (attribute && isTyped(attribute)) types.set(slot.name, attribute.type);
      parts[slot.name] = attribute;
    }
    if (!this.chooseTypes(body, types, anchor && chained)) return undefined;

    const related = anchor?.definingOp?.regions.length === 0 ? anchor.definingOp.operands : [];
    if (anchor) related.push(anchor);
    for (const group of operands.list) {
      const isDivisor = group === operands.list.at(-1) && body.program.isCautious && this.divides(body);
      parts[group.name] = repeat(body, group, types, (type) => {
        if (isDivisor && (isScalarType(type) || (hasElements(type) && canDraw(type)))) return body.nonZero(type);
        // An index into a shaped value is mostly kept within its bounds.
        const isPosition = type instanceof IndexType && related.some((value) => value.type instanceof ShapedType);
        if (isPosition && body.program.isCautious && draw(4) > 0) return body.constant(type, draw(4) === 0 ? 1n : 0n);
        related.push(
          group === chained && anchor?.type === type && group.arity === "single" ? anchor : body.value(type, related),
        );
        return related.at(-1);
      });
    }
    if (!kind.spec.inferResultTypes)
      for (const group of results.list) parts[group.name] = repeat(body, group, types, (type) => type);
    return this.build(body, parts);
  }

  private stepsFrom(first: Group<TypeConstraint> | undefined): readonly TypeStep[] {
    const cached = this.steps.get(first);
    if (cached) return cached;
    const steps: TypeStep[] = [];
    for (const known = first ? [first.name] : []; known.length < this.groups.length;) {
      const following = findTypeSources(this.kind.layout, this.kind.traits, known);
      const group = this.groups.find(({ name }) => !known.includes(name))!;
      const next = following.length > 0 ? following : [{ group, link: undefined, isDrawn: true }];
      steps.push(...next);
      known.push(...next.map((step) => step.group.name));
    }
    this.steps.set(first, steps);
    return steps;
  }

  private chooseTypes(body: Body, types: Types, first: Group<TypeConstraint> | undefined): boolean {
    let model = first && firstType(types.get(first.name));
    for (const { group, link, isDrawn } of this.stepsFrom(first)) {
      const from = isDrawn ? undefined : link ? firstType(types.get(link.from)) : group.constraint.build!(body.context);
      const type = from ? (link?.derive?.(from) ?? from) : drawType(body, group.constraint, model);
      if (!type && group.arity === "single") return false;
      types.set(group.name, type ?? []);
      model ??= firstType(type);
    }
    return true;
  }

  /** Whether the interpreter says that the op is undefined on two zeros. */
  private divides({ context }: Body): boolean {
    const { kind, semantics } = this;
    if (this.cachedDivides !== undefined) return this.cachedDivides;
    const index = IndexType.get(context);
    const operands = new Region().addBlock([index, index]).arguments;
    try {
      const op = new Operation({ kind, location: context.unknownLocation, operands, resultTypes: [index] });
      if (kind.verify(op) === undefined) evaluate(op, [0n, 0n], semantics);
      return (this.cachedDivides = false);
    } catch (error) {
      return (this.cachedDivides = error instanceof Stop && error.reason === "undefined");
    }
  }

  private build(body: Body, parts: Record<string, unknown>): Operation | undefined {
    const { kind, terminator } = this;
    let state;
    try {
      state = kind.state(body.builder.location, parts as never);
    } catch {
      // Its result types cannot be inferred from these operands.
      return undefined;
    }
    const op = body.builder.create(state);
    body.program.budget--;
    if (op.regions.length === 0) return (kind.verify(op) ?? kind.verifyRegions(op)) === undefined ? op : undefined;
    if (!terminator || !body.canNest) return undefined;
    // Most such ops want more of their regions than this gives, and that is cheap to find out while they are bare.
    for (const region of op.regions)
      region
        .addBlock()
        .insert(new Operation({ kind: body.context.opKind(terminator), location: op.location, operands: op.results }));
    if (kind.verify(op) !== undefined) return undefined;
    for (const region of op.regions) {
      region.entry.erase();
      body.fillRegion(region, [], terminator, op.resultTypes);
    }
    return findErrors(op).length === 0 ? op : undefined;
  }
}

/** Mostly one with the shape of `model`, a type that the op has already. */
function drawType(body: Body, constraint: TypeConstraint, model: Type | undefined): Type | undefined {
  const { draw, program } = body;
  const oneOf = (candidates: readonly Type[]): Type | undefined => {
    const fitting = candidates.filter((type) => constraint.accepts(type));
    return fitting.length > 0 ? pick(draw, fitting) : undefined;
  };
  const elements = [...program.palette.map(elementTypeOf), body.boolean];
  return (
    (model && draw(8) > 0 ? oneOf(elements.map((element) => shapedLike(model, element))) : undefined) ??
    oneOf(program.palette) ??
    body.recent((type) => constraint.accepts(type))?.type ??
    oneOf(elements)
  );
}

/** As many items as the group's arity and its types allow. */
function repeat<T>(body: Body, { name, arity }: Group<TypeConstraint>, types: Types, make: (type: Type) => T): unknown {
  const type = types.get(name)!;
  if (arity === "single") return make(firstType(type)!);
  const items = (
    type instanceof Array ? type : new Array<Type>(body.draw(arity === "optional" ? 2 : 3)).fill(type)
  ).map(make);
  return arity === "nested" ? items.map((item) => [item]) : arity === "variadic" ? items : items[0];
}
