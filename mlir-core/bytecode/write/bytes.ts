// Writes the primitives of bytecode into a growing buffer.
import type { ByteString } from "../../../support/bytes";
import { ALIGNED_SECTION, PADDING_BYTE, type SectionName, SECTIONS } from "../format";

const SHORT_COPY = 32;
/** Up to this length, a loop is faster than a call into Node. */
const SHORT_TEXT = 8;

export class ByteWriter {
  /** Lower it to take bytes back. */
  length = 0;
  /** What the start of these bytes must be a multiple of. */
  private alignment = 1;
  private buffer = Buffer.allocUnsafe(256);

  view(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  text(): ByteString {
    if (this.length > SHORT_TEXT) return this.buffer.toString("latin1", 0, this.length);
    let text = "";
    for (let i = 0; i < this.length; i++) text += String.fromCharCode(this.buffer[i]);
    return text;
  }

  byte(value: number): this {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  /** The count of zeros at the low end of the first byte is the count of bytes that follow. */
  varint(value: number | bigint): this {
    return typeof value === "number" && value < 2 ** 7 ? this.byte((value << 1) | 1) : this.longVarint(value);
  }

  private longVarint(value: number | bigint): this {
    if (typeof value !== "number" || value >= 2 ** 28) return this.wideVarint(BigInt.asUintN(64, BigInt(value)));
    const size = value < 2 ** 14 ? 2 : value < 2 ** 21 ? 3 : 4;
    const buffer = this.reserve(4);
    for (let i = 0, rest = ((value << 1) | 1) << (size - 1); i < size; i++, rest >>>= 8) buffer[this.length++] = rest;
    return this;
  }

  private wideVarint(value: bigint): this {
    if (value < 1n << 28n) return this.varint(Number(value));
    const size = Math.ceil(value.toString(2).length / 7);
    if (size > 8) this.byte(0);
    this.reserve(8).writeBigUInt64LE(size > 8 ? value : ((value << 1n) | 1n) << BigInt(size - 1), this.length);
    this.length += Math.min(size, 8);
    return this;
  }

  flagged(value: number, flag: boolean): this {
    return this.varint(value * 2 + (flag ? 1 : 0));
  }

  signedVarint(value: bigint): this {
    const signed = BigInt.asIntN(64, value);
    return this.varint((signed << 1n) ^ (signed >> 63n));
  }

  bits(width: number, bits: bigint): this {
    if (width <= 8) return this.byte(Number(bits));
    if (width <= 64) return this.signedVarint(bits);
    const digits = bits.toString(16);
    this.varint(Math.ceil(digits.length / 16));
    for (let end = digits.length; end > 0; end -= 16) {
      this.signedVarint(BigInt(`0x${digits.slice(Math.max(end - 16, 0), end)}`));
    }
    return this;
  }

  list<T>(items: readonly T[], writeItem: (item: T) => unknown): this {
    this.varint(items.length);
    for (const item of items) writeItem(item);
    return this;
  }

  bytes(data: Uint8Array): this {
    const buffer = this.reserve(data.length);
    if (data.length > SHORT_COPY) buffer.set(data, this.length);
    else for (let i = 0; i < data.length; i++) buffer[this.length + i] = data[i];
    this.length += data.length;
    return this;
  }

  blob(data: Uint8Array): this {
    return this.varint(data.length).bytes(data);
  }

  terminatedText(text: ByteString): this {
    this.length += this.reserve(text.length).write(text, this.length, "latin1");
    return this.byte(0);
  }

  align(alignment: number): this {
    const padding = (alignment - (this.length % alignment)) % alignment;
    this.reserve(padding).fill(PADDING_BYTE, this.length, this.length + padding);
    this.length += padding;
    this.alignment = Math.max(this.alignment, alignment);
    return this;
  }

  section(name: SectionName, contents: ByteWriter): this {
    const start = this.length;
    this.byte(SECTIONS.indexOf(name)).varint(contents.length);
    if (this.length % contents.alignment !== 0) {
      this.buffer[start] |= ALIGNED_SECTION;
      this.varint(contents.alignment);
    }
    return this.align(contents.alignment).bytes(contents.view());
  }

  private reserve(count: number): Buffer {
    if (this.length + count > this.buffer.length) {
      const larger = Buffer.allocUnsafe(Math.max(this.length * 2, this.length + count + 256));
      this.buffer.copy(larger, 0, 0, this.length);
      this.buffer = larger;
    }
    return this.buffer;
  }
}
