// The checks that follow from an op's definition, in MLIR's order.
import type { DenseArrayAttr } from "../../builtin/dense-array";
import { Diagnostic, type Problem } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import type { Trait } from "../../ir/trait";
import { sameItems, type Type } from "../../ir/uniqued";
import type { TypeConstraint } from "../constraints/types";
import type { AnyOpDefinition } from "./definition";
import type { Groups } from "./groups";
import type { Layout } from "./layout";

export type Check = (op: Operation) => Problem;

/** A trait that is checked along with the constraints, before those on regions. */
export interface Rule extends Trait {
  readonly isRule: true;
}

/** With `hasValidSignature`, only those that can still fail. See `OpKind.verify`. */
export function checksOf(kind: AnyOpDefinition, hasValidSignature: boolean): Check[] {
  const { layout, spec } = kind;
  const traits = [...kind.traits].filter((trait) => !(hasValidSignature && trait.readsOnlySignature));
  const isRule = (trait: Trait): boolean => "isRule" in trait;
  const ofTraits = (test: (trait: Trait) => boolean | undefined): (Check | undefined)[] =>
    traits.filter(test).map((trait) => trait.verify);
  const ofSignature = (check: Check): Check | undefined => (hasValidSignature ? undefined : check);
  const checks = [
    ofSignature((op) => checkCounts(op, layout)),
    ...ofTraits((trait) => trait.isStructural),
    ofSignature((op) => checkProperties(op, layout) ?? checkTypes(op, layout)),
    ...ofTraits(isRule),
    layout.regions.list.length > 0 ? (op: Operation) => checkRegions(op, layout) : undefined,
    ...ofTraits((trait) => !trait.isStructural && !isRule(trait)),
    spec.verify && ((op: Operation) => spec.verify!(kind.view(op))),
  ];
  return checks.filter((check) => check !== undefined);
}

export function regionChecksOf(kind: AnyOpDefinition): Check[] {
  const { spec } = kind;
  const checks = [
    ...[...kind.traits].map((trait) => trait.verifyRegions),
    spec.inferResultTypes && ((op: Operation) => checkInferredTypes(op, kind)),
    spec.verifyRegions && ((op: Operation) => spec.verifyRegions!(kind.view(op))),
  ];
  return checks.filter((check) => check !== undefined);
}

function fits({ fixedCount, variableCount }: Groups<object>, count: number): boolean {
  return variableCount > 0 ? count >= fixedCount : count === fixedCount;
}

function describeCount({ fixedCount, variableCount }: Groups<object>, noun: string, found = ""): string {
  if (variableCount > 0) return `expected ${fixedCount} or more ${noun}s${found}`;
  if (fixedCount === 0) return `requires zero ${noun}s`;
  if (fixedCount === 1) return `requires ${noun === "operand" ? "a single" : "one"} ${noun}`;
  return `expected ${fixedCount} ${noun}s${found}`;
}

function checkCounts(op: Operation, { regions, results, successors, operands }: Layout): Problem {
  if (!fits(regions, op.regions.length)) return describeCount(regions, "region");
  if (!fits(results, op.results.length)) return describeCount(results, "result");
  if (!fits(successors, op.successorUses.length)) {
    const { fixedCount, variableCount } = successors;
    const wanted = variableCount > 0 ? `at least ${fixedCount}` : fixedCount;
    return `requires ${wanted} successor${wanted === 1 ? "" : "s"} but found ${op.successorUses.length}`;
  }
  for (let i = 0; i < op.successorUses.length; i++) {
    if (op.successorUses[i].value.region !== op.parentRegion)
      return op.error("reference to block defined in another region");
  }
  if (!fits(operands, op.uses.length)) return describeCount(operands, "operand", `, but found ${op.uses.length}`);
  return (
    checkSegments(op, operands, "operand", op.uses.length) ?? checkSegments(op, results, "result", op.results.length)
  );
}

