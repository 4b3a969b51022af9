// Folds of strided slices.
import { DenseElementsAttr } from "../../../builtin/elements";
import type { ViewOf } from "../../../define";
import { fold, type FoldResult, IN_PLACE } from "../../../rewrite/fold";
import { denseIn, flatIndex } from "../../shaped-utils/elements";
import { ExtractStridedSlice, InsertStridedSlice } from "../ops";
import { chainFrom, mapPositions } from "../positions";
import { uniformAs } from "./reshapes";

/** Reads from the inserted block that holds the whole slice, past those that lie apart from it. */
function ofInsertedSlices(extract: ViewOf<typeof ExtractStridedSlice>): FoldResult {
  const { source, offsets } = extract;
  const sizes = extract.result.type.shape;
  for (const insert of chainFrom(InsertStridedSlice.defining(source), ({ dest }) =>
    InsertStridedSlice.defining(dest),
  )) {
    const block = insert.valueToStore.type.shape;
    if (block.length !== sizes.length || insert.valueToStore === source) return undefined;
    const starts = insert.offsets.map((offset, i) => (offsets[i] ?? 0) - offset);
    if (starts.some((start, i) => start >= block[i] || start + sizes[i] <= 0)) continue;
    if (starts.some((start, i) => start < 0 || start + sizes[i] > block[i])) return undefined;
    const isWholeAfterOffsets = block.every((size, i) => i < offsets.length || size === sizes[i]);
    if (!isWholeAfterOffsets) return undefined;
    extract.source = insert.valueToStore;
    extract.offsets = starts.slice(0, offsets.length);
    return IN_PLACE;
  }
  return undefined;
}

fold(ExtractStridedSlice, (extract, constants) => {
  const { source, offsets } = extract;
  const { type } = extract.result;
  if (source.type === type) return source;
  const folded = ofInsertedSlices(extract) ?? uniformAs(type, constants(source));
  const dense = denseIn(constants(source));
  if (folded || !dense || type.isScalable) return folded;
  const shifted = (position: number[]): number[] => position.map((index, i) => index + (offsets[i] ?? 0));
  return DenseElementsAttr.fromBits(
    type,
    mapPositions(type, (position) => dense.bitsAt(flatIndex(source.type.shape, shifted(position)))),
  );
});

fold(InsertStridedSlice, ({ valueToStore, dest }) => (valueToStore.type === dest.type ? valueToStore : undefined));
