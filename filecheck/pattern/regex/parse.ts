// Parses a POSIX extended regular expression, with back-references, accepting and refusing what LLVM does.
import type { ByteString } from "../../../support/bytes";
import { BracketParser } from "./bracket";
import { foldCase, NEWLINE, RegexError, type RegexFlags, type RegexNode } from "./syntax";

export const MAX_NESTING = 250;
/** Counted in atoms, once each `{m,n}` is written out. */
export const MAX_REGEX_SIZE = 100_000;
export const TOO_LARGE = `larger than the limit of ${MAX_REGEX_SIZE} atoms, with repetitions written out`;
const MAX_REPETITIONS = 255;

const UNBALANCED = "parentheses not balanced";
const BAD_OPERAND = "repetition-operator operand invalid";
const BAD_COUNT = "invalid repetition count(s)";

const ANY_BYTE = new Uint8Array(256).fill(1);
const ANY_IN_LINE = ANY_BYTE.with(NEWLINE, 0);

export interface ParsedRegex {
  readonly root: RegexNode;
  readonly groupCount: number;
  readonly hasBackReference: boolean;
  readonly size: number;
}

/** Throws a `RegexError`. */
export function parseRegex(source: ByteString, flags: RegexFlags): ParsedRegex {
  const parser = new RegexParser(source, flags);
  const root = parser.parseChoice(0);
  return { root, groupCount: parser.groupCount, hasBackReference: parser.hasBackReference, size: parser.size };
}

class RegexParser {
  groupCount = 0;
  hasBackReference = false;
  size = 0;
  private at = 0;
  private readonly closedGroups = new Set<number>();

  constructor(
    private readonly source: ByteString,
    private readonly flags: RegexFlags,
  ) {}

  parseChoice(depth: number): RegexNode {
    const branches: RegexNode[] = [];
    do branches.push(this.parseSequence(depth));
    while (this.take("|"));
    return branches.length === 1 ? branches[0] : { kind: "choice", branches };
  }

  private parseSequence(depth: number): RegexNode {
    const { source } = this;
    const items: RegexNode[] = [];
    while (this.at < source.length && source[this.at] !== "|" && !(depth > 0 && source[this.at] === ")")) {
      const item = this.parseRepetition(depth);
      const last = items.at(-1);
      if (item.kind === "text" && last?.kind === "text") items[items.length - 1] = this.text(last.text + item.text);
      else items.push(item);
    }
    // LLVM drops what is repeated no times, and then finds nothing left.
    if (items.every((item) => item.kind === "repeat" && item.max === 0)) throw new RegexError("empty (sub)expression");
    return items.length === 1 ? items[0] : { kind: "sequence", items };
  }

  private parseRepetition(depth: number): RegexNode {
    const sizeBefore = this.size;
    const isCaret = this.source[this.at] === "^";
    const body = this.parseAtom(depth);
    this.grow(1);
    if (!this.seesRepetition()) return body;
    if (isCaret) throw new RegexError(BAD_OPERAND);
    const [min, max] = this.parseBounds();
    if (this.seesRepetition()) throw new RegexError(BAD_OPERAND);
    this.grow((this.size - sizeBefore) * (Math.max(1, max === Infinity ? min : max) - 1));
    return { kind: "repeat", body, min, max };
  }

  private parseAtom(depth: number): RegexNode {
    if (this.seesRepetition()) throw new RegexError(BAD_OPERAND);
    const { byLine, ignoreCase } = this.flags;
    let character = this.source[this.at++];
    switch (character) {
      case "(":
        return this.parseGroup(depth + 1);
      case ")":
        throw new RegexError(UNBALANCED);
      case "^":
        return { kind: "anchor", anchor: byLine ? "line-start" : "text-start" };
      case "$":
        return { kind: "anchor", anchor: byLine ? "line-end" : "text-end" };
      case ".":
        return { kind: "set", set: byLine ? ANY_IN_LINE : ANY_BYTE };
      case "[":
        return this.parseBracket();
      case "\\": {
        if (this.at === this.source.length) throw new RegexError("trailing backslash (\\)");
        const reference = /^(?:([1-9])|g\{(\d+)\})/.exec(this.source.slice(this.at));
        if (reference) return this.backReference(reference[0].length, Number(reference[1] ?? reference[2]));
        character = this.source[this.at++];
      }
    }
    return this.text(ignoreCase ? foldCase(character) : character);
  }

  private parseGroup(depth: number): RegexNode {
    if (depth > MAX_NESTING) throw new RegexError(`parentheses nested deeper than the limit of ${MAX_NESTING}`);
    if (this.at === this.source.length) throw new RegexError(UNBALANCED);
    const number = ++this.groupCount;
    const body = this.source[this.at] === ")" ? this.text("") : this.parseChoice(depth);
    if (!this.take(")")) throw new RegexError(UNBALANCED);
    this.closedGroups.add(number);
    return { kind: "group", number, body };
  }

  private parseBracket(): RegexNode {
    if (this.take("[:<:]]")) return { kind: "anchor", anchor: "word-start" };
    if (this.take("[:>:]]")) return { kind: "anchor", anchor: "word-end" };
    const bracket = new BracketParser(this.source, this.at);
    const set = bracket.parse(this.flags);
    this.at = bracket.at;
    return { kind: "set", set };
  }

  private backReference(length: number, number: number): RegexNode {
    if (!this.closedGroups.has(number)) throw new RegexError("invalid backreference number");
    this.at += length;
    this.hasBackReference = true;
    return { kind: "back-reference", number };
  }

  private parseBounds(): [min: number, max: number] {
    const operator = this.source[this.at++];
    if (operator !== "{") return [operator === "+" ? 1 : 0, operator === "?" ? 1 : Infinity];
    const min = this.parseCount();
    let max = min;
    if (this.take(",")) max = this.seesDigit(0) ? this.parseCount() : Infinity;
    if (max < min) throw new RegexError(BAD_COUNT);
    if (!this.take("}")) throw new RegexError(this.source.includes("}", this.at) ? BAD_COUNT : "braces not balanced");
    return [min, max];
  }

  private parseCount(): number {
    let count = 0;
    while (this.seesDigit(0)) count = count * 10 + Number(this.source[this.at++]);
    if (count > MAX_REPETITIONS) throw new RegexError(BAD_COUNT);
    return count;
  }

  private text(text: ByteString): RegexNode {
    return { kind: "text", text };
  }

  private grow(atoms: number): void {
    this.size += atoms;
    if (this.size > MAX_REGEX_SIZE) throw new RegexError(TOO_LARGE);
  }

  private seesRepetition(): boolean {
    const next = this.source[this.at];
    return next === "*" || next === "+" || next === "?" || (next === "{" && this.seesDigit(1));
  }

  private seesDigit(ahead: number): boolean {
    const byte = this.source.charCodeAt(this.at + ahead);
    return byte >= 48 && byte <= 57;
  }

  private take(text: string): boolean {
    const seen = this.source.startsWith(text, this.at);
    if (seen) this.at += text.length;
    return seen;
  }
}
