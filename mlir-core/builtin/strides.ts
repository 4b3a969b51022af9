// Where the elements of a memref lie: its offset and strides, any of which may be `DYNAMIC`.
import { type AffineExpr, constantExpr, constantOf, dimExpr, symbolExpr } from "./affine/expr";
import { AffineMap } from "./affine/map";
import { simplifyExpr } from "./affine/simplify";
import { AffineMapAttr, StridedLayoutAttr } from "./attributes";
import { DYNAMIC, MemRefType, type Shape } from "./shaped-types";

export interface Strided {
  readonly offset: number;
  readonly strides: readonly number[];
}

/** Zero times anything is zero. */
export function multiplySizes(left: number, right: number): number {
  if (left === 0 || right === 0) return 0;
  return left === DYNAMIC || right === DYNAMIC ? DYNAMIC : left * right;
}

export function addSizes(left: number, right: number): number {
  return left === DYNAMIC || right === DYNAMIC ? DYNAMIC : left + right;
}

/** Those of the identity layout. They are dynamic outside a dimension that is dynamic or empty. */
export function rowMajorStrides(shape: Shape): number[] {
  const strides = shape.map(() => 1);
  for (let i = shape.length - 1; i > 0; i--) strides[i - 1] = multiplySizes(strides[i], shape[i]) || DYNAMIC;
  return strides;
}

/** Undefined if the layout is not a strided one. */
export function stridesOf({ layout, shape }: MemRefType): Strided | undefined {
  if (!layout) return { offset: 0, strides: rowMajorStrides(shape) };
  if (layout instanceof StridedLayoutAttr) return layout;
  return layout instanceof AffineMapAttr ? stridesOfMap(layout.value) : undefined;
}

function stridesOfMap(map: AffineMap): Strided | undefined {
  if (map.results.length !== 1) return undefined;
  let offset = constantExpr(0n);
  const strides = Array.from({ length: map.dimCount }, () => offset);
  const gather = (expr: AffineExpr, factor: AffineExpr): boolean => {
    if (expr.kind === "add") return gather(expr.lhs, factor) && gather(expr.rhs, factor);
    if (expr.kind === "mul")
      return expr.lhs.isSymbolic ? gather(expr.rhs, factor.mul(expr.lhs)) : gather(expr.lhs, factor.mul(expr.rhs));
    if (expr.kind === "dim") strides[expr.position] = strides[expr.position].add(factor);
    else offset = offset.add(expr.mul(factor));
    return expr.depth === 0;
  };
  const sizeOf = (expr: AffineExpr): number => Number(constantOf(simplifyExpr(expr)) ?? DYNAMIC);
  if (!gather(simplifyExpr(map.results[0]), constantExpr(1n))) return undefined;
  return { offset: sizeOf(offset), strides: strides.map(sizeOf) };
}

/** The layout as a map. A strided one has a symbol for a dynamic offset, and then for each dynamic stride. */
export function layoutMap(type: MemRefType): AffineMap {
  const { layout, rank } = type;
  if (layout instanceof AffineMapAttr) return layout.value;
  if (!(layout instanceof StridedLayoutAttr)) return AffineMap.identity(rank);
  let symbolCount = 0;
  const term = (size: number): AffineExpr => (size === DYNAMIC ? symbolExpr(symbolCount++) : constantExpr(size));
  const sum = layout.strides.reduce(
    (partial, stride, i) => partial.add(dimExpr(i).mul(term(stride))),
    term(layout.offset),
  );
  return new AffineMap(rank, symbolCount, [sum]);
}

/** True of `strided<[1]>` too, whose map is the identity. */
export function hasIdentityLayout(type: MemRefType): boolean {
  return !type.layout || layoutMap(type).isIdentity;
}

/** A memref with the elements and memory space of `like`, and an explicit strided layout. */
export function stridedType(like: MemRefType, shape: Shape, { offset, strides }: Strided): MemRefType {
  return MemRefType.get(
    shape,
    like.elementType,
    StridedLayoutAttr.get(like.context, offset, strides),
    like.memorySpace,
  );
}

/** A memref with the elements and memory space of `like`, and the identity layout. */
export function contiguousType(like: MemRefType, shape: Shape): MemRefType {
  return MemRefType.get(shape, like.elementType, undefined, like.memorySpace);
}

export function hasUnitInnerStride(type: MemRefType): boolean {
  const strides = stridesOf(type)?.strides;
  return strides !== undefined && (strides.at(-1) ?? 1) === 1;
}

/** How many of the last dimensions are known to lie with no gaps between their elements. */
export function contiguousTrailingDims(type: MemRefType): number {
  const { rank, shape } = type;
  if (!type.layout) return rank;
  const strides = stridesOf(type)?.strides;
  if (!strides) return 0;
  for (let i = rank - 1, extent = 1; i >= 0; extent *= shape[i--]) {
    if (shape[i] !== 1 && strides[i] !== extent) return rank - i - 1;
    if (shape[i] === DYNAMIC) return rank - i;
  }
  return rank;
}
