// IEEE 754 arithmetic on encodings, rounded to the nearest value in every format.
// A result is undefined when it is an infinity or a NaN and the format has neither.
import { floatFromNumber, floatToNumber } from "./convert";
import { decode, type FloatParts, hasNegativeZero, isNegative, infinity, nan, signBit, zero } from "./encoding";
import { integerRoot } from "./fixed-point";
import { FLOAT_FORMATS, type FloatFormat } from "./formats";
import { type RoundingMode, roundQuotient, roundToFormat, shiftRounding } from "./rounding";

export type FloatResult = bigint | undefined;
type Binary = (format: FloatFormat, lhs: bigint, rhs: bigint) => FloatResult;

function isZero(x: FloatParts): boolean {
  return x.kind === "finite" && x.significand === 0n;
}

/** The first NaN among the operands, made quiet. */
function propagatedNaN(format: FloatFormat, ...operands: FloatParts[]): FloatResult {
  const first = operands.find((x) => x.kind === "nan");
  return first && nan(format, first.negative, first.significand);
}

/** A finite number as a signed multiple of `2 ** exponent`. */
function scaledTo(x: FloatParts, exponent: number): bigint {
  return (x.negative ? -x.significand : x.significand) << BigInt(x.exponent - exponent);
}

function isNative(format: FloatFormat): boolean {
  return format === FLOAT_FORMATS.f32 || format === FLOAT_FORMATS.f64;
}

/** A double has over twice the precision of an f32, so for these operations rounding twice is as good as once. */
function binary(
  native: (lhs: number, rhs: number) => number,
  general: (format: FloatFormat, lhs: FloatParts, rhs: FloatParts) => FloatResult,
): Binary {
  return (format, lhs, rhs) => {
    if (isNative(format)) {
      const result = native(floatToNumber(format, lhs), floatToNumber(format, rhs));
      if (!Number.isNaN(result)) return floatFromNumber(format, result);
    }
    const [x, y] = [decode(format, lhs), decode(format, rhs)];
    return propagatedNaN(format, x, y) ?? general(format, x, y);
  };
}

function sum(format: FloatFormat, x: FloatParts, y: FloatParts): FloatResult {
  if (x.kind === "infinity")
    return y.kind === "infinity" && x.negative !== y.negative ? nan(format) : infinity(format, x.negative);
  if (y.kind === "infinity") return infinity(format, y.negative);
  const exponent = Math.min(x.exponent, y.exponent);
  const total = scaledTo(x, exponent) + scaledTo(y, exponent);
  if (total === 0n) return zero(format, x.negative && y.negative);
  return roundToFormat(format, total < 0n, total < 0n ? -total : total, exponent).bits;
}

/** Undefined for zero times infinity. */
function exactProduct(x: FloatParts, y: FloatParts): FloatParts | undefined {
  const kind = x.kind === "finite" ? y.kind : x.kind;
  if (kind === "infinity" && (isZero(x) || isZero(y))) return undefined;
  const significand = x.significand * y.significand;
  return { kind, negative: x.negative !== y.negative, significand, exponent: x.exponent + y.exponent };
}

export const add: Binary = binary((x, y) => x + y, sum);

export const subtract: Binary = binary(
  (x, y) => x - y,
  (format, x, y) => sum(format, x, { ...y, negative: !y.negative }),
);

export const multiply: Binary = binary(
  (x, y) => x * y,
  (format, x, y) => {
    const product = exactProduct(x, y);
    if (!product) return nan(format);
    if (product.kind === "infinity") return infinity(format, product.negative);
    return roundToFormat(format, product.negative, product.significand, product.exponent).bits;
  },
);

export const divide: Binary = binary(
  (x, y) => x / y,
  (format, x, y) => {
    const negative = x.negative !== y.negative;
    if (y.kind === "infinity") return x.kind === "infinity" ? nan(format) : zero(format, negative);
    if (isZero(y) && isZero(x)) return nan(format);
    if (isZero(y) || x.kind === "infinity") return infinity(format, negative);
    return roundQuotient(format, negative, x.significand, y.significand, x.exponent - y.exponent).bits;
  },
);

