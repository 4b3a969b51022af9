// The builtin types that have no shape.
import type { ByteString } from "../../support/bytes";
import type { Context } from "../ir/context";
import { idsOf, Type, type Uniqued } from "../ir/uniqued";
import { FLOAT_FORMATS, type FloatFormat } from "./float/formats";

export type Signedness = "signless" | "signed" | "unsigned";

const newWidthTable = (): Map<number, IntegerType> => new Map();

export class IntegerType extends Type {
  private constructor(
    context: Context,
    readonly width: number,
    readonly signedness: Signedness,
  ) {
    super(context);
  }

  static get(context: Context, width: number, signedness: Signedness = "signless"): IntegerType {
    const known = context.unique(signedness, newWidthTable);
    let type = known.get(width);
    if (!type) known.set(width, (type = new IntegerType(context, width, signedness)));
    return type;
  }
}

export class IndexType extends Type {
  /** How many bits an index constant holds, whatever the target's width. */
  readonly width = 64;

  static get(context: Context): IndexType {
    return context.unique("index", () => new IndexType(context));
  }
}

export type FloatName = keyof typeof FLOAT_FORMATS;

export class FloatType extends Type {
  readonly width: number;

  private constructor(
    context: Context,
    readonly format: FloatFormat,
  ) {
    super(context);
    this.width = format.width;
  }

  static get(context: Context, name: FloatName): FloatType {
    const format = FLOAT_FORMATS[name];
    return context.unique(format, () => new FloatType(context, format));
  }
}

export class NoneType extends Type {
  declare private readonly noneBrand: never;

  static get(context: Context): NoneType {
    return context.unique("none", () => new NoneType(context));
  }
}

export class ComplexType extends Type {
  declare private readonly complexBrand: never;

  private constructor(readonly elementType: Type) {
    super(elementType.context);
  }

  static get(elementType: Type): ComplexType {
    return elementType.context.unique(`complex,${elementType.id}`, () => new ComplexType(elementType));
  }

  override children(): readonly Uniqued[] {
    return [this.elementType];
  }

  override withChildren([elementType]: readonly Type[]): ComplexType {
    return ComplexType.get(elementType);
  }
}

export class TupleType extends Type {
  private constructor(
    context: Context,
    readonly types: readonly Type[],
  ) {
    super(context);
  }

  static get(context: Context, types: readonly Type[]): TupleType {
    return context.unique(`tuple,${idsOf(types)}`, () => new TupleType(context, types));
  }

  override children(): readonly Uniqued[] {
    return this.types;
  }

  override withChildren(types: readonly Type[]): TupleType {
    return TupleType.get(this.context, types);
  }
}

export class FunctionType extends Type {
  private constructor(
    context: Context,
    readonly inputs: readonly Type[],
    readonly results: readonly Type[],
  ) {
    super(context);
  }

  static get(context: Context, inputs: readonly Type[], results: readonly Type[]): FunctionType {
    const key = `function,${idsOf(inputs)}>${idsOf(results)}`;
    return context.unique(key, () => new FunctionType(context, inputs, results));
  }

  override children(): readonly Uniqued[] {
    return [...this.inputs, ...this.results];
  }

  override withChildren(types: readonly Type[]): FunctionType {
    return FunctionType.get(this.context, types.slice(0, this.inputs.length), types.slice(this.inputs.length));
  }
}

/** A type of a dialect that is not registered, kept as its text. */
export class OpaqueType extends Type {
  private constructor(
    context: Context,
    readonly dialectName: ByteString,
    readonly data: ByteString,
  ) {
    super(context);
  }

  static get(context: Context, dialectName: ByteString, data: ByteString): OpaqueType {
    return context.unique(`opaque type,${dialectName},${data}`, () => new OpaqueType(context, dialectName, data));
  }
}

/** Whether `type` is a signless integer, of `width` bits if that is given. */
export function isSignlessInteger(type: Type, width?: number): type is IntegerType & { signedness: "signless" } {
  return type instanceof IntegerType && type.signedness === "signless" && (width === undefined || type.width === width);
}

/** The types whose values are bits of a known width. */
export type ScalarType = IntegerType | IndexType | FloatType;

export function isScalarType(type: Type): type is ScalarType {
  return type instanceof IntegerType || type instanceof IndexType || type instanceof FloatType;
}
