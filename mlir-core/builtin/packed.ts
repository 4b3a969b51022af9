// Scalars packed into bytes: little-endian, each in whole bytes, with the bits past its width clear.
import { toByteString } from "../../support/bytes";

/** Past this size a key is a digest, since V8 hashes long strings by their length alone. */
const LONGEST_PLAIN_KEY = 4096;

export function bytesPerScalar(width: number): number {
  return Math.ceil(width / 8);
}

/** The scalar at `index`, unsigned. */
export function readScalar(data: Buffer, width: number, index: number): bigint {
  const size = bytesPerScalar(width);
  if (size === 0) return 0n;
  if (size <= 6) return BigInt(data.readUIntLE(index * size, size));
  if (size === 8) return data.readBigUInt64LE(index * size);
  return BigInt(
    `0x${Buffer.from(data.subarray(index * size, (index + 1) * size))
      .reverse()
      .toString("hex")}`,
  );
}

export function writeScalar(data: Buffer, width: number, index: number, value: bigint): void {
  const size = bytesPerScalar(width);
  const bits = BigInt.asUintN(width, value);
  if (size === 0) return;
  if (size <= 6) data.writeUIntLE(Number(bits), index * size, size);
  else if (size === 8) data.writeBigUInt64LE(bits, index * size);
  else data.set(Buffer.from(bits.toString(16).padStart(size * 2, "0"), "hex").reverse(), index * size);
}

export function packScalars(width: number, values: readonly (bigint | number)[]): Buffer {
  const data = Buffer.alloc(values.length * bytesPerScalar(width));
  values.forEach((value, i) => writeScalar(data, width, i, BigInt(value)));
  return data;
}

/** Text that is equal for equal bytes, for uniquing. */
export function keyOfBytes(data: Buffer): string {
  if (data.length <= LONGEST_PLAIN_KEY) return `=${toByteString(data)}`;
  const { createHash } = require("node:crypto") as typeof import("node:crypto");
  return `#${createHash("sha256").update(data).digest("hex")}`;
}

/** One bit for each byte, lowest first: how MLIR's hex strings and bytecode hold i1 elements. */
export function packBits(flags: Uint8Array): Buffer {
  const bits = Buffer.alloc(Math.ceil(flags.length / 8));
  for (let i = 0; i < flags.length; i++) bits[i >> 3] |= (flags[i] & 1) << (i & 7);
  return bits;
}

/** Undoes `packBits`. One byte of all zeros or all ones is a splat. Undefined if `bits` has the wrong size. */
export function unpackBits(bits: Uint8Array, count: number): Buffer | undefined {
  if (bits.length === 1 && (bits[0] === 0 || bits[0] === 0xff)) return Buffer.of(bits[0] & 1);
  if (bits.length !== Math.ceil(count / 8)) return undefined;
  const flags = Buffer.alloc(count);
  for (let i = 0; i < count; i++) flags[i] = (bits[i >> 3] >> (i & 7)) & 1;
  return flags;
}

/** Clears the bits past `width` in scalars from outside. Returns `data`. */
export function clearSpareBits(data: Buffer, width: number): Buffer {
  const size = bytesPerScalar(width);
  if (width % 8 !== 0) for (let top = size - 1; top < data.length; top += size) data[top] &= (1 << (width % 8)) - 1;
  return data;
}
