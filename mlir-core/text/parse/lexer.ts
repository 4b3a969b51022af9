// Cuts text into tokens. There is one token at a time, held in fields, so that lexing allocates nothing.
import type { ByteString } from "../../../support/bytes";
import type { SourceText } from "../../../support/source";
import type { Context } from "../../ir/context";
import { Diagnostic, type ReportedError } from "../../ir/diagnostic";
import { type FileLoc, FileLocations } from "../../ir/location";
import type { Operation } from "../../ir/operation";
import { CLASSES, classesOfName, DIGIT, HEX_DIGIT, IN_WORD, LETTER, PUNCTUATION, SPACE } from "./characters";

/** A token of one character has that character's code, and so has a name that starts with a sigil. */
export enum Token {
  End,
  Word,
  Integer,
  Float,
  Arrow,
  Ellipsis,
  MetadataOpen,
  MetadataClose,
  BangName = 0x21,
  String = 0x22,
  HashName = 0x23,
  ValueName = 0x25,
  OpenParen = 0x28,
  CloseParen = 0x29,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Slash = 0x2f,
  Colon = 0x3a,
  Less = 0x3c,
  Equal = 0x3d,
  Greater = 0x3e,
  Question = 0x3f,
  SymbolName = 0x40,
  OpenSquare = 0x5b,
  CloseSquare = 0x5d,
  BlockName = 0x5e,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
}

/** Offsets in a source; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const BAD_NAMES: Readonly<Record<string, string>> = {
  "#": "invalid attribute name",
  "%": "invalid SSA name",
  "^": "invalid block name",
  "!": "invalid type identifier",
};
const PLAIN_TEXT = /[^"\\\n\v\f]*/y;
const REST_OF_LINE = /[^\n\r]*/y;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", '"': '"', "\\": "\\" };

export class Lexer {
  token = Token.End;
  /** Where the token starts. */
  offset = 0;
  /** Just past the token. */
  end = 0;
  readonly text: ByteString;
  /** Where the text to be read starts and ends. */
  readonly base: number;
  readonly limit: number;

  private readonly locations: FileLocations;
  /** The line that was last asked about. The next one is nearly always close to it. */
  private line: number;
  private lineStart: number;
  private lineEnd: number;

  constructor(
    readonly context: Context,
    source: SourceText,
    span: Span = { start: 0, end: source.text.length },
  ) {
    this.text = source.text;
    this.base = this.end = span.start;
    this.limit = span.end;
    this.locations = FileLocations.of(context, source.name);
    this.line = span.start === 0 ? source.firstLine : source.lineAt(span.start);
    this.lineStart = this.startOfLine(span.start);
    this.lineEnd = this.endOfLine(span.start);
  }

  get spelling(): ByteString {
    return this.text.slice(this.offset, this.end);
  }

