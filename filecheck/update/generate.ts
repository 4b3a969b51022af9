// Writes directives that match all of a program's output, whatever its SSA values are called. A line gets an anchor
// only at an end where text could be added with no other directive noticing.
import type { ByteString } from "../../support/bytes";
import type { ReadOptions } from "../directives/checks";
import type { Suffix } from "../directives/scan";
import { MAX_BACK_REFERENCE } from "../pattern/parse";
import { escapeRegex } from "../pattern/pattern";
import type { Quoter } from "./quoting";

export interface Generated {
  readonly suffix: Suffix;
  /** A number stands for the line of the test that had that number when the output was made. */
  readonly pattern: readonly (ByteString | number)[];
}

/** The directives of one function, with those of what leads up to it. */
export interface Section {
  name: ByteString | undefined;
  readonly directives: Generated[];
}

export interface Generation {
  readonly quoter: Quoter;
  readonly options: ReadOptions;
  /** The test's file name, which output may follow with a line number. */
  readonly fileName: ByteString;
  readonly markers: readonly ByteString[];
}

export const NOTHING_ELSE: Generated = { suffix: "NOT", pattern: ["{{.}}"] };
const ONLY_BLANKS: Generated = { suffix: "NOT", pattern: ["{{[^ ]}}"] };

const MLIR = /^ *(?:module\b.*\{$|\w+\.func )/m;
/** MLIR puts nothing before these: results, a brace, a block, an alias, or a name that has its dialect. */
const MLIR_LINE_START = /^ *(?:%[^ ]+(?: %[^ ]+)* = |[}^#!]|"?\w+\.\w)/;
/** Nor after the brace that opens a region. */
const MLIR_LINE_END = /[ (]\{$/;

/** The ends of a line at which another directive refuses any text. */
interface Guarded {
  readonly start?: boolean;
  readonly end?: boolean;
}

const HEADER = /^[ \t]*(?:(?:\w+\.)?func|function|define|def|fn)[ \t][^(%"{}]*?(?<=[ \t@])([\w$.-]+|"[^"]*")\(/;
const VALUE_NAME = String.raw`%[\w$.][\w$.-]*`;
const STRING = String.raw`"(?:\\.|[^"\\])*"`;
const DEFINITIONS = new RegExp(
  String.raw`${STRING}|(?:${VALUE_NAME}(?::\d+)?, )*${VALUE_NAME}(?:(?::\d+)? = (?!type )|: )`,
  "g",
);
const ANY_NAME = "[^ ]+";

/** The function that a line of a test, or of output, starts. */
export function functionName(line: ByteString): ByteString | undefined {
  return HEADER.exec(line)?.[1];
}

export function generateSections(output: ByteString, generation: Generation): Section[] {
  const regions: ByteString[][] = [[]];
  for (const line of output.split(/\r?\n/)) {
    if (HEADER.test(line)) regions.push([]);
    regions.at(-1)!.push(line);
  }
  const { strictWhitespace, matchFullLines } = generation.options;
  const gap = strictWhitespace || matchFullLines ? NOTHING_ELSE : ONLY_BLANKS;
  const isMlir = MLIR.test(output);
  const sections: Section[] = [{ name: undefined, directives: [gap] }];
  regions.forEach((lines, region) => {
    // Blank lines at the edges are left to the gap.
    const body = lines.slice(Math.max(0, lines.findIndex(Boolean)), lines.findLastIndex(Boolean) + 1);
    const writer = new RegionWriter(body, generation, isMlir);
    body.forEach((line, i) => {
      const name = functionName(line);
      const startsSection = name !== undefined || generation.markers.includes(line);
      if (startsSection && sections.at(-1)!.name !== undefined) sections.push({ name, directives: [] });
      const section = sections.at(-1)!;
      section.name ??= name;
      const guarded = { start: i === 0, end: i === body.length - 1 };
      if (name === undefined) section.directives.push(writer.line(line, i === 0 ? "" : "NEXT", guarded));
      else section.directives.push(...writer.header(line, regions[region - 1], guarded));
      if (guarded.end) section.directives.push(gap);
    });
  });
  return sections;
}

/** Writes the lines from one label to the next, which share their variables. */
class RegionWriter {
  /** The names that the region defines. Any other `%word`, such as a register, is fixed text. */
  private readonly values = new Set<ByteString>();
  private readonly variables = new Map<ByteString, ByteString>();
  private readonly taken: Set<ByteString>;
  private readonly token: RegExp;

  constructor(
    lines: readonly ByteString[],
    private readonly generation: Generation,
    private readonly isMlir: boolean,
  ) {
    const { options, fileName } = generation;
    this.taken = new Set(options.defines?.map((define) => /(\w*)\s*=/.exec(define)?.[1] ?? ""));
    this.token = new RegExp(`${VALUE_NAME}|(?<=${escapeRegex(fileName)}"?:)\\d+`, "g");
    for (const line of lines) {
      const defining = HEADER.test(line)
        ? [line.replace(new RegExp(STRING, "g"), "")]
        : (line.match(DEFINITIONS) ?? []);
      for (const part of defining) if (part[0] !== '"') for (const name of valueNames(part)) this.values.add(name);
    }
  }

  /** `earlier` are the lines since the last label, through which the search for this one passes. */
  header(line: ByteString, earlier: readonly ByteString[], { end }: Guarded): Generated[] {
    if (this.generation.options.matchFullLines) {
      // Such a label covers its whole line, and a label can have no variables.
      for (const name of valueNames(line)) this.values.delete(name);
      const pattern = this.translate(line).map((piece) => (typeof piece === "number" ? "{{[0-9]+}}" : piece));
      return [{ suffix: "LABEL", pattern }];
    }
    const [label] = HEADER.exec(line)!;
    const start = !earlier.some((other) => other.includes(label.trim()));
    if (line.search(this.token) < 0) return [this.line(line, "LABEL", { start, end })];
    return [this.line(label, "LABEL", { start, end: true }), this.line(line.slice(label.length), "SAME", { end })];
  }

  line(text: ByteString, suffix: Suffix, guarded: Guarded): Generated {
    if (text === "" && suffix === "NEXT") return { suffix: "EMPTY", pattern: [] };
    const { matchFullLines, strictWhitespace } = this.generation.options;
    const pattern = this.translate(text);
    if (/^[ \t]*$|[ \t\\]$/.test(text)) return { suffix, pattern: ["{{^}}", ...pattern, "{{$}}"] };
    if (matchFullLines) return { suffix, pattern };
    const isMlir = this.isMlir && !strictWhitespace;
    const startHolds = guarded.start || (isMlir && suffix === "NEXT" && MLIR_LINE_START.test(text));
    if (!startHolds || (strictWhitespace && /^[ \t]/.test(text))) pattern.unshift("{{^}}");
    if (!guarded.end && !(isMlir && MLIR_LINE_END.test(text))) pattern.push("{{$}}");
    return { suffix, pattern };
  }

  private translate(text: ByteString): (ByteString | number)[] {
    const { quoter } = this.generation;
    const strings = [...text.matchAll(new RegExp(STRING, "g"))];
    const pieces: (ByteString | number)[] = [];
    let at = 0;
    let captures = 0;
    const hasBar = text.includes("|");
    const seen = new Set<ByteString>();
    const repeated = new Set(valueNames(text).filter((name) => seen.has(name) || !seen.add(name)));
    for (const { 0: token, index } of text.matchAll(this.token)) {
      let piece: ByteString | number = Number(token);
      if (token[0] === "%") {
        if (!this.values.has(token) || strings.some((s) => s.index < index && index < s.index + s[0].length)) continue;
        const known = this.variables.get(token);
        // In a line with a `|`, each regular expression is a group too, and so is the anchor in front.
        const groups = captures + (hasBar ? quoter.pattern(text.slice(0, index)).split("{{").length : 0);
        if (!known && groups >= MAX_BACK_REFERENCE && repeated.has(token)) {
          this.values.delete(token);
          continue;
        }
        if (!known) captures++;
        piece = known ? `%[[${known}]]` : `%[[${this.newVariable(token)}:${ANY_NAME}]]`;
      }
      pieces.push(quoter.pattern(text.slice(at, index)), piece);
      at = index + token.length;
    }
    return [...pieces, quoter.pattern(text.slice(at))];
  }

  private newVariable(value: ByteString): ByteString {
    let name = value.slice(1).toUpperCase().replace(/\W/g, "_").replace(/^\d/, "V$&");
    if (!this.generation.quoter.isSafeName(name)) name = `v${name.toLowerCase()}_`;
    while (this.taken.has(name)) name += "_";
    this.taken.add(name);
    this.variables.set(value, name);
    return name;
  }
}

function valueNames(text: ByteString): ByteString[] {
  return text.match(new RegExp(VALUE_NAME, "g")) ?? [];
}
