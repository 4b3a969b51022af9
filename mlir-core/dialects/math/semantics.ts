// What the math ops do when they run. The transcendental ones are approximate on every target, and so they are here.
import { DOUBLE, type FloatLayout, fromNumber, toNumber } from "../../interpreter/float-layout";
import { extreme, layoutIn, onEncodings, rounded, underFastMath } from "../../interpreter/floats";
import { fromBoolean, operandWidth, reading, signed, unsigned } from "../../interpreter/integers";
import * as real from "../../interpreter/reals";
import {
  type BitsFunction,
  type DialectSemantics,
  elementwise,
  type OpSemantics,
  perElement,
  strict,
  unsupported,
} from "../../interpreter/semantics";
import { POISON, type Scalar, Unspecified } from "../../interpreter/values";
import type { Operation } from "../../ir/operation";

type NumberFunction = (x: number, y: number) => number;

/** Rounds what was computed in doubles. */
function approximation(layout: FloatLayout, op: Operation): (value: number) => Scalar {
  if (layout.fractionBits > DOUBLE.fractionBits) throw unsupported(`'${op.name}' on a float wider than f64`);
  return (value) => {
    const bits = layout.encode(fromNumber(value));
    return typeof bits === "bigint" && !Number.isNaN(value) ? new Unspecified(bits, true) : bits;
  };
}

function inDoubles(compute: NumberFunction, layout: FloatLayout, op: Operation): BitsFunction {
  const round = approximation(layout, op);
  return (a, b) => {
    const value = compute(toNumber(layout.decode(a)), toNumber(layout.decode(b)));
    // Libraries differ on whether a signalling NaN can give a number.
    const isOpen = layout.isSignalling(a) || layout.isSignalling(b);
    return isOpen ? new Unspecified(layout.nearest(fromNumber(value))) : round(value);
  };
}

const approximate = (compute: NumberFunction): OpSemantics =>
  onEncodings((layout, op) => inDoubles(compute, layout, op));

/** JavaScript's `**` gives NaN where C's `pow` gives 1. */
function power(x: number, y: number): number {
  return x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y;
}

/** Below this the series is used, and above it the continued fraction. */
const ERF_SWITCH = 1;

function erf(x: number): number {
  if (!(Math.abs(x) < ERF_SWITCH)) return Number.isNaN(x) ? x : Math.sign(x) * (1 - erfc(Math.abs(x)));
  let sum = 0;
  for (let n = 25; n > 0; n--) sum = ((sum + 1) * 2 * x * x) / (2 * n + 1);
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * (sum + 1) * x;
}

function erfc(x: number): number {
  if (!(x >= ERF_SWITCH)) return 1 - erf(x);
  if (x > 28) return 0;
  let tail = x;
  for (let n = 300; n > 0; n--) tail = x + n / 2 / tail;
  // The square of `high` is exact, which keeps the error of `x * x` out of the exponential.
  const high = Math.fround(x);
  return (Math.exp((high - x) * (high + x)) / (tail * Math.sqrt(Math.PI))) * Math.exp(-high * high);
}

const toIntegral = (rounding: real.Rounding): OpSemantics => rounded((x) => real.roundToIntegral(x, rounding));

function classify(test: (layout: FloatLayout, bits: bigint) => boolean): OpSemantics {
  return onEncodings((layout) => (a) => fromBoolean(test(layout, a)));
}

function countBits(count: (bits: bigint, width: number) => number): OpSemantics {
  return elementwise((op) => {
    const width = operandWidth(op);
    return (a) => BigInt(count(a, width));
  });
}

const ipowi = elementwise((op) => {
  const width = operandWidth(op);
  return (a, b) => {
    const [base, exponent] = [signed(width, a), signed(width, b)];
    if (exponent < 0n && base === 0n) return POISON;
    if (exponent < 0n && base * base !== 1n) return 0n;
    let result = 1n;
    for (const digit of b.toString(2)) result = unsigned(width, result * result * (digit === "1" ? a : 1n));
    return result;
  };
});