  /** The contents of a string token, or the name in a symbol token. */
  get stringValue(): ByteString {
    const start = this.token === Token.SymbolName ? this.offset + 1 : this.offset;
    if (this.text[start] !== '"') return this.text.slice(start, this.end);
    const body = this.text.slice(start + 1, this.end - 1);
    if (!body.includes("\\")) return body;
    return body.replace(
      /\\([nt"\\]|..)/g,
      (_, code: string) => ESCAPES[code] ?? String.fromCharCode(parseInt(code, 16)),
    );
  }

  /** A method, since the compiler would take a test of the field to hold even after `advance`. */
  is(token: Token): boolean {
    return this.token === token;
  }

  locationAt(offset: number): FileLoc {
    const column = this.moveToLineOf(offset);
    return this.locations.at(this.line, column);
  }

  /** Gives `op` the location of `offset`. */
  place(op: Operation, offset: number): void {
    const column = this.moveToLineOf(offset);
    op.placeAt(this.locations, this.line, column);
  }

  /** Returns the column. */
  private moveToLineOf(offset: number): number {
    while (offset > this.lineEnd) {
      this.line++;
      this.lineStart = this.lineEnd + 1;
      this.lineEnd = this.endOfLine(this.lineStart);
    }
    while (offset < this.lineStart) {
      this.line--;
      this.lineEnd = this.lineStart - 1;
      this.lineStart = this.startOfLine(this.lineEnd);
    }
    return offset - this.lineStart + 1;
  }

  /** An error that is not yet reported, for notes to be added to. */
  errorAt(offset: number, message: ByteString): Diagnostic {
    return new Diagnostic("error", this.locationAt(offset), message);
  }

  /** Reports an error in the core syntax, at the token by default. */
  fail(message: ByteString, offset = this.errorOffset): ReportedError {
    return this.errorAt(offset, message).report();
  }

  protected get errorOffset(): number {
    return this.token === Token.End ? Math.max(this.base, this.offset - 1) : this.offset;
  }

  /** Goes to the first token at or after `offset`. */
  seek(offset: number): void {
    this.end = offset;
    this.advance();
  }

  advance(): void {
    const { text, limit } = this;
    for (let at = this.end; at < limit; at++) {
      const code = text.charCodeAt(at);
      const classes = CLASSES[code];
      if (classes & SPACE) continue;
      if (classes & PUNCTUATION) return this.form(code, at, at + 1);
      if (classes & LETTER) return this.form(Token.Word, at, this.skip(at + 1, IN_WORD));
      if (code === Token.ValueName) return this.lexName(at);
      if (classes & DIGIT) return this.lexNumber(at);
      if (code !== 0x2f || this.characterAt(at + 1) !== "/") return this.lexOther(at);
      at = this.endOfComment(at);
    }
    this.form(Token.End, limit, limit);
  }

  /** Empty past the limit. */
  characterAt(offset: number): string {
    return offset < this.limit ? this.text[offset] : "";
  }

  /** Just past the string whose opening quote is at `start`. */
  endOfString(start: number): number {
    const { text, limit } = this;
    for (let at = start + 1; ; at++) {
      PLAIN_TEXT.lastIndex = at;
      PLAIN_TEXT.test(text);
      at = Math.min(PLAIN_TEXT.lastIndex, limit);
      const character = this.characterAt(at);
      if (character === '"') return at + 1;
      if (character !== "\\") throw this.fail(`expected '"' in string literal`, at);
      if (this.characterAt(at + 1) in ESCAPES) at++;
      else if (this.has(at + 1, HEX_DIGIT) && this.has(at + 2, HEX_DIGIT)) at += 2;
      else throw this.fail("unknown escape in string literal", at);
    }
  }

  private form(token: Token, offset: number, end: number): void {
    this.token = token;
    this.offset = offset;
    this.end = end;
  }

  private has(offset: number, classes: number): boolean {
    return offset < this.limit && (CLASSES[this.text.charCodeAt(offset)] & classes) !== 0;
  }

  /** Just past the characters of those classes that start at `offset`. */
  skip(offset: number, classes: number): number {
    const { text, limit } = this;
    while (offset < limit && CLASSES[text.charCodeAt(offset)] & classes) offset++;
    return offset;
  }

  private lexNumber(start: number): void {
    if (this.text[start] === "0" && this.characterAt(start + 1) === "x" && this.has(start + 2, HEX_DIGIT)) {
      return this.form(Token.Integer, start, this.skip(start + 2, HEX_DIGIT));
    }
    let end = this.skip(start, DIGIT);
    if (this.characterAt(end) !== ".") return this.form(Token.Integer, start, end);
    end = this.skip(end + 1, DIGIT);
    const mark = this.characterAt(end);
    if (mark === "e" || mark === "E") {
      const sign = this.characterAt(end + 1);
      const exponent = sign === "+" || sign === "-" ? end + 2 : end + 1;
      if (this.has(exponent, DIGIT)) end = this.skip(exponent, DIGIT);
    }
    this.form(Token.Float, start, end);
  }

  private lexOther(at: number): void {
    const next = this.characterAt(at + 1);
    switch (this.text[at]) {
      case "^":
      case "!":
        return this.lexName(at);
      case "#":
        if (next === "-" && this.characterAt(at + 2) === "}") return this.form(Token.MetadataClose, at, at + 3);
        return this.lexName(at);
      case '"':
        return this.form(Token.String, at, this.endOfString(at));
      case "-":
        return next === ">" ? this.form(Token.Arrow, at, at + 2) : this.form(Token.Minus, at, at + 1);
      case "{":
        if (next === "-" && this.characterAt(at + 2) === "#") return this.form(Token.MetadataOpen, at, at + 3);
        return this.form(Token.OpenBrace, at, at + 1);
      case "@":
        if (next === '"') return this.form(Token.SymbolName, at, this.endOfString(at + 1));
        if (this.has(at + 1, LETTER)) return this.form(Token.SymbolName, at, this.skip(at + 1, IN_WORD));
        throw this.fail("@ identifier expected to start with letter or '_'", at + 1);
      case "/":
        return this.form(Token.Slash, at, at + 1);
      case ".":
        if (next === "." && this.characterAt(at + 2) === ".") return this.form(Token.Ellipsis, at, at + 3);
        throw this.fail("expected three consecutive dots for an ellipsis", at + 1);
      default:
        throw this.fail("unexpected character", at);
    }
  }

  private lexName(start: number): void {
    const end = this.skip(start + 1, classesOfName(this.text.charCodeAt(start + 1)));
    if (end === start + 1) throw this.fail(BAD_NAMES[this.text[start]], start);
    this.form(this.text.charCodeAt(start), start, end);
  }

  private endOfComment(at: number): number {
    REST_OF_LINE.lastIndex = at;
    REST_OF_LINE.test(this.text);
    return Math.min(REST_OF_LINE.lastIndex, this.limit);
  }

  private startOfLine(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
  }

  private endOfLine(offset: number): number {
    const end = this.text.indexOf("\n", offset);
    return end < 0 ? this.text.length : end;
  }
}
