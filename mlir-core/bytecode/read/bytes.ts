// Reads the primitives of bytecode from a range of a file, and never past its end.
import type { ByteString } from "../../../support/bytes";
import { ALIGNED_SECTION, PADDING_BYTE, type SectionName, SECTIONS } from "../format";

/** A fault in the file. It becomes a diagnostic where reading began. */
export class BytecodeError extends Error {}

export interface Range {
  readonly start: number;
  readonly end: number;
}

export function entryAt<T>(entries: readonly T[], index: number, what: string): T {
  if (index >= entries.length) throw new BytecodeError(`invalid ${what} index: ${index}`);
  return entries[index];
}

export class ByteReader {
  position: number;
  end: number;

  constructor(
    readonly file: Buffer,
    range: Range,
  ) {
    this.position = range.start;
    this.end = range.end;
  }

  get remaining(): number {
    return this.end - this.position;
  }

  error(message: ByteString): Error {
    return new BytecodeError(message);
  }

  check(problem: ByteString | undefined): void {
    if (problem !== undefined) throw new BytecodeError(problem);
  }

  expectEnd(message: ByteString): void {
    if (this.position < this.end) throw new BytecodeError(message);
  }

  byte(): number {
    if (this.position >= this.end) throw new BytecodeError("attempting to parse a byte at the end of the bytecode");
    return this.file[this.position++];
  }

  /** Moves past `count` bytes, and returns where they start. */
  skip(count: number): number {
    if (count > this.remaining)
      throw this.error(`attempting to parse ${count} bytes when only ${this.remaining} remain`);
    return (this.position += count) - count;
  }

  range(count: number): Range {
    return { start: this.skip(count), end: this.position };
  }

  bytes(count: number): Buffer {
    return this.file.subarray(this.skip(count), this.position);
  }

  blob(): Buffer {
    return this.bytes(this.varint());
  }

  /** Exact up to 2^53. The count of zeros at the low end of the first byte is the count of bytes that follow. */
  varint(): number {
    const first = this.byte();
    if (first & 1) return first >> 1;
    const { file } = this;
    if (first & 2) return (first >> 2) | (file[this.skip(1)] << 6);
    if (first & 4) return (first >> 3) | (file[this.skip(2)] << 5) | (file[this.position - 1] << 13);
    this.position--;
    return first & 8 ? file.readUInt32LE(this.skip(4)) >>> 4 : Number(this.bigVarint());
  }

  bigVarint(): bigint {
    const first = this.byte();
    if (first === 0) return this.file.readBigUInt64LE(this.skip(8));
    const size = 32 - Math.clz32(first & -first);
    const start = this.skip(size - 1) - 1;
    if (size <= 6) return BigInt(Math.floor(this.file.readUIntLE(start, size) / 2 ** size));
    const high = BigInt(this.file.readUIntLE(start + 6, size - 6));
    return ((high << 48n) | BigInt(this.file.readUIntLE(start, 6))) >> BigInt(size);
  }

  signedVarint(): bigint {
    const value = this.bigVarint();
    return (value >> 1n) ^ -(value & 1n);
  }

  bits(width: number): bigint {
    if (width <= 64) return BigInt.asUintN(width, width <= 8 ? BigInt(this.byte()) : this.signedVarint());
    const words = this.list(() => BigInt.asUintN(64, this.signedVarint()).toString(16).padStart(16, "0"));
    return BigInt.asUintN(
      width,
      BigInt(
        `0x0${words
          .slice(0, Math.ceil(width / 64))
          .reverse()
          .join("")}`,
      ),
    );
  }

  /** The list grows as it is read, so a false count runs into the end of the data rather than out of memory. */
  list<T>(readItem: () => T, count = this.varint()): T[] {
    const items: T[] = [];
    while (items.length < count) items.push(readItem());
    return items;
  }

  terminatedText(): ByteString {
    const length = this.file.subarray(this.position, this.end).indexOf(0);
    if (length < 0) throw this.error("malformed null-terminated string, no null character found");
    return this.file.toString("latin1", this.skip(length + 1), this.position - 1);
  }

  align(alignment: number): void {
    if (alignment > 2 ** 31 || 2 ** (31 - Math.clz32(alignment)) !== alignment) {
      throw this.error("expected alignment to be a power-of-two");
    }
    while (this.position % alignment !== 0) {
      const padding = this.byte();
      if (padding === PADDING_BYTE) continue;
      throw this.error(`expected alignment byte (0xCB), but got: '0x${padding.toString(16).toUpperCase()}'`);
    }
  }

  section(): { name: SectionName } & Range {
    const header = this.byte();
    const length = this.varint();
    const id = header & ~ALIGNED_SECTION;
    if (id >= SECTIONS.length) throw this.error(`invalid section ID: ${id}`);
    if (header & ALIGNED_SECTION) this.align(this.varint());
    return { name: SECTIONS[id], ...this.range(length) };
  }
}
