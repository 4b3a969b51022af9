// The ops that rearrange or repeat the elements of whole vectors.
import { VectorType } from "../../../builtin/shaped-types";
import {
  allRanksMatch,
  allTypesMatch,
  AnyType,
  AnyVector,
  DenseI64Array,
  fixedVectorOf,
  rule,
  typesMatchWith,
} from "../../../define";
import { Pure } from "../../../interfaces/effects";
import { firstProblem } from "../../../ir/diagnostic";
import { sameItems } from "../../../ir/uniqued";
import { NonZeroRankVector, POISON_INDEX, sameElements, SOURCE_TO_RESULT, vector } from "../dialect";
import { rowBitsOf, whyNotBroadcastable } from "../shapes";

export const Broadcast = vector.op("broadcast", {
  summary: "Repeats a scalar or a vector along new leading dimensions, and along those of size 1.",
  operands: { source: AnyType },
  results: { vector: AnyVector },
  traits: [Pure, sameElements("source operand and result", "source", "vector")],
  format: "$source attr-dict `:` type($source) `to` type($vector)",
  verify: (broadcast) => whyNotBroadcastable(broadcast.source.type, broadcast.vector.type),
});

/** How many rows a shuffle can pick from a vector. */
export const rowCountOf = (type: VectorType): number => type.shape[0] ?? 1;

export const Shuffle = vector.op("shuffle", {
  summary: "Picks rows, by their numbers, from two vectors laid end to end.",
  operands: { v1: fixedVectorOf(), v2: fixedVectorOf() },
  results: { vector: NonZeroRankVector },
  properties: { mask: DenseI64Array },
  traits: [
    Pure,
    sameElements("first operand v1 and result", "v1", "vector"),
    sameElements("second operand v2 and result", "v2", "vector"),
  ],
  format: "operands $mask attr-dict `:` type(operands)",
  inferResultTypes: ({ v1: { type }, mask }) =>
    type instanceof VectorType ? [VectorType.get([mask.length, ...type.shape.slice(1)], type.elementType)] : undefined,
  verify({ v1: { type: first }, v2: { type: second }, vector: { type }, mask }) {
    if (first.rank !== second.rank || type.rank !== Math.max(first.rank, 1)) return "rank mismatch";
    if ([first, second].some(({ shape }) => !sameItems(shape.slice(1), type.shape.slice(1))))
      return "dimension mismatch";
    if (mask.length === 0) return "invalid mask length";
    if (mask.length !== type.shape[0]) return "mask length mismatch";
    const at = mask.findIndex((row) => row < POISON_INDEX || row >= rowCountOf(first) + rowCountOf(second));
    return at < 0 ? undefined : `mask index #${at + 1} out of range`;
  },
});

const rowLengthOf = (type: VectorType): number => type.shape.at(-1) ?? 1;
const withRowLength = (type: VectorType, length: number): VectorType =>
  type.withShape([...type.shape.slice(0, -1), length]);

export const Interleave = vector.op("interleave", {
  summary: "Takes elements from two vectors in turn, along the last dimension.",
  operands: { lhs: AnyVector, rhs: AnyVector },
  results: { result: NonZeroRankVector },
  traits: [
    Pure,
    allTypesMatch("lhs", "rhs"),
    typesMatchWith("type of 'result' is double the width of the inputs", "lhs", "result", (type: VectorType) =>
      withRowLength(type, 2 * rowLengthOf(type)),
    ),
  ],
  format: "$lhs `,` $rhs attr-dict `:` type($lhs) `->` type($result)",
});

export const Deinterleave = vector.op("deinterleave", {
  summary: "The elements at even places of the last dimension, and those at odd places.",
  operands: { source: NonZeroRankVector },
  results: { res1: NonZeroRankVector, res2: NonZeroRankVector },
  traits: [
    Pure,
    rule(
      "the trailing dimension of the source vector has an even number of elements",
      (op) => rowLengthOf(op.operand(0).type as VectorType) % 2 === 0,
    ),
    typesMatchWith(
      "the trailing dimension of the results is half the width of source trailing dimension",
      "source",
      "res1",
      (type: VectorType) => withRowLength(type, Math.ceil(rowLengthOf(type) / 2)),
    ),
    allTypesMatch("res1", "res2"),
  ],
  format: "$source attr-dict `:` type($source) `->` type($res1)",
});

export const ShapeCast = vector.op("shape_cast", {
  summary: "The same elements, in the same row-major order, under another shape.",
  operands: { source: AnyVector },
  results: { result: AnyVector },
  traits: [Pure],
  format: SOURCE_TO_RESULT,
  verify({ source, result }) {
    if (source.type.elementType !== result.type.elementType) return "has different source and result element types";
    const compare = (what: string, count: (type: VectorType) => number): string | undefined => {
      const [from, to] = [count(source.type), count(result.type)];
      return from === to ? undefined : `has different number of ${what} at source (${from}) and result (${to})`;
    };
    return (
      compare("elements", (type) => type.elementCount) ??
      compare("scalable dims", (type) => type.scalableDims.filter(Boolean).length)
    );
  },
});

export const BitCast = vector.op("bitcast", {
  summary: "Reads the bits of each row as elements of another type.",
  operands: { source: AnyVector },
  results: { result: AnyVector },
  traits: [Pure, allRanksMatch("source", "result")],
  format: SOURCE_TO_RESULT,
  verify({ source: { type: from }, result: { type: to } }) {
    const at = from.shape.slice(0, -1).findIndex((size, i) => size !== to.shape[i]);
    if (at >= 0) return `dimension size mismatch at: ${at}`;
    if (rowBitsOf(from) === rowBitsOf(to)) return undefined;
    return `source/result bitwidth of the ${from.rank === 0 ? "0-D vector element types" : "minor 1-D vectors"} must be equal`;
  },
});

export const Transpose = vector.op("transpose", {
  summary: "Reorders the dimensions: dimension `i` of the result is dimension `permutation[i]` of the operand.",
  operands: { vector: AnyVector },
  results: { result: AnyVector },
  properties: { permutation: DenseI64Array },
  traits: [Pure, sameElements("operand and result", "vector")],
  format: "$vector `,` $permutation attr-dict `:` type($vector) `to` type($result)",
  verify({ vector: { type: from }, result: { type: to }, permutation }) {
    if (from.rank !== to.rank) return `vector result rank mismatch: ${to.rank}`;
    if (permutation.length !== to.rank) return `transposition length mismatch: ${permutation.length}`;
    return firstProblem(permutation, (dim, i) => {
      if (dim < 0 || dim >= to.rank) return `transposition index out of range: ${dim}`;
      if (permutation.indexOf(dim) < i) return `duplicate position index: ${dim}`;
      return to.shape[i] === from.shape[dim] ? undefined : `dimension size mismatch at: ${dim}`;
    });
  },
});