/** C's `fmod`: the result has the sign of the dividend. */
export const remainder: Binary = binary(
  (x, y) => x % y,
  (format, x, y) => {
    if (x.kind === "infinity" || isZero(y)) return nan(format);
    if (y.kind === "infinity") return roundToFormat(format, x.negative, x.significand, x.exponent).bits;
    const exponent = Math.min(x.exponent, y.exponent);
    const rest = scaledTo(x, exponent) % scaledTo(y, exponent);
    return roundToFormat(format, x.negative, x.negative ? -rest : rest, exponent).bits;
  },
);

export function squareRoot(format: FloatFormat, bits: bigint): FloatResult {
  const x = decode(format, bits);
  if (x.kind === "nan") return propagatedNaN(format, x);
  if (isZero(x)) return bits;
  if (x.negative) return nan(format);
  if (x.kind === "infinity") return bits;
  const scale = 2 * (format.precision + 2) + (x.exponent & 1);
  const scaled = x.significand << BigInt(scale);
  const root = integerRoot(scaled);
  const remains = root * root === scaled ? 0n : 1n;
  return roundToFormat(format, false, (root << 1n) | remains, (x.exponent - scale) / 2 - 1).bits;
}

/** Rounds to a whole number in the same format. */
export function roundToIntegral(format: FloatFormat, bits: bigint, mode: RoundingMode): bigint {
  const x = decode(format, bits);
  if (x.kind !== "finite" || x.exponent >= 0) return propagatedNaN(format, x) ?? bits;
  return roundToFormat(format, x.negative, shiftRounding(x.significand, -x.exponent, x.negative, mode), 0).bits;
}

/** Sets the sign, even of a NaN. A negative number is NaN in a format with no sign. */
export function withSign(format: FloatFormat, bits: bigint, negative: boolean): bigint {
  if (!format.hasSign) return negative ? nan(format)! : bits;
  const magnitude = bits & ~signBit(format);
  if (magnitude === 0n && !hasNegativeZero(format)) return bits;
  return negative ? magnitude | signBit(format) : magnitude;
}

export function negate(format: FloatFormat, bits: bigint): bigint {
  return withSign(format, bits, !isNegative(format, bits));
}

/** Negative, zero or positive as `lhs` is less, equal or greater. Undefined if either is a NaN. */
export function compare(format: FloatFormat, lhs: bigint, rhs: bigint): -1 | 0 | 1 | undefined {
  const [x, y] = [decode(format, lhs), decode(format, rhs)];
  if (x.kind === "nan" || y.kind === "nan") return undefined;
  const exponent = Math.min(x.exponent, y.exponent);
  const [left, right] = [x, y].map((z) =>
    z.kind === "finite" ? scaledTo(z, exponent) : z.negative ? -Infinity : Infinity,
  );
  return left < right ? -1 : left > right ? 1 : 0;
}

/** The greater or lesser operand, where -0 is less than 0. A NaN either wins or gives way to a number. */
function extremum(greater: boolean, nanWins: boolean): (format: FloatFormat, lhs: bigint, rhs: bigint) => bigint {
  return (format, lhs, rhs) => {
    const order = compare(format, lhs, rhs);
    const [x, y] = [decode(format, lhs), decode(format, rhs)];
    if (order !== undefined) return (order === 0 ? x.negative : order < 0) === greater ? rhs : lhs;
    if (nanWins || x.kind === y.kind) return propagatedNaN(format, x, y)!;
    return x.kind === "nan" ? rhs : lhs;
  };
}

export const maximum = extremum(true, true);
export const minimum = extremum(false, true);
export const maximumNumber = extremum(true, false);
export const minimumNumber = extremum(false, false);
