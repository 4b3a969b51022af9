// Run-time values as text.
import { FloatAttr } from "../builtin/attributes";
import { elementTypeOf } from "../builtin/shaped-types";
import { FloatType, IntegerType, isScalarType } from "../builtin/types";
import { symbolName } from "../interfaces/symbols";
import type { Type } from "../ir/uniqued";
import { layoutOf, toNumber } from "./float-layout";
import { FunctionValue, MemRef, POISON, type RuntimeValue, Shaped, Unspecified } from "./values";

/** As a constant of `type` is written in MLIR, where there is one. */
export function formatValue(value: RuntimeValue, type: Type): string {
  const element = elementTypeOf(type);
  if (value === POISON) return "poison";
  if (value instanceof Unspecified) return value.isClose ? `about ${formatValue(value.bits, type)}` : "unspecified";
  if (value instanceof FunctionValue) return `@${symbolName(value.definition)}`;
  if (value instanceof MemRef) return value.allocation.isLive ? formatValue(value.contents(), type) : "freed";
  if (value instanceof Shaped)
    return nest(
      value.shape,
      value.elements.map((each) => formatValue(each, element)),
    );
  if (element instanceof FloatType) {
    const real = layoutOf(element).decode(value);
    return real.kind === "finite"
      ? String(FloatAttr.get(element, value)).split(" ")[0]
      : formatExponential(toNumber(real));
  }
  if (!isScalarType(element) || (element instanceof IntegerType && element.signedness === "unsigned"))
    return String(value);
  return element.width === 1 ? String(value === 1n) : String(BigInt.asIntN(element.width, value));
}

export function formatValues(values: readonly RuntimeValue[], types: readonly Type[]): string {
  return values.map((value, i) => formatValue(value, types[i])).join(", ");
}

function nest([size, ...inner]: readonly number[], elements: readonly string[]): string {
  if (size === undefined) return elements[0];
  const step = elements.length / size;
  return `[${Array.from({ length: size }, (_, i) => nest(inner, elements.slice(i * step, (i + 1) * step))).join(", ")}]`;
}

/** `count` significant digits, with a tie going to the even one as in C, and the power of ten of the first. */
function significantDigits(value: number, count: number): [digits: string, power: number] {
  const split = (text: string): [string, number] => [text.replace(/\.|e.*/g, ""), Number(text.split("e")[1])];
  const [long, power] = split(Math.abs(value).toExponential(100));
  const isTieToEven = /^[02468]50*$/.test(long.slice(count - 1));
  return isTieToEven ? [long.slice(0, count), power] : split(Math.abs(value).toExponential(count - 1));
}

function withSign(value: number, formatFinite: () => string): string {
  if (Number.isNaN(value)) return "nan";
  return (value < 0 || Object.is(value, -0) ? "-" : "") + (Number.isFinite(value) ? formatFinite() : "inf");
}

const exponentSuffix = (power: number): string =>
  `e${power < 0 ? "-" : "+"}${String(Math.abs(power)).padStart(2, "0")}`;

/** C's `%e`. */
export function formatExponential(value: number): string {
  return withSign(value, () => {
    const [digits, power] = significantDigits(value, 7);
    return `${digits[0]}.${digits.slice(1)}${exponentSuffix(power)}`;
  });
}

/** C's `%g`. */
export function formatGeneral(value: number): string {
  return withSign(value, () => {
    const [digits, power] = significantDigits(value, 6);
    if (power >= -4 && power < 6) return String(Number(`${digits}e${power - 5}`));
    return Number(`${digits}e-5`) + exponentSuffix(power);
  });
}
