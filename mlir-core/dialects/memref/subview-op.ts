// The view of a slice of a buffer.
import type { MemRefType } from "../../builtin/shaped-types";
import { stridesOf } from "../../builtin/strides";
import { AnyMemRef, AttrSizedOperandSegments, type ViewOf } from "../../define";
import { Pure } from "../../interfaces/effects";
import { DynamicIndexList, OffsetSizeAndStride, type Slice, sliceOf, ViewLike } from "../../interfaces/view-like";
import { SLICE_FORMAT, SLICE_OPERANDS, SLICE_PROPERTIES } from "../shaped-utils/slice-definition";
import { findOutOfBounds, rankReductionMismatch } from "../shaped-utils/slices";
import { memref } from "./dialect";
import { droppedDimsOf, subViewType } from "./layouts";

export const SubView = memref.op("subview", {
  summary: "A view of a slice, which may leave out dimensions of size 1.",
  operands: { source: AnyMemRef, ...SLICE_OPERANDS },
  results: { result: AnyMemRef },
  properties: SLICE_PROPERTIES,
  traits: [AttrSizedOperandSegments, Pure],
  format: "$source `` " + SLICE_FORMAT + " attr-dict `:` type($source) `to` type($result)",
  directives: { DynamicIndexList },
  resultName: "subview",
  verify(view) {
    const fault = findFault(view.source.type, sliceOf(view), view.result.type);
    return fault && view.op.error(fault);
  },
});

function findFault(source: MemRefType, slice: Slice, result: MemRefType): string | undefined {
  if (source.memorySpace !== result.memorySpace)
    return `different memory spaces specified for base memref type '${source}' and subview memref type '${result}'`;
  if (!stridesOf(source)) return `base type '${source}' is not strided`;
  const full = subViewType(source, slice);
  const differs = (what: string): string =>
    `expected result type to be '${full}' or a rank-reduced version. (mismatch of result ${what}), but got '${result}'`;
  switch (rankReductionMismatch(full, result)) {
    case "rank":
      return `expected result rank to be smaller or equal to the source rank, but got '${result}'`;
    case "sizes":
      return differs("sizes");
    case "element":
      return `expected result element type to be '${full.elementType}', but got '${result}'`;
    default:
      if (stridesOf(full)!.offset !== stridesOf(result)?.offset || !droppedDimsOf(full, result))
        return differs("layout");
      return findOutOfBounds(source.shape, slice);
  }
}

OffsetSizeAndStride.implement(SubView, (view) => ({ parts: view, rank: view.source.type.rank }));
ViewLike.implement(SubView, (view) => view.source);

/** For each dimension of the source, whether the result leaves it out. */
export function droppedDims(view: ViewOf<typeof SubView>): boolean[] {
  return droppedDimsOf(subViewType(view.source.type, sliceOf(view)), view.result.type)!;
}
