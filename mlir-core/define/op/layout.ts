// Where each named part of an op is kept. Worked out from the definition on first use.
import type { DenseArrayAttr } from "../../builtin/dense-array";
import type { Operation } from "../../ir/operation";
import type { Trait } from "../../ir/trait";
import { isTyped, NONE, type Type } from "../../ir/uniqued";
import { typesOf, type Value } from "../../ir/value";
import type { RegionConstraint, SuccessorConstraint } from "../constraints/regions";
import type { TypeConstraint } from "../constraints/types";
import { type Group, Groups, splitBySizes } from "./groups";
import { PropertySlot, segmentSizes } from "./property-slot";
import type { AnyOpSpec } from "./spec";

/** An op with several variable groups keeps their sizes in a property. This asks for that with only one. */
export const AttrSizedOperandSegments: Trait = { name: "AttrSizedOperandSegments" };
/** The variadic operands all have one length, so no sizes are kept. */
export const SameVariadicOperandSize: Trait = { name: "SameVariadicOperandSize" };
export const SameVariadicResultSize: Trait = { name: "SameVariadicResultSize" };

export class Layout {
  readonly operands: Groups<TypeConstraint>;
  readonly results: Groups<TypeConstraint>;
  readonly regions: Groups<RegionConstraint>;
  readonly successors: Groups<SuccessorConstraint>;
  /** Sorted by name. */
  readonly properties: readonly PropertySlot[];
  private readonly propertyNames: readonly string[];

  constructor(spec: AnyOpSpec, traits: ReadonlySet<Trait>) {
    const operands = (this.operands = new Groups(spec.operands));
    const results = (this.results = new Groups(spec.results));
    this.regions = new Groups(spec.regions);
    this.successors = new Groups(spec.successors);

    const constraints = { ...spec.properties };
    if (traits.has(AttrSizedOperandSegments) || (operands.variableCount > 1 && !traits.has(SameVariadicOperandSize))) {
      constraints.operandSegmentSizes = segmentSizes(operands.list.length);
    }
    if (results.variableCount > 1 && !traits.has(SameVariadicResultSize)) {
      constraints.resultSegmentSizes = segmentSizes(results.list.length);
    }
    const names = (this.propertyNames = Object.keys(constraints).sort());
    this.properties = names.map((name, index) => new PropertySlot(name, index, constraints[name]));
    operands.segmentsSlot = names.indexOf("operandSegmentSizes");
    results.segmentsSlot = names.indexOf("resultSegmentSizes");
  }

  property(name: string): PropertySlot | undefined {
    const index = this.propertyNames.indexOf(name);
    return index < 0 ? undefined : this.properties[index];
  }

  operandsOf(op: Operation, group: Group<TypeConstraint>): Value[] {
    return this.operands.slice(group, op.uses, op.properties).map((use) => use.value);
  }

  /** The lists of a nested group. */
  operandListsOf(op: Operation, group: Group<TypeConstraint>): Value[][] {
    return splitBySizes(this.operandsOf(op, group), (op.attribute(group.sizesName!) as DenseArrayAttr).numbers);
  }

  /** The types of the operands or results called `name`, or the type of that property. */
  typesOf(op: Operation, name: string): readonly Type[] {
    const operand = this.operands.find(name);
    if (operand?.arity === "single") return [this.operands.first(operand, op.uses, op.properties)!.value.type];
    if (operand) return typesOf(this.operandsOf(op, operand));
    const result = this.results.find(name);
    if (result?.arity === "single") return [this.results.first(result, op.results, op.properties)!.type];
    if (result) return typesOf(this.results.slice(result, op.results, op.properties));
    const slot = this.property(name);
    if (!slot) throw new Error(`'${op.name}' has no operand, result or property '${name}'`);
    const attribute = op.properties[slot.index];
    return attribute && isTyped(attribute) ? [attribute.type] : NONE;
  }
}

/** The layout of an op that has a definition. */
export function layoutOf(op: Operation): Layout {
  return (op.kind as unknown as { layout: Layout }).layout;
}
