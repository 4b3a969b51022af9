// Canonicalizations of integer arithmetic.
import { IntegerAttr } from "../../../builtin/attributes";
import { IndexType } from "../../../builtin/types";
import { constantOf } from "../../../interfaces/constants";
import type { Builder } from "../../../ir/builder";
import type { ViewableKind } from "../../../ir/interface";
import type { Attribute } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { type Pattern, pattern } from "../../../rewrite/pattern";
import { constant, node, rule } from "../../../rewrite/rule";
import { buildNumber, hasConstants, isAllOnes, isOne } from "../constants";
import { type Binary, widthOf } from "../folds/elementwise";
import { rangeOf, SIGNED, UNSIGNED } from "../integer-math";
import {
  AddI,
  AddUIExtended,
  CmpI,
  ExtSI,
  MulI,
  MulSIExtended,
  MulUIExtended,
  OVERFLOW,
  scalarTypeIn,
  SubI,
} from "../ops";

type Sum = typeof AddI;
type Side = "lhs" | "rhs";

function scalarInteger(attribute: Attribute): IntegerAttr | undefined {
  return attribute instanceof IntegerAttr ? attribute : undefined;
}

/** Matches a scalar or splat of -1. */
const ALL_ONES = constant("ones", (attribute) => isAllOnes(attribute) || undefined);

/** The sign with which an operand of an addition or a subtraction counts. */
function signOf(kind: Sum, side: Side): bigint {
  return kind === SubI && side === "rhs" ? -1n : 1n;
}

/**
 * Two additions or subtractions, each with a constant on the given side, become one. A flag that both have says that
 * the exact total is in range. That still holds of the new op unless its constant had to wrap.
 */
function mergeConstants(outerKind: Sum, outerSide: Side, innerKind: Sum, innerSide: Side): Pattern {
  const [innerAt, variableAt] = [outerSide, innerSide].map((side): Side => (side === "lhs" ? "rhs" : "lhs"));
  const innerSign = signOf(outerKind, innerAt);
  const isNegated = innerSign * signOf(innerKind, variableAt) < 0n;
  const signs = [signOf(outerKind, outerSide), innerSign * signOf(innerKind, innerSide)];
  const subtractsBoth = !isNegated && signs.every((sign) => sign < 0n);
  // MLIR keeps no flag for (x + a) - b.
  const keptFlags =
    outerKind === SubI && innerKind === AddI && !isNegated ? OVERFLOW.none : OVERFLOW.nsw | OVERFLOW.nuw;
  const tree = node(outerKind, { op: "outerOp", [innerAt]: node(innerKind, {}) });
  return rule(tree, ({ outerOp }, rewriter) => {
    const outer = outerKind.view(outerOp);
    const inner = innerKind.defining(outer[innerAt])!;
    const [first, second] = [constantOf(outer[outerSide]), constantOf(inner[innerSide])];
    if (!(first instanceof IntegerAttr && second instanceof IntegerAttr)) return undefined;
    const { type } = first;
    const total = (a: bigint, b: bigint): bigint => (subtractsBoth ? a + b : signs[0] * a + signs[1] * b);
    const [signed, unsigned] = [total(first.value, second.value), total(first.bits, second.bits)];
    let overflowFlags = outer.overflowFlags & inner.overflowFlags & keptFlags;
    if (SIGNED(type.width, signed) !== signed) overflowFlags &= ~OVERFLOW.nsw;
    // Wrapping the other way, the total was out of range for every x.
    if (isNegated ? unsigned > rangeOf(UNSIGNED, type.width)[1] : unsigned < 0n) overflowFlags &= ~OVERFLOW.nuw;
    const [x, merged] = [inner[variableAt], buildNumber(rewriter, type, signed)];
    if (isNegated) return SubI.create(rewriter, { lhs: merged, rhs: x, overflowFlags });
    return (subtractsBoth ? SubI : AddI).create(rewriter, { lhs: x, rhs: merged, overflowFlags });
  });
}

