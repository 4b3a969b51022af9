// Failures as plain data, in ordinary strings, for programs that show them in their own way.
import { type ByteString, decodeUtf8 } from "../../support/bytes";
import type { SourceText } from "../../support/source";
import { describeDirective } from "../directives/checks";
import { endOfLine } from "../directives/scan";
import { lineBreaksIn, type Result } from "../match/result";
import { headlineOf } from "./messages";
import { nearestOffset } from "./nearest";

/** Lines and columns count from 1. Unless whitespace is strict, a run of blanks is one space and one column. */
export interface Place {
  readonly file: string;
  readonly line: number;
  /** In bytes. */
  readonly column: number;
  /** The whole line. */
  readonly text: string;
}

export interface CheckFailure {
  /** `invalid` is a pattern that could not be sought, such as one with an undefined variable. */
  readonly kind: "not-found" | "excluded" | "wrong-line" | "invalid";
  /** FileCheck's message, such as `CHECK: expected string not found in input`. */
  readonly message: string;
  /** Such as `CHECK-NEXT`. */
  readonly directive: string;
  /** As it is written. */
  readonly pattern: string;
  /** The pattern, with values in place of the blocks that have one. */
  readonly expected: string;
  /** Where the pattern starts. */
  readonly check: Place;
  /** Where the bad match is, or else where the search began. */
  readonly input: Place;
  /** The line that was probably meant to match. */
  readonly nearest?: Place;
  /** The value of each variable or numeric expression that the pattern uses, by its text. */
  readonly variables: Readonly<Record<string, string>>;
}

export function placeOf(source: SourceText, offset: number): Place {
  const { line, column } = source.positionAt(offset);
  const text = source.text.slice(offset - column + 1, endOfLine(source.text, offset));
  return { file: decodeUtf8(source.name), line, column, text: decodeUtf8(text) };
}

export function describeFailure(result: Result, input: SourceText): CheckFailure {
  const { directive, values } = result;
  const { source, start, end } = directive;
  const written = (from: number, to: number): string => decodeUtf8(source.text.slice(from, to));
  let expected = "";
  let at = start;
  for (const block of values) {
    expected += source.text.slice(at, source.text.lastIndexOf("[[", block.start - 2)) + block.value;
    at = block.end + 2;
  }
  expected += source.text.slice(at, end);
  const nearest = directive.suffix === "NOT" ? undefined : findNearest(result, expected, input.text);
  return {
    kind: result.outcome as CheckFailure["kind"],
    message: decodeUtf8(headlineOf(result, input.text)),
    directive: describeDirective(directive),
    pattern: written(start, end),
    expected: decodeUtf8(expected),
    check: placeOf(source, start),
    input: placeOf(input, result.start),
    ...(nearest !== undefined && { nearest: placeOf(input, nearest) }),
    variables: Object.fromEntries(values.map((block) => [written(block.start, block.end), decodeUtf8(block.value)])),
  };
}

function findNearest(result: Result, expected: ByteString, input: ByteString): number | undefined {
  const { suffix, pattern } = result.directive;
  const start = result.other?.start ?? result.start;
  if (suffix === "SAME") return start;
  if (suffix === "NEXT" || suffix === "EMPTY") {
    return lineBreaksIn(input, { start, end: input.length })
      .slice(0, 1)
      .find((next) => next < input.length);
  }
  // What a regular expression would match is unknown, so a short stand-in takes its place.
  const example = pattern.fixed ?? expected.replace(/\{\{.*?\}\}|\[\[(?!\[).*?\]\]/g, "??");
  const offset = nearestOffset(example, input, result);
  return offset === undefined || input[offset] === "\n" ? undefined : offset;
}
