// The folds of casts.
import { convertFloat, floatFromInteger, floatToInteger } from "../../../builtin/float/convert";
import { decode, hasNegativeZero, nan } from "../../../builtin/float/encoding";
import type { FloatFormat } from "../../../builtin/float/formats";
import type { RoundingMode } from "../../../builtin/float/rounding";
import { ShapedType } from "../../../builtin/shaped-types";
import type { ViewableKind } from "../../../ir/interface";
import type { Operation } from "../../../ir/operation";
import type { Value } from "../../../ir/value";
import { fold, type FoldResult, IN_PLACE } from "../../../rewrite/fold";
import { isPoison } from "../../ub/ops";
import { SIGNED, UNSIGNED } from "../integer-math";
import {
  Bitcast,
  ExtF,
  ExtSI,
  ExtUI,
  FAST_MATH,
  FPToSI,
  FPToUI,
  IndexCast,
  IndexCastUI,
  SIToFP,
  TruncF,
  TruncI,
  UIToFP,
} from "../ops";
import { evaluate, formatOf, widthOf } from "./elementwise";

interface CastView {
  readonly op: Operation;
  in: Value;
  readonly out: Value;
}

/** Has `cast` read `source` in place of its operand. */
function bypass(cast: CastView, source: Value): FoldResult {
  cast.in = source;
  return IN_PLACE;
}

/** For a truncation of what was widened, without loss, from `source`. */
function undoWidening(truncation: CastView, source: Value): FoldResult {
  if (widthOf(source) > widthOf(truncation.out)) return bypass(truncation, source);
  return source.type === truncation.out.type ? source : undefined;
}

for (const kind of [ExtUI, ExtSI]) {
  fold(kind, (outer) => {
    const inner = kind.defining(outer.in);
    return inner && bypass(outer, inner.in);
  });
}

fold(TruncI, (outer) => {
  const widening = ExtUI.defining(outer.in) ?? ExtSI.defining(outer.in);
  if (widening) return undoWidening(outer, widening.in);
  const inner = TruncI.defining(outer.in);
  if (!inner) return undefined;
  // A flag of the outer op says nothing of the bits that the inner one drops.
  outer.overflowFlags &= inner.overflowFlags;
  return bypass(outer, inner.in);
});

/** Narrowing and widening again loses precision, which `contract` on both ops allows us to keep. */
fold(ExtF, (outer) => {
  const inner = TruncF.defining(outer.in);
  const allowsContraction = (outer.fastmath ?? 0) & (inner?.fastmath ?? 0) & FAST_MATH.contract;
  return allowsContraction && inner?.in.type === outer.out.type ? inner.in : undefined;
});

function holdsAllOf(wide: FloatFormat, narrow: FloatFormat): boolean {
  const holdsSpecials = wide.specials === "ieee" || (narrow.specials === "none" && hasNegativeZero(wide));
  return (
    holdsSpecials &&
    wide.precision >= narrow.precision &&
    wide.maxExponent >= narrow.maxExponent &&
    wide.minExponent <= narrow.minExponent
  );
}

fold(TruncF, (outer) => {
  const inner = ExtF.defining(outer.in);
  return inner && holdsAllOf(formatOf(inner.out), formatOf(inner.in)) ? undoWidening(outer, inner.in) : undefined;
});

function onConstant<View extends CastView>(
  kind: ViewableKind<View>,
  convert: (bits: bigint, cast: View) => bigint | undefined,
): void {
  fold(kind, (cast, constants) => evaluate(cast.op, constants, (bits) => convert(bits, cast)));
}

for (const kind of [ExtUI, TruncI, IndexCastUI]) onConstant<CastView>(kind, (bits) => bits);
for (const kind of [ExtSI, IndexCast]) onConstant(kind, (bits, cast) => SIGNED(widthOf(cast.in), bits));

/** As in MLIR, poison comes through only as a scalar. */
fold(Bitcast, ({ op, in: value }, constants) =>
  value.type instanceof ShapedType && isPoison(constants(value)) ? undefined : evaluate(op, constants, (bits) => bits),
);

for (const [toFloat, toInteger, read] of [
  [SIToFP, FPToSI, SIGNED],
  [UIToFP, FPToUI, UNSIGNED],
] as const) {
  onConstant(toFloat, (bits, cast) => floatFromInteger(formatOf(cast.out), read(widthOf(cast.in), bits)).bits);
  onConstant(toInteger, (bits, cast) => {
    const value = floatToInteger(formatOf(cast.in), bits);
    return value !== undefined && read(widthOf(cast.out), value) === value ? value : undefined;
  });
}

/** Only a value that comes through unchanged is folded. A signalling NaN does not: it becomes quiet. */
function convertExactly(bits: bigint, cast: CastView & { readonly roundingmode?: RoundingMode }): bigint | undefined {
  const from = formatOf(cast.in);
  const { kind, negative, significand } = decode(from, bits);
  if (kind === "nan" && nan(from, negative, significand) !== bits) return undefined;
  const result = convertFloat(from, formatOf(cast.out), bits, cast.roundingmode);
  return result?.exact ? result.bits : undefined;
}

onConstant(ExtF, convertExactly);
onConstant(TruncF, convertExactly);
