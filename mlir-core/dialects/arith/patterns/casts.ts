// Canonicalizations that join two casts, or move one past another op.
import type { FloatFormat } from "../../../builtin/float/formats";
import type { Builder } from "../../../ir/builder";
import type { Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import type { Pattern } from "../../../rewrite/pattern";
import { constant, node, rule } from "../../../rewrite/rule";
import { integerIn } from "../constants";
import { formatOf, widthOf } from "../folds/elementwise";
import { isEquality } from "../integer-math";
import {
  AndI,
  Bitcast,
  CmpI,
  ExtSI,
  ExtUI,
  IndexCast,
  IndexCastUI,
  OrI,
  OVERFLOW,
  ShRSI,
  ShRUI,
  SIToFP,
  TruncF,
  TruncI,
  UIToFP,
  XOrI,
} from "../ops";

type Cast = typeof ExtUI;

function build(builder: Builder, kind: Cast, value: Value, type: Type): Value {
  return kind.create(builder, { in: value, out: type }).out;
}

/** outer(inner(x)) -> joined(x). */
function join(outer: Cast, inner: Cast, joined: Cast): Pattern {
  return rule(node(outer, { in: node(inner, { in: "x" }), out: "out" }), ({ x, out }, rewriter) =>
    build(rewriter, joined, x, out.type),
  );
}

/** A cast there and back again is no cast, unless the type between is too narrow to hold the value. */
function roundTrip(kind: Cast): Pattern {
  return rule(node(kind, { in: node(kind, { in: "x", out: "between" }), out: "out" }), ({ x, between, out }) =>
    x.type === out.type && widthOf(between) >= widthOf(x) ? x : undefined,
  );
}

/** ext(x) op ext(y) -> ext(x op y). */
function widenAfter(bitwise: typeof AndI, extend: Cast): Pattern {
  return rule(
    node(bitwise, { lhs: node(extend, { in: "lhs" }), rhs: node(extend, { in: "rhs" }), result: "result" }),
    ({ lhs, rhs, result }, rewriter) =>
      lhs.type === rhs.type && build(rewriter, extend, bitwise.create(rewriter, { lhs, rhs }).result, result.type),
  );
}

/** ext(x) == ext(y) -> x == y. */
function compareBeforeWidening(extend: Cast): Pattern {
  return rule(
    node(CmpI, { predicate: "predicate", lhs: node(extend, { in: "lhs" }), rhs: node(extend, { in: "rhs" }) }),
    ({ predicate, lhs, rhs }, rewriter) =>
      isEquality(predicate) && lhs.type === rhs.type && CmpI.create(rewriter, { predicate, lhs, rhs }),
  );
}

/** trunci(ext(x)) -> ext(x), where the result is still wider than x. */
function widenLess(extend: Cast): Pattern {
  return rule(
    node(TruncI, { in: node(extend, { in: "x" }), out: "out" }),
    ({ x, out }, rewriter) => widthOf(out) > widthOf(x) && build(rewriter, extend, x, out.type),
  );
}

/** If all the bits that are shifted in get dropped, they may as well be zeros. Then `nsw` no longer holds of them. */
const dropShiftedSign = rule(
  node(TruncI, {
    in: node(ShRSI, { lhs: "lhs", rhs: constant("amount", integerIn), isExact: "isExact", op: "shift" }),
    overflowFlags: "flags",
    out: "out",
  }),
  ({ lhs, amount, isExact, shift, flags, out }, rewriter) => {
    if (amount !== BigInt(widthOf(lhs) - widthOf(out))) return undefined;
    const shifted = ShRUI.create(rewriter, { lhs, rhs: shift.operand(1), isExact }).result;
    return TruncI.create(rewriter, { in: shifted, out: out.type, overflowFlags: flags & ~OVERFLOW.nsw });
  },
);

/** Whether an integer of this many bits rounds only once on its way through `between`: it is exact there, or overflows. */
function roundsOnce(bits: number, between: FloatFormat, last: FloatFormat): boolean {
  const exactBits = Math.min(between.precision, between.maxExponent);
  return between.specials === "ieee" && (bits <= exactBits || last.maxExponent < exactBits);
}

/** truncf(itofp(x)) -> itofp(x). */
function convertOnce(toFloat: Cast, signBits: number): Pattern {
  return rule(
    node(TruncF, { in: node(toFloat, { in: "x", out: "between" }), roundingmode: "mode", out: "out" }),
    ({ x, between, mode, out }, rewriter) =>
      mode === undefined &&
      roundsOnce(widthOf(x) - signBits, formatOf(between), formatOf(out)) &&
      build(rewriter, toFloat, x, out.type),
  );
}

export const CAST_PATTERNS = {
  AndOfExtUI: widenAfter(AndI, ExtUI),
  AndOfExtSI: widenAfter(AndI, ExtSI),
  OrOfExtUI: widenAfter(OrI, ExtUI),
  OrOfExtSI: widenAfter(OrI, ExtSI),
  XOrIOfExtUI: widenAfter(XOrI, ExtUI),
  XOrIOfExtSI: widenAfter(XOrI, ExtSI),
  CmpIExtSI: compareBeforeWidening(ExtSI),
  CmpIExtUI: compareBeforeWidening(ExtUI),
  ExtSIOfExtUI: join(ExtSI, ExtUI, ExtUI),
  IndexCastOfIndexCast: roundTrip(IndexCast),
  IndexCastOfExtSI: join(IndexCast, ExtSI, IndexCast),
  IndexCastUIOfIndexCastUI: roundTrip(IndexCastUI),
  IndexCastUIOfExtUI: join(IndexCastUI, ExtUI, IndexCastUI),
  BitcastOfBitcast: join(Bitcast, Bitcast, Bitcast),
  TruncIExtSIToExtSI: widenLess(ExtSI),
  TruncIExtUIToExtUI: widenLess(ExtUI),
  TruncIShrSIToTrunciShrUI: dropShiftedSign,
  TruncFSIToFPToSIToFP: convertOnce(SIToFP, 1),
  TruncFUIToFPToUIToFP: convertOnce(UIToFP, 0),
};
