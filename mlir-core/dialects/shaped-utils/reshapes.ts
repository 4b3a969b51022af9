// When an `expand_shape` or a `collapse_shape`, of a tensor or a memref, cancels or merges with the one before it.
import { DYNAMIC, MemRefType, type Shape, type ShapedType } from "../../builtin/shaped-types";
import { hasIdentityLayout } from "../../builtin/strides";
import type { Mixed } from "../../interfaces/mixed";
import { sameItems } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { composeCollapses, findCollapse, groupsOfLengths, type Reassociation, regroup } from "./reassociation";

export interface Reshape {
  readonly source: Value<ShapedType>;
  readonly type: ShapedType;
  readonly groups: Reassociation;
  /** Of an expansion. A collapse has none. */
  readonly outputShape?: readonly Mixed[];
}

const countDynamic = (sizes: Shape): number => sizes.filter((size) => size === DYNAMIC).length;
const sizesIn = (group: readonly number[], { shape }: ShapedType): Shape => group.map((dim) => shape[dim]);

/** What a reshape folds to, given the reshape that makes its source, if there is one. */
export function foldReshape(outer: Reshape, inner: Reshape | undefined): Value | undefined {
  const { source, type, groups } = outer;
  if (source.type === type) return source;
  if (!inner || !inner.outputShape === !outer.outputShape || inner.source.type !== type) return undefined;
  if (type.dynamicDimCount < 2) return inner.source;
  // With more unknown sizes, the number of elements no longer settles each of them.
  if (groups.join(";") !== inner.groups.join(";")) return undefined;
  const isSettled = !outer.outputShape || groups.every((group) => countDynamic(sizesIn(group, type)) < 2);
  return isSettled ? inner.source : undefined;
}

/**
 * The groups of one reshape that does the work of both. It is a collapse or an expansion as the ranks say, and a cast if
 * they are equal.
 */
export function mergedGroups(outer: Reshape, inner: Reshape): Reassociation | undefined {
  const [from, middle, to] = [inner.source.type, inner.type, outer.type];
  if ([from, middle, to].some((type) => type instanceof MemRefType && !hasIdentityLayout(type))) return undefined;
  const shrinks = from.rank > to.rank;
  const [wide, narrow] = shrinks ? [inner, outer] : [outer, inner];
  if (!inner.outputShape === !outer.outputShape)
    return from.rank === middle.rank || middle.rank === to.rank
      ? undefined
      : composeCollapses(wide.groups, narrow.groups);
  if (inner.outputShape) return from === to ? undefined : regroup(wide.groups, narrow.groups);
  if (from.rank === to.rank) return undefined;
  return shrinks
    ? collapseWithinGroups(from, inner.groups, to, outer.groups)
    : collapseWithinGroups(to, outer.groups, from, inner.groups);
}

/** How `wide` collapses into `narrow`, when both collapse into one shape by these groups. */
function collapseWithinGroups(
  wide: ShapedType,
  wideGroups: Reassociation,
  narrow: ShapedType,
  narrowGroups: Reassociation,
): Reassociation | undefined {
  if (wideGroups.length === 0) return findCollapse(wide.shape, narrow.shape);
  const lengths: number[] = [];
  for (const [i, group] of wideGroups.entries()) {
    const [from, to] = [sizesIn(group, wide), sizesIn(narrowGroups[i], narrow)];
    if (countDynamic(to) > 1) return undefined;
    const part = sameItems(from, to) ? from.map(() => 1) : findCollapse(from, to)?.map(({ length }) => length);
    if (!part) return undefined;
    lengths.push(...part);
  }
  return groupsOfLengths(lengths);
}
