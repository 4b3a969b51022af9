// The ops that read or write slices of a tensor at listed coordinates.
import type { RankedTensorType } from "../../../builtin/shaped-types";
import { AnyRankedTensor, AnySignlessIntegerOrIndex, DenseI64Array, rankedTensorOf, UnitProp } from "../../../define";
import { Pure } from "../../../interfaces/effects";
import type { Problem } from "../../../ir/diagnostic";
import { tensor } from "../dialect";

const Coordinates = rankedTensorOf(AnySignlessIntegerOrIndex);

function verifyDims(
  name: string,
  dims: readonly number[],
  role: string,
  whole: RankedTensorType,
  indices: RankedTensorType,
): Problem {
  if (dims.length === 0) return `${name} must be non-empty`;
  if (dims.length > whole.rank) return `${name} overflow ${role} rank`;
  if (dims.length !== indices.shape.at(-1)) return `${name} length must match the size of last dimension of indices`;
  const outside = dims.find((dim) => dim < 0 || dim >= whole.rank);
  if (outside !== undefined)
    return `${name} value must be ${outside < 0 ? "non-negative" : `smaller than ${role} rank`}`;
  return dims.some((dim, i) => dim <= dims[i - 1]) ? `${name} values must be strictly increasing` : undefined;
}

/** The slices have one dimension for each of the coordinates' but the last, then those of `whole`. */
function verifySlices(
  role: string,
  slices: RankedTensorType,
  dims: readonly number[],
  whole: RankedTensorType,
  indices: RankedTensorType,
): Problem {
  const typeWith = (picked: readonly number[]): RankedTensorType =>
    whole.withShape([
      ...indices.shape.slice(0, -1),
      ...whole.shape.flatMap((size, dim) => (dims.includes(dim) ? picked : size)),
    ]);
  const [full, reduced] = [typeWith([1]), typeWith([])];
  if (slices === full || slices === reduced) return undefined;
  return `${role} type mismatch: expected '${full}' or its rank-reduced variant '${reduced}' (got: '${slices}')`;
}

export const Gather = tensor.op("gather", {
  summary: "Collects the slices at the listed coordinates.",
  operands: { source: AnyRankedTensor, indices: Coordinates },
  results: { result: AnyRankedTensor },
  properties: { gather_dims: DenseI64Array, unique: UnitProp },
  traits: [Pure],
  format:
    "$source `[` $indices `]` `gather_dims` `(` $gather_dims `)` (`unique` $unique^)? attr-dict " +
    "`:` functional-type(operands, results)",
  resultName: "gather",
  verify: ({ source, indices, result, gather_dims: dims }) =>
    verifyDims("gather_dims", dims, "source", source.type, indices.type) ??
    verifySlices("result", result.type, dims, source.type, indices.type),
});

export const Scatter = tensor.op("scatter", {
  summary: "A copy of a tensor with the slices at the listed coordinates replaced.",
  operands: { source: AnyRankedTensor, dest: AnyRankedTensor, indices: Coordinates },
  results: { result: AnyRankedTensor },
  properties: { scatter_dims: DenseI64Array, unique: UnitProp },
  traits: [Pure],
  format:
    "$source `into` $dest `[` $indices `]` `scatter_dims` `(` $scatter_dims `)` (`unique` $unique^)? attr-dict " +
    "`:` functional-type(operands, results)",
  resultName: "scatter",
  verify: ({ source, dest, indices, unique, scatter_dims: dims }) =>
    verifyDims("scatter_dims", dims, "dest", dest.type, indices.type) ??
    (unique
      ? verifySlices("source", source.type, dims, dest.type, indices.type)
      : "requires 'unique' attribute to be set"),
});
