// Patterns on slices, reinterpretations and byte views.
import { MemRefType } from "../../builtin/shaped-types";
import { stridedType, stridesOf } from "../../builtin/strides";
import type { ViewOf } from "../../define";
import { constantIndex, dynamicsOf } from "../../interfaces/mixed";
import { type Slice, sliceOf, sliceParts } from "../../interfaces/view-like";
import { Builder } from "../../ir/builder";
import { sameItems } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { pattern } from "../../rewrite/pattern";
import { buildIndex } from "../arith/constants";
import { coversShape, findOutOfBounds, foldSliceOperands } from "../shaped-utils/slices";
import { withConstantSizes } from "./alloc-patterns";
import { castTo, moreStaticSource } from "./casts";
import { areCastCompatible, canRefine, subViewType } from "./layouts";
import { extractedMetadata, flattenMetadata, givenMetadata } from "./metadata";
import { Cast, droppedDims, ExtractStridedMetadata, ReinterpretCast, SubView, View } from "./ops";

/** `view` anew, with what `source` and `slice` add to its type, and cast back. It drops the same dimensions. */
function rebuildSubView(
  builder: Builder,
  view: ViewOf<typeof SubView>,
  source: Value<MemRefType>,
  slice: Slice,
): Value | undefined {
  const result = subViewType(source.type, slice, droppedDims(view));
  if (findOutOfBounds(source.type.shape, slice) || !canRefine(view.result.type, result)) return undefined;
  return castTo(builder, SubView.create(builder, { source, result, ...sliceParts(slice) }).result, view.result.type);
}

export const sliceByConstants = pattern(SubView, (view, rewriter) => {
  const slice = foldSliceOperands(view.source.type.shape, sliceOf(view));
  return slice && !slice.strides.includes(0) && rebuildSubView(rewriter, view, view.source, slice);
});

export const sliceCastSource = pattern(SubView, (view, rewriter) => {
  const source = moreStaticSource(view.source);
  if (!source || view.op.operands.some((operand) => constantIndex(operand) !== undefined)) return undefined;
  return rebuildSubView(rewriter, view, source, sliceOf(view));
});

function castIfNeeded(builder: Builder, source: Value<MemRefType>, type: MemRefType): Value | undefined {
  if (source.type === type) return source;
  return areCastCompatible(source.type, type) ? castTo(builder, source, type) : undefined;
}

export const sliceEverything = pattern(SubView, (view, rewriter) => {
  const { source, result } = view;
  const isWhole = source.type.rank === result.type.rank && coversShape(sliceOf(view), source.type.shape);
  return isWhole && castIfNeeded(rewriter, source, result.type);
});

/** A view that is put together from the parts of another is that one, if no part changed. */
export const reinterpretBase = pattern(ReinterpretCast, (cast, rewriter) => {
  const extract = ExtractStridedMetadata.defining(cast.source);
  if (!extract) return undefined;
  const isSame = sameItems(flattenMetadata(extractedMetadata(extract)), flattenMetadata(givenMetadata(cast)));
  const same = isSame ? castIfNeeded(rewriter, extract.source, cast.result.type) : undefined;
  return same ?? rewriter.modify(cast.op, () => (cast.source = extract.source));
});

export const reinterpretByConstants = pattern(ReinterpretCast, (cast, rewriter) => {
  const known = givenMetadata(cast);
  if (dynamicsOf(flattenMetadata(known)).length === cast.op.uses.length - 1) return undefined;
  if ([...known.offsets, ...known.sizes].some((item) => typeof item === "number" && item < 0)) return undefined;
  const { type } = cast.result;
  const parts = sliceParts(known);
  const result = stridedType(type, parts.static_sizes, {
    offset: parts.static_offsets[0],
    strides: parts.static_strides,
  });
  return castTo(rewriter, ReinterpretCast.create(rewriter, { source: cast.source, result, ...parts }).result, type);
});

/**
 * Uses constants for the results that the source's type gives, and looks through a cast. The driver is not told of the
 * constants, so it meets them in its next round: that puts them in the order that MLIR has.
 */
export const extractStaticMetadata = pattern(ExtractStridedMetadata, (extract, rewriter) => {
  const { op } = extract;
  const builder = new Builder(op.context).insertBefore(op);
  builder.location = op.location;
  let hasChanged = false;
  flattenMetadata(extractedMetadata(extract)).forEach((known, i) => {
    const result = op.results[i + 1];
    if (typeof known !== "number" || !result.isUsed) return;
    result.replaceAllUsesWith(buildIndex(builder, known));
    hasChanged = true;
  });
  const source = Cast.defining(extract.source)?.source;
  if (source?.type instanceof MemRefType && stridesOf(source.type))
    return rewriter.modify(op, () => op.uses[0].set(source));
  return hasChanged && rewriter.modify(op, () => undefined);
});

export const viewConstantSizes = pattern(View, ({ source, byte_shift, sizes, result }, rewriter) => {
  const [type, rest] = withConstantSizes(result.type, sizes) ?? [];
  return (
    type &&
    castTo(rewriter, View.create(rewriter, { source, byte_shift, sizes: rest, result: type }).result, result.type)
  );
});
