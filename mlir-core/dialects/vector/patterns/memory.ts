// Patterns for masked accesses whose mask or indices are known, and for transfers on tensors.
import { MemRefType, type VectorType } from "../../../builtin/shaped-types";
import { hasUnitInnerStride } from "../../../builtin/strides";
import { constantOf } from "../../../interfaces/constants";
import { areAllConstant, areSameIndices } from "../../../interfaces/mixed";
import { sliceOf, sliceParts } from "../../../interfaces/view-like";
import { sameItems } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { pattern } from "../../../rewrite/pattern";
import { integerIn } from "../../arith/constants";
import { denseIn } from "../../shaped-utils/elements";
import { ExtractSlice, InsertSlice } from "../../tensor/ops";
import { buildBroadcast } from "../builders";
import { uniformMask } from "../facts";
import {
  CompressStore,
  ExpandLoad,
  Gather,
  Load,
  maskAround,
  MaskedLoad,
  MaskedStore,
  Scatter,
  Step,
  Store,
  TransferRead,
  TransferWrite,
  Transpose,
} from "../ops";
import { areSameDims, dimsOf, vectorType } from "../shapes";
import {
  areDisjoint,
  coversBase,
  extentsOf,
  haveSameLanes,
  isInBounds,
  isUnmasked,
  writesBefore,
} from "../transfer-facts";

/** `vector.load` and `vector.store` ask more of their buffer than the masked ops do. */
const allowsPlainAccess = (base: MemRefType, type: VectorType): boolean =>
  base.rank >= type.rank && (hasUnitInnerStride(base) || (!type.isScalable && type.elementCount === 1));

const loadWithKnownMask = [MaskedLoad, ExpandLoad].map((kind) =>
  pattern(kind, ({ base, indices, mask, pass_thru }, rewriter) => {
    const { type } = pass_thru;
    const lanes = uniformMask(mask);
    if (lanes === false) return pass_thru;
    return lanes && allowsPlainAccess(base.type, type) && Load.create(rewriter, { base, indices, result: type });
  }),
);

const storeWithKnownMask = [MaskedStore, CompressStore].map((kind) =>
  pattern(kind, ({ op, base, indices, mask, valueToStore }, rewriter) => {
    const lanes = uniformMask(mask);
    if (lanes === false) return rewriter.eraseOp(op);
    return (
      lanes &&
      allowsPlainAccess(base.type, valueToStore.type) &&
      Store.create(rewriter, { valueToStore, base, indices })
    );
  }),
);

/** Whether the lanes of a gather or scatter are adjacent elements of a buffer. */
function isContiguous(base: Value, indices: Value<VectorType>): boolean {
  const { type } = indices;
  if (!(base.type instanceof MemRefType) || !hasUnitInnerStride(base.type) || type.rank !== 1 || type.isScalable)
    return false;
  const dense = denseIn(constantOf(indices));
  if (!dense) return Step.defining(indices) !== undefined;
  for (let i = 0; i < type.elementCount; i++) if (integerIn(dense.at(i)) !== BigInt(i)) return false;
  return true;
}

const simplifyGather = pattern(Gather, ({ op, base, offsets, indices, mask, pass_thru }, rewriter) => {
  if (uniformMask(mask) === false && !maskAround(op)) return pass_thru;
  if (maskAround(op) || !isContiguous(base, indices)) return undefined;
  return MaskedLoad.create(rewriter, { base, indices: offsets, mask, pass_thru, result: pass_thru.type });
});

const simplifyScatter = pattern(Scatter, ({ base, offsets, indices, mask, valueToStore, result }, rewriter) => {
  if (result && result.type !== base.type) return undefined;
  if (uniformMask(mask) === false) return result ? base : [];
  return isContiguous(base, indices) && MaskedStore.create(rewriter, { base, indices: offsets, mask, valueToStore });
});

/** A read of just the block that was written, with its dimensions in another order or repeated. */
const readOfWrittenBlock = pattern(TransferRead, (read, rewriter) => {
  const write = TransferWrite.defining(read.base);
  if (!write || ![read, write].every((each) => isUnmasked(each) && isInBounds(each))) return undefined;
  if (!sameItems(read.indices, write.indices) || !areSameDims(extentsOf(read), extentsOf(write))) return undefined;
  const { type } = read.vector;
  const [readDims, writtenDims] = [read, write].map((each) => each.permutation_map.dimPositions);
  const isAlike = writtenDims.every((dim) => readDims.includes(dim));
  if (!isAlike || [type, write.valueToStore.type].some((each) => each.elementType !== read.base.type.elementType))
    return undefined;
  const lead = readDims.length - writtenDims.length;
  let repeats = 0;
  const permutation = readDims.map((dim) => (writtenDims.includes(dim) ? lead + writtenDims.indexOf(dim) : repeats++));
  const dims = permutation.map((_, i) => dimsOf(type)[permutation.indexOf(i)]);
  const vector = buildBroadcast(rewriter, write.valueToStore, vectorType(dims, type.elementType));
  return Transpose.create(rewriter, { vector, permutation, result: type });
});

const skipOverwrittenWrite = pattern(TransferWrite, (write, rewriter) => {
  if (maskAround(write.op)) return undefined;
  let user = write;
  for (const earlier of writesBefore(write)) {
    if (earlier.op === write.op) break;
    if (haveSameLanes(earlier, write) && earlier.mask === write.mask)
      return rewriter.modify(user.op, () => (user.base = earlier.base));
    if (!areDisjoint(earlier, write) || !earlier.result!.hasOneUse) break;
    user = earlier;
  }
  return undefined;
});

/** A tensor that is written whole, cut and inserted: write into the slice of the destination instead. */
const writeIntoInsertedSlice = pattern(InsertSlice, (insert, rewriter) => {
  const extract = ExtractSlice.defining(insert.source);
  const write = TransferWrite.defining(extract?.source);
  if (!extract || !write || !insert.source.hasOneUse || !extract.source.hasOneUse) return undefined;
  const [taken, put] = [sliceOf(extract), sliceOf(insert)];
  const { valueToStore, indices, permutation_map } = write;
  const isPlain = areAllConstant([...taken.strides, ...put.strides], 1) && areAllConstant(taken.offsets, 0);
  const keepsRank = insert.source.type.rank === indices.length && permutation_map.results.length === indices.length;
  if (!isPlain || !keepsRank || !areSameIndices(taken.sizes, put.sizes) || write.mask || !coversBase(write))
    return undefined;
  const { type } = insert.source;
  const slice = ExtractSlice.create(rewriter, {
    source: insert.dest,
    ...sliceParts(put),
    result: type,
    location: extract.op.location,
  });
  const { result } = TransferWrite.create(rewriter, {
    valueToStore,
    base: slice.result,
    indices,
    permutation_map,
    in_bounds: indices.map(() => false),
    result: type,
    location: write.op.location,
  });
  return rewriter.modify(insert.op, () => (insert.source = result!));
});

export const MEMORY_PATTERNS = {
  loadWithKnownMask,
  storeWithKnownMask,
  simplifyGather,
  simplifyScatter,
  readOfWrittenBlock,
  skipOverwrittenWrite,
  writeIntoInsertedSlice,
};
