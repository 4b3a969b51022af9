// Canonicalizations of float arithmetic and comparisons.
import { FloatAttr } from "../../../builtin/attributes";
import { floatToInteger } from "../../../builtin/float/convert";
import { bitLength, decode } from "../../../builtin/float/encoding";
import { constantOf } from "../../../interfaces/constants";
import { type Pattern, pattern } from "../../../rewrite/pattern";
import { node, rule } from "../../../rewrite/rule";
import { buildBoolean, buildNumber } from "../constants";
import { floatPredicateHolds } from "../folds/comparisons";
import { formatOf, widthOf } from "../folds/elementwise";
import { rangeOf, SIGNED, UNSIGNED } from "../integer-math";
import { CmpF, CmpI, DivF, type IntegerPredicate, MulF, NegF, SIToFP, UIToFP } from "../ops";

/** -x * -y -> x * y, and the same for division. */
function cancelSigns(kind: typeof MulF): Pattern {
  return rule(
    node(kind, { lhs: node(NegF, { operand: "lhs" }), rhs: node(NegF, { operand: "rhs" }), fastmath: "fastmath" }),
    ({ lhs, rhs, fastmath }, rewriter) => formatOf(lhs).hasSign && kind.create(rewriter, { lhs, rhs, fastmath }),
  );
}

/** Whether converting an integer can move it onto `bound` or past it. Its magnitude has `valueBits` of its `width` bits. */
function roundingMatters({ type: { format }, bits }: FloatAttr, width: number, valueBits: number): boolean {
  const { kind, significand, exponent } = decode(format, bits);
  const mayOverflow = valueBits > format.maxExponent;
  if (kind === "nan" || !format.hasZero) return true;
  if (mayOverflow && (kind === "infinity" || format.specials !== "ieee")) return true;
  const magnitude = exponent + bitLength(significand) - 1;
  return kind === "finite" && width > format.precision && format.precision <= magnitude && magnitude <= valueBits;
}

/** cmpf(itofp(x), c) -> cmpi(x, c), or a constant. */
const compareAsIntegers = pattern(CmpF, ({ lhs, rhs, predicate }, rewriter) => {
  const bound = constantOf(rhs);
  const conversion = SIToFP.defining(lhs) ?? UIToFP.defining(lhs);
  if (!conversion || !(bound instanceof FloatAttr)) return undefined;
  const x = conversion.in;
  const [isSigned, width] = [conversion.op.kind === SIToFP, widthOf(x)];
  if (roundingMatters(bound, width, isSigned ? width - 1 : width)) return undefined;

  const { format } = bound.type;
  const { negative } = decode(format, bound.bits);
  const [least, greatest] = rangeOf(isSigned ? SIGNED : UNSIGNED, width);
  const whole = floatToInteger(format, bound.bits);
  const outward = floatToInteger(format, bound.bits, negative ? "downward" : "upward");
  const [below, at, above] = [-1, 0, 1].map((order) => floatPredicateHolds(predicate, order));
  if (outward === undefined || outward < least || outward > greatest)
    return buildBoolean(rewriter, negative ? above : below);

  // A bound with a fraction is cut toward zero, and the integer there compares as all on its side of the bound do.
  const atWhole = whole === outward ? at : negative ? above : below;
  if (below === above && above === atWhole) return buildBoolean(rewriter, below);
  const ordering = `${isSigned ? "s" : "u"}${below ? "l" : "g"}${atWhole ? "e" : "t"}` as IntegerPredicate;
  const equality = atWhole ? "eq" : "ne";
  return CmpI.create(rewriter, {
    predicate: below === above ? equality : ordering,
    lhs: x,
    rhs: buildNumber(rewriter, x.type, whole!),
  });
});

export const FLOAT_PATTERNS = {
  MulFOfNegF: cancelSigns(MulF),
  DivFOfNegF: cancelSigns(DivF),
  CmpFIntToFPConst: compareAsIntegers,
};
