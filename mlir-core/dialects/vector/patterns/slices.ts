// Patterns for strided slices.
import { DenseElementsAttr } from "../../../builtin/elements";
import { constantOf } from "../../../interfaces/constants";
import { sameItems } from "../../../ir/uniqued";
import { pattern } from "../../../rewrite/pattern";
import { buildConstant } from "../../arith/constants";
import { denseIn, flatIndex } from "../../shaped-utils/elements";
import { buildBroadcast, buildExtract, buildShapeCast } from "../builders";
import { splatScalar } from "../facts";
import { MAX_COPIED_ELEMENTS } from "../folds/elements";
import { Broadcast, ExtractStridedSlice, InsertStridedSlice } from "../ops";
import { canSpellOut, mapPositions } from "../positions";
import { canBroadcast, dimsOf, isUnit, vectorType } from "../shapes";

const sliceOfBroadcast = pattern(ExtractStridedSlice, ({ source, offsets, sizes, result: { type } }, rewriter) => {
  const input = Broadcast.defining(source)?.source;
  if (!input) return undefined;
  if (canBroadcast(input.type, type)) return buildBroadcast(rewriter, input, type);
  const dims = dimsOf(input.type);
  const lead = type.rank - dims.length;
  const sliced = dims.map((dim, i) => (isUnit(dim) ? dim : dimsOf(type)[lead + i]));
  const slice = ExtractStridedSlice.create(rewriter, {
    source: input,
    offsets: offsets.slice(lead).map((offset, i) => (isUnit(dims[i]) ? 0 : offset)),
    sizes: sizes.slice(lead).map((_, i) => sliced[i].size),
    strides: sizes.slice(lead).map(() => 1),
    result: vectorType(sliced, type.elementType),
  });
  return buildBroadcast(rewriter, slice.result, type);
});

/** A slice of one position in the leading dimensions, and of all of the others. */
const sliceAsExtract = pattern(ExtractStridedSlice, ({ source, offsets, sizes, result }, rewriter) => {
  const { shape, rank, isScalable } = source.type;
  let depth = sizes.findLastIndex((size, i) => size !== shape[i]) + 1;
  if (isScalable || depth === 0 || depth === rank || sizes.slice(0, depth).some((size) => size !== 1)) return undefined;
  while (depth < sizes.length - 1 && sizes[depth] === 1) depth++;
  return buildShapeCast(rewriter, buildExtract(rewriter, source, offsets.slice(0, depth)), result.type);
});

const insertSliceOfSameSplat = pattern(InsertStridedSlice, ({ valueToStore, dest }) => {
  const scalar = splatScalar(valueToStore);
  return scalar && scalar === splatScalar(dest) && dest;
});

const insertSliceBack = pattern(InsertStridedSlice, ({ valueToStore, dest, offsets }) => {
  const extract = ExtractStridedSlice.defining(valueToStore);
  return extract?.source === dest && sameItems(extract.offsets, offsets) && dest;
});

const insertSliceOfConstants = pattern(InsertStridedSlice, ({ valueToStore, dest, offsets }, rewriter) => {
  const { type } = dest;
  const [part, whole] = [valueToStore, dest].map((value) => denseIn(constantOf(value)));
  if (!part || !whole || !canSpellOut(type)) return undefined;
  if (type.elementCount > MAX_COPIED_ELEMENTS && !dest.hasOneUse) return undefined;
  const block = offsets.map((_, i) => part.type.shape[i - type.rank + part.type.rank] ?? 1);
  const elements = mapPositions(type, (position) => {
    const within = position.map((index, i) => index - offsets[i]);
    const isInside = within.every((index, i) => index >= 0 && index < block[i]);
    return isInside ? part.bitsAt(flatIndex(block, within)) : whole.bitsAt(flatIndex(type.shape, position));
  });
  return buildConstant(rewriter, DenseElementsAttr.fromBits(type, elements));
});

export const SLICE_PATTERNS = {
  sliceOfBroadcast,
  sliceAsExtract,
  insertSliceOfSameSplat,
  insertSliceBack,
  insertSliceOfConstants,
};
