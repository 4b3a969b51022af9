// Conversions between float formats, integers and JavaScript's numbers.
import { decode, infinity, nan } from "./encoding";
import { FLOAT_FORMATS, type FloatFormat } from "./formats";
import { type Rounded, type RoundingMode, roundToFormat, shiftRounding } from "./rounding";

const { f32, f64 } = FLOAT_FORMATS;
const scratch = new DataView(new ArrayBuffer(8));

/** Undefined for an infinity or a NaN when `to` has neither. A NaN becomes quiet and keeps the top of its payload. */
export function convertFloat(
  from: FloatFormat,
  to: FloatFormat,
  bits: bigint,
  mode?: RoundingMode,
): Rounded | undefined {
  const { kind, negative, significand, exponent } = decode(from, bits);
  if (kind === "finite") return roundToFormat(to, negative, significand, exponent, mode);
  if (to.specials === "none") return undefined;
  if (kind === "infinity") return { bits: infinity(to, negative)!, exact: to.specials === "ieee" };
  const growth = BigInt(to.precision - from.precision);
  const payload = significand << growth;
  const exact = from.specials !== "ieee" || (to.specials === "ieee" && payload >> growth === significand);
  return { bits: nan(to, negative && from.specials !== "nan-at-negative-zero", payload)!, exact };
}

/** Rounds to nearest. A format with neither infinity nor NaN gives its greatest number for both. */
export function floatFromNumber(format: FloatFormat, value: number): bigint {
  if (Number.isNaN(value)) return nan(format) ?? floatFromNumber(format, Infinity);
  if (format === f32) {
    scratch.setFloat32(0, value);
    return BigInt(scratch.getUint32(0));
  }
  scratch.setFloat64(0, value);
  const bits = scratch.getBigUint64(0);
  if (format === f64) return bits;
  return convertFloat(f64, format, bits)?.bits ?? floatFromNumber(format, Math.sign(value) * Number.MAX_VALUE);
}

/** Exact for every format but f80 and f128, which round to nearest. */
export function floatToNumber(format: FloatFormat, bits: bigint): number {
  if (format === f32) {
    scratch.setUint32(0, Number(bits));
    return scratch.getFloat32(0);
  }
  scratch.setBigUint64(0, format === f64 ? bits : convertFloat(format, f64, bits)!.bits);
  return scratch.getFloat64(0);
}

export function floatFromInteger(format: FloatFormat, value: bigint, mode?: RoundingMode): Rounded {
  return roundToFormat(format, value < 0n, value < 0n ? -value : value, 0, mode);
}

/** The integer that a float rounds to, of any size. Undefined for an infinity or a NaN. */
export function floatToInteger(
  format: FloatFormat,
  bits: bigint,
  mode: RoundingMode = "toward_zero",
): bigint | undefined {
  const { kind, negative, significand, exponent } = decode(format, bits);
  if (kind !== "finite") return undefined;
  const magnitude = shiftRounding(significand, -exponent, negative, mode);
  return negative ? -magnitude : magnitude;
}
