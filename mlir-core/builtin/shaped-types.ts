// Vectors, tensors and memrefs.
import { type Attribute, NONE, Type, type Uniqued } from "../ir/uniqued";
import { AffineMapAttr, IntegerAttr } from "./attributes";

/** A size, stride or offset that is known only at run time. MLIR's formats store this very number. */
export const DYNAMIC = -(2 ** 63);

/** Sizes are held as numbers. The greatest, 2^63 - 1, has none of its own and is held as 2^63. */
export function sizeToBigInt(size: number): bigint {
  return size === 2 ** 63 ? 2n ** 63n - 1n : BigInt(size);
}

export type Shape = readonly number[];

export abstract class ShapedType extends Type {
  protected constructor(
    /** Empty for an unranked type. */
    readonly shape: Shape,
    readonly elementType: Type,
    readonly hasRank = true,
  ) {
    super(elementType.context);
  }

  get rank(): number {
    return this.shape.length;
  }

  get hasStaticShape(): boolean {
    return this.hasRank && !this.shape.includes(DYNAMIC);
  }

  get dynamicDimCount(): number {
    return this.shape.filter((size) => size === DYNAMIC).length;
  }

  /** Of a static shape. */
  get elementCount(): number {
    return this.shape.reduce((count, size) => count * size, 1);
  }

  /** The same container with other elements. */
  abstract withElementType(elementType: Type): ShapedType;

  /** The same container, ranked, with another shape. */
  abstract withShape(shape: Shape): ShapedType;

  override children(): readonly Uniqued[] {
    return [this.elementType];
  }

  override withChildren([elementType]: readonly Uniqued[]): ShapedType {
    return this.withElementType(elementType as Type);
  }
}

export class VectorType extends ShapedType {
  private constructor(
    shape: Shape,
    elementType: Type,
    /** One for each dimension. */
    readonly scalableDims: readonly boolean[],
  ) {
    super(shape, elementType);
  }

  static get(shape: Shape, elementType: Type, scalableDims: readonly boolean[] = NONE): VectorType {
    const scalable = shape.map((_, i) => scalableDims[i] ?? false);
    const key = `vector,${elementType.id},${shape.join()},${scalable.includes(true) ? scalable.join() : ""}`;
    return elementType.context.unique(key, () => new VectorType(shape, elementType, scalable));
  }

  get isScalable(): boolean {
    return this.scalableDims.includes(true);
  }

  withElementType(elementType: Type): VectorType {
    return VectorType.get(this.shape, elementType, this.scalableDims);
  }

  withShape(shape: Shape): VectorType {
    return VectorType.get(shape, this.elementType, this.scalableDims);
  }
}

export abstract class TensorType extends ShapedType {
  declare private readonly tensorBrand: never;

  abstract override withElementType(elementType: Type): TensorType;
  abstract override withShape(shape: Shape): RankedTensorType;
}

export class RankedTensorType extends TensorType {
  private constructor(
    shape: Shape,
    elementType: Type,
    readonly encoding: Attribute | undefined,
  ) {
    super(shape, elementType);
  }

  static get(shape: Shape, elementType: Type, encoding?: Attribute): RankedTensorType {
    const key = `tensor,${elementType.id},${encoding?.id},${shape.join()}`;
    return elementType.context.unique(key, () => new RankedTensorType(shape, elementType, encoding));
  }

  withElementType(elementType: Type): RankedTensorType {
    return RankedTensorType.get(this.shape, elementType, this.encoding);
  }

  withShape(shape: Shape): RankedTensorType {
    return RankedTensorType.get(shape, this.elementType, this.encoding);
  }

  override children(): readonly Uniqued[] {
    return this.encoding ? [this.elementType, this.encoding] : [this.elementType];
  }

  override withChildren([elementType, encoding]: readonly Uniqued[]): RankedTensorType {
    return RankedTensorType.get(this.shape, elementType as Type, encoding as Attribute | undefined);
  }
}

export class UnrankedTensorType extends TensorType {
  declare private readonly unrankedBrand: never;

  static get(elementType: Type): UnrankedTensorType {
    const create = (): UnrankedTensorType => new UnrankedTensorType(NONE, elementType, false);
    return elementType.context.unique(`unranked tensor,${elementType.id}`, create);
  }