function checkSegments(op: Operation, groups: Groups<object>, noun: string, count: number): Problem {
  if (groups.segmentsSlot >= 0) {
    const slot = op.kind.properties[groups.segmentsSlot];
    return slot.check(op.properties[groups.segmentsSlot]!) ?? checkSizes(op, slot.name, noun, count);
  }
  if (groups.variableCount < 2 || (count - groups.fixedCount) % groups.variableCount === 0) return undefined;
  return `requires every variadic ${noun} group to have the same size`;
}

function checkSizes(op: Operation, name: string, noun: string, count: number): Problem {
  const { numbers } = op.attribute(name) as DenseArrayAttr;
  if (numbers.some((size) => size < 0)) return `'${name}' attribute cannot have negative elements`;
  const total = numbers.reduce((sum, size) => sum + size, 0);
  if (total === count) return undefined;
  return `${noun} count (${count}) does not match with the total size (${total}) specified in attribute '${name}'`;
}

function checkProperties({ properties }: Operation, layout: Layout): Problem {
  const slots = layout.properties;
  for (let i = 0; i < slots.length; i++) {
    if (slots[i].isRequired && !properties[i]) return `requires attribute '${slots[i].name}'`;
  }
  for (let i = 0; i < slots.length; i++) {
    const attribute = properties[i];
    const problem = attribute && slots[i].check(attribute);
    if (problem !== undefined) return problem;
  }
  return undefined;
}

const operandType = (op: Operation, index: number): Type => op.uses[index].value.type;
const resultType = (op: Operation, index: number): Type => op.results[index].type;

function checkTypes(op: Operation, { operands, results }: Layout): Problem {
  return (
    checkGroupTypes(op, operands, "operand", op.uses.length, operandType) ??
    checkGroupTypes(op, results, "result", op.results.length, resultType)
  );
}

function checkGroupTypes(
  op: Operation,
  groups: Groups<TypeConstraint>,
  noun: string,
  total: number,
  typeAt: (op: Operation, index: number) => Type,
): Problem {
  for (let i = 0, index = 0; i < groups.list.length; i++) {
    const group = groups.list[i];
    const { arity, constraint, sizesName } = group;
    const size = groups.sizeOf(group, total, op.properties);
    if (arity === "single" ? size !== 1 : arity === "optional" && size > 1) {
      return `${noun} group starting at #${index} requires ${arity === "single" ? 1 : "0 or 1"} element, but found ${size}`;
    }
    const problem = sizesName && checkSizes(op, sizesName, group.name, size);
    if (problem) return problem;
    for (const end = index + size; index < end; index++) {
      const type = typeAt(op, index);
      if (constraint.accepts(type)) continue;
      const prefix = arity === "variadic" || arity === "nested" ? "variadic of " : "";
      return `${noun} #${index} must be ${prefix}${constraint.description}, but got '${type}'`;
    }
  }
  return undefined;
}

function checkRegions(op: Operation, { regions }: Layout): Problem {
  for (const group of regions.list) {
    const wrong = regions.slice(group, op.regions, op.properties).find((region) => !group.constraint.accepts(region));
    if (wrong)
      return `region #${wrong.index} ('${group.name}') failed to verify constraint: ${group.constraint.description}`;
  }
  return undefined;
}

export function quoteTypes(types: readonly Type[]): string {
  return types.map((type) => `'${type}'`).join(", ");
}

function checkInferredTypes(op: Operation, kind: AnyOpDefinition): Problem {
  const inferred = kind.spec.inferResultTypes!(kind.view(op));
  const actual = op.resultTypes;
  if (inferred && (kind.spec.acceptsResultTypes ?? sameItems)(inferred, actual)) return undefined;
  const failure = op.opError("failed to infer returned types");
  if (!inferred) return failure;
  const message = `inferred type(s) ${quoteTypes(inferred)} are incompatible with return type(s) of operation`;
  return new Diagnostic("error", op.location, `'${op.name}' op ${message} ${quoteTypes(actual)}`).followedBy(failure);
}
