// Chains of transposes and broadcasts.
import { invertPermutation, permute } from "../../../builtin/affine/permutations";
import { pattern } from "../../../rewrite/pattern";
import { buildEmpty, tensorSizes } from "../../tensor/builders";
import { buildBroadcast, buildTranspose } from "../builders";
import { Broadcast, Transpose } from "../ops";
import { otherDims } from "../ops/primitives";
import { hasUsualBody } from "../structured";
import { AFTER_CASTS } from "./structured";

export const transposeOfTranspose = pattern(
  Transpose,
  ({ op, input, init, permutation }, rewriter) => {
    const inner = Transpose.defining(input);
    if (!inner || ![op, inner.op].every(hasUsualBody)) return undefined;
    return buildTranspose(rewriter, inner.input, init, permute(inner.permutation, permutation));
  },
  AFTER_CASTS,
);

/** Transposing first moves fewer elements. */
export const transposeOfBroadcast = pattern(
  Transpose,
  ({ op, input, init, permutation }, rewriter) => {
    const inner = Broadcast.defining(input);
    if (!inner || !input.hasOneUse || ![op, inner.op].every(hasUsualBody)) return undefined;
    const kept = otherDims(permutation.length, inner.dimensions);
    const order = permutation.map((dim) => kept.indexOf(dim)).filter((dim) => dim >= 0);
    const empty = buildEmpty(
      rewriter,
      permute(tensorSizes(rewriter, inner.input), order),
      inner.input.type.elementType,
    );
    const [transposed] = buildTranspose(rewriter, inner.input, empty, order).results;
    return buildBroadcast(rewriter, transposed, init, permute(invertPermutation(permutation), inner.dimensions));
  },
  AFTER_CASTS,
);

export const broadcastOfBroadcast = pattern(
  Broadcast,
  ({ op, input, init, dimensions }, rewriter) => {
    const inner = Broadcast.defining(input);
    if (!inner || ![op, inner.op].every(hasUsualBody)) return undefined;
    const all = [...dimensions, ...permute(otherDims(init.type.rank, dimensions), inner.dimensions)];
    return buildBroadcast(
      rewriter,
      inner.input,
      init,
      all.sort((a, b) => a - b),
    );
  },
  AFTER_CASTS,
);
