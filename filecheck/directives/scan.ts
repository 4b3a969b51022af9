// Finds the directives in a file, without reading their patterns.
import type { ByteString } from "../../support/bytes";

export const SUFFIXES = ["NEXT", "SAME", "NOT", "DAG", "LABEL", "EMPTY"] as const;
export const DEFAULT_PREFIXES: readonly ByteString[] = ["CHECK"];
export const DEFAULT_COMMENT_PREFIXES: readonly ByteString[] = ["COM", "RUN"];

/** `COUNT-n` is plain, with a count. */
export type Suffix = (typeof SUFFIXES)[number] | "";

export interface DirectiveHead {
  readonly prefix: ByteString;
  readonly suffix: Suffix;
  readonly count: number;
  readonly literal: boolean;
  /** Where the prefix starts. */
  readonly start: number;
  /** Just past the colon. */
  readonly end: number;
  readonly lineEnd: number;
  /** Set for what is meant as a directive, and is none. */
  readonly fault: { readonly offset: number; readonly message: ByteString } | undefined;
}

const TAIL = new RegExp(
  String.raw`(?:[-_](?:(${SUFFIXES.join("|")})|COUNT-\d+))?(\{[\t-\r ]*LITERAL[\t-\r ]*(?:,[\t-\r ]*LITERAL[\t-\r ]*)*\})?:`,
  "y",
);
const BAD_NOT = /[-_](?:(?:DAG|NEXT|SAME|EMPTY)-NOT|NOT-(?:DAG|NEXT|SAME|EMPTY)):/y;
const COUNT = /[-_]COUNT-(-?\d{1,18}(?!\d))?/y;
const LINE_END = /[\n\r]/g;
const MAX_COUNT = 2 ** 31 - 1;

function matchAt(form: RegExp, text: ByteString, at: number): RegExpExecArray | null {
  form.lastIndex = at;
  return form.exec(text);
}

export function endOfLine(text: ByteString, at: number): number {
  LINE_END.lastIndex = at;
  return LINE_END.test(text) ? LINE_END.lastIndex - 1 : text.length;
}

/**
 * Calls `visit` with each directive. A directive, and a comment too, takes the rest of its line. Prefixes hold only
 * letters, digits, `-` and `_`. Returns where the last thing that started like a directive ends.
 */
export function scanDirectives(
  text: ByteString,
  prefixes: readonly ByteString[],
  commentPrefixes: readonly ByteString[],
  visit: (head: DirectiveHead) => void,
): number {
  const longestFirst = [...prefixes, ...commentPrefixes].sort((a, b) => b.length - a.length);
  const words = new RegExp(`(${longestFirst.join("|")})[\\w-]*`, "g");
  let at = 0;
  for (let word = words.exec(text); word; word = matchAt(words, text, at)) {
    const { index: start, 1: prefix } = word;
    at = words.lastIndex;
    if (start > 0 && /[\w-]/.test(text[start - 1])) continue;
    if (commentPrefixes.includes(prefix)) {
      if (text[start + prefix.length] === ":") at = endOfLine(text, at);
      continue;
    }
    const head = readHead(text, prefix, start);
    if (!head) continue;
    visit(head);
    at = head.lineEnd;
  }
  return at;
}

function readHead(text: ByteString, prefix: ByteString, start: number): DirectiveHead | undefined {
  const after = start + prefix.length;
  const tail = matchAt(TAIL, text, after);
  const suffix = SUFFIXES.find((known) => known === tail?.[1]) ?? "";
  const counted = suffix === "" && text[after] !== ":" ? matchAt(COUNT, text, after) : null;
  const count = counted ? Number(counted[1]) : 1;
  let end = tail ? after + tail[0].length : -1;
  let message: ByteString | undefined;
  if (counted && !(count > 0 && count <= MAX_COUNT && /[:{]/.test(text.charAt(after + counted[0].length)))) {
    end = after + counted[0].length;
    message = `invalid count in -COUNT specification on prefix '${prefix}'`;
  } else if (!tail && matchAt(BAD_NOT, text, after)) {
    end = after + 1;
    message = `unsupported -NOT combo on prefix '${prefix}'`;
  }
  if (end < 0) return undefined;
  let fault = message === undefined ? undefined : { offset: end, message };
  if (text[after] === "_") fault = { offset: start, message: `misspelled directive '${text.slice(start, end)}'` };
  return { prefix, suffix, count, literal: tail?.[2] !== undefined, start, end, lineEnd: endOfLine(text, end), fault };
}
