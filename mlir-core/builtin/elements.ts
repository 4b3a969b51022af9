// The attributes that hold the elements of a shaped type: dense, sparse, or in a resource.
import type { ByteString } from "../../support/bytes";
import type { Resource } from "../ir/resources";
import { Attribute, type Type, type Uniqued } from "../ir/uniqued";
import { ArrayAttr, FloatAttr, IntegerAttr, StringAttr } from "./attributes";
import { bytesPerScalar, keyOfBytes, packScalars, readScalar } from "./packed";
import type { ShapedType } from "./shaped-types";
import { ComplexType, FloatType, isScalarType, type ScalarType } from "./types";

/** The one interface of them all. A complex element is an array of its two parts. */
export abstract class ElementsAttr extends Attribute {
  protected constructor(readonly type: ShapedType) {
    super(type.context);
  }

  /** Whether one stored element stands for all. */
  get isSplat(): boolean {
    return false;
  }

  /** The element at a row-major index. Undefined if the data is not at hand. */
  abstract at(index: number): Attribute | undefined;
}

/** The type of an element or, for a complex one, of its parts. Undefined for the types whose elements are strings. */
export function scalarTypeOf(elementType: Type): ScalarType | undefined {
  const part = elementType instanceof ComplexType ? elementType.elementType : elementType;
  return isScalarType(part) ? part : undefined;
}

export function scalarAttribute(type: ScalarType, bits: bigint): IntegerAttr | FloatAttr {
  return type instanceof FloatType ? FloatAttr.get(type, bits) : IntegerAttr.get(type, bits);
}

/** The bytes that one element takes. */
export function bytesPerElement(elementType: Type): number {
  return bytesPerScalar(scalarTypeOf(elementType)!.width) * (elementType instanceof ComplexType ? 2 : 1);
}

function elementOf(elementType: Type, bitsAt: (scalarIndex: number) => bigint, index: number): Attribute {
  const scalar = scalarTypeOf(elementType)!;
  if (scalar === elementType) return scalarAttribute(scalar, bitsAt(index));
  return ArrayAttr.get(
    scalar.context,
    [0, 1].map((part) => scalarAttribute(scalar, bitsAt(2 * index + part))),
  );
}

/** Integers, floats or complex numbers. */
export class DenseElementsAttr extends ElementsAttr {
  readonly scalarType: ScalarType;

  private constructor(
    type: ShapedType,
    /** See packed.ts: an i1 takes a whole byte. A splat holds one element. */
    readonly data: Buffer,
  ) {
    super(type);
    this.scalarType = scalarTypeOf(type.elementType)!;
  }

  /** `data` holds one element or all of them. */
  static fromData(type: ShapedType, data: Buffer): DenseElementsAttr {
    const size = bytesPerElement(type.elementType);
    const repeats = data.length > size && data.subarray(size).equals(data.subarray(0, data.length - size));
    const stored = repeats ? Buffer.from(data.subarray(0, size)) : data;
    return type.context.unique(`dense,${type.id},${keyOfBytes(stored)}`, () => new DenseElementsAttr(type, stored));
  }

  /** From integers, or the encodings of floats: one element or all of them. A complex element takes two. */
  static fromBits(type: ShapedType, scalars: readonly (bigint | number)[]): DenseElementsAttr {
    return DenseElementsAttr.fromData(type, packScalars(scalarTypeOf(type.elementType)!.width, scalars));
  }

  /** From one element or all of them. */
  static get(type: ShapedType, elements: readonly Attribute[]): DenseElementsAttr {
    const scalars = elements.flatMap((element) => (element instanceof ArrayAttr ? element.elements : [element]));
    return DenseElementsAttr.fromBits(
      type,
      scalars.map((scalar) => (scalar as IntegerAttr | FloatAttr).bits),
    );
  }

  override get isSplat(): boolean {
    return this.data.length === bytesPerElement(this.type.elementType);
  }

  /** The element at `index`, unsigned, where elements are not complex. */
  bitsAt(index: number): bigint {
    return readScalar(this.data, this.scalarType.width, this.isSplat ? 0 : index);
  }

  at(index: number): Attribute {
    return elementOf(
      this.type.elementType,
      (i) => readScalar(this.data, this.scalarType.width, i),
      this.isSplat ? 0 : index,
    );
  }

  /** The same data under another shape, or under elements of the same width. */
  withType(type: ShapedType): DenseElementsAttr {
    return DenseElementsAttr.fromData(type, this.data);
  }
}

export class DenseStringsAttr extends ElementsAttr {
  private constructor(
    type: ShapedType,
    /** A splat holds one. */
    readonly strings: readonly ByteString[],
  ) {
    super(type);
  }

  static get(type: ShapedType, strings: readonly ByteString[]): DenseStringsAttr {
    const stored = strings.every((text) => text === strings[0]) ? strings.slice(0, 1) : strings;
    const key = `dense strings,${type.id},${JSON.stringify(stored)}`;
    return type.context.unique(key, () => new DenseStringsAttr(type, stored));
  }

  override get isSplat(): boolean {
    return this.strings.length === 1;
  }

  at(index: number): Attribute {
    return StringAttr.get(this.context, this.strings[this.isSplat ? 0 : index], this.type.elementType);
  }
}

/** Zero everywhere but at `indices`. */
export class SparseElementsAttr extends ElementsAttr {
  private positions: Map<number, number> | undefined = undefined;

  private constructor(
    type: ShapedType,
    /** A row of coordinates for each value. */
    readonly indices: DenseElementsAttr,
    readonly values: DenseElementsAttr | DenseStringsAttr,
  ) {
    super(type);
  }

  static get(
    type: ShapedType,
    indices: DenseElementsAttr,
    values: DenseElementsAttr | DenseStringsAttr,
  ): SparseElementsAttr {
    const key = `sparse,${type.id},${indices.id},${values.id}`;
    return type.context.unique(key, () => new SparseElementsAttr(type, indices, values));
  }

  at(index: number): Attribute {
    const { elementType } = this.type;
    const position = (this.positions ??= this.findPositions()).get(index);
    if (position !== undefined) return this.values.at(position);
    return scalarTypeOf(elementType)
      ? elementOf(elementType, () => 0n, 0)
      : StringAttr.get(this.context, "", elementType);
  }

  /** From a row-major index to the first value given for it. */
  private findPositions(): Map<number, number> {
    const { shape, rank } = this.type;
    const positions = new Map<number, number>();
    for (let row = this.values.type.elementCount - 1; row >= 0; row--) {
      positions.set(
        shape.reduce((flat, size, i) => flat * size + Number(this.indices.bitsAt(row * rank + i)), 0),
        row,
      );
    }
    return positions;
  }

  override children(): readonly Uniqued[] {
    return [this.indices, this.values];
  }
}

/** `dense_resource<key>`: the data is a blob of the builtin dialect. */
export class DenseResourceAttr extends ElementsAttr {
  private constructor(
    type: ShapedType,
    readonly resource: Resource,
  ) {
    super(type);
  }

  static get(type: ShapedType, resource: Resource): DenseResourceAttr {
    return type.context.unique(
      `dense resource,${type.id},${resource.key}`,
      () => new DenseResourceAttr(type, resource),
    );
  }

  at(index: number): Attribute | undefined {
    const { elementType } = this.type;
    const scalar = scalarTypeOf(elementType);
    const bytes = this.resource.blob?.data;
    if (!scalar || !bytes || bytes.length < (index + 1) * bytesPerElement(elementType)) return undefined;
    const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    return elementOf(elementType, (i) => readScalar(data, scalar.width, i), index);
  }
}
