// Patterns that make slices more static. Each keeps the dimensions that its op drops.
import { DYNAMIC, type RankedTensorType, type ShapedType } from "../../../builtin/shaped-types";
import type { ViewOf } from "../../../define";
import { constantIndex, type Mixed, staticsOf } from "../../../interfaces/mixed";
import { type Slice, sliceOf, sliceParts } from "../../../interfaces/view-like";
import type { Operation } from "../../../ir/operation";
import type { Value } from "../../../ir/value";
import { type Pattern, pattern, type PatternResult } from "../../../rewrite/pattern";
import type { Rewriter } from "../../../rewrite/rewriter";
import { findOutOfBounds, foldSliceOperands, withoutDropped } from "../../shaped-utils/slices";
import { buildExtractSlice, droppedDims } from "../builders";
import { beforeErasingCast, castTo, isRefiningCast } from "../casts";
import { Cast, ExtractSlice, InsertSlice, ParallelInsertSlice } from "../ops";

const hasConstantOperand = (op: Operation): boolean => op.operands.some((value) => constantIndex(value) !== undefined);

/** `sizes`, with the static sizes of `part` in the places that are not dropped. */
function sizesFromType(sizes: readonly Mixed[], dropped: readonly boolean[], part: ShapedType): Mixed[] {
  let next = 0;
  return sizes.map((size, dim) => {
    const known = dropped[dim] ? DYNAMIC : part.shape[next++];
    return known === DYNAMIC ? size : known;
  });
}

export const extractWithConstants = pattern(ExtractSlice, (extract, rewriter) => {
  const { source, result } = extract;
  const slice = foldSliceOperands(source.type.shape, sliceOf(extract));
  if (!slice) return undefined;
  const type = result.type.withShape(withoutDropped(staticsOf(slice.sizes), droppedDims(extract, result.type)));
  return castTo(rewriter, buildExtractSlice(rewriter, source, slice, type).result, result.type);
});

export const extractOfCast = pattern(ExtractSlice, (extract, rewriter) => {
  const source = beforeErasingCast(extract.source);
  if (!source || hasConstantOperand(extract.op) || findOutOfBounds(source.type.shape, sliceOf(extract)))
    return undefined;
  return buildExtractSlice(rewriter, source, sliceOf(extract), extract.result.type);
});

export const castOfExtract = pattern(Cast, ({ op, source, dest }, rewriter) => {
  const extract = ExtractSlice.defining(source);
  if (!extract || !isRefiningCast(op) || source.type.shape.join() === dest.type.shape.join()) return undefined;
  const old = sliceOf(extract);
  const slice = { ...old, sizes: sizesFromType(old.sizes, droppedDims(extract, source.type), dest.type) };
  return (
    !findOutOfBounds(extract.source.type.shape, slice) && buildExtractSlice(rewriter, extract.source, slice, dest.type)
  );
});

type Insertion = ViewOf<typeof ParallelInsertSlice>;

function onInsertions(rewrite: (insert: Insertion, rewriter: Rewriter) => PatternResult): Pattern[] {
  return [pattern(InsertSlice, rewrite), pattern(ParallelInsertSlice, rewrite)];
}

/** Only insertions may stand in the terminator of a parallel loop, so a cast goes before it. */
function castSource({ op, source }: Insertion, type: RankedTensorType, rewriter: Rewriter): Value {
  return rewriter.scoped(() =>
    castTo(op.kind === InsertSlice ? rewriter : rewriter.insertBefore(op.parentOp!), source, type),
  );
}

function reinsert({ op }: Insertion, source: Value, dest: Value, slice: Slice, rewriter: Rewriter): PatternResult {
  const parts = { source, dest, ...sliceParts(slice) };
  if (op.kind !== InsertSlice) return ParallelInsertSlice.create(rewriter, parts);
  return castTo(rewriter, InsertSlice.create(rewriter, parts).result, op.results[0].type);
}

const partType = (insert: Insertion, sizes: readonly number[]): RankedTensorType =>
  insert.source.type.withShape(withoutDropped(sizes, droppedDims(insert, insert.source.type)));

export const insertWithConstants = onInsertions((insert, rewriter) => {
  const slice = foldSliceOperands(insert.dest.type.shape, sliceOf(insert));
  if (!slice) return undefined;
  return reinsert(
    insert,
    castSource(insert, partType(insert, staticsOf(slice.sizes)), rewriter),
    insert.dest,
    slice,
    rewriter,
  );
});

export const insertOfCast = onInsertions((insert, rewriter) => {
  const source = beforeErasingCast(insert.source) ?? insert.source;
  const dest = beforeErasingCast(insert.dest) ?? insert.dest;
  if ((source === insert.source && dest === insert.dest) || hasConstantOperand(insert.op)) return undefined;
  const old = sliceOf(insert);
  const slice = { ...old, sizes: sizesFromType(old.sizes, droppedDims(insert, insert.source.type), source.type) };
  return !findOutOfBounds(dest.type.shape, slice) && reinsert(insert, source, dest, slice, rewriter);
});
