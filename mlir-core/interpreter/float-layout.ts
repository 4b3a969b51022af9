// Float encodings to exact values and back. It shares nothing with the compiler's floats, so that it can judge them.
import type { FloatType } from "../builtin/types";
import { bitLength, finite, infinity, isZero, NAN, type Real, type Rounding, roundToUnits } from "./reals";
import { Unspecified } from "./values";

/** Which encodings are not numbers. */
type Specials = "ieee" | "nan-is-all-ones" | "nan-is-negative-zero" | "none";

export class FloatLayout {
  /** How many bits follow the binary point. */
  readonly fractionBits: number;
  readonly signBit: bigint;
  /** The encoding of the largest finite value. */
  readonly largest: bigint;
  readonly infinity: bigint | undefined;
  readonly nan: bigint | undefined;
  private readonly shift: bigint;
  /** The bit before the binary point. */
  private readonly unit: bigint;
  private readonly topExponent: bigint;
  private readonly storedMask: bigint;

  constructor(
    exponentBits: number,
    /** The width of the significand's field. */
    storedBits: number,
    private readonly specials: Specials = "ieee",
    private readonly bias = 2 ** (exponentBits - 1) - 1,
    private readonly storesUnit = false,
  ) {
    this.fractionBits = storesUnit ? storedBits - 1 : storedBits;
    this.shift = BigInt(storedBits);
    this.storedMask = (1n << this.shift) - 1n;
    this.unit = 1n << BigInt(this.fractionBits);
    this.topExponent = (1n << BigInt(exponentBits)) - 1n;
    const allOnes = (1n << BigInt(exponentBits + storedBits)) - 1n;
    this.signBit = this.isPowerOfTwo ? 0n : allOnes + 1n;
    if (specials === "ieee") {
      this.infinity = (this.topExponent << this.shift) | (storesUnit ? this.unit : 0n);
      this.nan = this.infinity | (this.unit >> 1n);
      this.largest = (this.topExponent << this.shift) - 1n;
    } else {
      this.nan = specials === "none" ? undefined : specials === "nan-is-all-ones" ? allOnes : this.signBit;
      this.largest = specials === "nan-is-all-ones" ? allOnes - 1n : allOnes;
    }
  }

  /** A format that is all exponent has no sign and no zero. */
  private get isPowerOfTwo(): boolean {
    return this.fractionBits === 0;
  }

  decode(bits: bigint): Real {
    if (bits === this.nan) return NAN;
    const isNegative = (bits & this.signBit) !== 0n;
    const field = (bits >> this.shift) & this.topExponent;
    const stored = bits & this.storedMask;
    if (this.specials === "ieee" && field === this.topExponent) {
      return (bits & ~this.signBit) === this.infinity ? infinity(isNegative) : NAN;
    }
    if (this.specials === "nan-is-all-ones" && (bits & ~this.signBit) === this.nan) return NAN;
    const isNormal = field !== 0n || this.isPowerOfTwo;
    if (isNormal && this.storesUnit && stored < this.unit) return NAN;
    const exponent = (isNormal ? Number(field) : 1) - this.bias - this.fractionBits;
    return finite(isNegative, isNormal ? stored | this.unit : stored, exponent);
  }

  /** Unspecified if the format has nothing that stands for `x`, as for an overflow where there is no infinity. */
  encode(x: Real, rounding: Rounding = "nearest-even"): bigint | Unspecified {
    const sign = x.isNegative ? this.signBit : 0n;
    if (x.kind === "nan") return this.nan ?? new Unspecified(0n);
    if (x.kind === "infinite") return this.beyondRange(sign);
    if (this.isPowerOfTwo) return this.encodePowerOfTwo(x, rounding);
    const smallestExponent = 1 - this.bias - this.fractionBits;
    let exponent = Math.max(smallestExponent, x.exponent + bitLength(x.significand) - 1 - this.fractionBits);
    let units = roundToUnits(x, exponent, rounding);
    if (units === 0n) return this.specials === "nan-is-negative-zero" ? 0n : sign;
    if (units === this.unit << 1n) [units, exponent] = [this.unit, exponent + 1];
    const field = units < this.unit ? 0n : BigInt(exponent - smallestExponent + 1);
    const magnitude = (field << this.shift) | (this.storesUnit ? units : units & (this.unit - 1n));
    if (magnitude <= this.largest) return sign | magnitude;
    const staysFinite = rounding === "toward-zero" || rounding === (x.isNegative ? "up" : "down");
    return staysFinite && this.infinity !== undefined ? sign | this.largest : this.beyondRange(sign);
  }

