// Text as it is built: bytes in one growing buffer, which costs no garbage and stays off the heap.
import type { ByteString } from "../../../support/bytes";
import { UserError } from "../../../support/tool";

const MAX_BYTES = 2 ** 31 - 1;
/** Below this length, a loop is faster than a call into Node. */
const SHORT_TEXT = 48;
const HEX_CHUNK = 1 << 14;
const SPACE = 32;
const ZERO = 48;

export class TextOutput {
  /** Lower it to take text back. */
  length = 0;
  private bytes = Buffer.allocUnsafe(256);

  write(text: ByteString): void {
    const count = text.length;
    const start = this.advance(count);
    const { bytes } = this;
    if (count > SHORT_TEXT) bytes.write(text, start, "latin1");
    else for (let i = 0; i < count; i++) bytes[start + i] = text.charCodeAt(i);
  }

  writeByte(code: number): void {
    const at = this.advance(1);
    this.bytes[at] = code;
  }

  /** A whole number from 0 to 2^31. */
  writeCount(value: number): void {
    let digits = 1;
    for (let limit = 10; limit <= value; limit *= 10) digits++;
    const start = this.advance(digits);
    for (let at = start + digits - 1, rest = value; at >= start; at--) {
      const tens = (rest / 10) | 0;
      this.bytes[at] = ZERO + rest - tens * 10;
      rest = tens;
    }
  }

  writeSpaces(count: number): void {
    const start = this.advance(count);
    for (let i = 0; i < count; i++) this.bytes[start + i] = SPACE;
  }

  writeHex(data: Uint8Array): void {
    const start = this.advance(data.length * 2);
    const source = Buffer.from(data.buffer, data.byteOffset, data.length);
    for (let done = 0; done < data.length; done += HEX_CHUNK) {
      this.bytes.write(source.toString("hex", done, done + HEX_CHUNK).toUpperCase(), start + done * 2, "latin1");
    }
  }

  copyFrom(source: TextOutput, start: number, end: number): void {
    const at = this.advance(end - start);
    const { bytes } = this;
    if (end - start > 2 * SHORT_TEXT) source.bytes.copy(bytes, at, start, end);
    else for (let i = start; i < end; i++) bytes[at + i - start] = source.bytes[i];
  }

  replaceCharacter(offset: number, character: string): void {
    this.bytes[offset] = character.charCodeAt(0);
  }

  textFrom(start: number, end = this.length): ByteString {
    return this.bytes.toString("latin1", start, end);
  }

  /** Good until the next write. */
  view(start = 0, end = this.length): Buffer {
    return this.bytes.subarray(start, end);
  }

  /** Hands the bytes over for good, and starts again. */
  take(): Buffer {
    const taken = this.view();
    this.bytes = Buffer.allocUnsafe(256);
    this.length = 0;
    return taken;
  }

  /** Makes room for `count` more bytes, and returns where they start. */
  private advance(count: number): number {
    const start = this.length;
    if (start + count > this.bytes.length) this.grow(start + count);
    this.length = start + count;
    return start;
  }

  private grow(needed: number): void {
    if (needed > MAX_BYTES) throw new UserError("the printed IR would be larger than 2 GB");
    // Pages that are never written cost nothing, so growing by much is cheaper than copying often.
    const larger = Buffer.allocUnsafe(Math.min(needed * 4, MAX_BYTES));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}
