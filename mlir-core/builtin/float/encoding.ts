// Taking an encoding apart, and the encodings of a format's special values.
import type { FloatFormat } from "./formats";

/** A finite one is `significand * 2 ** exponent`. The significand of a NaN is its payload, quiet bit first. */
export interface FloatParts {
  readonly kind: "finite" | "infinity" | "nan";
  readonly negative: boolean;
  readonly significand: bigint;
  readonly exponent: number;
}

export function bitLength(value: bigint): number {
  if (value <= 0xffffffffn) return 32 - Math.clz32(Number(value));
  const hex = value.toString(16);
  return hex.length * 4 + 28 - Math.clz32(parseInt(hex[0], 16));
}

function ones(count: number): bigint {
  return (1n << BigInt(count)) - 1n;
}

/** The leading one where the encoding spells it out, else 0. */
function storedLeadingOne({ precision, fractionBits }: FloatFormat): bigint {
  return precision === fractionBits ? 1n << BigInt(precision - 1) : 0n;
}

/** 0 for a format with no sign. */
export function signBit(format: FloatFormat): bigint {
  return format.hasSign ? 1n << BigInt(format.width - 1) : 0n;
}

export function decode(format: FloatFormat, bits: bigint): FloatParts {
  const { precision, fractionBits, exponentBits, specials } = format;
  const negative = (bits & signBit(format)) !== 0n;
  const field = Number(BigInt.asUintN(exponentBits, bits >> BigInt(fractionBits)));
  const fraction = BigInt.asUintN(fractionBits, bits);
  const isTop = field === 2 ** exponentBits - 1;
  const leadingOne = storedLeadingOne(format);
  let kind: FloatParts["kind"] = "finite";
  if (specials === "ieee") {
    if (isTop) kind = fraction === leadingOne ? "infinity" : "nan";
    else if (field !== 0 && fraction < leadingOne) kind = "nan";
  } else if (specials === "nan-at-all-ones") {
    if (isTop && fraction === ones(fractionBits)) kind = "nan";
  } else if (specials === "nan-at-negative-zero" && negative && field === 0 && fraction === 0n) kind = "nan";
  if (kind !== "finite") return { kind, negative, significand: BigInt.asUintN(precision - 1, fraction), exponent: 0 };
  if (field === 0 && format.hasZero)
    return { kind, negative, significand: fraction, exponent: format.minExponent - precision + 1 };
  const significand = fraction | (1n << BigInt(precision - 1));
  return { kind, negative, significand, exponent: field - format.bias - precision + 1 };
}

/** The encoding of a number in range, whose significand has `precision` bits unless it is subnormal. */
export function encode(format: FloatFormat, negative: boolean, significand: bigint, exponent: number): bigint {
  if (significand === 0n) return zero(format, negative);
  const isNormal = significand >> BigInt(format.precision - 1) !== 0n;
  const field = isNormal ? exponent + format.precision - 1 + format.bias : 0;
  const magnitude = (BigInt(field) << BigInt(format.fractionBits)) | BigInt.asUintN(format.fractionBits, significand);
  return negative ? magnitude | signBit(format) : magnitude;
}

export function hasNegativeZero(format: FloatFormat): boolean {
  return format.hasSign && format.specials !== "nan-at-negative-zero";
}

/** Zero, with its sign if the format keeps that. A format with no zero gives its least value. */
export function zero(format: FloatFormat, negative = false): bigint {
  return negative && hasNegativeZero(format) ? signBit(format) : 0n;
}

export function largest(format: FloatFormat, negative = false): bigint {
  const { precision, maxExponent } = format;
  const sharesExponentWithNaN = format.specials === "nan-at-all-ones" && precision > 1;
  return encode(format, negative, ones(precision) - (sharesExponentWithNaN ? 1n : 0n), maxExponent - precision + 1);
}

function topExponent(format: FloatFormat, negative: boolean): bigint {
  const sign = negative ? signBit(format) : 0n;
  return sign | (ones(format.exponentBits) << BigInt(format.fractionBits)) | storedLeadingOne(format);
}

/** A quiet NaN, if the format has one. */
export function nan(format: FloatFormat, negative = false, payload = 0n): bigint | undefined {
  switch (format.specials) {
    case "ieee":
      return topExponent(format, negative) | (1n << BigInt(format.precision - 2)) | payload;
    case "nan-at-all-ones":
      return topExponent(format, negative) | ones(format.fractionBits);
    case "nan-at-negative-zero":
      return signBit(format);
    case "none":
      return undefined;
  }
}

/** Infinity, or else the NaN that stands for it, if the format has either. */
export function infinity(format: FloatFormat, negative = false): bigint | undefined {
  return format.specials === "ieee" ? topExponent(format, negative) : nan(format, negative);
}

export function isNaNBits(format: FloatFormat, bits: bigint): boolean {
  return decode(format, bits).kind === "nan";
}

export function isInfinite(format: FloatFormat, bits: bigint): boolean {
  return decode(format, bits).kind === "infinity";
}

export function isZero(format: FloatFormat, bits: bigint): boolean {
  return format.hasZero && (bits === 0n || bits === zero(format, true));
}

/** Whether the sign bit is set. */
export function isNegative(format: FloatFormat, bits: bigint): boolean {
  return (bits & signBit(format)) !== 0n;
}

/** Finite, and neither zero nor subnormal. */
export function isNormal(format: FloatFormat, bits: bigint): boolean {
  const { kind, significand } = decode(format, bits);
  return kind === "finite" && bitLength(significand) === format.precision;
}