/** (x * a) * b -> x * (a * b). If `a * b` wraps, only an x of 0 was in range, and -1 when it wraps to the least number. */
const mergeFactors = rule(
  node(MulI, {
    lhs: node(MulI, { lhs: "x", rhs: constant("a", scalarInteger), overflowFlags: "inner" }),
    rhs: constant("b", scalarInteger),
    overflowFlags: "outer",
  }),
  ({ x, a, b, inner, outer }, rewriter) => {
    const product = a.value * b.value;
    const lost = product === -rangeOf(SIGNED, a.type.width)[0] ? OVERFLOW.nsw : OVERFLOW.none;
    return MulI.create(rewriter, {
      lhs: x,
      rhs: buildNumber(rewriter, x.type, product),
      overflowFlags: inner & outer & ~lost,
    });
  },
);

const NEGATION = node(MulI, { lhs: "rhs", rhs: ALL_ONES });

function subtract({ lhs, rhs }: Record<Side, Value>, builder: Builder): Value {
  return SubI.create(builder, { lhs, rhs }).result;
}

/** (x - y) - x -> 0 - y. */
const cancelMinuend = rule(
  node(SubI, { lhs: node(SubI, { lhs: "x", rhs: "y", overflowFlags: "inner" }), rhs: "x", overflowFlags: "outer" }),
  ({ y, inner, outer }, rewriter) =>
    hasConstants(y.type) &&
    SubI.create(rewriter, { lhs: buildNumber(rewriter, y.type, 0), rhs: y, overflowFlags: inner & outer }),
);

/** An extended op whose second result is unused is the plain one. */
function dropUnusedHalf(extended: ViewableKind<Binary>, plain: Sum): Pattern {
  return pattern(extended, ({ op, lhs, rhs }, rewriter) => {
    if (op.results[1].firstUse) return undefined;
    rewriter.replaceAllUses(op.results[0], plain.create(rewriter, { lhs, rhs }).result);
    return rewriter.eraseOp(op);
  });
}

/** The high half of x * 1 is the sign of x. In i1 the constant means -1, and an index cannot be extended to. */
const signAsHighHalf = pattern(MulSIExtended, ({ lhs, rhs }, rewriter) => {
  if (!isOne(constantOf(rhs)) || widthOf(lhs) === 1 || scalarTypeIn(lhs.type) instanceof IndexType) return undefined;
  const isNegative = CmpI.create(rewriter, { predicate: "slt", lhs, rhs: buildNumber(rewriter, lhs.type, 0) }).result;
  return [lhs, ExtSI.create(rewriter, { in: isNegative, out: lhs.type }).out];
});

// The names are those by which `disable-patterns` knows MLIR's own.
export const INTEGER_PATTERNS = {
  AddIAddConstant: mergeConstants(AddI, "rhs", AddI, "rhs"),
  AddISubConstantRHS: mergeConstants(AddI, "rhs", SubI, "rhs"),
  AddISubConstantLHS: mergeConstants(AddI, "rhs", SubI, "lhs"),
  AddIMulNegativeOneRhs: rule(node(AddI, { lhs: "lhs", rhs: NEGATION }), subtract),
  AddIMulNegativeOneLhs: rule(node(AddI, { lhs: NEGATION, rhs: "lhs" }), subtract),
  SubIRHSAddConstant: mergeConstants(SubI, "rhs", AddI, "rhs"),
  SubILHSAddConstant: mergeConstants(SubI, "lhs", AddI, "rhs"),
  SubIRHSSubConstantRHS: mergeConstants(SubI, "rhs", SubI, "rhs"),
  SubIRHSSubConstantLHS: mergeConstants(SubI, "rhs", SubI, "lhs"),
  SubILHSSubConstantRHS: mergeConstants(SubI, "lhs", SubI, "rhs"),
  SubILHSSubConstantLHS: mergeConstants(SubI, "lhs", SubI, "lhs"),
  SubISubILHSRHSLHS: cancelMinuend,
  MulIMulIConstant: mergeFactors,
  AddUIExtendedToAddI: dropUnusedHalf(AddUIExtended, AddI),
  MulSIExtendedToMulI: dropUnusedHalf(MulSIExtended, MulI),
  MulUIExtendedToMulI: dropUnusedHalf(MulUIExtended, MulI),
  MulSIExtendedRHSOne: signAsHighHalf,
};
