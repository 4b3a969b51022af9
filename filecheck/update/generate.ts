// Writes directives that match a program's output and no other, whatever its SSA values and blocks are called.
import type { ByteString } from "../../support/bytes";
import { escapeRegex } from "../../support/quote";
import type { ReadOptions } from "../directives/checks";
import type { Suffix } from "../directives/scan";
import { MAX_BACK_REFERENCE } from "../pattern/parse";
import type { Quoter } from "./quoting";
import { functionName, HEADER, NAME, namesIn, type Region, splitIntoRegions, withoutStrings } from "./regions";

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

/** At the two ends of the output. A dot alone would let empty lines through. */
export const NOTHING_ELSE: Generated = { suffix: "NOT", pattern: ["{{.|[[:space:]]}}"] };
/** In front of a label, which cannot ask for the next line by itself. */
const ONE_LINE_BREAK: Generated = { suffix: "NOT", pattern: ["{{[[:space:]]{2}|.}}"] };
const ANY_NAME = "[-$.0-9A-Z_a-z]+";

export function generateSections(output: ByteString, generation: Generation): Section[] {
  const sections: Section[] = [{ name: undefined, directives: [NOTHING_ELSE] }];
  if (output === "") return sections;
  // The empty line after the last line break gets a check too: without it, a blank line at the end could go unseen.
  const regions = splitIntoRegions(output.split(/\r?\n/));
  let suffix: "" | "NEXT" = "";
  for (const region of regions) {
    const writer = new RegionWriter(region, generation);
    region.lines.forEach((line, i) => {
      const name = i === 0 ? functionName(line) : undefined;
      const header = name === undefined ? undefined : writer.header(line);
      if (header && suffix === "NEXT") sections.at(-1)!.directives.push(ONE_LINE_BREAK);
      const startsSection = name !== undefined || generation.markers.includes(line);
      if (startsSection && sections.at(-1)!.name !== undefined) sections.push({ name, directives: [] });
      const section = sections.at(-1)!;
      section.name ??= name;
      section.directives.push(...(header ?? [writer.line(line, suffix)]));
      suffix = "NEXT";
    });
  }
  sections.at(-1)!.directives.push(NOTHING_ELSE);
  return sections;
}

class RegionWriter {
  private readonly renamable: Set<ByteString>;
  private readonly variables = new Map<ByteString, ByteString>();
  private readonly taken: Set<ByteString>;
  private readonly token: RegExp;

  constructor(
    region: Region,
    private readonly generation: Generation,
  ) {
    const { options, fileName } = generation;
    this.renamable = new Set(region.renamable);
    this.taken = new Set(options.defines?.map((define) => /(\w*)\s*=/.exec(define)?.[1] ?? ""));
    this.token = new RegExp(`${NAME}|(?<=${escapeRegex(fileName)}"?:)\\d+`, "g");
  }

  /** A label can have no variables. Gives nothing if there can be no label without them. */
  header(line: ByteString): Generated[] | undefined {
    if (this.generation.options.matchFullLines) {
      for (const name of namesIn(line)) this.renamable.delete(name);
      const whole = this.line(line, "LABEL");
      return whole.pattern.some((piece) => typeof piece === "number") ? undefined : [whole];
    }
    if (line.search(this.token) < 0) return [this.line(line, "LABEL")];
    const [label] = HEADER.exec(line)!;
    return [
      { suffix: "LABEL", pattern: ["{{^}}", ...this.translate(label)] },
      this.line(line.slice(label.length), "SAME"),
    ];
  }

  line(text: ByteString, suffix: Suffix): Generated {
    if (text === "" && suffix === "NEXT") return { suffix: "EMPTY", pattern: [] };
    const pattern = this.translate(text);
    // FileCheck anchors full lines itself, but a pattern cannot be empty, or end in a blank or a backslash.
    const isAnchored = this.generation.options.matchFullLines && !/^$|[ \t\\]$/.test(text);
    return { suffix, pattern: isAnchored ? pattern : ["{{^}}", ...pattern, "{{$}}"] };
  }

  private translate(text: ByteString): (ByteString | number)[] {
    const { quoter } = this.generation;
    const code = withoutStrings(text);
    const pieces: (ByteString | number)[] = [];
    let at = 0;
    let captures = 0;
    const hasBar = text.includes("|");
    const seen = new Set<ByteString>();
    const repeated = new Set(namesIn(text).filter((name) => seen.has(name) || !seen.add(name)));
    for (const { 0: token, index } of text.matchAll(this.token)) {
      let piece: ByteString | number = Number(token);
      if (Number.isNaN(piece)) {
        if (!this.renamable.has(token) || code[index] !== token[0]) continue;
        const known = this.variables.get(token);
        // In a line with a `|`, each regular expression is a group too, and so is the anchor in front.
        const groups = (): number => captures + (hasBar ? quoter.pattern(text.slice(0, index)).split("{{").length : 0);
        if (!known && repeated.has(token) && groups() >= MAX_BACK_REFERENCE) {
          this.renamable.delete(token);
          continue;
        }
        if (!known) captures++;
        piece = `${token[0]}[[${known ?? `${this.newVariable(token)}:${ANY_NAME}`}]]`;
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
