// A parsed pattern: a row of terms, some of which are filled in from variables before each search.
import type { ByteString } from "../../support/bytes";
import { escapeRegex } from "../../support/quote";
import { evaluate, type Expression } from "./expression";
import { formatNumber, type NumberFormat, readNumber } from "./number-format";
import type { RegexMatch, Searcher, Term } from "./regex/search";
import type { Variable, Variables } from "./variables";

/** A block that stands for a value. `start` and `end` are those of its text, inside the brackets and past any `#`. */
export type Substitution = { readonly start: number; readonly end: number; readonly term: number } & (
  | { readonly variable: Variable; readonly expression?: undefined }
  | { readonly expression: Expression; readonly format: NumberFormat; readonly captured: boolean }
);

export interface Definition {
  readonly variable: Variable;
  /** The group's number, for a back-reference. */
  readonly group: number;
}

export interface Pattern {
  /** The whole pattern, if it is fixed text. The other fields are then empty. */
  readonly fixed: ByteString | undefined;
  readonly terms: (ByteString | Term)[];
  readonly substitutions: readonly Substitution[];
  /** One for each capture term, in order. */
  readonly definitions: readonly Definition[];
}

export const NONE: never[] = [];

export function fixedPattern(fixed: ByteString): Pattern {
  return { fixed, terms: NONE, substitutions: NONE, definitions: NONE };
}

export function valueOf(substitution: Substitution): ByteString | undefined {
  if (!substitution.expression) return substitution.variable.text;
  const value = evaluate(substitution.expression);
  return value === undefined ? undefined : formatNumber(value, substitution.format);
}

/** Puts the variables' present values into the terms. Returns whether each block had a value. */
export function substitute({ terms, substitutions }: Pattern): boolean {
  for (const substitution of substitutions) {
    const body = valueOf(substitution);
    if (body === undefined) return false;
    terms[substitution.term] = substitution.expression && substitution.captured ? { kind: "capture", body } : body;
  }
  return true;
}

/** Searches for a pattern whose values are in place, and defines its variables. Throws a `RegexError`. */
export function findPattern(
  { fixed, terms, definitions }: Pattern,
  searcher: Searcher,
  variables: Variables,
  from: number,
  to: number,
): RegexMatch | undefined {
  if (fixed !== undefined) return searcher.searchText(fixed, from, to);
  const match = searcher.search(terms, from, to);
  for (let i = 0; match && i < definitions.length; i++) {
    const { variable } = definitions[i];
    const text = searcher.haystack.original.slice(match.captures[2 * i], match.captures[2 * i + 1]);
    variables.assign(variable, variable.isString ? text : readNumber(text, variable.format!));
  }
  return match;
}

/** A term as part of one POSIX expression. */
export function spellTerm(term: ByteString | Term): ByteString {
  if (typeof term === "string") return escapeRegex(term);
  if (term.kind === "back-reference") return `\\${term.group}`;
  const body = typeof term.body === "string" ? escapeRegex(term.body) : term.body.source;
  return term.kind === "plain" ? body : `(${body})`;
}
