// What linalg ops fold to.
import { isIdentityPermutation } from "../../builtin/affine/permutations";
import { IntegerAttr } from "../../builtin/attributes";
import { DenseElementsAttr } from "../../builtin/elements";
import type { Constants } from "../../interfaces/constants";
import type { ViewableKind } from "../../ir/interface";
import type { OpKind } from "../../ir/op-kind";
import type { Operation } from "../../ir/operation";
import type { Value } from "../../ir/value";
import { fold, type FoldResult } from "../../rewrite/fold";
import { bypassCasts } from "../memref/casts";
import { Broadcast, linalg, LoopIndex, MapOp, Pack, Reduce, Softmax, Transpose, UnPack } from "./ops";
import { hasOnlyFullTiles, type Relayout } from "./ops/relayout";
import { hasUsualBody, staticLoopRanges, Structured } from "./structured";

/** These need their operands' types to agree exactly. */
const EXACTLY_TYPED: readonly OpKind[] = [MapOp, Reduce, Transpose, Broadcast];

for (const kind of linalg.ops.values()) {
  if (kind !== Softmax && (!kind.traits.has(Structured) || EXACTLY_TYPED.includes(kind))) continue;
  fold(kind as ViewableKind<{ readonly op: Operation }>, ({ op }) => bypassCasts(op.uses));
}

fold(LoopIndex, ({ op, dim }) => {
  const parent = Structured.of(op.parentOp);
  return parent && staticLoopRanges(parent)[dim] === 1 ? IntegerAttr.index(op.context, 0) : undefined;
});

fold(Transpose, ({ op, input, permutation, result }) =>
  isIdentityPermutation(permutation) && result[0]?.type === input.type && hasUsualBody(op) ? input : undefined,
);

function relaidSplat({ source, dest: { type } }: Relayout, constants: Constants, padding?: Value): FoldResult {
  const splat = constants(source);
  if (!(splat instanceof DenseElementsAttr) || !splat.isSplat || !type.hasStaticShape) return undefined;
  const fits = type.elementType === source.type.elementType && (!padding || constants(padding) === splat.at(0));
  return fits ? splat.withType(type) : undefined;
}

fold(Pack, (pack, constants) => {
  const { padding_value: padding } = pack;
  return relaidSplat(pack, constants, padding && (constants(padding) || !hasOnlyFullTiles(pack)) ? padding : undefined);
});
fold(UnPack, relaidSplat);
