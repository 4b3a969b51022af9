// When an `expand_shape` or a `collapse_shape`, of a tensor or a memref, cancels or merges with the one before it.
import { permute } from "../../builtin/affine/permutations";
import { MemRefType, type Shape, type ShapedType } from "../../builtin/shaped-types";
import { hasIdentityLayout } from "../../builtin/strides";
import { countDynamic, dynamicsOf, mix, type Mixed, staticsOf } from "../../interfaces/mixed";
import type { Builder } from "../../ir/builder";
import { sameItems } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { buildProduct } from "./indices";
import { composeCollapses, findCollapse, groupsOfLengths, type Reassociation, regroup } from "./reassociation";

export interface Reshape {
  readonly source: Value<ShapedType>;
  readonly type: ShapedType;
  readonly groups: Reassociation;
  /** Of an expansion. A collapse has none. */
  readonly outputShape?: readonly Mixed[];
}

const sizesIn = (group: readonly number[], { shape }: ShapedType): Shape => group.map((dim) => shape[dim]);

/** Whether the number of elements tells each of these sizes. With a size 0 it tells nothing of the others. */
const areSettled = (sizes: Shape): boolean => countDynamic(sizes) <= (sizes.includes(0) ? 0 : 1);

interface OutputShape {
  readonly output_shape: readonly Value[];
  readonly static_output_shape: readonly number[];
}

interface ReshapeView extends Partial<OutputShape> {
  readonly src: Value<ShapedType>;
  readonly result: Value<ShapedType>;
  readonly reassociation: Reassociation;
}

export function describeReshape(view: ReshapeView | undefined): Reshape | undefined {
  if (!view) return undefined;
  const outputShape = view.static_output_shape && mix(view.static_output_shape, view.output_shape!);
  return { source: view.src, type: view.result.type, groups: view.reassociation, outputShape };
}

/** The sizes as `ExpandShape.create` takes them. */
export function outputShapeParts(sizes: readonly Mixed[]): OutputShape {
  return { output_shape: dynamicsOf(sizes), static_output_shape: staticsOf(sizes) };
}

/** What a reshape folds to, given the reshape that makes its source, if there is one. */
export function foldReshape(outer: Reshape, inner: Reshape | undefined): Value | undefined {
  const { source, type, groups } = outer;
  if (source.type === type) return source;
  if (!inner || !inner.outputShape === !outer.outputShape || inner.source.type !== type) return undefined;
  if (areSettled(type.shape)) return inner.source;
  if (groups.join(";") !== inner.groups.join(";")) return undefined;
  const isSettled = !outer.outputShape || groups.every((group) => areSettled(sizesIn(group, type)));
  return isSettled ? inner.source : undefined;
}

/** One reshape that does the work of both. If it keeps the rank, it is a cast. */
export function asOneReshape(builder: Builder, outer: Reshape, inner: Reshape | undefined): Reshape | undefined {
  const groups = inner && mergedGroups(outer, inner);
  if (!groups) return undefined;
  const merged = { source: inner.source, type: outer.type, groups };
  if (inner.source.type.rank >= outer.type.rank) return merged;
  const sizeOf = (group: readonly number[]): Mixed => buildProduct(builder, permute(inner.outputShape!, group));
  return { ...merged, outputShape: outer.outputShape ?? outer.groups.map(sizeOf) };
}

function mergedGroups(outer: Reshape, inner: Reshape): Reassociation | undefined {
  const [from, middle, to] = [inner.source.type, inner.type, outer.type];
  if ([from, middle, to].some((type) => type instanceof MemRefType && !hasIdentityLayout(type))) return undefined;
  // An expansion may drop a size 1 by an empty group, which no collapse may have.
  if ([inner, outer].some(({ groups }) => groups.some((group) => group.length === 0))) return undefined;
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
    if (!areSettled(to)) return undefined;
    const part = sameItems(from, to) ? from.map(() => 1) : findCollapse(from, to)?.map(({ length }) => length);
    if (!part) return undefined;
    lengths.push(...part);
  }
  return groupsOfLengths(lengths);
}
