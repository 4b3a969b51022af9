// `array<i64: 1, 2>`: a flat list of integers or floats.
import type { Context } from "../ir/context";
import { Attribute } from "../ir/uniqued";
import { keyOfBytes, packScalars, readScalar } from "./packed";
import { type FloatType, IntegerType } from "./types";

export class DenseArrayAttr extends Attribute {
  private cachedNumbers: readonly number[] | undefined = undefined;

  private constructor(
    readonly elementType: IntegerType | FloatType,
    readonly length: number,
    /** See packed.ts. */
    readonly data: Buffer,
  ) {
    super(elementType.context);
  }

  static fromData(elementType: IntegerType | FloatType, length: number, data: Buffer): DenseArrayAttr {
    const key = `dense array,${elementType.id},${length},${keyOfBytes(data)}`;
    return elementType.context.unique(key, () => new DenseArrayAttr(elementType, length, data));
  }

  /** Of signless integers. */
  static get(context: Context, width: number, values: readonly (bigint | number)[]): DenseArrayAttr {
    const pack = (): DenseArrayAttr =>
      DenseArrayAttr.fromData(IntegerType.get(context, width), values.length, packScalars(width, values));
    // Short lists, such as segment sizes, are asked for again and again.
    return values.length <= 8 ? context.unique(`short array,${width},${values.join()}`, pack) : pack();
  }

  bitsAt(index: number): bigint {
    return readScalar(this.data, this.elementType.width, index);
  }

  /** Signed, but 0 or 1 for i1. */
  get integers(): bigint[] {
    const { width } = this.elementType;
    return Array.from({ length: this.length }, (_, i) =>
      width === 1 ? this.bitsAt(i) : BigInt.asIntN(width, this.bitsAt(i)),
    );
  }

  /** `integers`, exact up to 2^53 and for `DYNAMIC`. */
  get numbers(): readonly number[] {
    return (this.cachedNumbers ??= this.integers.map(Number));
  }
}
