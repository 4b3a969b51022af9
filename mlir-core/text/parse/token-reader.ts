// Punctuation, keywords, strings and lists: the part of the parser that knows nothing of IR.
import type { ByteString } from "../../../support/bytes";
import { FinalError, type ReportedError, withSecondError } from "../../ir/diagnostic";
import type { Delimiter, Punctuation } from "../../ir/syntax";
import { Lexer, Token } from "./lexer";
import { type Spelling, Spellings, standsAt } from "./spellings";

/** How deep regions, types, attributes and expressions may nest in all. Whatever walks them may then recurse. */
export const MAX_NESTING = 640;

function tokenOf(punctuation: string): Token {
  if (punctuation.length === 1) return punctuation.charCodeAt(0);
  if (punctuation === "->") return Token.Arrow;
  return punctuation === "..." ? Token.Ellipsis : Token.MetadataClose;
}

export class TokenReader extends Lexer {
  /** Where the name of the op, type or attribute whose hook is running starts. */
  nameOffset = 0;
  /** The name of the op whose hook is running, if no type's or attribute's is. */
  customOpName: ByteString | undefined = undefined;
  depth = 0;
  /** The greatest `depth` so far. */
  deepest = 0;
  readonly spellings = new Spellings();
  /** Where each long `<...>` inside a dialect's type or attribute ends, by its start, so that each is scanned once. */
  readonly bodyEnds = new Map<number, number>();

  /** The record of the text from the token to `end`. */
  lookUp(end = this.end): Spelling {
    return this.spellings.of(this.text, this.offset, end);
  }

  error(message: ByteString, offset = this.offset): ReportedError {
    return this.fail(this.customOpName === undefined ? message : `custom op '${this.customOpName}' ${message}`, offset);
  }

  /** Reports that something is missing, just past the last thing before the token. */
  missing(message: ByteString): ReportedError {
    const { text, base, errorOffset } = this;
    for (let end = errorOffset; ;) {
      while (end > base && (text[end - 1] === " " || text[end - 1] === "\t")) end--;
      if (end === base) return this.fail(message);
      if (text[end - 1] !== "\n" && text[end - 1] !== "\r") return this.fail(message, end);
      let start = --end;
      while (start > base && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
      const comment = text.slice(start, end).indexOf("//");
      if (comment >= 0) end = start + comment;
    }
  }

  /** Reports the verdict of a check, if it found a fault. */
  check(fault: ByteString | undefined, offset?: number): void {
    if (fault !== undefined) throw this.fail(fault, offset);
  }

  /** If `parse` fails, a second error follows its own. */
  adding<T>(message: ByteString, offset: number | undefined, parse: () => T): T {
    return withSecondError(parse, () => this.fail(message, offset));
  }

  /** Goes down by `levels`. The caller takes them off `depth` again. */
  descend(levels = 1): void {
    this.depth += levels;
    if (this.depth <= this.deepest) return;
    if (this.depth > MAX_NESTING) {
      throw new FinalError(this.fail(`nesting is deeper than the limit of ${MAX_NESTING} levels`).diagnostic);
    }
    this.deepest = this.depth;
  }

  nested<T>(parse: () => T): T {
    this.descend();
    const item = parse();
    this.depth--;
    return item;
  }

  take(token: Token): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  require(token: Token, message: ByteString): void {
    if (this.token !== token) throw this.missing(message);
    this.advance();
  }

  takeSpelling(): ByteString {
    const { spelling } = this;
    this.advance();
    return spelling;
  }

  takeStringValue(): ByteString {
    const { stringValue } = this;
    this.advance();
    return stringValue;
  }

  isAt(punctuation: Punctuation): boolean {
    return this.token === tokenOf(punctuation);
  }

  isAtSigil(sigil: "#" | "!"): boolean {
    return this.token === tokenOf(sigil);
  }

  accept(punctuation: Punctuation): boolean {
    return this.take(tokenOf(punctuation));
  }

  /** `suffix` ends the error message. */
  expect(punctuation: Punctuation, suffix = ""): void {
    if (this.token !== tokenOf(punctuation)) throw this.missing(`expected '${punctuation}'${suffix}`);
    this.advance();
  }

  isAtKeyword(keyword: string): boolean {
    const { offset } = this;
    return this.token === Token.Word && this.end - offset === keyword.length && standsAt(keyword, this.text, offset);
  }

  acceptKeyword(keyword: string): boolean {
    if (!this.isAtKeyword(keyword)) return false;
    this.advance();
    return true;
  }

  expectKeyword(keyword: string, suffix = ""): void {
    if (!this.acceptKeyword(keyword)) throw this.error(`expected '${keyword}'${suffix}`);
  }

  parseKeyword(): string {
    if (this.token !== Token.Word) throw this.error("expected valid keyword");
    return this.takeSpelling();
  }

  parseOptionalKeyword(allowed?: readonly string[]): string | undefined {
    return this.token === Token.Word && (!allowed || allowed.includes(this.spelling)) ? this.takeSpelling() : undefined;
  }

  parseString(): ByteString {
    if (this.token !== Token.String) throw this.error("expected string");
    return this.takeStringValue();
  }

  parseOptionalString(): ByteString | undefined {
    return this.token === Token.String ? this.takeStringValue() : undefined;
  }

  parseKeywordOrString(): ByteString {
    const text = this.parseOptionalKeyword() ?? this.parseOptionalString();
    if (text === undefined) throw this.error("expected valid keyword or string");
    return text;
  }

  parseSymbolName(): ByteString {
    if (this.token !== Token.SymbolName) throw this.error("expected valid '@'-identifier for symbol name");
    return this.takeStringValue();
  }

  parseOptionalSymbolName(): ByteString | undefined {
    return this.token === Token.SymbolName ? this.takeStringValue() : undefined;
  }

  parseList<T>(delimiter: Delimiter, parseItem: () => T, suffix = ""): T[] {
    const hasBrackets = delimiter !== "none";
    if (hasBrackets) {
      if (delimiter.length === 3 && !this.isAt(delimiter[0] as Punctuation)) return [];
      this.expect(delimiter[0] as Punctuation, suffix);
      if (this.accept(delimiter[1] as Punctuation)) return [];
    }
    const items = [parseItem()];
    while (this.take(Token.Comma)) items.push(parseItem());
    if (hasBrackets) this.expect(delimiter[1] as Punctuation, suffix);
    return items;
  }

  /** The rest of a list whose opening bracket has been taken. */
  parseListUntil<T>(closer: Punctuation | "#-}", parseItem: () => T, mayBeEmpty = true): T[] {
    const token = tokenOf(closer);
    if (this.token === token && !mayBeEmpty) throw this.missing("expected list element");
    const items = this.token === token ? [] : this.parseList("none", parseItem);
    if (!this.take(token)) throw this.missing(`expected ',' or '${closer}'`);
    return items;
  }
}
