// Floats to and from decimal text.
import { floatFromNumber } from "./convert";
import { bitLength, decode } from "./encoding";
import { FLOAT_FORMATS, type FloatFormat } from "./formats";
import { roundQuotient, roundToFormat } from "./rounding";

const LITERAL = /^([-+]?)(\d*)\.?(\d*)(?:[eE]([-+]?\d+))?$/;
/** No format reaches 10 ** 5000, or down to 10 ** -5000. */
const DECIMAL_RANGE = 5000;
/** More than any number halfway between two f128 has. Later digits only matter for not all being zero. */
const DECISIVE_DIGITS = 12000;
const SHORT_DIGITS = 6;
/** The most zeros that the long form writes in place of an exponent. */
const MOST_PADDING = 3;

/** `digits * 10 ** exponent`. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

/** The float nearest to a literal such as `-1.5e10`, rounded once. See `roundToFormat` for numbers out of range. */
export function parseDecimalFloat(format: FloatFormat, text: string): bigint {
  if (format === FLOAT_FORMATS.f64) return floatFromNumber(format, Number(text));
  if (format === FLOAT_FORMATS.f32) {
    // Going through a double is safe unless that lands next to a tie.
    const value = Number(text);
    if (Math.fround(value * (1 - 2 ** -51)) === Math.fround(value * (1 + 2 ** -51)))
      return floatFromNumber(format, value);
  }
  const [, sign, whole, fraction, power = "0"] = LITERAL.exec(text)!;
  const negative = sign === "-";
  let digits = (whole + fraction).replace(/^0+/, "");
  if (digits === "") return roundToFormat(format, negative, 0n, 0).bits;
  const magnitude = Number(power) - fraction.length + digits.length;
  if (Math.abs(magnitude) > DECIMAL_RANGE)
    return roundToFormat(format, negative, 1n, Math.sign(magnitude) * DECIMAL_RANGE * 4).bits;
  if (digits.length > DECISIVE_DIGITS)
    digits = digits.slice(0, DECISIVE_DIGITS) + (/[1-9]/.test(digits.slice(DECISIVE_DIGITS)) ? "1" : "");
  const exponent = magnitude - digits.length;
  const fives = 5n ** BigInt(Math.abs(exponent));
  return exponent >= 0
    ? roundToFormat(format, negative, BigInt(digits) * fives, exponent).bits
    : roundQuotient(format, negative, BigInt(digits), fives, exponent).bits;
}

function withoutTrailingZeros(digits: string, exponent: number): Decimal {
  let end = digits.length;
  while (end > 1 && digits[end - 1] === "0") end--;
  return { digits: digits.slice(0, end), exponent: exponent + digits.length - end };
}

/**
 * `whole * 10 ** exponent` in at most `count` digits, the same ones as LLVM prints. It first cuts the number to about
 * that size, judging by its bits (196/59 of them to a digit), and then rounds half up only if digits are left over.
 */
function shorten(whole: bigint, exponent: number, count: number): Decimal {
  const spareBits = bitLength(whole) - Math.ceil((count * 196) / 59);
  const all = whole.toString();
  const kept = all.length - Math.max(0, Math.floor((spareBits * 59) / 196));
  const head = all.slice(0, Math.min(kept, count));
  const roundsUp = kept > count && all[count] >= "5";
  return withoutTrailingZeros(roundsUp ? String(BigInt(head) + 1n) : head, exponent + all.length - head.length);
}

function shortForm({ digits, exponent }: Decimal): string {
  const power = exponent + digits.length - 1;
  const powerText = String(Math.abs(power)).padStart(2, "0");
  return `${digits[0]}.${digits.slice(1).padEnd(SHORT_DIGITS, "0")}e${power < 0 ? "-" : "+"}${powerText}`;
}

/** Undefined for a whole number that would be written without a point, and so would not read as a float. */
function longForm({ digits, exponent }: Decimal, count: number): string | undefined {
  const power = exponent + digits.length - 1;
  if (exponent >= 0) {
    if (exponent <= MOST_PADDING && power < count) return undefined;
  } else if (power >= 0) return `${digits.slice(0, power + 1)}.${digits.slice(power + 1)}`;
  else if (-power <= MOST_PADDING) return `0.${"0".repeat(-power - 1)}${digits}`;
  return `${digits[0]}.${digits.slice(1) || "0"}E${power < 0 ? "" : "+"}${power}`;
}

/** The literal as MLIR prints it: six digits if they read back the same, else all that are needed, else the encoding. */
export function formatFloat(format: FloatFormat, bits: bigint): string {
  return formatDecimal(format, bits) ?? `0x${bits.toString(16).toUpperCase()}`;
}

function formatDecimal(format: FloatFormat, bits: bigint): string | undefined {
  const { kind, negative, significand, exponent } = decode(format, bits);
  if (kind !== "finite") return undefined;
  const sign = negative ? "-" : "";
  if (significand === 0n) return `${sign}0.000000e+00`;
  // 2 ** -n is 5 ** n * 10 ** -n, so `whole * 10 ** -places` is the exact value.
  const places = Math.max(0, -exponent - bitLength(significand & -significand) + 1);
  const whole = (significand << BigInt(exponent + places)) * 5n ** BigInt(places);
  const short = sign + shortForm(shorten(whole, -places, SHORT_DIGITS));
  if (whole < 1_000_000n || parseDecimalFloat(format, short) === bits) return short;
  const count = 2 + Math.floor((format.precision * 59) / 196);
  const long = longForm(shorten(whole, -places, count), count);
  return long && sign + long;
}
