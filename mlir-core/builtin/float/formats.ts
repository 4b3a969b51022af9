// The float formats, by the name of their type. A float is held as its encoding: a bigint of `width` bits.

/**
 * What a format holds besides finite numbers. Only "ieee" has infinities. The next two have one NaN for each sign or
 * one in all, in the place that they name.
 */
export type Specials = "ieee" | "nan-at-all-ones" | "nan-at-negative-zero" | "none";

export interface FloatFormat {
  readonly name: string;
  readonly width: number;
  readonly exponentBits: number;
  /** The bits below the exponent. In f80 they include the leading one. */
  readonly fractionBits: number;
  /** The bits of the significand, with its leading one. */
  readonly precision: number;
  readonly bias: number;
  /** The exponents of the least and greatest normal numbers. */
  readonly minExponent: number;
  readonly maxExponent: number;
  readonly specials: Specials;
  readonly hasSign: boolean;
  readonly hasZero: boolean;
}

function format(
  name: string,
  exponentBits: number,
  fractionBits: number,
  specials: Specials = "ieee",
  bias: number = 2 ** (exponentBits - 1) - 1,
): FloatFormat {
  return {
    name,
    width: 1 + exponentBits + fractionBits,
    exponentBits,
    fractionBits,
    precision: fractionBits + 1,
    bias,
    minExponent: 1 - bias,
    maxExponent: 2 ** exponentBits - (specials === "ieee" ? 2 : 1) - bias,
    specials,
    hasSign: true,
    hasZero: true,
  };
}

const POWERS_OF_TWO: FloatFormat = {
  ...format("f8E8M0FNU", 8, 0, "nan-at-all-ones"),
  width: 8,
  minExponent: -127,
  maxExponent: 127,
  hasSign: false,
  hasZero: false,
};

const X87: FloatFormat = { ...format("f80", 15, 64), precision: 64 };

export const FLOAT_FORMATS = {
  f4E2M1FN: format("f4E2M1FN", 2, 1, "none"),
  f6E2M3FN: format("f6E2M3FN", 2, 3, "none"),
  f6E3M2FN: format("f6E3M2FN", 3, 2, "none"),
  f8E5M2: format("f8E5M2", 5, 2),
  f8E4M3: format("f8E4M3", 4, 3),
  f8E4M3FN: format("f8E4M3FN", 4, 3, "nan-at-all-ones"),
  f8E5M2FNUZ: format("f8E5M2FNUZ", 5, 2, "nan-at-negative-zero", 16),
  f8E4M3FNUZ: format("f8E4M3FNUZ", 4, 3, "nan-at-negative-zero", 8),
  f8E4M3B11FNUZ: format("f8E4M3B11FNUZ", 4, 3, "nan-at-negative-zero", 11),
  f8E3M4: format("f8E3M4", 3, 4),
  f8E8M0FNU: POWERS_OF_TWO,
  bf16: format("bf16", 8, 7),
  f16: format("f16", 5, 10),
  tf32: format("tf32", 8, 10),
  f32: format("f32", 8, 23),
  f64: format("f64", 11, 52),
  f80: X87,
  f128: format("f128", 15, 112),
} as const satisfies Record<string, FloatFormat>;
