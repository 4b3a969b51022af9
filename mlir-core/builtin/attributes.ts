// The builtin attributes, but for dictionaries and locations (in ir/) and those that hold elements.
import type { ByteString } from "../../support/bytes";
import type { Context } from "../ir/context";
import { Attribute, idsOf, NONE, type Type, type Uniqued } from "../ir/uniqued";
import type { AffineMap } from "./affine/map";
import type { IntegerSet } from "./affine/set";
import { type FloatType, IndexType, IntegerType, NoneType } from "./types";

export class UnitAttr extends Attribute {
  declare private readonly unitBrand: never;

  static get(context: Context): UnitAttr {
    return context.unique("unit", () => new UnitAttr(context));
  }
}

/** Integers by their type's id, and then by value. A number is a much quicker key than text. */
const newIntegerTables = (): Record<number, Map<number | string, IntegerAttr> | undefined> => ({});

/** `true` and `false` are those of type i1. */
export class IntegerAttr extends Attribute {
  private constructor(
    readonly type: IntegerType | IndexType,
    /** Signed unless the type is unsigned, so `true` is -1. */
    readonly value: bigint,
  ) {
    super(type.context);
  }

  /** Wraps `value` to the width of `type`. */
  static get(type: IntegerType | IndexType, value: bigint | number): IntegerAttr {
    const isUnsigned = type instanceof IntegerType && type.signedness === "unsigned";
    const wrapped = isUnsigned ? BigInt.asUintN(type.width, BigInt(value)) : BigInt.asIntN(type.width, BigInt(value));
    const known: Map<number | string, IntegerAttr> = (type.context.unique(newIntegerTables, newIntegerTables)[
      type.id
    ] ??= new Map());
    const number = Number(wrapped);
    const key = Number.isSafeInteger(number) ? number : wrapped.toString(16);
    let attribute = known.get(key);
    if (!attribute) known.set(key, (attribute = new IntegerAttr(type, wrapped)));
    return attribute;
  }

  static bool(context: Context, value: boolean): IntegerAttr {
    return IntegerAttr.get(IntegerType.get(context, 1), value ? 1n : 0n);
  }

  static index(context: Context, value: bigint | number): IntegerAttr {
    return IntegerAttr.get(IndexType.get(context), value);
  }

  static signless(context: Context, width: number, value: bigint | number): IntegerAttr {
    return IntegerAttr.get(IntegerType.get(context, width), value);
  }

  /** The value read as unsigned. */
  get bits(): bigint {
    return BigInt.asUintN(this.type.width, this.value);
  }
}

export class FloatAttr extends Attribute {
  private constructor(
    readonly type: FloatType,
    /** The encoding in the type's format. */
    readonly bits: bigint,
  ) {
    super(type.context);
  }

  static get(type: FloatType, bits: bigint): FloatAttr {
    return type.context.unique(`float,${type.id},${bits.toString(16)}`, () => new FloatAttr(type, bits));
  }
}

export class StringAttr extends Attribute {
  private constructor(
    readonly value: ByteString,
    /** `none` unless the text gives one. */
    readonly type: Type,
  ) {
    super(type.context);
  }

  static get(context: Context, value: ByteString, type: Type = NoneType.get(context)): StringAttr {
    return context.unique(`string,${type.id},${value}`, () => new StringAttr(value, type));
  }
}

export class TypeAttr extends Attribute {
  private constructor(readonly value: Type) {
    super(value.context);
  }

  static get(value: Type): TypeAttr {
    return value.context.unique(value, () => new TypeAttr(value));
  }

  override children(): readonly Uniqued[] {
    return [this.value];
  }

  override withChildren([value]: readonly Type[]): TypeAttr {
    return TypeAttr.get(value);
  }
}

export class ArrayAttr extends Attribute {
  private constructor(
    context: Context,
    readonly elements: readonly Attribute[],
  ) {
    super(context);
  }

  static get(context: Context, elements: readonly Attribute[]): ArrayAttr {
    return context.unique(`array,${idsOf(elements)}`, () => new ArrayAttr(context, elements));
  }

  override children(): readonly Uniqued[] {
    return this.elements;
  }

  override withChildren(elements: readonly Attribute[]): ArrayAttr {
    return ArrayAttr.get(this.context, elements);
  }
}

/** `@root::@nested`. It is flat when nothing is nested. */
export class SymbolRefAttr extends Attribute {
  private constructor(
    context: Context,
    readonly root: ByteString,
    readonly nested: readonly ByteString[],
  ) {
    super(context);
  }

  static get(context: Context, root: ByteString, nested: readonly ByteString[] = NONE): SymbolRefAttr {
    const key = `symbol,${nested.length === 0 ? "" : JSON.stringify(nested)}@${root}`;
    return context.unique(key, () => new SymbolRefAttr(context, root, nested));
  }

  get leaf(): ByteString {
    return this.nested.at(-1) ?? this.root;
  }
}

export class AffineMapAttr extends Attribute {
  private constructor(
    context: Context,
    readonly value: AffineMap,
  ) {
    super(context);
  }

  static get(context: Context, value: AffineMap): AffineMapAttr {
    return context.unique(`map,${value.key}`, () => new AffineMapAttr(context, value));
  }
}

export class IntegerSetAttr extends Attribute {
  private constructor(
    context: Context,
    readonly value: IntegerSet,
  ) {
    super(context);
  }

  static get(context: Context, value: IntegerSet): IntegerSetAttr {
    return context.unique(`set,${value.key}`, () => new IntegerSetAttr(context, value));
  }
}

/** A memref layout. The offset and each stride may be `DYNAMIC`. */
export class StridedLayoutAttr extends Attribute {
  private constructor(
    context: Context,
    readonly offset: number,
    readonly strides: readonly number[],
  ) {
    super(context);
  }

  static get(context: Context, offset: number, strides: readonly number[]): StridedLayoutAttr {
    return context.unique(`strided,${offset},${strides.join()}`, () => new StridedLayoutAttr(context, offset, strides));
  }
}

/** Equal to no other attribute: each `new` makes another. */
export class DistinctAttr extends Attribute {
  constructor(readonly referenced: Attribute) {
    super(referenced.context);
  }

  override children(): readonly Uniqued[] {
    return [this.referenced];
  }

  override withChildren([referenced]: readonly Attribute[]): DistinctAttr {
    return referenced === this.referenced ? this : new DistinctAttr(referenced);
  }
}

/** An attribute of a dialect that is not registered, kept as its text. */
export class OpaqueAttr extends Attribute {
  private constructor(
    readonly dialectName: ByteString,
    readonly data: ByteString,
    readonly type: Type,
  ) {
    super(type.context);
  }

  /** `type` is `none` unless the text gives one. */
  static get(dialectName: ByteString, data: ByteString, type: Type): OpaqueAttr {
    const key = `opaque attribute,${type.id},${dialectName},${data}`;
    return type.context.unique(key, () => new OpaqueAttr(dialectName, data, type));
  }
}
