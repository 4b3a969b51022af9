// The same memory under another type.
import { type BaseMemRefType, DYNAMIC, MemRefType } from "../../builtin/shaped-types";
import { hasIdentityLayout, stridesOf } from "../../builtin/strides";
import {
  AnyMemRef,
  AnyRankedOrUnrankedMemRef,
  AttrSizedOperandSegments,
  I8,
  Index,
  memRefOf,
  SameOperandsAndResultElementType,
  SameOperandsAndResultShape,
  variadic,
} from "../../define";
import { Cast as CastInterface } from "../../interfaces/cast";
import { Pure } from "../../interfaces/effects";
import { DynamicIndexList, OffsetSizeAndStride, type SliceParts, ViewLike } from "../../interfaces/view-like";
import { firstProblem, type Problem } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import { sameItems } from "../../ir/uniqued";
import { indexListFormat, SLICE_OPERANDS, SLICE_PROPERTIES } from "../shaped-utils/slice-definition";
import { verifyDynamicSizeCount } from "../shaped-utils/slices";
import { AnyStridedMemRef, memref, oneDimensional } from "./dialect";
import { areCastCompatible } from "./layouts";

const CAST = {
  operands: { source: AnyRankedOrUnrankedMemRef },
  results: { dest: AnyRankedOrUnrankedMemRef },
  format: "$source attr-dict `:` type($source) `to` type($dest)",
};

export const Cast = memref.op("cast", {
  ...CAST,
  summary: "Forgets or asserts the rank, sizes, strides or offset.",
  traits: [CastInterface, Pure, SameOperandsAndResultShape],
  resultName: "cast",
});

CastInterface.implement(Cast, ({ source, dest }) => areCastCompatible(source.type, dest.type));

export const MemorySpaceCast = memref.op("memory_space_cast", {
  ...CAST,
  summary: "The same buffer, as another memory space addresses it.",
  traits: [CastInterface, Pure, SameOperandsAndResultElementType, SameOperandsAndResultShape],
  resultName: "memspacecast",
});

CastInterface.implement(MemorySpaceCast, ({ source: { type: from }, dest: { type: to } }) => {
  if (from.elementType !== to.elementType) return false;
  if (!(from instanceof MemRefType && to instanceof MemRefType)) return from.hasRank === to.hasRank;
  return from.layout === to.layout && sameItems(from.shape, to.shape);
});

ViewLike.implement([Cast, MemorySpaceCast], (cast) => cast.source);

export const ReinterpretCast = memref.op("reinterpret_cast", {
  summary: "A view of a buffer's allocation with a new offset, sizes and strides.",
  operands: { source: AnyRankedOrUnrankedMemRef, ...SLICE_OPERANDS },
  results: { result: AnyStridedMemRef },
  properties: SLICE_PROPERTIES,
  traits: [AttrSizedOperandSegments, Pure],
  format: [
    "$source `to` `offset` `` `:`",
    indexListFormat("offsets"),
    "`` `,` `sizes` `` `:`",
    indexListFormat("sizes"),
    "`` `,` `strides` `` `:`",
    indexListFormat("strides"),
    "attr-dict `:` type($source) `to` type($result)",
  ].join(" "),
  directives: { DynamicIndexList },
  resultName: "reinterpret_cast",
  verify: (cast) => verifyReinterpretation(cast.op, cast.source.type, cast.result.type, cast),
});

function verifyReinterpretation(op: Operation, from: BaseMemRefType, to: MemRefType, parts: SliceParts): Problem {
  const differ = (what: string): Problem =>
    op.error(`different ${what} specified for source type '${from}' and result memref type '${to}'`);
  if (from.memorySpace !== to.memorySpace) return differ("memory spaces");
  if (from.elementType !== to.elementType) return differ("element types");
  const compare = (what: string, given: number, typed: number, dim?: number): Problem => {
    if (typed === DYNAMIC || typed === given) return undefined;
    const place = dim === undefined ? "" : ` in dim = ${dim}`;
    return op.error(
      `expected result type with ${what} = ${given === DYNAMIC ? "dynamic" : given} instead of ${typed}${place}`,
    );
  };
  const { offset, strides } = stridesOf(to)!;
  return (
    firstProblem(to.shape, (size, dim) => compare("size", parts.static_sizes[dim], size, dim)) ??
    compare("offset", parts.static_offsets[0], offset) ??
    firstProblem(strides, (stride, dim) => compare("stride", parts.static_strides[dim], stride, dim))
  );
}

OffsetSizeAndStride.implement(ReinterpretCast, (cast) => ({
  parts: cast,
  rank: cast.result.type.rank,
  offsetCount: 1,
}));
ViewLike.implement(ReinterpretCast, (cast) => cast.source);

export const View = memref.op("view", {
  summary: "Bytes of a buffer, from some byte on, as elements of another type.",
  operands: { source: oneDimensional(memRefOf(I8)), byte_shift: Index, sizes: variadic(Index) },
  results: { result: AnyMemRef },
  traits: [Pure],
  format: "$source `[` $byte_shift `]` `` `[` $sizes `]` attr-dict `:` type($source) `to` type(results)",
  resultName: "view",
  verify({ op, source: { type: from }, result: { type: to }, sizes }) {
    if (!hasIdentityLayout(from)) return op.error(`unsupported map for base memref type '${from}'`);
    if (!hasIdentityLayout(to)) return op.error(`unsupported map for result memref type '${to}'`);
    if (from.memorySpace === to.memorySpace) return verifyDynamicSizeCount(to, sizes);
    return op.error(`different memory spaces specified for base memref type '${from}' and view memref type '${to}'`);
  },
});

ViewLike.implement(View, (view) => view.source);
