// Exact arithmetic on the values that floats stand for. Nothing here rounds: see float-layout.ts.

/** A finite value is `significand * 2 ** exponent`. */
export interface Real {
  readonly kind: "finite" | "infinite" | "nan";
  readonly isNegative: boolean;
  readonly significand: bigint;
  readonly exponent: number;
}

export const NAN: Real = { kind: "nan", isNegative: false, significand: 0n, exponent: 0 };

export function infinity(isNegative: boolean): Real {
  return { kind: "infinite", isNegative, significand: 0n, exponent: 0 };
}

export function finite(isNegative: boolean, significand: bigint, exponent = 0): Real {
  return { kind: "finite", isNegative, significand, exponent };
}

export function fromInteger(value: bigint, exponent = 0): Real {
  return finite(value < 0n, value < 0n ? -value : value, exponent);
}

export const isZero = (x: Real): boolean => x.kind === "finite" && x.significand === 0n;
export const withSign = (x: Real, isNegative: boolean): Real => ({ ...x, isNegative });
export const negate = (x: Real): Real => withSign(x, !x.isNegative);

export function bitLength(value: bigint): number {
  const approximate = Number(value);
  if (approximate < 2 ** 32) return 32 - Math.clz32(approximate);
  if (approximate < 2 ** 53) return 64 - Math.clz32(approximate / 2 ** 32);
  const digits = value.toString(16);
  return 4 * (digits.length - 1) + 32 - Math.clz32(parseInt(digits[0], 16));
}

/** A finite value in units of `2 ** exponent`, which must divide it. */
function inUnitsOf(x: Real, exponent: number): bigint {
  return (x.isNegative ? -x.significand : x.significand) << BigInt(x.exponent - exponent);
}

export function add(x: Real, y: Real): Real {
  if (x.kind === "nan" || y.kind === "nan") return NAN;
  if (x.kind === "infinite") return y.kind === "infinite" && x.isNegative !== y.isNegative ? NAN : x;
  if (y.kind === "infinite") return y;
  const exponent = Math.min(x.exponent, y.exponent);
  const sum = inUnitsOf(x, exponent) + inUnitsOf(y, exponent);
  return sum === 0n ? finite(x.isNegative && y.isNegative, 0n) : fromInteger(sum, exponent);
}

export function multiply(x: Real, y: Real): Real {
  if (x.kind === "nan" || y.kind === "nan") return NAN;
  const isNegative = x.isNegative !== y.isNegative;
  if (x.kind === "infinite" || y.kind === "infinite") return isZero(x) || isZero(y) ? NAN : infinity(isNegative);
  return finite(isNegative, x.significand * y.significand, x.exponent + y.exponent);
}

/** More bits than any format has. An inexact result gets this many and then a 1, so that it rounds as the true one. */
const GUARD_BITS = 120;

export function divide(x: Real, y: Real): Real {
  if (x.kind === "nan" || y.kind === "nan" || (isZero(x) && isZero(y))) return NAN;
  const isNegative = x.isNegative !== y.isNegative;
  if (y.kind === "infinite") return x.kind === "infinite" ? NAN : finite(isNegative, 0n);
  if (x.kind === "infinite" || isZero(y)) return infinity(isNegative);
  const shift = GUARD_BITS + bitLength(y.significand);
  const dividend = x.significand << BigInt(shift);
  const sticky = dividend % y.significand === 0n ? 0n : 1n;
  return finite(isNegative, ((dividend / y.significand) << 1n) | sticky, x.exponent - y.exponent - shift - 1);
}

/** What is left after a division that truncates. It has the sign of `x`. */
export function modulo(x: Real, y: Real): Real {
  if (x.kind !== "finite" || y.kind === "nan" || isZero(y)) return NAN;
  if (y.kind === "infinite") return x;
  const exponent = Math.min(x.exponent, y.exponent);
  return withSign(fromInteger(inUnitsOf(x, exponent) % inUnitsOf(y, exponent), exponent), x.isNegative);
}

export function squareRoot(x: Real): Real {
  if (isZero(x)) return x;
  if (x.kind === "nan" || x.isNegative) return NAN;
  if (x.kind === "infinite") return x;
  const shift = 2 * GUARD_BITS + (x.exponent & 1);
  const square = x.significand << BigInt(shift);
  let root = 1n << BigInt((bitLength(square) + 1) >> 1);
  for (let next; (next = (root + square / root) >> 1n) < root;) root = next;
  return finite(false, (root << 1n) | (root * root === square ? 0n : 1n), (x.exponent - shift) / 2 - 1);
}

/** Below, at or above zero as `x` is below, equal to or above `y`; NaN if they are unordered. */
export function compare(x: Real, y: Real): number {
  if (x.kind === "nan" || y.kind === "nan") return NaN;
  const difference = add(x, negate(y));
  return difference.kind === "nan" || isZero(difference) ? 0 : difference.isNegative ? -1 : 1;
}

/** In the order of arith's rounding modes. */
export const ROUNDINGS = ["nearest-even", "down", "up", "toward-zero", "nearest-away"] as const;
export type Rounding = (typeof ROUNDINGS)[number];

/** The magnitude of a finite value in units of `2 ** exponent`, rounded. */
export function roundToUnits(x: Real, exponent: number, rounding: Rounding): bigint {
  const dropped = BigInt(exponent - x.exponent);
  if (dropped <= 0n) return x.significand << -dropped;
  const kept = x.significand >> dropped;
  const rest = x.significand - (kept << dropped);
  if (rest === 0n || rounding === "toward-zero") return kept;
  if (rounding === "down" || rounding === "up") return x.isNegative === (rounding === "down") ? kept + 1n : kept;
  const half = 1n << (dropped - 1n);
  const tieGoesUp = rounding === "nearest-away" || (kept & 1n) === 1n;
  return rest > half || (rest === half && tieGoesUp) ? kept + 1n : kept;
}

export function roundToIntegral(x: Real, rounding: Rounding): Real {
  return x.kind === "finite" ? finite(x.isNegative, roundToUnits(x, 0, rounding)) : x;
}
