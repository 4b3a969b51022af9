// Words results and faults as FileCheck does.
import type { ByteString } from "../../support/bytes";
import { formatCaretMessage, formatHeadline, type Severity } from "../../support/caret";
import type { SourceText } from "../../support/source";
import { describeDirective } from "../directives/checks";
import { isFailure, lineBreaksIn, type Range, type Result } from "../match/result";
import type { Fault } from "../pattern/fault";

export interface Note extends Range {
  readonly message: ByteString;
}

/** A result, and where the pattern of one that failed was perhaps meant to match. */
export interface Explained extends Result {
  readonly intended: number | undefined;
}

const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", '"': '\\"' };

function escape(text: ByteString): ByteString {
  return text.replace(
    /[^ -~]|["\\]/g,
    (byte) => ESCAPES[byte] ?? `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
}

export function formatFault({ source, offset, message, spaced }: Fault, color: boolean): ByteString {
  if (!source) return formatHeadline("", "error", message);
  return formatCaretMessage(source, offset, "error", message, { color }) + (spaced ? "\n" : "");
}

/** The values that a search used, and what it captured. */
export function variableNotes({ directive, values, captures, start }: Result): Note[] {
  const used = values.map(({ value, ...block }) => {
    const shown = /[^ -~]|"/.test(value) ? `"${escape(value)}" (escaped value)` : `"${value}"`;
    const written = escape(directive.source.text.slice(block.start, block.end));
    return { start, end: start, message: `with "${written}" equal to ${shown}` };
  });
  return [...used, ...captures.map(({ name, ...range }) => ({ ...range, message: `captured var "${name}"` }))];
}

export function headlineOf(result: Result, input: ByteString): ByteString {
  const { directive, outcome, repetition } = result;
  const name = describeDirective(outcome === "wrong-line" ? { ...directive, literal: false } : directive);
  if (outcome === "invalid") return result.faults[0].message;
  if (outcome === "wrong-line") {
    if (directive.suffix === "SAME") return `${name}: is not on the same line as the previous match`;
    const isSameLine = lineBreaksIn(input, result.other!).length === 0;
    return `${name}: ${isSameLine ? "is on the same line as previous match" : "is not on the line after the previous match"}`;
  }
  const wanted = directive.suffix === "NOT" ? "excluded" : "expected";
  const found = outcome === "absent" || outcome === "not-found" ? "not found" : "found";
  const count = directive.count > 1 ? ` (${repetition} out of ${directive.count})` : "";
  return `${name}: ${wanted} string ${found} in input${count}`;
}

/** With `remarks`, a match that is then refused for its line is first shown as found. */
export function formatResult(result: Explained, input: SourceText, color: boolean, remarks: boolean): ByteString {
  const { directive, outcome, start, end, other, intended } = result;
  const note = ({ message, ...range }: Note): ByteString =>
    formatCaretMessage(input, range.start, "note", message, { range, color });
  const noteAt = (at: number, message: ByteString): ByteString => note({ start: at, end: at, message });
  const severity: Severity = isFailure(result) ? "error" : "remark";
  let text = formatCaretMessage(directive.source, directive.start, severity, headlineOf(result, input.text), { color });

  if (outcome === "wrong-line") {
    if (remarks) text = formatResult({ ...result, outcome: "found" }, input, color, remarks) + text;
    text += noteAt(start, "'next' match was here") + noteAt(other!.start, "previous match ended here");
    const breaks = directive.suffix === "SAME" ? [] : lineBreaksIn(input.text, other!);
    return breaks.length === 0 ? text : text + noteAt(breaks[0], "non-matching line after previous match is here");
  }
  if (outcome === "invalid") text = result.faults.map((fault) => formatFault(fault, color)).join("");
  else if (outcome === "absent" || outcome === "not-found") text += noteAt(start, "scanning from here");
  else text += note({ start, end, message: "found here" });
  text += variableNotes(result).map(note).join("");
  if (outcome === "discarded") text += note({ ...other!, message: "match discarded, overlaps earlier DAG match here" });
  return intended === undefined ? text : text + noteAt(intended, "possible intended match here");
}
