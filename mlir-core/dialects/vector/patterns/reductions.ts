// Patterns for reductions of one element, and for sums that a contraction can take over.
import { elementTypeOf, VectorType } from "../../../builtin/shaped-types";
import { FloatType } from "../../../builtin/types";
import { SignlessIntegerOrIndexLike } from "../../../define";
import { constantOf } from "../../../interfaces/constants";
import type { Operation } from "../../../ir/operation";
import type { Attribute, Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { createOrFold } from "../../../rewrite/create-or-fold";
import { pattern } from "../../../rewrite/pattern";
import type { Rewriter } from "../../../rewrite/rewriter";
import { floatIn, isZero } from "../../arith/constants";
import { FAST_MATH } from "../../arith/dialect";
import { AddF, AddI, Select } from "../../arith/ops";
import { buildExtract, buildShapeCast } from "../builders";
import { canCombine, type CombiningKind, combiningOpName } from "../dialect";
import { Contract, maskAround, MultiReduction, Reduction } from "../ops";
import { dimsOf, isUnit, maskTypeOf } from "../shapes";

/** Vectors may hold signed and unsigned integers, which arith does not take. */
function arithCombines(kind: CombiningKind, type: Type): boolean {
  const element = elementTypeOf(type);
  return canCombine(kind, element) && (element instanceof FloatType || SignlessIntegerOrIndexLike.accepts(element));
}

function combine(rewriter: Rewriter, kind: CombiningKind, operands: Value[], fastmath?: Attribute): Value {
  const { type } = operands[0];
  const create = (): { op: Operation } => {
    const { context, location } = rewriter;
    const op = rewriter.create({
      kind: context.opKind(combiningOpName(kind, type)),
      location,
      operands,
      resultTypes: [type],
    });
    if (fastmath && elementTypeOf(type) instanceof FloatType) op.setAttribute("fastmath", fastmath);
    return { op };
  };
  return createOrFold(rewriter, { create }, {});
}

/** Replaces `op`, or the `vector.mask` round it, with what `build` makes. It is given the mask. */
function replaceMaskable(rewriter: Rewriter, op: Operation, build: (mask?: Value<VectorType>) => Value): true {
  const around = maskAround(op);
  rewriter.insertBefore(around?.op ?? op);
  return rewriter.replaceOp(around?.op ?? op, build(around?.mask));
}

/** Where a lane is masked off, the accumulator stays as it was. */
function underMask(rewriter: Rewriter, condition: Value | undefined, value: Value, acc: Value): Value {
  return condition ? Select.create(rewriter, { condition, true_value: value, false_value: acc }).result : value;
}

const onlyElement = (rewriter: Rewriter, source: Value): Value =>
  buildExtract(
    rewriter,
    source,
    dimsOf(source.type).map(() => 0),
  );

const reductionOfOne = pattern(Reduction, ({ op, vector, acc, kind }, rewriter) => {
  if (!dimsOf(vector.type).every(isUnit)) return undefined;
  if (acc ? !arithCombines(kind, acc.type) : maskAround(op)) return undefined;
  return replaceMaskable(rewriter, op, (mask) => {
    const condition = mask && onlyElement(rewriter, mask);
    const element = onlyElement(rewriter, vector);
    if (!acc) return element;
    return underMask(rewriter, condition, combine(rewriter, kind, [element, acc], op.attribute("fastmath")), acc);
  });
});

const multiReductionOfOnes = pattern(MultiReduction, ({ op, source, acc, kind, reduction_dims }, rewriter) => {
  const { type } = acc;
  if (dimsOf(source.type).some((dim, i) => reduction_dims.includes(i) && !isUnit(dim))) return undefined;
  if (!arithCombines(kind, type)) return undefined;
  const squeeze = (value: Value): Value => {
    if (!(type instanceof VectorType)) return onlyElement(rewriter, value);
    return buildShapeCast(rewriter, value, value === source ? type : maskTypeOf(type));
  };
  return replaceMaskable(rewriter, op, (mask) => {
    const condition = mask && squeeze(mask);
    return underMask(rewriter, condition, combine(rewriter, kind, [acc, squeeze(source)]), acc);
  });
});

/** `contract(a, b, 0) + c` becomes `contract(a, b, c)`. */
function addIntoContraction(rewriter: Rewriter, sum: { lhs: Value; rhs: Value }): Operation | undefined {
  for (const [product, addend] of [
    [sum.lhs, sum.rhs],
    [sum.rhs, sum.lhs],
  ]) {
    const contract = Contract.defining(product);
    const start = contract && constantOf(contract.acc);
    if (contract?.kind !== "add" || !(isZero(start) || floatIn(start)?.bits === 0n)) continue;
    const copy = rewriter.clone(contract.op);
    Contract.view(copy).acc = addend;
    return copy;
  }
  return undefined;
}

export const REDUCTION_PATTERNS = {
  reductionOfOne,
  multiReductionOfOnes,
  addIntoContraction: [
    pattern(AddI, (sum, rewriter) => addIntoContraction(rewriter, sum)),
    // The addend joins the sum at another point, which changes how it rounds.
    pattern(AddF, (sum, rewriter) => (sum.fastmath & FAST_MATH.reassoc) !== 0 && addIntoContraction(rewriter, sum)),
  ],
};