  /** `encode`, with one allowed value where the result is unspecified. */
  nearest(x: Real): bigint {
    const encoded = this.encode(x);
    return encoded instanceof Unspecified ? encoded.bits : encoded;
  }

  isNan(bits: bigint): boolean {
    return this.decode(bits).kind === "nan";
  }

  isSignalling(bits: bigint): boolean {
    return this.specials === "ieee" && this.isNan(bits) && (bits & this.nan!) !== this.nan;
  }

  isNormal(bits: bigint): boolean {
    const x = this.decode(bits);
    return x.kind === "finite" && x.significand >= this.unit;
  }

  /** Whether `bits` is a number, and the encoding that arithmetic gives for it. */
  isCanonical(bits: bigint): boolean {
    return !this.isNan(bits) && this.encode(this.decode(bits)) === bits;
  }

  private beyondRange(sign: bigint): bigint | Unspecified {
    return this.infinity === undefined ? new Unspecified(this.nan ?? sign | this.largest) : sign | this.infinity;
  }

  /** Hardware, folders and expansions all round to this format in their own ways, so only exact results are fixed. */
  private encodePowerOfTwo(x: Real, rounding: Rounding): bigint | Unspecified {
    if (isZero(x)) return new Unspecified(0n);
    const top = x.exponent + bitLength(x.significand) - 1;
    const field = BigInt(top + this.bias) + roundToUnits(x, top, rounding) - 1n;
    if (x.isNegative || field > this.largest) return new Unspecified(this.nan!);
    if (field < 0n) return new Unspecified(0n);
    return (x.significand & (x.significand - 1n)) === 0n ? field : new Unspecified(field);
  }
}

const LAYOUTS: Readonly<Record<string, FloatLayout>> = {
  f4E2M1FN: new FloatLayout(2, 1, "none"),
  f6E2M3FN: new FloatLayout(2, 3, "none"),
  f6E3M2FN: new FloatLayout(3, 2, "none"),
  f8E3M4: new FloatLayout(3, 4),
  f8E4M3: new FloatLayout(4, 3),
  f8E4M3FN: new FloatLayout(4, 3, "nan-is-all-ones"),
  f8E4M3FNUZ: new FloatLayout(4, 3, "nan-is-negative-zero", 8),
  f8E4M3B11FNUZ: new FloatLayout(4, 3, "nan-is-negative-zero", 11),
  f8E5M2: new FloatLayout(5, 2),
  f8E5M2FNUZ: new FloatLayout(5, 2, "nan-is-negative-zero", 16),
  f8E8M0FNU: new FloatLayout(8, 0, "nan-is-all-ones"),
  bf16: new FloatLayout(8, 7),
  f16: new FloatLayout(5, 10),
  tf32: new FloatLayout(8, 10),
  f32: new FloatLayout(8, 23),
  f64: new FloatLayout(11, 52),
  f80: new FloatLayout(15, 64, "ieee", 16383, true),
  f128: new FloatLayout(15, 112),
};

export const { f8E8M0FNU: SCALE, f64: DOUBLE } = LAYOUTS;

export function layoutOf(type: FloatType): FloatLayout {
  return LAYOUTS[type.format.name];
}

const SCRATCH = new DataView(new ArrayBuffer(8));

export function toNumber(x: Real): number {
  SCRATCH.setBigUint64(0, DOUBLE.nearest(x));
  return SCRATCH.getFloat64(0);
}

export function fromNumber(value: number): Real {
  SCRATCH.setFloat64(0, value);
  return DOUBLE.decode(SCRATCH.getBigUint64(0));
}
