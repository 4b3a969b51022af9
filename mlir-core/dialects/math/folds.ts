// The folds of math: each op on constants. Those that MLIR leaves to the C library fold only in f32 and f64.
import { roundToIntegral, squareRoot, withSign } from "../../builtin/float/arithmetic";
import { floatToNumber } from "../../builtin/float/convert";
import { elementary, type ElementaryName } from "../../builtin/float/elementary";
import { bitLength, decode, isInfinite, isNaNBits, isNegative, isNormal } from "../../builtin/float/encoding";
import { abs } from "../../builtin/integers";
import { FLOAT_FORMATS, type FloatFormat } from "../../builtin/float/formats";
import type { ViewableKind } from "../../ir/interface";
import type { Operation } from "../../ir/operation";
import { fold } from "../../rewrite/fold";
import { floatIn } from "../arith/constants";
import { evaluate, formatOf, uniformLike, widthOf } from "../arith/folds/elementwise";
import { SIGNED, UNSIGNED } from "../arith/integer-math";
import * as ops from "./ops";

type Kind = ViewableKind<{ readonly op: Operation }>;
type FloatFunction = (format: FloatFormat, ...operands: bigint[]) => bigint | undefined;

/** A power takes a multiplication for each bit of the exponent. */
const MAX_POWER_WIDTH = 4096;

function onIntegers(kind: Kind, compute: (width: number, ...operands: bigint[]) => bigint | undefined): void {
  fold(kind, ({ op }, constants) => evaluate(op, constants, (...bits) => compute(widthOf(op.results[0]), ...bits)));
}

function integerPower(width: number, base: bigint, exponent: bigint): bigint | undefined {
  if (width > MAX_POWER_WIDTH) return undefined;
  if (SIGNED(width, exponent) < 0n && abs(SIGNED(width, base)) !== 1n) return base === 0n ? undefined : 0n;
  let result = 1n;
  for (let square = base, rest = exponent; rest > 0n; rest >>= 1n, square = UNSIGNED(width, square * square)) {
    if (rest & 1n) result = UNSIGNED(width, result * square);
  }
  return result;
}

onIntegers(ops.AbsI, (width, x) => abs(SIGNED(width, x)));
onIntegers(ops.CountLeadingZeros, (width, x) => BigInt(width - bitLength(x)));
onIntegers(ops.CountTrailingZeros, (width, x) => BigInt(bitLength(UNSIGNED(width, ~x & (x - 1n)))));
onIntegers(ops.CtPop, (_, x) => BigInt(x.toString(2).split("1").length - 1));
onIntegers(ops.IPowI, integerPower);

function onFloats(kind: Kind, compute: FloatFunction): void {
  fold(kind, ({ op }, constants) => evaluate(op, constants, (...bits) => compute(formatOf(op.results[0]), ...bits)));
}

function onNativeFloats(
  kind: Kind,
  compute: FloatFunction,
  isInDomain?: (format: FloatFormat, x: bigint) => boolean,
): void {
  onFloats(kind, (format, ...operands) => {
    const isNative = format === FLOAT_FORMATS.f32 || format === FLOAT_FORMATS.f64;
    return isNative && (!isInDomain || isInDomain(format, operands[0])) ? compute(format, ...operands) : undefined;
  });
}

function named(name: ElementaryName): FloatFunction {
  return (format, ...operands) => elementary(name, format, ...operands);
}

function hasNoSign(format: FloatFormat, x: bigint): boolean {
  return !isNegative(format, x);
}

onFloats(ops.AbsF, (format, x) => withSign(format, x, false));
onFloats(ops.CopySign, (format, x, y) => withSign(format, x, isNegative(format, y)));
onFloats(ops.Ceil, (format, x) => roundToIntegral(format, x, "upward"));
onFloats(ops.Floor, (format, x) => roundToIntegral(format, x, "downward"));
onNativeFloats(ops.Trunc, (format, x) => roundToIntegral(format, x, "toward_zero"));
onNativeFloats(ops.Round, (format, x) => roundToIntegral(format, x, "to_nearest_away"));
onFloats(ops.RoundEven, (format, x) => roundToIntegral(format, x, "to_nearest_even"));
onNativeFloats(ops.Sqrt, (format, x) => squareRoot(format, x), hasNoSign);
onNativeFloats(ops.Log, named("log"), hasNoSign);
onNativeFloats(ops.Log2, named("log2"), hasNoSign);
onNativeFloats(ops.Log10, named("log10"), hasNoSign);
onNativeFloats(ops.Log1p, named("log1p"), (format, x) => hasNoSign(format, x) || floatToNumber(format, x) >= -1);

const EVERYWHERE: { readonly [Name in ElementaryName]?: Kind } = {
  acos: ops.Acos,
  acosh: ops.Acosh,
  asin: ops.Asin,
  asinh: ops.Asinh,
  atan: ops.Atan,
  atan2: ops.Atan2,
  atanh: ops.Atanh,
  cos: ops.Cos,
  cosh: ops.Cosh,
  erf: ops.Erf,
  erfc: ops.Erfc,
  exp: ops.Exp,
  exp2: ops.Exp2,
  expm1: ops.ExpM1,
  pow: ops.PowF,
  sin: ops.Sin,
  sinh: ops.Sinh,
  tan: ops.Tan,
  tanh: ops.Tanh,
};
for (const [name, kind] of Object.entries(EVERYWHERE)) onNativeFloats(kind, named(name as ElementaryName));

function classifies(kind: typeof ops.IsNaN, test: (format: FloatFormat, bits: bigint) => boolean): void {
  fold(kind, ({ operand, result }, constants) => {
    const constant = floatIn(constants(operand));
    return constant && uniformLike(result, test(constant.type.format, constant.bits));
  });
}

classifies(ops.IsFinite, (format, bits) => decode(format, bits).kind === "finite");
classifies(ops.IsInf, isInfinite);
classifies(ops.IsNaN, isNaNBits);
classifies(ops.IsNormal, isNormal);
