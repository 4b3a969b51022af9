// Exponentials, logarithms, trigonometry and the error function, rounded to nearest in formats up to f64.
// JavaScript's own are often a last bit off, so they only settle the special cases and the narrow formats.
import { convertFloat, floatFromNumber, floatToNumber } from "./convert";
import { bitLength, decode, infinity, isNaNBits } from "./encoding";
import { abs } from "../integers";
import { FixedPoint } from "./fixed-point";
import { FLOAT_FORMATS, type FloatFormat } from "./formats";
import { roundToFormat, shiftRounding } from "./rounding";

interface Elementary {
  /** Right to within a few bits of a double, and wholly right where a result or an operand is zero or not finite. */
  estimate(x: number, y: number): number | undefined;
  precise(real: FixedPoint, x: bigint, y: bigint): bigint;
  extraPlaces?(x: number): number;
}

/** A precise result is trusted to this many bits. Cutting it there makes a result that is exactly a tie into one. */
const TRUSTED_BITS = 160;
const NOISE_BITS = 64;
/** Bounds the relative error of an estimate. */
const ESTIMATE_ERROR = 2 ** -46;

function of(estimate: Elementary["estimate"], precise: Elementary["precise"]): Elementary {
  return { estimate, precise };
}

/** C's `pow`, which unlike JavaScript's gives 1 for a base of 1, and for -1 to an infinite power. */
function power(x: number, y: number): number {
  return x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y;
}

function precisePower(real: FixedPoint, x: bigint, y: bigint): bigint {
  const magnitude = real.exp(real.times(y, real.log(abs(x))));
  return x < 0n && ((y >> real.places) & 1n) === 1n ? -magnitude : magnitude;
}

function preciseTanh(real: FixedPoint, x: bigint): bigint {
  const decay = real.exp(-2n * abs(x));
  return (x < 0n ? -1n : 1n) * real.over(real.one - decay, real.one + decay);
}

/** The other leg of a right triangle whose hypotenuse is 1. */
function leg(real: FixedPoint, x: bigint): bigint {
  return real.sqrt(real.one - real.times(x, x));
}

/** There is no estimate where the error function still differs from its limits in a double. */
function errorFunction(atMinusInfinity: number, atInfinity: number, precise: Elementary["precise"]): Elementary {
  return {
    estimate: (x) => (Number.isNaN(x) ? x : x < -6 ? atMinusInfinity : x > 28 ? atInfinity : undefined),
    precise,
    extraPlaces: (x) => 3 * x * x,
  };
}

const FUNCTIONS = {
  exp: of(Math.exp, (real, x) => real.exp(x)),
  exp2: of(
    (x) => 2 ** x,
    (real, x) => real.exp(real.times(x, real.ln2())),
  ),
  expm1: of(Math.expm1, (real, x) => real.exp(x) - real.one),
  log: of(Math.log, (real, x) => real.log(x)),
  log2: of(Math.log2, (real, x) => real.over(real.log(x), real.ln2())),
  log10: of(Math.log10, (real, x) => real.over(real.log(x), real.log(10n * real.one))),
  log1p: of(Math.log1p, (real, x) => real.log(real.one + x)),
  pow: of(power, precisePower),
  cbrt: of(Math.cbrt, (real, x) => (x < 0n ? -1n : 1n) * real.exp(real.log(abs(x)) / 3n)),
  sin: of(Math.sin, (real, x) => real.sin(x)),
  cos: of(Math.cos, (real, x) => real.cos(x)),
  tan: of(Math.tan, (real, x) => real.over(real.sin(x), real.cos(x))),
  asin: of(Math.asin, (real, x) => real.atan2(x, leg(real, x))),
  acos: of(Math.acos, (real, x) => real.pi() / 2n - real.atan2(x, leg(real, x))),
  atan: of(Math.atan, (real, x) => real.atan2(x, real.one)),
  atan2: of(Math.atan2, (real, y, x) => real.atan2(y, x)),
  sinh: of(Math.sinh, (real, x) => (real.exp(x) - real.exp(-x)) / 2n),
  cosh: of(Math.cosh, (real, x) => (real.exp(x) + real.exp(-x)) / 2n),
  tanh: of(Math.tanh, preciseTanh),
  asinh: of(Math.asinh, (real, x) => real.log(x + real.sqrt(real.times(x, x) + real.one))),
  acosh: of(Math.acosh, (real, x) => real.log(x + real.sqrt(real.times(x, x) - real.one))),
  atanh: of(Math.atanh, (real, x) => real.log(real.over(real.one + x, real.one - x)) / 2n),
  erf: errorFunction(-1, 1, (real, x) => real.erf(x)),
  erfc: errorFunction(2, 0, (real, x) => real.one - real.erf(x)),
} satisfies Record<string, Elementary>;

export type ElementaryName = keyof typeof FUNCTIONS;

/** How many binary places lie between `x` and 1. */
function distanceFromOne(x: number): number {
  return x === 0 ? 0 : Math.abs(Math.log2(Math.abs(x)));
}

function isOrdinary(x: number): boolean {
  return x !== 0 && Number.isFinite(x);
}

/**
 * `name(x)`, or `name(x, y)` for `pow` and `atan2`. Undefined for f80 and f128, and for an infinity or a NaN in a format
 * that has neither.
 */
export function elementary(name: ElementaryName, format: FloatFormat, ...operands: bigint[]): bigint | undefined {
  if (format.width > FLOAT_FORMATS.f64.width) return undefined;
  const definition: Elementary = FUNCTIONS[name];
  const numbers = operands.map((bits) => floatToNumber(format, bits));
  const [x, y = 1] = numbers;
  const estimate = definition.estimate(x, y);
  const givenNaN = Number.isNaN(estimate) && operands.find((bits) => isNaNBits(format, bits));
  if (givenNaN) return convertFloat(format, format, givenNaN)!.bits;
  if (estimate === undefined) {
    if (name === "erf" && x === 0) return operands[0];
  } else {
    if (!Number.isFinite(estimate) && infinity(format) === undefined) return undefined;
    const [low, high] = [-1, 1].map((side) => floatFromNumber(format, estimate * (1 + side * ESTIMATE_ERROR)));
    const isLimit = definition.extraPlaces !== undefined || ![estimate, x, y].every(isOrdinary);
    if (isLimit || (low === high && format !== FLOAT_FORMATS.f64)) return floatFromNumber(format, estimate);
  }
  const spread = 3 * (distanceFromOne(x) + distanceFromOne(y)) + distanceFromOne(estimate ?? 1);
  const places = TRUSTED_BITS + NOISE_BITS + Math.ceil(spread + (definition.extraPlaces?.(x) ?? 0));
  const [first, second] = operands.map((bits) => {
    const { negative, significand, exponent } = decode(format, bits);
    return (negative ? -significand : significand) << BigInt(exponent + places);
  });
  const result = definition.precise(new FixedPoint(BigInt(places)), first, second);
  const noise = bitLength(abs(result)) - TRUSTED_BITS;
  const trusted = shiftRounding(abs(result), noise, false, "to_nearest_even");
  return roundToFormat(format, result < 0n, trusted, noise - places).bits;
}
