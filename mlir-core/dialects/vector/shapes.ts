// The dimensions of vectors, each a size and whether that size is scalable.
import type { AffineMap } from "../../builtin/affine/map";
import { VectorType } from "../../builtin/shaped-types";
import { ComplexType, IntegerType, isScalarType } from "../../builtin/types";
import type { Type } from "../../ir/uniqued";

export interface Dim {
  readonly size: number;
  readonly isScalable: boolean;
}

export const UNIT_DIM: Dim = { size: 1, isScalable: false };

/** A scalar has none. */
export function dimsOf(type: Type): Dim[] {
  return type instanceof VectorType ? type.shape.map((size, i) => ({ size, isScalable: type.scalableDims[i] })) : [];
}

export const rankOf = (type: Type): number => (type instanceof VectorType ? type.rank : 0);
export const isUnit = (dim: Dim): boolean => dim.size === 1 && !dim.isScalable;
const isSameDim = (left: Dim, right: Dim): boolean => left.size === right.size && left.isScalable === right.isScalable;

export function vectorType(dims: readonly Dim[], elementType: Type): VectorType {
  return VectorType.get(
    dims.map((dim) => dim.size),
    elementType,
    dims.map((dim) => dim.isScalable),
  );
}

/** `elementType` itself when there is no dimension. */
export function vectorOrScalar(dims: readonly Dim[], elementType: Type): Type {
  return dims.length > 0 ? vectorType(dims, elementType) : elementType;
}

/** The type of what lies at a position of `depth` indices. */
export function typeAtDepth(type: VectorType, depth: number): Type {
  return vectorOrScalar(dimsOf(type).slice(depth), type.elementType);
}

export function maskTypeOf(type: VectorType): VectorType {
  return type.withElementType(IntegerType.get(type.context, 1));
}

/** A transfer's mask follows the order of the dimensions in memory, and has none for a broadcast. */
export function transferMaskType(type: VectorType, map: AffineMap): VectorType {
  const { dimPositions } = map;
  const dims = dimsOf(type)
    .map((dim, i) => ({ dim, position: dimPositions[i] ?? -1 }))
    .filter(({ position }) => position >= 0)
    .sort((left, right) => left.position - right.position)
    .map(({ dim }) => dim);
  return maskTypeOf(vectorType(dims.length > 0 ? dims : [UNIT_DIM], type.elementType));
}

/** Why `from` cannot be broadcast to `to`, if it cannot. */
export function whyNotBroadcastable(from: Type, to: VectorType): string | undefined {
  if (!(from instanceof VectorType)) return from === to.elementType ? undefined : "source type is not a vector";
  if (from.rank > to.rank) return "source rank higher than destination rank";
  const sources = dimsOf(from);
  const targets = dimsOf(to).slice(to.rank - from.rank);
  const at = sources.findIndex((dim, i) => !isUnit(dim) && !isSameDim(dim, targets[i]));
  const show = ({ size, isScalable }: Dim): string => (isScalable ? `[${size}]` : `${size}`);
  return at < 0 ? undefined : `dimension mismatch (${show(sources[at])} vs. ${show(targets[at])})`;
}

const POINTER_BITS = 64;

/** The bits of an element. Of other dialects' types, vectors hold only pointers. */
export function bitsOf(type: Type): number {
  if (type instanceof ComplexType) return 2 * bitsOf(type.elementType);
  return isScalarType(type) ? type.width : POINTER_BITS;
}

/** The bits of one row of a vector, or of a scalar. */
export function rowBitsOf(type: Type): number {
  return type instanceof VectorType ? bitsOf(type.elementType) * (type.shape.at(-1) ?? 1) : bitsOf(type);
}

export function areSameDims(left: readonly Dim[], right: readonly Dim[]): boolean {
  return left.length === right.length && left.every((dim, i) => isSameDim(dim, right[i]));
}

/** Fewer, if `type` has not that many. */
export function lastDims(type: Type, count: number): Dim[] {
  return dimsOf(type).slice(Math.max(rankOf(type) - count, 0));
}

/** Whether both hold as many elements, whatever `vscale` is. */
export function holdAsMany(left: readonly Dim[], right: readonly Dim[]): boolean {
  const product = (dims: readonly Dim[]): number => dims.reduce((count, dim) => count * dim.size, 1);
  const scalables = (dims: readonly Dim[]): number => dims.filter((dim) => dim.isScalable).length;
  return product(left) === product(right) && scalables(left) === scalables(right);
}

export const canBroadcast = (from: Type, to: VectorType): boolean => whyNotBroadcastable(from, to) === undefined;
