// Cuts the line of an op into the names of values and the text round them, without parsing it.
import { CLASSES, classesOfName, IN_NAME, IN_WORD, LETTER, SPACE } from "./characters";
import { Token } from "./lexer";
import type { SpeltRef } from "./names";
import { addToHash, EMPTY_HASH, foldHash, type Spelling, standsAt } from "./spellings";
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
    const { text, offset, limit } = this.reader;
    const stop = Math.min(limit, offset + LONGEST_LINE);
    if (offset < this.windowStart || stop > this.windowStart + WINDOW_BYTES) this.moveWindow(offset);
    const { bytes, window, windowStart } = this;
    this.nameCount = 0;
    for (let at = offset, length = 0, hash = EMPTY_HASH; at < stop; at++) {
      const code = window[at - windowStart];
      if (code === NEWLINE) return this.finish(at, length, hash);
      if (code === Token.ValueName) {
        const end = this.scanName(at, stop);
        if (end === at + 1) return false;
        at = end - 1;
      } else if (code === Token.OpenParen && length > LOCATION.length) {
        const start = at + 1 - LOCATION.length;
        if (standsAt(LOCATION, text, start)) return this.finish(start, length, hash);
      }
      bytes[length++] = code;
      hash = addToHash(hash, code);
    }
    return false;
  }

  /** Returns where it ends. */
  private scanName(start: number, stop: number): number {
    const { window, windowStart, reader } = this;
    const classes = classesOfName(window[start + 1 - windowStart]);
    let hash = addToHash(EMPTY_HASH, Token.ValueName);
    let end = start + 1;
    for (; end < stop && CLASSES[window[end - windowStart]] & classes; end++)
      hash = addToHash(hash, window[end - windowStart]);
    this.offsets[this.nameCount] = start;
    this.names[this.nameCount++] = reader.spellings.withHash(foldHash(hash), reader.text, start, end);
    return end;
  }

  private moveWindow(start: number): void {
    this.window.write(this.reader.text.slice(start, start + WINDOW_BYTES), "latin1");
    this.windowStart = start;
  }

  /** Only a token that cannot fail to lex may follow, so that errors come in the order in which the parser meets them. */
  private finish(end: number, length: number, hash: number): boolean {
    const { window, windowStart } = this;
    const stop = Math.min(this.reader.limit, windowStart + WINDOW_BYTES) - 1;
    let at = end;
    while (at < stop && CLASSES[window[at - windowStart]] & SPACE) at++;
    if (at >= stop) return false;
    const code = window[at - windowStart];
    this.followerOffset = at;
    this.length = length;
    this.hash = foldHash(hash);
    this.follower = code;
    if (code === Token.ValueName) return (CLASSES[window[at + 1 - windowStart]] & IN_NAME) !== 0;
    if (!(CLASSES[code] & LETTER)) return code === Token.CloseBrace;
    const { reader } = this;
    this.follower = reader.spellings.of(reader.text, at, reader.skip(at, IN_WORD));
    return true;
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
