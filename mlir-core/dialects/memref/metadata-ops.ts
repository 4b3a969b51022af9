// Asking about a buffer, and promising things of it.
import { type BaseMemRefType, MemRefType } from "../../builtin/shaped-types";
import { contiguousType } from "../../builtin/strides";
import { IndexType } from "../../builtin/types";
import {
  AnyMemRef,
  AnyRankedOrUnrankedMemRef,
  confined,
  I32Prop,
  Index,
  narrowed,
  SameOperandsAndResultType,
  SameVariadicResultSize,
  typeConstraint,
  variadic,
} from "../../define";
import { ConditionallySpeculatable, NoMemoryEffect, Pure } from "../../interfaces/effects";
import { constantIndex } from "../../interfaces/mixed";
import { ShapedDim } from "../../interfaces/shape-reification";
import { ViewLike } from "../../interfaces/view-like";
import { sameItems } from "../../ir/uniqued";
import { typesOf } from "../../ir/value";
import { AnyStridedMemRef, isPowerOfTwo, memref } from "./dialect";

const HasDimensions = typeConstraint<BaseMemRefType>(
  "unranked.memref of any type values or non-0-ranked.memref of any type values",
  (type) => AnyRankedOrUnrankedMemRef.accepts(type) && !(type instanceof MemRefType && type.rank === 0),
);

export const Dim = memref.op("dim", {
  summary: "The size of one dimension.",
  operands: { source: HasDimensions, index: Index },
  results: { result: Index },
  traits: [NoMemoryEffect],
  format: "attr-dict $source `,` $index `:` type($source)",
  resultName: "dim",
});

ShapedDim.implement(Dim, (dim) => ({ source: dim.source, dimension: dim.index }));
ConditionallySpeculatable.implement(Dim, (dim) => (constantIndex(dim.index) ?? -1) in dim.source.type.shape);

export const Rank = memref.op("rank", {
  summary: "The number of dimensions.",
  operands: { memref: AnyRankedOrUnrankedMemRef },
  results: { result: Index },
  traits: [Pure],
  format: "$memref attr-dict `:` type($memref)",
});

const QUERY_FORMAT = "$source `:` type($source) `->` type(results) attr-dict";

export const ExtractAlignedPointerAsIndex = memref.op("extract_aligned_pointer_as_index", {
  summary: "The address of the allocation, without the view's offset.",
  operands: { source: AnyRankedOrUnrankedMemRef },
  results: { aligned_pointer: Index },
  traits: [Pure],
  format: QUERY_FORMAT,
  resultName: "intptr",
});

export const ExtractStridedMetadata = memref.op("extract_strided_metadata", {
  summary: "Takes a view apart: its allocation, offset, sizes and strides.",
  operands: { source: AnyStridedMemRef },
  results: {
    base_buffer: narrowed(AnyStridedMemRef, `${AnyStridedMemRef.description} of rank 0`, (type) => type.rank === 0),
    offset: Index,
    sizes: variadic(Index),
    strides: variadic(Index),
  },
  traits: [Pure, SameVariadicResultSize],
  format: QUERY_FORMAT,
  inferResultTypes: ({ source: { type }, context }) => [
    contiguousType(type, []),
    ...Array<IndexType>(1 + 2 * type.rank).fill(IndexType.get(context)),
  ],
});

ViewLike.implement(ExtractStridedMetadata, (extract) => extract.source);

export const AssumeAlignment = memref.op("assume_alignment", {
  summary: "The same buffer, with the promise that its address is a multiple of a number of bytes.",
  operands: { memref: AnyMemRef },
  results: { result: AnyMemRef },
  properties: { alignment: confined(I32Prop, "whose value is positive", (value) => value > 0) },
  traits: [Pure, SameOperandsAndResultType],
  format: "$memref `,` $alignment attr-dict `:` type($memref)",
  resultName: "assume_align",
  verify: ({ alignment }) => (isPowerOfTwo(BigInt(alignment)) ? undefined : "alignment must be power of 2"),
});

ViewLike.implement(AssumeAlignment, (assume) => assume.memref);

export const DistinctObjects = memref.op("distinct_objects", {
  summary: "The same buffers, with the promise that they do not overlap.",
  operands: { operands: variadic(AnyMemRef) },
  results: { results: variadic(AnyMemRef) },
  traits: [Pure],
  format: "$operands attr-dict `:` type($operands)",
  inferResultTypes: ({ operands }) => typesOf(operands),
  verify({ op }) {
    if (!sameItems(op.operandTypes, op.resultTypes)) return "operand types and result types must match";
    return op.uses.length > 0 ? undefined : "expected at least one operand";
  },
});
