// The formats of numeric blocks, such as `%#.8x`: what they match, and the way between text and value.
import type { ByteString } from "../../support/bytes";

export interface NumberFormat {
  readonly conversion: "u" | "d" | "x" | "X";
  /** The least number of digits. */
  readonly precision: number;
  /** `0x` stands before the digits. */
  readonly prefixed: boolean;
}

export const UNSIGNED: NumberFormat = { conversion: "u", precision: 0, prefixed: false };

const LETTERS = { u: "", d: "", x: "a-f", X: "A-F" };

export function sameFormat(a: NumberFormat, b: NumberFormat): boolean {
  return a.conversion === b.conversion && a.precision === b.precision && a.prefixed === b.prefixed;
}

export function spellFormat({ conversion, precision, prefixed }: NumberFormat): string {
  return `%${prefixed ? "#" : ""}${precision > 0 ? `.${precision}` : ""}${conversion}`;
}

/** The regular expression of every number in a format. */
export function numberRegex({ conversion, precision, prefixed }: NumberFormat): ByteString {
  const lead = prefixed ? "0x" : conversion === "d" ? "-?" : "";
  const digit = `[0-9${LETTERS[conversion]}]`;
  return precision === 0 ? `${lead}${digit}+` : `${lead}([1-9${LETTERS[conversion]}]${digit}*)?${digit}{${precision}}`;
}

/** There is no text for a negative value in an unsigned format. */
export function formatNumber(value: bigint, { conversion, precision, prefixed }: NumberFormat): ByteString | undefined {
  const negative = value < 0n;
  if (negative && conversion !== "d") return undefined;
  const digits = (negative ? -value : value).toString(LETTERS[conversion] === "" ? 10 : 16).padStart(precision, "0");
  return (negative ? "-" : prefixed ? "0x" : "") + (conversion === "X" ? digits.toUpperCase() : digits);
}

export function readNumber(text: ByteString, { conversion, prefixed }: NumberFormat): bigint {
  return BigInt(LETTERS[conversion] === "" || prefixed ? text : `0x${text}`);
}
