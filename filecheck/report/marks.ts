// Turns results into the marks that the input dump draws under lines.
import type { ByteString } from "../../support/bytes";
import type { Directive } from "../directives/checks";
import { isFailure, type Outcome, type Range } from "../match/result";
import { type Explained, variableNotes } from "./messages";

export const COLORS = {
  reset: "\x1b[0m",
  bold: "\x1b[1m",
  gray: "\x1b[0;1;30m",
  red: "\x1b[0;1;31m",
  green: "\x1b[0;1;32m",
  magenta: "\x1b[0;1;35m",
  cyan: "\x1b[0;1;36m",
  unmatched: "\x1b[0;1;46m",
};

export interface Mark extends Range {
  readonly label: ByteString;
  /** The first character; `~` continues it. */
  readonly lead: string;
  readonly color: string;
  readonly note: ByteString;
  readonly isError: boolean;
  readonly isGoodMatch: boolean;
}

const STYLES: Readonly<Record<Outcome, Pick<Mark, "lead" | "color" | "note">>> = {
  found: { lead: "^", color: COLORS.green, note: "" },
  absent: { lead: "X", color: COLORS.green, note: "" },
  discarded: { lead: "!", color: COLORS.cyan, note: "discard: overlaps earlier match" },
  excluded: { lead: "!", color: COLORS.red, note: "error: no match expected" },
  "wrong-line": { lead: "!", color: COLORS.red, note: "error: match on wrong line" },
  "not-found": { lead: "X", color: COLORS.red, note: "error: no match found" },
  invalid: { lead: "X", color: COLORS.red, note: "error: match failed for invalid pattern" },
};
const INTENDED = { lead: "?", color: COLORS.magenta, note: "possible intended match" };

export function marksOf(results: readonly Explained[], implicitNots: readonly Directive[], verbose: boolean): Mark[] {
  const unlabelled = results.map((result) => marksOfResult(result, verbose));
  const totals = new Map<Directive, number>();
  results.forEach(({ directive }, i) => totals.set(directive, (totals.get(directive) ?? 0) + unlabelled[i].length));
  const drawn = new Map<Directive, number>();
  return results.flatMap(({ directive }, i) => {
    const { suffix, count, source, start } = directive;
    const implicit = implicitNots.indexOf(directive);
    const kind = count > 1 ? "count" : suffix.toLowerCase() || "check";
    const name = `${kind}:${implicit < 0 ? source.lineAt(start) : `imp${implicit + 1}`}`;
    const before = drawn.get(directive) ?? 0;
    drawn.set(directive, before + unlabelled[i].length);
    const isAlone = totals.get(directive) === 1;
    return unlabelled[i].map((mark, j) => ({ ...mark, label: isAlone ? name : `${name}'${before + j}` }));
  });
}

function marksOfResult(result: Explained, verbose: boolean): Omit<Mark, "label">[] {
  const { outcome, start, end, intended } = result;
  const main = { ...STYLES[outcome], start, end, isError: isFailure(result), isGoodMatch: outcome === "found" };
  const notes = [
    ...result.faults.map(({ message }) => ({ start, end: start, message })),
    ...(outcome === "wrong-line" && !verbose ? [] : variableNotes(result)),
  ];
  return [
    main,
    ...notes.map(({ message, ...at }) => ({
      ...main,
      ...at,
      note: message,
      lead: at.end > at.start ? main.lead : " ",
    })),
    ...(intended === undefined ? [] : [{ ...main, ...INTENDED, start: intended, end: intended }]),
  ];
}
