// Mends a test's `expected-*` comments from the complaints of the verifier that read them. Those that are met stay.
import type { ByteString } from "../../support/bytes";
import { groupBy } from "../../support/collections";
import { SourceText } from "../../support/source";
import { NOT_PRODUCED, type PrintedDiagnostic } from "../expect/diagnostics";
import { findExpectations } from "../expect/expectations";
import { append, type Draft, indentOf, type Line } from "./draft";
import type { Quoter } from "./quoting";

const UNEXPECTED = /^unexpected (error|warning|note|remark): (.*)/s;
const WRONG_KIND = /^'(\w+)' diagnostic emitted when expecting a '\w+'$/;
const HEAD = /^(expected-\w+(?:-re)?[ \t]*)(?:@[^\s{]+)?/;

/** Whether a verifier says that a diagnostic and the expectations disagree. */
export function isComplaint({ severity, message }: PrintedDiagnostic): boolean {
  return severity === "error" && [UNEXPECTED, NOT_PRODUCED, WRONG_KIND].some((form) => form.test(message));
}

/** For each line that has expectations, the old line that each speaks of, from left to right. */
type Targets = Map<Line, (number | undefined)[]>;

/** `complaints` stand in the test, or nowhere. `draft` is still as `source`. */
export function rewriteExpectations(
  draft: Draft,
  source: SourceText,
  complaints: readonly PrintedDiagnostic[],
  quoter: Quoter,
): Targets {
  const targets: Targets = new Map();
  const cut = new Set<Line>();
  const byLine = groupBy(complaints, ({ line }) => line);
  // From the right, so that an edit moves nothing that is still to be edited.
  for (const { offset, severity, text, line: target } of findExpectations(
    source,
    "any-comment",
  ).expectations.reverse()) {
    const { line: number, column } = source.positionAt(offset);
    const line = draft.lines[number - 1];
    const own = (byLine.get(number) ?? []).filter((complaint) => complaint.column === column);
    const said = [...own, ...(target === undefined ? (byLine.get(undefined) ?? []) : [])].map(({ message }) => message);
    const kind = own.map(({ message }) => WRONG_KIND.exec(message)?.[1]).find(Boolean);
    const start = column - 1;
    const isUnmet = said.some((message) => NOT_PRODUCED.exec(message)?.slice(1).join() === [severity, text].join());
    if (kind && isUnmet) line.text = line.text.slice(0, start) + line.text.slice(start).replace(severity, kind);
    else if (kind || isUnmet) {
      // One that also fits a diagnostic of another kind is too short. The next run writes both in full.
      draft.cut(line, start, line.text.indexOf("{{", start) + text.length + "{{}}".length);
      cut.add(line);
      continue;
    }
    targets.set(line, [target, ...(targets.get(line) ?? [])]);
  }

  const additions = new Map<Line | undefined, Line[]>();
  for (const { message, line: target } of complaints) {
    const [, severity, text] = UNEXPECTED.exec(message) ?? [];
    if (severity === undefined) continue;
    const place = target === undefined ? undefined : draft.lines[target - 1];
    const designator = target === undefined ? "@unknown" : "@below";
    const line = {
      text: `${indentOf(place)}${draft.marker}expected-${severity} ${designator} {{${quoter.plainPart(text)}}}`,
    };
    if (additions.get(place)?.some((earlier) => earlier.text === line.text)) continue;
    append(additions, place, [line]);
    targets.set(line, [target]);
  }
  draft.rearrange(cut, additions);
  return targets;
}

/** Gives a new offset to each expectation that added or dropped lines have parted from the line that it speaks of. */
export function retarget(draft: Draft, targets: Targets): void {
  const source = new SourceText("", draft.toString());
  const numbers = draft.renumbering();
  for (const { offset, line: reached } of findExpectations(source, "any-comment").expectations.reverse()) {
    const { line: number, column } = source.positionAt(offset);
    const line = draft.lines[number - 1];
    const target = targets.get(line)?.pop();
    const wanted = target === undefined ? undefined : numbers.get(target);
    if (wanted === undefined || wanted === reached) continue;
    const designator: ByteString = `@${wanted < number ? "" : "+"}${wanted - number}`;
    line.text = line.text.slice(0, column - 1) + line.text.slice(column - 1).replace(HEAD, `$1${designator}`);
  }
}
