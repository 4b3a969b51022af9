// What slices of tensors and memrefs share: their bounds, the dimensions that they drop, and their constant operands.
import { DYNAMIC, type Shape, type ShapedType } from "../../builtin/shaped-types";
import { areAllConstant, areSameIndices, foldIndices, staticsOf } from "../../interfaces/mixed";
import type { Slice } from "../../interfaces/view-like";
import type { Problem } from "../../ir/diagnostic";
import type { Value } from "../../ir/value";

/**
 * For each dimension of `full`, whether `reduced` leaves it out: a size 1, and of equal ones the last. Undefined if
 * `reduced` is not `full` less some sizes 1. With `matchesDynamic`, a dynamic size matches any but such a 1.
 */
export function rankReductionMask(full: Shape, reduced: Shape, matchesDynamic = false): boolean[] | undefined {
  let next = 0;
  const mask = full.map((size) => {
    const isLoose = matchesDynamic && size !== 1 && next < reduced.length && [size, reduced[next]].includes(DYNAMIC);
    const isKept = isLoose || size === reduced[next];
    if (isKept) next++;
    return !isKept;
  });
  return next === reduced.length && mask.every((isDropped, dim) => !isDropped || full[dim] === 1) ? mask : undefined;
}

export function withoutDropped<T>(items: readonly T[], dropped: readonly boolean[]): T[] {
  return items.filter((_, dim) => !dropped[dim]);
}

/** What keeps `reduced` from being `full` with some sizes 1 left out. */
export function rankReductionMismatch(full: ShapedType, reduced: ShapedType): "rank" | "sizes" | "element" | undefined {
  if (reduced.rank > full.rank) return "rank";
  if (!rankReductionMask(full.shape, reduced.shape)) return "sizes";
  return full.elementType === reduced.elementType ? undefined : "element";
}

/** Where the numbers of `slice` show that it leaves `shape`. */
export function findOutOfBounds(shape: Shape, slice: Slice): string | undefined {
  const [offsets, sizes, strides] = [slice.offsets, slice.sizes, slice.strides].map(staticsOf);
  for (const [dim, limit] of shape.entries()) {
    if (limit === DYNAMIC || offsets[dim] === DYNAMIC) continue;
    if (offsets[dim] >= limit) return `offset ${dim} is out-of-bounds: ${offsets[dim]} >= ${limit}`;
    if (sizes[dim] === DYNAMIC || strides[dim] === DYNAMIC) continue;
    const last = offsets[dim] + (sizes[dim] - 1) * strides[dim];
    if (last >= limit) return `slice along dimension ${dim} runs out-of-bounds: ${last} >= ${limit}`;
  }
  return undefined;
}

/** `slice` with numbers for its constant operands. Undefined if it has none, or if it would then fail to verify. */
export function foldSliceOperands(shape: Shape, slice: Slice): Slice | undefined {
  // One list at a time, as MLIR does it: the types on the way show in the casts that remain.
  const offsets = foldIndices(slice.offsets, 0);
  const sizes = offsets ? undefined : foldIndices(slice.sizes, 0);
  const strides = (offsets ?? sizes) ? undefined : foldIndices(slice.strides);
  if (!(offsets ?? sizes ?? strides)) return undefined;
  const folded = { offsets: offsets ?? slice.offsets, sizes: sizes ?? slice.sizes, strides: strides ?? slice.strides };
  return findOutOfBounds(shape, folded) ? undefined : folded;
}

/** Whether `slice` is known to take every element of `shape`, in order. */
export function coversShape(slice: Slice, shape: Shape): boolean {
  return areAllConstant(slice.offsets, 0) && areAllConstant(slice.strides, 1) && areSameIndices(slice.sizes, shape);
}

export function verifyDynamicSizeCount(type: ShapedType, sizes: readonly Value[]): Problem {
  if (sizes.length === type.dynamicDimCount) return undefined;
  return `incorrect number of dynamic sizes, has ${sizes.length}, expected ${type.dynamicDimCount}`;
}
