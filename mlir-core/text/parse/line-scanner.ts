// Cuts the line of an op into the names of values and the text round them, without parsing it.
import { endOfName, endOfSpace, endOfWord, Token } from "./lexer";
import type { SpeltRef } from "./names";
import { type Spelling, standsAt } from "./spellings";
import type { TokenReader } from "./token-reader";

const LONGEST_LINE = 600;
const WINDOW_BYTES = 1 << 14;
const NEWLINE = 0x0a;
const LOCATION = " loc(";

/** A line but for its names. */
export interface Outline {
  /** The text, with a bare `%` for each name. */
  readonly bytes: Uint8Array;
  /** The token after the line, which a parser sees before it knows that the op has ended. */
  readonly follower: Token | Spelling;
}

/** Holds the last line that it scanned. */
export class LineScanner {
  /** The same for lines of one outline. */
  hash = 0;
  nameCount = 0;
  /** Where the token after the line starts. */
  followerOffset = 0;
  private follower: Outline["follower"] = Token.End;
  private readonly bytes = new Uint8Array(LONGEST_LINE);
  private length = 0;
  private readonly names: Spelling[] = [];
  private readonly offsets: number[] = [];
  /** A copy of the text from `windowStart` on. Bytes are read several times as fast as characters. */
  private readonly window = Buffer.allocUnsafe(WINDOW_BYTES);
  private windowStart = -WINDOW_BYTES;

  constructor(private readonly reader: TokenReader) {}

  /** From the token to the end of its line, or to its location. False if the line has no outline. */
  scan(): boolean {
    const { text, offset, limit, spellings } = this.reader;
    const stop = Math.min(limit, offset + LONGEST_LINE);
    if (offset < this.windowStart || stop > this.windowStart + WINDOW_BYTES) this.moveWindow(offset);
    const { bytes, window, windowStart } = this;
    this.nameCount = 0;
    for (let at = offset, length = 0, hash = 0; at < stop; at++) {
      const code = window[at - windowStart];
      if (code === NEWLINE) return this.finish(at, length, hash);
      if (code === Token.ValueName) {
        const end = endOfName(text, at, stop);
        if (end === at + 1) return false;
        this.offsets[this.nameCount] = at;
        this.names[this.nameCount++] = spellings.of(text, at, end);
        at = end - 1;
      } else if (code === Token.OpenParen && length > LOCATION.length) {
        const start = at + 1 - LOCATION.length;
        if (standsAt(LOCATION, text, start)) return this.finish(start, length, hash);
      }
      bytes[length++] = code;
      hash = (Math.imul(hash, 31) + code) | 0;
    }
    return false;
  }

  private moveWindow(start: number): void {
    this.window.write(this.reader.text.slice(start, start + WINDOW_BYTES), "latin1");
    this.windowStart = start;
  }

  /** Only a token that cannot fail to lex may follow, so that errors come in the order in which the parser meets them. */
  private finish(end: number, length: number, hash: number): boolean {
    const { text, limit, spellings } = this.reader;
    const at = (this.followerOffset = endOfSpace(text, end, limit));
    if (at === limit) return false;
    const code = text.charCodeAt(at);
    this.length = length;
    this.hash = hash & 0x3fffffff;
    this.follower = code;
    if (code === Token.ValueName) return endOfName(text, at, Math.min(limit, at + 2)) > at + 1;
    if (code === Token.CloseBrace) return true;
    const wordEnd = endOfWord(text, at, limit);
    this.follower = spellings.of(text, at, wordEnd);
    return wordEnd > at;
  }

  matches(outline: Outline): boolean {
    const { bytes, length } = this;
    const wanted = outline.bytes;
    if (outline.follower !== this.follower || wanted.length !== length) return false;
    for (let i = 0; i < length; i++) if (bytes[i] !== wanted[i]) return false;
    return true;
  }

  outline(): Outline {
    return { bytes: this.bytes.slice(0, this.length), follower: this.follower };
  }

  /** Which name starts at `offset`. */
  positionOf(offset: number): number {
    return this.offsets.indexOf(offset);
  }

  refAt(position: number, number: number): SpeltRef {
    const spelling = this.names[position];
    return { name: spelling.text, number, offset: this.offsets[position], spelling };
  }

  get endOfFirstName(): number {
    return this.offsets[0] + this.names[0].text.length;
  }
}