  withElementType(elementType: Type): UnrankedTensorType {
    return UnrankedTensorType.get(elementType);
  }

  withShape(shape: Shape): RankedTensorType {
    return RankedTensorType.get(shape, this.elementType);
  }
}

export abstract class BaseMemRefType extends ShapedType {
  /** Undefined for the default space. */
  abstract readonly memorySpace: Attribute | undefined;

  abstract override withElementType(elementType: Type): BaseMemRefType;
  abstract override withShape(shape: Shape): MemRefType;
}

function withoutDefaultSpace(memorySpace: Attribute | undefined): Attribute | undefined {
  return memorySpace instanceof IntegerAttr && memorySpace.value === 0n ? undefined : memorySpace;
}

export class MemRefType extends BaseMemRefType {
  private constructor(
    shape: Shape,
    elementType: Type,
    /** Undefined for the identity map. */
    readonly layout: Attribute | undefined,
    readonly memorySpace: Attribute | undefined,
  ) {
    super(shape, elementType);
  }

  static get(shape: Shape, elementType: Type, layout?: Attribute, memorySpace?: Attribute): MemRefType {
    const map = layout instanceof AffineMapAttr && layout.value.isIdentity ? undefined : layout;
    const space = withoutDefaultSpace(memorySpace);
    const key = `memref,${elementType.id},${map?.id},${space?.id},${shape.join()}`;
    return elementType.context.unique(key, () => new MemRefType(shape, elementType, map, space));
  }

  withElementType(elementType: Type): MemRefType {
    return MemRefType.get(this.shape, elementType, this.layout, this.memorySpace);
  }

  withShape(shape: Shape): MemRefType {
    return MemRefType.get(shape, this.elementType, this.layout, this.memorySpace);
  }

  override children(): readonly Uniqued[] {
    return [this.elementType, this.layout, this.memorySpace].filter((child) => child !== undefined);
  }

  override withChildren([elementType, ...rest]: readonly Uniqued[]): MemRefType {
    const attributes = rest as Attribute[];
    const layout = this.layout && attributes.shift();
    return MemRefType.get(this.shape, elementType as Type, layout, attributes[0]);
  }
}

export class UnrankedMemRefType extends BaseMemRefType {
  declare private readonly unrankedBrand: never;

  private constructor(
    elementType: Type,
    readonly memorySpace: Attribute | undefined,
  ) {
    super(NONE, elementType, false);
  }

  static get(elementType: Type, memorySpace?: Attribute): UnrankedMemRefType {
    const space = withoutDefaultSpace(memorySpace);
    const key = `unranked memref,${elementType.id},${space?.id}`;
    return elementType.context.unique(key, () => new UnrankedMemRefType(elementType, space));
  }

  withElementType(elementType: Type): UnrankedMemRefType {
    return UnrankedMemRefType.get(elementType, this.memorySpace);
  }

  withShape(shape: Shape): MemRefType {
    return MemRefType.get(shape, this.elementType, undefined, this.memorySpace);
  }

  override children(): readonly Uniqued[] {
    return this.memorySpace ? [this.elementType, this.memorySpace] : [this.elementType];
  }

  override withChildren([elementType, memorySpace]: readonly Uniqued[]): UnrankedMemRefType {
    return UnrankedMemRefType.get(elementType as Type, memorySpace as Attribute | undefined);
  }
}

/** The element type of a shaped type, or any other type itself. */
export function elementTypeOf(type: Type): Type {
  return type instanceof ShapedType ? type.elementType : type;
}

/** `elementType` in the container that `type` is, or bare if `type` is no container. */
export function shapedLike(type: Type, elementType: Type): Type {
  return type instanceof ShapedType ? type.withElementType(elementType) : elementType;
}

/** Whether the sizes agree wherever both are static. */
export function areCompatibleShapes(left: Shape, right: Shape): boolean {
  return (
    left.length === right.length &&
    left.every((size, i) => size === right[i] || size === DYNAMIC || right[i] === DYNAMIC)
  );
}

/** Whether neither is shaped, or both could have one shape at run time. */
export function haveCompatibleShapes(left: Type, right: Type): boolean {
  if (!(left instanceof ShapedType && right instanceof ShapedType))
    return left instanceof ShapedType === right instanceof ShapedType;
  return !left.hasRank || !right.hasRank || areCompatibleShapes(left.shape, right.shape);
}
