// A place in a substitution block, and the reading of the names in it.
import type { ByteString } from "../../support/bytes";
import type { SourceText } from "../../support/source";
import { MalformedChecks } from "./fault";
import { isWordByte } from "./regex/syntax";

const DOLLAR = 36;
const AT_SIGN = 64;

export function isBlank(byte: number): boolean {
  return byte === 32 || byte === 9;
}

export class Cursor {
  constructor(
    readonly source: SourceText,
    public at: number,
    public end: number,
  ) {}

  get done(): boolean {
    return this.at >= this.end;
  }

  get rest(): ByteString {
    return this.source.text.slice(this.at, this.end);
  }

  since(start: number): ByteString {
    return this.source.text.slice(start, this.at);
  }

  sees(text: string): boolean {
    return this.at + text.length <= this.end && this.source.text.startsWith(text, this.at);
  }

  take(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.at += text.length;
    return seen;
  }

  /** `form` is anchored with `^`. */
  takeMatch(form: RegExp): ByteString | undefined {
    const text = form.exec(this.rest)?.[0];
    if (text !== undefined) this.at += text.length;
    return text;
  }

  /** Takes the next `length` bytes as a cursor of their own, and the separator after them. */
  takeField(length: number): Cursor {
    const field = new Cursor(this.source, this.at, this.at + length);
    this.at += length + 1;
    return field;
  }

  skipBlanks(): this {
    while (!this.done && isBlank(this.source.text.charCodeAt(this.at))) this.at++;
    return this;
  }

  trim(): this {
    while (!this.done && isBlank(this.source.text.charCodeAt(this.end - 1))) this.end--;
    return this.skipBlanks();
  }

  /** A variable's name, with its `$` or `@`, if one stands here. */
  takeName(): ByteString | undefined {
    const { text } = this.source;
    const start = this.at;
    const sigil = text.charCodeAt(start);
    let at = sigil === DOLLAR || sigil === AT_SIGN ? start + 1 : start;
    if (at >= this.end || text.charCodeAt(at) < 65 || !isWordByte(text.charCodeAt(at))) return undefined;
    while (at < this.end && isWordByte(text.charCodeAt(at))) at++;
    this.at = at;
    return text.slice(start, at);
  }

  expectName(): ByteString {
    const name = this.takeName();
    if (name !== undefined) return name;
    const kind = { "": "", "@": "pseudo ", $: "global " }[this.rest.slice(0, 2)];
    throw kind === undefined ? this.fault("invalid variable name") : this.fault(`empty ${kind}variable name`, this.end);
  }

  fault(message: ByteString, offset = this.at): MalformedChecks {
    return new MalformedChecks([{ source: this.source, offset, message, spaced: true }]);
  }
}
