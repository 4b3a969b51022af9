// Rounding an exact number to a format. Every operation that can be inexact ends here.
import { bitLength, encode, hasNegativeZero, infinity, largest, nan, zero } from "./encoding";
import type { FloatFormat } from "./formats";

/** The names are those of arith's rounding modes. */
export type RoundingMode = "to_nearest_even" | "downward" | "upward" | "toward_zero" | "to_nearest_away";

export interface Rounded {
  readonly bits: bigint;
  /** Whether the result is the very number that was given. */
  readonly exact: boolean;
}

/** Whether `mode` takes every inexact number of this sign toward zero. */
function truncates(mode: RoundingMode, negative: boolean): boolean {
  return mode === "toward_zero" || mode === (negative ? "upward" : "downward");
}

/** `magnitude / 2 ** count`, rounded as that of a number with the given sign. */
export function shiftRounding(magnitude: bigint, count: number, negative: boolean, mode: RoundingMode): bigint {
  if (count <= 0) return magnitude << BigInt(-count);
  const kept = magnitude >> BigInt(count);
  const lost = BigInt.asUintN(count, magnitude);
  if (lost === 0n || truncates(mode, negative)) return kept;
  if (mode === "upward" || mode === "downward") return kept + 1n;
  const half = 1n << BigInt(count - 1);
  if (lost === half && mode === "to_nearest_even") return kept + (kept & 1n);
  return lost < half ? kept : kept + 1n;
}

/**
 * Rounds `significand * 2 ** exponent`. Past the greatest number comes infinity, or NaN in a format that has only that,
 * and a format with neither saturates. A negative number is NaN in a format with no sign.
 */
export function roundToFormat(
  format: FloatFormat,
  negative: boolean,
  significand: bigint,
  exponent: number,
  mode: RoundingMode = "to_nearest_even",
): Rounded {
  if (significand === 0n)
    return { bits: zero(format, negative), exact: negative ? hasNegativeZero(format) : format.hasZero };
  if (negative && !format.hasSign) return { bits: nan(format)!, exact: false };
  const { precision } = format;
  let unit = Math.max(exponent + bitLength(significand) - 1, format.minExponent) - precision + 1;
  const exact = unit <= exponent || BigInt.asUintN(unit - exponent, significand) === 0n;
  let rounded = shiftRounding(significand, unit - exponent, negative, mode);
  if (rounded >> BigInt(precision) !== 0n) {
    rounded >>= 1n;
    unit++;
  }
  const greatest = largest(format, negative);
  if (unit + precision - 1 <= format.maxExponent) {
    const bits = encode(format, negative, rounded, unit);
    if (bits <= greatest) return { bits, exact };
  }
  return { bits: truncates(mode, negative) ? greatest : (infinity(format, negative) ?? greatest), exact: false };
}

/** Rounds `numerator / denominator * 2 ** exponent`. */
export function roundQuotient(
  format: FloatFormat,
  negative: boolean,
  numerator: bigint,
  denominator: bigint,
  exponent: number,
): Rounded {
  const scale = Math.max(0, format.precision + 2 + bitLength(denominator) - bitLength(numerator));
  const scaled = numerator << BigInt(scale);
  const quotient = scaled / denominator;
  // One more bit, below all that rounding looks at, records that something remains.
  const remains = quotient * denominator === scaled ? 0n : 1n;
  return roundToFormat(format, negative, (quotient << 1n) | remains, exponent - scale - 1);
}
