// Folding an op on constants one element at a time, whether they are scalars, splats or lists.
import { FloatAttr, IntegerAttr } from "../../../builtin/attributes";
import { DenseElementsAttr, SparseElementsAttr } from "../../../builtin/elements";
import type { FloatFormat } from "../../../builtin/float/formats";
import type { ShapedType } from "../../../builtin/shaped-types";
import type { FloatType } from "../../../builtin/types";
import type { Constants } from "../../../interfaces/constants";
import type { ViewableKind } from "../../../ir/interface";
import type { Operation } from "../../../ir/operation";
import type { Attribute, Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { fold, type FoldResult } from "../../../rewrite/fold";
import { isPoison } from "../../ub/ops";
import { hasConstants, uniformAttribute } from "../constants";
import { scalarTypeIn } from "../ops";

/** A short text can stand for a vast sparse constant, and the result of a fold is dense. */
const MAX_SPARSE_ELEMENTS = 1 << 20;

/** From the unsigned bits of an element of each operand. Undefined for any element means no fold. */
export type ElementFunction = (...bits: bigint[]) => bigint | boolean | undefined;

export interface Binary {
  readonly op: Operation;
  readonly lhs: Value;
  readonly rhs: Value;
}

export function widthOf(value: Value): number {
  return scalarTypeIn(value.type).width;
}

export function formatOf(value: Value): FloatFormat {
  return (scalarTypeIn(value.type) as FloatType).format;
}

/** One value for all elements, or how to get each. */
function bitsOf(constant: Attribute | undefined): bigint | ((index: number) => bigint) | undefined {
  if (constant instanceof IntegerAttr || constant instanceof FloatAttr) return constant.bits;
  if (constant instanceof DenseElementsAttr) return constant.isSplat ? constant.bitsAt(0) : (i) => constant.bitsAt(i);
  if (constant instanceof SparseElementsAttr && constant.type.elementCount <= MAX_SPARSE_ELEMENTS)
    return (i) => (constant.at(i) as IntegerAttr | FloatAttr).bits;
  return undefined;
}

/** The constant of `type` that `compute` makes from `operands`, if the elements of all of them are at hand. */
export function mapElements(
  type: Type,
  operands: readonly (Attribute | undefined)[],
  compute: ElementFunction,
): Attribute | undefined {
  if (operands.includes(undefined) || !hasConstants(type)) return undefined;
  const sources = operands.map(bitsOf);
  if (sources.includes(undefined)) return undefined;
  const isUniform = sources.every((source) => typeof source === "bigint");
  const results: bigint[] = [];
  for (let i = 0, count = isUniform ? 1 : (type as ShapedType).elementCount; i < count; i++) {
    const result = compute(...sources.map((source) => (typeof source === "bigint" ? source : source!(i))));
    if (result === undefined) return undefined;
    results.push(BigInt(result));
  }
  return isUniform ? uniformAttribute(type, results[0]) : DenseElementsAttr.fromBits(type as ShapedType, results);
}

/** A result of `op` from its constant operands. It is poison if any of them is. */
export function evaluate(
  op: Operation,
  constants: Constants,
  compute: ElementFunction,
  result: Value = op.results[0],
): Attribute | undefined {
  const { uses } = op;
  if (uses.length === 2 && !constants(uses[0].value)) {
    // The commonest case by far, so it makes no list.
    const right = constants(uses[1].value);
    return isPoison(right) ? right : undefined;
  }
  const operands = uses.map((use) => constants(use.value));
  return operands.find(isPoison) ?? mapElements(result.type, operands, compute);
}

/** A scalar or splat of the type of `value`, if that type has constants. */
export function uniformLike(value: Value, bits: bigint | boolean): Attribute | undefined {
  return hasConstants(value.type) ? uniformAttribute(value.type, BigInt(bits)) : undefined;
}

/**
 * A fold that holds whatever one operand is. It is given the constant on the right, since a commutative op's constant
 * moves there. Tensor types need only be compatible, so it is not tried where an operand could not be the result.
 */
export function identities<View extends Binary>(
  kinds: ViewableKind<View> | readonly ViewableKind<View>[],
  rule: (view: View, right: Attribute | undefined) => FoldResult,
): void {
  fold(kinds, (view, constants) => {
    const { type } = view.op.results[0];
    return view.lhs.type === type && view.rhs.type === type ? rule(view, constants(view.rhs)) : undefined;
  });
}

/** The operand of a binary op that is not `value`, if one is. */
export function otherOperand(view: Binary | undefined, value: Value): Value | undefined {
  return view?.rhs === value ? view.lhs : view?.lhs === value ? view.rhs : undefined;
}
