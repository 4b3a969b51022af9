// What became of one search for a directive. Messages, the input dump and structured failures are all made from these.
import type { ByteString } from "../../support/bytes";
import type { Directive } from "../directives/checks";
import { explainNoValue, OVERFLOW } from "../pattern/expression";
import type { Fault } from "../pattern/fault";
import { valueOf } from "../pattern/pattern";
import type { RegexMatch } from "../pattern/regex/search";

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** `absent` is a NOT that was not found, and `discarded` a DAG match that overlaps an earlier one. */
export type Outcome = "found" | "absent" | "discarded" | "excluded" | "wrong-line" | "not-found" | "invalid";

export interface BlockValue extends Range {
  readonly value: ByteString;
}

/** The range is that of the match, or else that of the search. */
export interface Result extends Range {
  readonly directive: Directive;
  readonly outcome: Outcome;
  /** Which of a COUNT directive's matches this is, from 1. */
  readonly repetition: number;
  /** The substitution blocks that have a value, by their place in the check file. */
  readonly values: readonly BlockValue[];
  readonly captures: readonly (Range & { readonly name: ByteString })[];
  /** Why an `invalid` pattern could not be sought. */
  readonly faults: readonly Fault[];
  /** For `wrong-line`, the input since the previous match. For `discarded`, the earlier match. */
  readonly other: Range | undefined;
}

export function isFailure({ outcome }: Pick<Result, "outcome">): boolean {
  return outcome !== "found" && outcome !== "absent" && outcome !== "discarded";
}

/** Notes the variables' values as they now are. */
export function resultOf(
  directive: Directive,
  outcome: Outcome,
  place: Range | RegexMatch,
  { repetition = 1, faults = [], other }: Partial<Pick<Result, "repetition" | "faults" | "other">> = {},
): Result {
  const { substitutions, definitions } = directive.pattern;
  const values = substitutions.flatMap((block) => {
    const value = valueOf(block);
    return value === undefined ? [] : [{ start: block.start, end: block.end, value }];
  });
  const bounds = "captures" in place ? place.captures : [];
  const captures = definitions
    .slice(0, bounds.length / 2)
    .map(({ variable }, i) => ({ name: variable.name, start: bounds[2 * i], end: bounds[2 * i + 1] }))
    .filter(({ name }, i) => definitions.findLastIndex(({ variable }) => variable.name === name) === i);
  return { directive, outcome, start: place.start, end: place.end, repetition, values, captures, faults, other };
}

/** Why blocks of a directive have no value. */
export function substitutionFaults({ pattern, source }: Directive): Fault[] {
  return pattern.substitutions.flatMap((block): Fault[] => {
    if (valueOf(block) !== undefined) return [];
    const offset = block.start;
    if (!block.expression) return [{ source, offset, message: `undefined variable: ${block.variable.name}` }];
    const causes = explainNoValue(block.expression, offset);
    // A value may also lie outside its format.
    return causes.length > 0 ? causes.map((cause) => ({ ...cause, source })) : [{ source, offset, message: OVERFLOW }];
  });
}

/** Where the lines of a range start, but for the first, up to two of them. A lone CR ends a line too. */
export function lineBreaksIn(text: ByteString, { start, end }: Range): number[] {
  const starts: number[] = [];
  for (let at = start; at < end && starts.length < 2; at++) {
    const byte = text.charCodeAt(at);
    if (byte !== 10 && byte !== 13) continue;
    if (at + 1 < end && text.charCodeAt(at + 1) === (byte === 10 ? 13 : 10)) at++;
    starts.push(at + 1);
  }
  return starts;
}
