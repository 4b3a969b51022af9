// Finds the `expected-error {{...}}` comments of a file, and the line that each speaks of.
import type { ByteString } from "../../support/bytes";
import type { Severity } from "../../support/caret";
import type { SourceText } from "../../support/source";
import { compileFragment } from "../pattern/regex/fragment";
import { Haystack } from "../pattern/regex/haystack";
import { Searcher, type Term } from "../pattern/regex/search";
import { RegexError } from "../pattern/regex/syntax";

export interface Expectation {
  readonly severity: Severity;
  /** The line of the diagnostic. There is none for `@unknown`. */
  line: number | undefined;
  /** Where `expected-` starts. */
  readonly offset: number;
  /** What stands between the braces. */
  readonly text: ByteString;
  readonly matches: (message: ByteString) => boolean;
}

interface MalformedExpectation {
  readonly offset: number;
  readonly length: number;
  readonly message: ByteString;
}

/**
 * `mlir` reads what mlir-opt reads: one expectation to a line, with nothing after it, and all else is a comment.
 * `any-comment` allows several, and text after them such as the end of a comment. It refuses what it cannot read.
 */
export type ExpectationSyntax = "mlir" | "any-comment";

const HEADS: Readonly<Record<ExpectationSyntax, RegExp>> = {
  mlir: /expected-(error|note|remark|warning)(-re)? *(?:@([+-]\d+|above|below|unknown) *)?\{\{/g,
  "any-comment": /expected-(error|note|remark|warning)(-re)?[ \t]*(?:@([+-]\d+|above|below|unknown)[ \t]*)?\{\{/g,
};
const RESEMBLES_HEAD = /expected-(?:error|note|remark|warning)(?:-\w+)?[\s:]*(?:@|\{|(?:[+-]?\d\S*|above|below)\s*\{)/g;
const FORM = "expected-KIND[-re] [@+N|@-N|@above|@below|@unknown] {{TEXT}}";

interface Written {
  readonly head: RegExpExecArray;
  readonly text: ByteString;
}

export function findExpectations(
  source: SourceText,
  syntax: ExpectationSyntax = "mlir",
): { expectations: Expectation[]; malformed: MalformedExpectation[] } {
  const { text } = source;
  const expectations: Expectation[] = [];
  const malformed: MalformedExpectation[] = [];
  // `@above` and `@below` pass over the lines that hold expectations.
  let lineAbove = source.firstLine;
  let lastLine = source.firstLine - 1;
  let waiting: Expectation[] = [];
  for (let at = text.indexOf("expected-"); at >= 0;) {
    const start = text.lastIndexOf("\n", at) + 1;
    const end = (text.indexOf("\n", at) + 1 || text.length + 1) - 1;
    const line = source.lineAt(at);
    const written = readLine(text.slice(start, end), syntax, (column) =>
      malformed.push({ offset: start + column, length: 0, message: `malformed expectation; the form is ${FORM}` }),
    );
    at = text.indexOf("expected-", end);
    if (written.length === 0) continue;
    if (line > lastLine + 1) [lineAbove, waiting] = [line - 1, []];
    lastLine = line;
    for (const { head, text } of written) {
      const [, severity, isRegex, place = "0"] = head;
      const offset = start + head.index;
      try {
        const matches = isRegex ? regexMatcher(text) : (message: ByteString) => message.includes(text);
        const target = place === "unknown" ? undefined : place === "above" ? lineAbove : line + Number(place);
        expectations.push({ severity: severity as Severity, line: target, offset, text, matches });
        if (place === "below") waiting.push(expectations.at(-1)!);
      } catch (error) {
        if (!(error instanceof RegexError)) throw error;
        malformed.push({ offset, length: text.length, message: error.message });
      }
    }
    for (const below of waiting) below.line = end === text.length ? line : line + 1;
  }
  return { expectations, malformed };
}

function readLine(line: ByteString, syntax: ExpectationSyntax, refuse: (column: number) => void): Written[] {
  const heads = [...line.matchAll(HEADS[syntax])];
  const upTo = (head: RegExpExecArray, close: number): Written[] => {
    const open = head.index + head[0].length;
    return close < open ? [] : [{ head, text: line.slice(open, close) }];
  };
  if (syntax === "mlir") {
    const close = line.lastIndexOf("}}");
    return heads.length > 0 && /^[ \t-\r]*$/.test(line.slice(close + 2)) ? upTo(heads[0], close) : [];
  }
  const written = heads.flatMap((head, i) => upTo(head, line.lastIndexOf("}}", heads[i + 1]?.index)));
  for (const { index } of line.matchAll(RESEMBLES_HEAD)) {
    if (!written.some(({ head }) => head.index === index)) refuse(index);
  }
  return written;
}

/** In the `-re` forms, the text is fixed but for the regular expressions in inner `{{ }}`. */
function regexMatcher(text: ByteString): (message: ByteString) => boolean {
  const terms: (ByteString | Term)[] = [];
  let at = 0;
  for (let open = text.indexOf("{{"); open >= 0; open = text.indexOf("{{", at)) {
    const close = text.indexOf("}}", open + 2);
    if (close < 0) throw new RegexError("found start of regex with no end '}}'");
    try {
      const body = compileFragment(text.slice(open + 2, close), { ignoreCase: false, byLine: false });
      terms.push(text.slice(at, open), { kind: "group", body });
    } catch (error) {
      throw error instanceof RegexError ? new RegexError(`invalid regex: ${error.message}`) : error;
    }
    at = close + 2;
  }
  terms.push(text.slice(at));
  return (message) => new Searcher(new Haystack(message, false)).search(terms, 0, message.length) !== undefined;
}