/** Targets multiply repeatedly, and the error grows with the exponent without a stated bound. */
const fpowi = onEncodings((layout, op) => {
  const [round, width] = [approximation(layout, op), operandWidth(op, 1)];
  return (a, b) => {
    const [x, exponent] = [toNumber(layout.decode(a)), signed(width, b)];
    const isNegative = (x < 0 || Object.is(x, -0)) && (b & 1n) === 1n;
    const result = round((isNegative ? -1 : 1) * power(Math.abs(x), Number(exponent)));
    return result instanceof Unspecified && exponent * exponent > 4n ? new Unspecified(result.bits) : result;
  };
});

export default {
  absi: reading(signed, (a) => (a < 0n ? -a : a)),
  ctlz: countBits((bits, width) => width - real.bitLength(bits)),
  cttz: countBits((bits, width) => (bits === 0n ? width : real.bitLength(bits & -bits) - 1)),
  ctpop: countBits((bits) => bits.toString(2).replaceAll("0", "").length),
  ipowi,

  absf: rounded((x) => real.withSign(x, false)),
  copysign: onEncodings((layout) => (a, b) => {
    const copied = real.withSign(layout.decode(a), (b & layout.signBit) !== 0n);
    return layout.isNan(b) ? new Unspecified(layout.nearest(copied)) : layout.encode(copied);
  }),
  clampf: onEncodings((layout) => (value, low, high) => {
    const clamped = extreme(layout, 1, extreme(layout, -1, value, high), low);
    const reals = [value, low, high].map((bits) => layout.decode(bits));
    const isOpen = layout.isNan(clamped) || real.compare(reals[1], reals[2]) > 0;
    if (isOpen) return new Unspecified(clamped);
    return real.isZero(layout.decode(clamped)) ? new Unspecified(clamped, true) : clamped;
  }),
  fma: rounded((x, y, z) => real.add(real.multiply(x, y), z)),
  sqrt: rounded(real.squareRoot),
  ceil: toIntegral("up"),
  floor: toIntegral("down"),
  trunc: toIntegral("toward-zero"),
  round: toIntegral("nearest-away"),
  roundeven: toIntegral("nearest-even"),
  isnan: classify((layout, bits) => layout.isNan(bits)),
  isinf: classify((layout, bits) => layout.decode(bits).kind === "infinite"),
  isfinite: classify((layout, bits) => layout.decode(bits).kind === "finite"),
  isnormal: classify((layout, bits) => layout.isNormal(bits)),

  acos: approximate(Math.acos),
  acosh: approximate(Math.acosh),
  asin: approximate(Math.asin),
  asinh: approximate(Math.asinh),
  atan: approximate(Math.atan),
  atan2: approximate(Math.atan2),
  atanh: approximate(Math.atanh),
  cbrt: approximate(Math.cbrt),
  cos: approximate(Math.cos),
  cosh: approximate(Math.cosh),
  erf: approximate(erf),
  erfc: approximate(erfc),
  exp: approximate(Math.exp),
  exp2: approximate((x) => 2 ** x),
  expm1: approximate(Math.expm1),
  log: approximate(Math.log),
  log10: approximate(Math.log10),
  log1p: approximate(Math.log1p),
  log2: approximate(Math.log2),
  powf: approximate(power),
  rsqrt: approximate((x) => 1 / Math.sqrt(x)),
  sin: approximate(Math.sin),
  sinh: approximate(Math.sinh),
  tan: approximate(Math.tan),
  tanh: approximate(Math.tanh),
  fpowi,
  sincos: perElement((op) =>
    [Math.sin, Math.cos].map((compute) => strict(underFastMath(op, inDoubles(compute, layoutIn(op.operand(0)), op)))),
  ),
} satisfies DialectSemantics;
