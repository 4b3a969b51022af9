// Replaces a test's directives with ones made from real output, each function's above that function.
import type { ByteString } from "../../support/bytes";
import { UserError } from "../../support/tool";
import { prefixesOf, type ReadOptions } from "../directives/checks";
import { scanDirectives } from "../directives/scan";
import { append, type Draft, indentOf, type Line } from "./draft";
import { type Generated, type Generation, generateSections, NOTHING_ELSE, type Section } from "./generate";
import { functionName } from "./regions";

/** One call of FileCheck on the test, and the input that it got. */
export interface Capture {
  readonly options: ReadOptions;
  readonly output: ByteString;
}

/** A new line, whose text waits until every line has its number. */
interface CheckLine extends Line {
  readonly pattern: Generated["pattern"];
}

const WIDEST_SUFFIX = "-LABEL".length;

export function rewriteChecks(
  draft: Draft,
  captures: readonly Capture[],
  generation: Omit<Generation, "options">,
): void {
  const owners = assignPrefixes(captures);
  const { cut, oldPlaces } = cutDirectives(draft, captures);
  const kept = draft.lines.filter((line) => !cut.has(line) || line.text !== "");
  const additions = new Map<Line | undefined, CheckLine[]>();
  const spares = new Map<ByteString, Capture>();
  for (const [prefix, capture] of owners) {
    const { options, output } = capture;
    const sections = generateSections(output, { ...generation, options });
    const places = placeSections(sections, kept, oldPlaces.get(prefix));
    sections.forEach(({ directives }, i) => {
      const lead = indentOf(places[i]) + draft.marker;
      append(
        additions,
        places[i],
        directives.map((directive) => checkLine(lead, prefix, directive, options)),
      );
    });
  }
  // FileCheck refuses a prefix with no directive, so each that is left over says that the output ends there.
  for (const capture of captures.filter(({ options }) => !options.allowUnusedPrefixes)) {
    for (const prefix of prefixesOf(capture.options).prefixes) if (!owners.has(prefix)) spares.set(prefix, capture);
  }
  append(
    additions,
    undefined,
    [...spares].map(([prefix, { options }]) => checkLine(draft.marker, prefix, NOTHING_ELSE, options)),
  );
  draft.rearrange(cut, additions);

  const numbers = draft.renumbering();
  const added = new Set<Line>([...additions.values()].flat());
  draft.lines.forEach((line, i) => {
    if (!added.has(line)) return;
    const spell = (origin: number): ByteString => {
      const offset = (numbers.get(origin) ?? NaN) - (i + 1);
      return Number.isNaN(offset) ? "{{[0-9]+}}" : `[[#@LINE${offset < 0 ? "" : "+"}${offset}]]`;
    };
    line.text += (line as CheckLine).pattern
      .map((piece) => (typeof piece === "number" ? spell(piece) : piece))
      .join("");
  });
}

/** Gives each call one prefix, which no call with other output has. A prefix that more calls share is preferred. */
function assignPrefixes(captures: readonly Capture[]): Map<ByteString, Capture> {
  const users = new Map<ByteString, Capture[]>();
  for (const capture of captures)
    for (const prefix of prefixesOf(capture.options).prefixes) append(users, prefix, [capture]);
  const owners = new Map<ByteString, Capture>();
  const waiting = new Set(captures);
  const needs = ({ output, options }: Capture): string => `${options.matchFullLines} ${output.replace(/\r\n/g, "\n")}`;
  for (const [prefix, calls] of [...users].sort(([, a], [, b]) => b.length - a.length)) {
    if (!calls.every((call) => waiting.has(call) && needs(call) === needs(calls[0]))) continue;
    owners.set(prefix, calls.find(({ options }) => options.strictWhitespace) ?? calls[0]);
    for (const call of calls) waiting.delete(call);
  }
  for (const { options } of waiting) {
    const shared = prefixesOf(options).prefixes.join(", ");
    throw new UserError(
      `RUN lines with different output share the prefix ${shared}; give each a --check-prefix of its own`,
    );
  }
  return owners;
}

/** Also finds, for each prefix, the line that follows its first directive. */
function cutDirectives(
  draft: Draft,
  captures: readonly Capture[],
): { cut: Set<Line>; oldPlaces: Map<ByteString, Line | undefined> } {
  const used = captures.map(({ options }) => prefixesOf(options));
  const prefixes = [...new Set(used.flatMap((call) => call.prefixes))];
  const comments = [...new Set(used.flatMap((call) => call.comments))].filter((word) => !prefixes.includes(word));
  const cut = new Set<Line>();
  const oldPlaces = new Map<ByteString, Line | undefined>();
  const unplaced: ByteString[] = [];
  for (const line of prefixes.length > 0 ? draft.lines : []) {
    scanDirectives(line.text, prefixes, comments, ({ prefix, start }) => {
      const closer = line.text.lastIndexOf("*/");
      draft.cut(line, start, closer > start && /\/\*+\s*$/.test(line.text.slice(0, start)) ? closer : undefined);
      cut.add(line);
      if (!oldPlaces.has(prefix)) unplaced.push(prefix);
      oldPlaces.set(prefix, oldPlaces.get(prefix));
    });
    if (!cut.has(line) || line.text !== "") for (const prefix of unplaced.splice(0)) oldPlaces.set(prefix, line);
  }
  return { cut, oldPlaces };
}

/** The line that each section goes in front of. Directives match in order, so sections keep theirs. */
function placeSections(
  sections: readonly Section[],
  lines: readonly Line[],
  fallback: Line | undefined,
): (Line | undefined)[] {
  const headers = new Map<ByteString | undefined, number[]>();
  lines.forEach(({ text }, i) => {
    const name = functionName(text);
    if (name !== undefined) append(headers, name, [i]);
  });
  let last = -1;
  const own = sections.map(({ name }) => {
    let at = headers.get(name)?.find((i) => i > last);
    if (at === undefined) return undefined;
    last = at;
    // An expectation stays next to the line that it speaks of.
    while (at > 0 && /^\W*expected-/.test(lines[at - 1].text)) at--;
    return lines[at];
  });
  let place = own.find(Boolean) ?? fallback;
  return own.map((line) => (place = line ?? place));
}

function checkLine(
  lead: ByteString,
  prefix: ByteString,
  { suffix, pattern }: Generated,
  options: ReadOptions,
): CheckLine {
  const tail = suffix && `-${suffix}`;
  const blanksCount = options.strictWhitespace && options.matchFullLines;
  const gap = blanksCount || pattern.length === 0 ? "" : " ".repeat(1 + WIDEST_SUFFIX - tail.length);
  return { text: `${lead}${prefix}${tail}:${gap}`, pattern };
}
