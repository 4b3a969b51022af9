// The tree of a POSIX extended regular expression over bytes.
import type { ByteString } from "../../../support/bytes";

/** 256 entries, of which those of the members are 1. */
export type ByteSet = Uint8Array;

export type Anchor = "line-start" | "line-end" | "text-start" | "text-end" | "word-start" | "word-end";

export type RegexNode =
  | { readonly kind: "text"; readonly text: ByteString }
  | { readonly kind: "set"; readonly set: ByteSet }
  | { readonly kind: "anchor"; readonly anchor: Anchor }
  | { readonly kind: "group"; readonly number: number; readonly body: RegexNode }
  | { readonly kind: "sequence"; readonly items: readonly RegexNode[] }
  | { readonly kind: "choice"; readonly branches: readonly RegexNode[] }
  | { readonly kind: "repeat"; readonly body: RegexNode; readonly min: number; readonly max: number }
  | { readonly kind: "back-reference"; readonly number: number };

export interface RegexFlags {
  /** The text to search is then in lower case. */
  readonly ignoreCase: boolean;
  /** `^` and `$` match at every line, and neither `.` nor a negated class matches a newline. */
  readonly byLine: boolean;
}

/** An expression that is malformed, past a limit, or too costly to match. */
export class RegexError extends Error {}

export const NEWLINE = 10;

const singletons: ByteSet[] = [];

export function setOfByte(byte: number): ByteSet {
  return (singletons[byte] ??= new Uint8Array(256).fill(1, byte, byte + 1));
}

/** Lowers the ASCII letters only: other bytes may be parts of any character. */
export function foldCase(text: ByteString): ByteString {
  return /[\xc0-\xde]/.test(text) ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text.toLowerCase();
}

export function isWordByte(byte: number): boolean {
  return (byte >= 97 && byte <= 122) || (byte >= 65 && byte <= 90) || (byte >= 48 && byte <= 57) || byte === 95;
}

/** The ends of the searched range, `from` and `to`, count as the ends of the text. */
export function anchorHolds(anchor: Anchor, text: ByteString, at: number, from: number, to: number): boolean {
  const before = at === from ? -1 : text.charCodeAt(at - 1);
  const after = at === to ? -1 : text.charCodeAt(at);
  switch (anchor) {
    case "line-start":
      return before < 0 || before === NEWLINE;
    case "line-end":
      return after < 0 || after === NEWLINE;
    case "text-start":
      return before < 0;
    case "text-end":
      return after < 0;
    case "word-start":
      return !isWordByte(before) && isWordByte(after);
    case "word-end":
      return isWordByte(before) && !isWordByte(after);
  }
}

/** Adds to `set` the bytes that a match may start with. Returns whether a match may be empty. */
export function addFirstBytes(node: RegexNode, set: ByteSet): boolean {
  switch (node.kind) {
    case "text":
      if (node.text !== "") set[node.text.charCodeAt(0)] = 1;
      return node.text === "";
    case "set":
      node.set.forEach((isMember, byte) => (set[byte] |= isMember));
      return false;
    case "group":
      return addFirstBytes(node.body, set);
    case "repeat":
      return addFirstBytes(node.body, set) || node.min === 0;
    case "sequence":
      return node.items.every((item) => addFirstBytes(item, set));
    case "choice":
      return node.branches.map((branch) => addFirstBytes(branch, set)).includes(true);
    default:
      return true;
  }
}

/** Whether a match may hold a newline, other than by a back-reference. */
export function crossesLines(node: RegexNode): boolean {
  switch (node.kind) {
    case "text":
      return node.text.includes("\n");
    case "set":
      return node.set[NEWLINE] === 1;
    case "group":
    case "repeat":
      return crossesLines(node.body);
    case "sequence":
      return node.items.some(crossesLines);
    case "choice":
      return node.branches.some(crossesLines);
    default:
      return false;
  }
}
