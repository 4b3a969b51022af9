// The text between a pass's braces: `name=value name={a,b} flag`.
import type { Option, OptionTable, OptionValues } from "../../support/options";
import { UserError } from "../../support/tool";

const CLOSERS: Readonly<Record<string, string>> = { "{": "}", "(": ")", "[": "]", '"': '"', "'": "'" };

/** The offset just past the bracket or quote that closes the one at `start`, or -1. */
export function skipGroup(text: string, start: number): number {
  const opener = text[start];
  const closer = CLOSERS[opener];
  for (let at = start + 1, depth = 1; at < text.length; at++) {
    if (text[at] === closer && --depth === 0) return at + 1;
    if (text[at] === opener) depth++;
  }
  return -1;
}

/** Cuts `text` at each `separator` that is outside brackets and quotes. */
function splitOutsideGroups(text: string, separator: RegExp): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] in CLOSERS) {
      const end = skipGroup(text, at);
      if (end < 0) throw new UserError(`<Pass-Options-Parser>: missing closing ${CLOSERS[text[at]]} in '${text}'`);
      at = end - 1;
    } else if (separator.test(text[at])) {
      pieces.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...pieces, text.slice(start)];
}

/** Drops one pair of braces or quotes that goes round the whole value. */
function unwrap(value: string): string {
  const text = value.trim();
  return /^[{"']/.test(text) && skipGroup(text, 0) === text.length ? text.slice(1, -1).trim() : text;
}

function readOption(option: Option<unknown>, text: string | undefined, previous: unknown): unknown {
  const value = text === undefined ? undefined : unwrap(text);
  if (value === undefined && option.value === "required") throw new UserError("requires a value!");
  if (!Array.isArray(option.initial)) return option.read(value, previous);
  const elements = value ? splitOutsideGroups(value, /,/) : [];
  const start = previous === option.initial ? [] : previous;
  return elements.reduce((list, element) => option.read(unwrap(element), list), start);
}

export function parsePassOptions(table: OptionTable, text: string): OptionValues<OptionTable> {
  const values: Record<string, unknown> = {};
  for (const name in table) values[name] = table[name].initial;
  for (const setting of splitOutsideGroups(text, /\s/)) {
    if (setting === "") continue;
    const [, name, value] = /^([^=]*)(?:=(.*))?$/s.exec(setting)!;
    if (!Object.hasOwn(table, name)) throw new UserError(`<Pass-Options-Parser>: no such option ${name}`);
    try {
      values[name] = readOption(table[name], value, values[name]);
    } catch (error) {
      throw error instanceof UserError ? new UserError(`for the --${name} option: ${error.message}`) : error;
    }
  }
  return values;
}

function formatValue(value: unknown): string {
  if (Array.isArray(value)) return `{${value.map(formatValue).join(",")}}`;
  const text = String(value);
  return /[\s"'{}]/.test(text) ? `{${text}}` : text;
}

/** With the braces, in a form that `parsePassOptions` reads back. An unset option leaves only its space, as in MLIR. */
export function formatPassOptions(values: OptionValues<OptionTable>): string {
  const settings = Object.keys(values)
    .sort()
    .map((name) => {
      const value = values[name];
      const isUnset = value === undefined || (Array.isArray(value) && value.length === 0);
      return isUnset ? "" : `${name}=${formatValue(value)}`;
    });
  return settings.length === 0 ? "" : `{${settings.join(" ")}}`;
}
