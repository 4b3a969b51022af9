// What the float ops of all dialects share: decoding operands, rounding results, and fast-math flags.
import { FloatType } from "../builtin/types";
import type { Operation } from "../ir/operation";
import type { Value } from "../ir/value";
import { type FloatLayout, layoutOf } from "./float-layout";
import { compare, isZero, NAN, type Real } from "./reals";
import { type BitsFunction, elementwise, keywordsOf, type OpSemantics, scalarTypeIn } from "./semantics";
import { POISON, Unspecified } from "./values";

export function layoutIn(value: Value): FloatLayout {
  return layoutOf(scalarTypeIn(value) as FloatType);
}

function layoutIfFloat(value: Value): FloatLayout | undefined {
  return scalarTypeIn(value) instanceof FloatType ? layoutIn(value) : undefined;
}

/** Under these, the compiler may compute something else altogether. */
const REWRITING_FLAGS = ["reassoc", "arcp", "contract", "afn", "fast"];

/** Applies the op's fast-math flags to `compute`. */
export function underFastMath(op: Operation, compute: BitsFunction): BitsFunction {
  const flags = keywordsOf(op, "fastmath");
  if (flags.every((flag) => flag === "none")) return compute;
  const has = (flag: string): boolean => flags.includes(flag) || flags.includes("fast");
  const isExcluded = (x: Real | undefined): boolean =>
    (x?.kind === "nan" && has("nnan")) || (x?.kind === "infinite" && has("ninf"));
  const mayBeRewritten = flags.some((flag) => REWRITING_FLAGS.includes(flag));
  const [operandLayouts, resultLayout] = [op.operands.map(layoutIfFloat), layoutIfFloat(op.results[0])];
  return (...operands) => {
    const result = compute(...operands);
    if (result === POISON) return result;
    const bits = result instanceof Unspecified ? result.bits : result;
    const reals = [...operandLayouts.map((layout, i) => layout?.decode(operands[i])), resultLayout?.decode(bits)];
    if (reals.some(isExcluded)) return result instanceof Unspecified ? new Unspecified(bits) : POISON;
    return mayBeRewritten || (has("nsz") && reals.some((x) => x && isZero(x))) ? new Unspecified(bits) : result;
  };
}

/** An elementwise op on the encodings of floats. `layout` is that of its first operand. */
export function onEncodings(compile: (layout: FloatLayout, op: Operation) => BitsFunction): OpSemantics {
  return elementwise((op) => underFastMath(op, compile(layoutIn(op.operand(0)), op)));
}

/** An op whose result is the exact one, rounded once. */
export function rounded(compute: (x: Real, y: Real, z: Real) => Real): OpSemantics {
  return onEncodings((layout, op) => {
    const count = op.uses.length;
    return (a, b, c) =>
      layout.encode(compute(layout.decode(a), count > 1 ? layout.decode(b) : NAN, count > 2 ? layout.decode(c) : NAN));
  });
}

/** The larger operand if `direction` is 1, the smaller if it is -1. A NaN wins, and -0 is below +0. */
export function extreme(layout: FloatLayout, direction: 1 | -1, a: bigint, b: bigint): bigint {
  const [x, y] = [layout.decode(a), layout.decode(b)];
  if (x.kind === "nan" || y.kind === "nan") return layout.nan!;
  return (compare(x, y) || Number(y.isNegative) - Number(x.isNegative)) * direction >= 0 ? a : b;
}

/** Whether a cast of bits from `source` to `result` leaves them open. The sign and payload of a NaN are not fixed. */
export function openBitsTests(
  source: Value,
  result: Value,
): Record<"isOpenBefore" | "isOpenAfter", (bits: bigint) => boolean> {
  const [from, to] = [source, result].map(layoutIfFloat);
  return {
    isOpenBefore: (bits) => from !== undefined && !from.isCanonical(bits),
    isOpenAfter: (bits) => to !== undefined && !to.isNan(bits) && !to.isCanonical(bits),
  };
}

export const bitcast: OpSemantics = elementwise((op) => {
  const { isOpenBefore, isOpenAfter } = openBitsTests(op.operand(0), op.results[0]);
  return (a) => (isOpenBefore(a) || isOpenAfter(a) ? new Unspecified(a) : a);
});
