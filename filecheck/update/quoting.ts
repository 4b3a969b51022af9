// Keeps a program's output mere text when it is written into a test: no tool that reads the test may act on it.
import { isUtf8 } from "node:buffer";
import { type ByteString, toBuffer } from "../../support/bytes";
import { escapeRegex } from "../../support/quote";

/** lit finds these anywhere in a line. */
const LIT_KEYWORDS = String.raw`(?:RUN|XFAIL|REQUIRES|UNSUPPORTED|ALLOW_RETRIES|DEFINE):|END\.`;
const EXPECTATION = "expected-(?:error|warning|note|remark)";

export interface Surroundings {
  /** Every prefix that some RUN line gives to FileCheck. */
  readonly prefixes: readonly ByteString[];
  /** What splits the test into parts. */
  readonly markers: readonly ByteString[];
  /** Paths that differ from one machine to the next. */
  readonly paths: readonly ByteString[];
}

export class Quoter {
  /** Matches the first character of what a tool would act on. */
  private readonly trigger: RegExp;
  private readonly special: RegExp;
  private readonly path: RegExp;

  constructor({ prefixes, markers, paths }: Surroundings) {
    // mlir-opt warns of a marker that lacks its last two characters.
    const stems = markers.map((marker) => escapeRegex(marker.length > 2 ? marker.slice(0, -2) : marker));
    const directives = prefixes.map((prefix) => `(?<![\\w-])${prefix}(?:[-_:{]|$)`);
    this.trigger = new RegExp(`(?=${[LIT_KEYWORDS, EXPECTATION, ...stems, ...directives].join("|")}).`, "s");
    const longestFirst = paths.filter((path) => path.length > 1).toSorted((a, b) => b.length - a.length);
    this.path = new RegExp(longestFirst.map((path) => `${escapeRegex(path)}(?![\\w-])`).join("|") || "(?!)");
    const unwritable = String.raw`[\x00-\x08\x0b-\x1f]`;
    this.special = new RegExp(
      String.raw`(${this.path.source})|(\[{2,}|\{{2,}|${this.trigger.source})|${unwritable}`,
      "gs",
    );
  }

  /** A FileCheck pattern that matches `text`. */
  pattern(text: ByteString): ByteString {
    const quoted = text.replace(this.special, (found, path?: string, active?: string) => {
      if (path) return "{{/.*}}";
      if (active) return `{{${escapeRegex(found).replace("\\}", "[}]")}}}`;
      return found === "\0" ? "{{[^ -~]}}" : "{{[[:cntrl:]]}}";
    });
    return isUtf8(toBuffer(quoted)) ? quoted : quoted.replace(/[\x80-\xff]/g, "{{[^ -~]}}");
  }

  /** The longest part of `text` that can be written as it is. */
  plainPart(text: ByteString): ByteString {
    const parts = text.split(
      new RegExp(`${this.path.source}|${this.trigger.source}|[\\x00-\\x08\\x0a-\\x1f]|(?<=\\*)(?=/)`, "s"),
    );
    return parts.reduce((longest, part) => (part.length > longest.length ? part : longest));
  }

  isSafeName(variable: ByteString): boolean {
    return !this.trigger.test(`${variable}:`);
  }
}
