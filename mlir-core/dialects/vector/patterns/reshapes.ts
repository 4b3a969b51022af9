// Patterns for broadcasts, shuffles, shape casts and transposes.
import { invertPermutation, permute } from "../../../builtin/affine/permutations";
import { VectorType } from "../../../builtin/shaped-types";
import type { Type } from "../../../ir/uniqued";
import { pattern } from "../../../rewrite/pattern";
import { flatIndex } from "../../shaped-utils/elements";
import { buildBroadcast, buildShapeCast } from "../builders";
import { keepsOrder, splatScalar } from "../facts";
import { Broadcast, FromElements, Interleave, ShapeCast, Shuffle, Transpose } from "../ops";
import { mapPositions } from "../positions";
import { canBroadcast, dimsOf, holdAsMany, isUnit, lastDims, rankOf } from "../shapes";

const broadcastOfBroadcast = pattern(Broadcast, ({ source, vector }, rewriter) => {
  const inner = Broadcast.defining(source)?.source;
  return inner && inner !== source && buildBroadcast(rewriter, inner, vector.type);
});

const shuffleOfSameSplat = pattern(Shuffle, ({ v1, v2, vector }, rewriter) => {
  const scalar = splatScalar(v1);
  return scalar && scalar === splatScalar(v2) && buildBroadcast(rewriter, scalar, vector.type);
});

const shuffleAsInterleave = pattern(Shuffle, ({ v1, v2, mask }, rewriter) => {
  const length = v1.type.elementCount;
  if (v1.type.rank > 1 || v1.type !== v2.type || mask.length !== 2 * length) return undefined;
  const alternates = mask.every((row, i) => row === (i >> 1) + (i % 2) * length);
  return alternates && Interleave.create(rewriter, { lhs: v1, rhs: v2 });
});

const shuffleOfOneScalar = pattern(
  Shuffle,
  ({ v1, v2, mask, vector }, rewriter) =>
    v1.type.rank === 0 && mask.length === 1 && buildBroadcast(rewriter, mask[0] === 0 ? v1 : v2, vector.type),
);

/** Whether broadcasts of `input` to both types list the same elements: each of its dimensions keeps its stride. */
function repeatAlike(input: Type, left: VectorType, right: VectorType): boolean {
  return dimsOf(input).every((dim, i, { length }) => {
    const inner = length - 1 - i;
    return isUnit(dim) || holdAsMany(lastDims(left, inner), lastDims(right, inner));
  });
}

const shapeCastOfBroadcast = pattern(ShapeCast, ({ source, result: { type } }, rewriter) => {
  const input = Broadcast.defining(source)?.source;
  if (!input) return undefined;
  if (input.type instanceof VectorType && holdAsMany(dimsOf(input.type), dimsOf(type)))
    return buildShapeCast(rewriter, input, type);
  return (
    canBroadcast(input.type, type) &&
    repeatAlike(input.type, source.type, type) &&
    buildBroadcast(rewriter, input, type)
  );
});

const transposeOfShapeCast = pattern(Transpose, (transpose, rewriter) => {
  const source = ShapeCast.defining(transpose.vector)?.source;
  return source && keepsOrder(transpose) && buildShapeCast(rewriter, source, transpose.result.type);
});

const transposeOfTranspose = pattern(Transpose, ({ vector, permutation, result }, rewriter) => {
  const inner = Transpose.defining(vector);
  if (!inner || inner.vector === vector) return undefined;
  const composed = permute(inner.permutation, permutation);
  return Transpose.create(rewriter, { vector: inner.vector, permutation: composed, result: result.type });
});

const transposeOfElements = pattern(Transpose, ({ vector, permutation, result: { type } }, rewriter) => {
  const listed = FromElements.defining(vector)?.elements;
  if (!listed) return undefined;
  const inverse = invertPermutation(permutation);
  const elements = mapPositions(type, (position) => listed[flatIndex(vector.type.shape, permute(position, inverse))]);
  return FromElements.create(rewriter, { elements, dest: type });
});

/** The dimensions that repeat may change places, so long as none passes one that the input fills. */
const transposeOfBroadcast = pattern(Transpose, ({ vector, permutation, result }, rewriter) => {
  const input = Broadcast.defining(vector)?.source;
  if (!input) return undefined;
  const lead = permutation.length - rankOf(input.type);
  const isBarrier = (at: number): boolean =>
    permutation[at] === at && permutation.slice(0, at).every((dim) => dim < at);
  const isLocal = dimsOf(input.type).every((dim, i) => isUnit(dim) || isBarrier(lead + i));
  return isLocal && canBroadcast(input.type, result.type) && buildBroadcast(rewriter, input, result.type);
});

export const RESHAPE_PATTERNS = {
  broadcastOfBroadcast,
  shuffleOfSameSplat,
  shuffleAsInterleave,
  shuffleOfOneScalar,
  shapeCastOfBroadcast,
  transposeOfShapeCast,
  transposeOfTranspose,
  transposeOfElements,
  transposeOfBroadcast,
};
