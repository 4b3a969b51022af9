// Arithmetic on bigints that JavaScript lacks.

export const wrap64 = (value: bigint): bigint => BigInt.asIntN(64, value);

export const fits64 = (value: bigint): boolean => wrap64(value) === value;

export const abs = (value: bigint): bigint => (value < 0n ? -value : value);

export function gcd(left: bigint, right: bigint): bigint {
  let [a, b] = [abs(left), abs(right)];
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  const roundedUp = dividend % divisor !== 0n && dividend < 0n !== divisor < 0n;
  return dividend / divisor - (roundedUp ? 1n : 0n);
}

export const ceilDivide = (dividend: bigint, divisor: bigint): bigint => -floorDivide(-dividend, divisor);

/** Never negative, for a positive `divisor`. */
export const modulo = (dividend: bigint, divisor: bigint): bigint =>
  dividend - floorDivide(dividend, divisor) * divisor;
