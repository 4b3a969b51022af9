// Makes an op from its definition alone: draws types and properties that fit, and lets its verifier have the last word.
import { elementTypeOf, shapedLike } from "../../mlir-core/builtin/shaped-types";
import type { TypeConstraint } from "../../mlir-core/define/constraints/types";
import type { AnyOpDefinition } from "../../mlir-core/define/op/definition";
import type { Group } from "../../mlir-core/define/op/groups";
import type { PropertySlot } from "../../mlir-core/define/op/property-slot";
import { findTypeSources, type TypeSource } from "../../mlir-core/define/op/type-sources";
import type { ImplicitTerminator } from "../../mlir-core/define/structure-traits";
import { isSpeculatable } from "../../mlir-core/interfaces/effects";
import { SymbolOp, SymbolUser } from "../../mlir-core/interfaces/symbols";
import { canDraw, drawScalar, drawValue } from "../../mlir-core/interpreter/inputs";
import type { Operation } from "../../mlir-core/ir/operation";
import { IsolatedFromAbove, Terminator } from "../../mlir-core/ir/trait";
import { type Attribute, isTyped, type Type } from "../../mlir-core/ir/uniqued";
import type { Value } from "../../mlir-core/ir/value";
import { findErrors } from "../../mlir-core/ir/verifier";
import { Decorator } from "./attributes";
import type { Body } from "./body";
import { constantAttribute } from "./constants";
import { pick } from "./draw";

const ATTEMPTS = 5;

/** Terminators, symbols and their users belong to a structure that only a hook can build. */
export function standsAlone(kind: AnyOpDefinition): boolean {
  return ![Terminator, SymbolOp, SymbolUser, IsolatedFromAbove].some((trait) => kind.traits.has(trait));
}

/** Undefined leaves the property out. `near` is a type that the op has to do with. */
export function drawProperty(body: Body, slot: PropertySlot, near: Type | undefined): Attribute | undefined {
  const { context, draw } = body;
  const { choices } = slot.constraint;
  if (!slot.isRequired && draw(4) > 0) return undefined;
  if (choices) return slot.write(context, pick(draw, choices));
  const constant =
    near && canDraw(near)
      ? constantAttribute(
          near,
          drawValue(near, (type) => drawScalar(type, draw)),
        )
      : undefined;
  if (constant && slot.constraint.accepts(constant)) return constant;
  const fitting = new Decorator(context, draw).propertyCandidates(near).filter((each) => slot.constraint.accepts(each));
  return fitting.length > 0 ? pick(draw, fitting) : undefined;
}

export class DefinitionGenerator {
  private readonly groups: readonly Group<TypeConstraint>[];
  private readonly slots: readonly PropertySlot[];
  /** By the names of the groups whose types are chosen. */
  private readonly sources = new Map<string, readonly TypeSource[]>();
  private readonly terminator: string | undefined;

  constructor(readonly kind: AnyOpDefinition) {
    const { operands, results, properties } = kind.layout;
    this.groups = [...operands.list, ...results.list];
    this.slots = properties.filter(
      ({ name, encoding }) => encoding !== "segments" && !operands.list.some((group) => group.sizesName === name),
    );
    this.terminator = [...kind.traits]
      .map((trait) => (trait as Partial<ImplicitTerminator>).terminatorName)
      .find(Boolean);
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
    const types = new Map<string, Type | readonly Type[]>(anchor ? [[chained!.name, anchor.type]] : []);
    for (const slot of this.slots) {
      const attribute = (parts[slot.name] = drawProperty(
        body,
        slot,
        slot.constraint.choices ? undefined : (anchor?.type ?? body.type()),
      ));
      if (attribute && isTyped(attribute)) types.set(slot.name, attribute.type);
      if (!attribute && slot.isRequired) return undefined;
    }
    if (!this.chooseTypes(body, types, anchor ? chained!.name : "")) return undefined;

    const related = anchor
      ? [anchor, ...(anchor.definingOp?.operands ?? [])].filter(
          (value) => value === anchor || anchor.definingOp!.regions.length === 0,
        )
      : [];
    const operand = (group: Group<TypeConstraint>, type: Type): Value => {
      const value =
        group === chained && anchor?.type === type && group.arity === "single" ? anchor : body.value(type, related);
      related.push(value);
      return value;
    };
    for (const group of operands.list)
      parts[group.name] = this.repeat(body, group, types, (type) => operand(group, type));
    if (!kind.spec.inferResultTypes)
      for (const group of results.list) parts[group.name] = this.repeat(body, group, types, (type) => type);
    return this.build(body, parts);
  }

  /** Draws a type for each group that does not follow from those before it. */
  private chooseTypes(body: Body, types: Map<string, Type | readonly Type[]>, first: string): boolean {
    for (let chosen = first; ;) {
      let sources = this.sources.get(chosen);
      if (!sources)
        this.sources.set(chosen, (sources = findTypeSources(this.kind.layout, this.kind.traits, chosen.split(" "))));
      for (const { group, link } of sources) {
        const from = link ? [types.get(link.from)].flat()[0] : group.constraint.build!(body.context);
        if (from && !types.has(group.name)) types.set(group.name, link?.derive ? link.derive(from) : from);
      }
      const open = this.groups.find(({ name }) => !types.has(name));
      if (!open) return true;
      const type = this.drawType(body, open, types);
      if (!type && open.arity === "single") return false;
      types.set(open.name, type ?? []);
      chosen += ` ${open.name}`;
    }
  }

  /** Mostly one of the shape that the op has so far. */
  private drawType(
    body: Body,
    { constraint }: Group<TypeConstraint>,
    types: ReadonlyMap<string, Type | readonly Type[]>,
  ): Type | undefined {
    const { draw, program } = body;
    const known = this.groups.flatMap(({ name }) => types.get(name) ?? []);
    const elements = [...program.palette.map(elementTypeOf), body.boolean];
    const alike = known.length > 0 && draw(8) > 0 ? elements.map((element) => shapedLike(known[0], element)) : [];
    const fitting = (candidates: readonly Type[]): Type[] => candidates.filter((type) => constraint.accepts(type));
    const pool = [
      fitting(alike),
      fitting([...program.palette, ...body.inScope().map((value) => value.type)]),
      fitting(elements),
    ].find((each) => each.length > 0);
    return pool && pick(draw, pool);
  }

  /** As many items as the group's arity and its types allow. */
  private repeat<T>(
    body: Body,
    { name, arity }: Group<TypeConstraint>,
    types: ReadonlyMap<string, Type | readonly Type[]>,
    make: (type: Type) => T,
  ): unknown {
    const type = types.get(name)!;
    const count = arity === "single" ? 1 : body.draw(arity === "optional" ? 2 : 3);
    const items = (type instanceof Array ? type : new Array<Type>(count).fill(type)).map(make);
    return arity === "nested" ? items.map((item) => [item]) : arity === "variadic" ? items : items[0];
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
    if (op.regions.length > 0) {
      if (!terminator || !body.canNest) return undefined;
      for (const region of op.regions) body.fillRegion(region, [], terminator, op.resultTypes);
      return findErrors(op).length === 0 ? op : undefined;
    }
    if ((kind.verify(op) ?? kind.verifyRegions(op)) !== undefined) return undefined;
    // An op that may be undefined, such as a division, leaves nothing to judge when it is. Most get safe operands.
    return body.program.mustRun && op.results.length > 0 && !isSpeculatable(op) && body.draw(2) === 0 ? undefined : op;
  }
}
