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
