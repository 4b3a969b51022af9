// Patterns that make masks constant, move ops into the making of a mask, or drop a `vector.mask`.
import { permute } from "../../../builtin/affine/permutations";
import { DYNAMIC, VectorType } from "../../../builtin/shaped-types";
import { constantIndex } from "../../../interfaces/mixed";
import type { Builder } from "../../../ir/builder";
import type { Value } from "../../../ir/value";
import { pattern } from "../../../rewrite/pattern";
import { buildIndex, buildNumber, constantInteger } from "../../arith/constants";
import { MulI, Select, SubI } from "../../arith/ops";
import { uniformMask } from "../facts";
import {
  ConstantMask,
  CreateMask,
  Extract,
  ExtractStridedSlice,
  Mask,
  maskedOp,
  ShapeCast,
  Transpose,
  VScale,
} from "../ops";
import { isExact } from "../positions";
import { areSameDims, type Dim, dimsOf, isUnit, UNIT_DIM } from "../shapes";

/** The bounds may lie outside the shape. */
function buildConstantMask(builder: Builder, bounds: readonly number[], type: VectorType): Value {
  const isEmpty = bounds.some((bound) => bound <= 0);
  const mask_dim_sizes = bounds.map((bound, i) => (isEmpty ? 0 : Math.min(bound, type.shape[i] ?? 1)));
  return ConstantMask.create(builder, { mask_dim_sizes, result: type }).result;
}

/** The `n` of `n * vscale`, unless that product might overflow. */
function vscaleMultiple(value: Value): number | undefined {
  if (VScale.defining(value)) return 1;
  const product = MulI.defining(value);
  const factor = product && (VScale.defining(product.lhs) ? product.rhs : VScale.defining(product.rhs) && product.lhs);
  const multiple = constantIndex(factor);
  return multiple !== undefined && multiple < 2 ** 32 ? multiple : undefined;
}

/** A constant mask sets all of a scalable dimension or none of it. */
function constantBound(bound: Value, { size, isScalable }: Dim): number | undefined {
  const constant = constantInteger(bound);
  if (constant !== undefined) return isScalable && constant >= 0n ? undefined : Number(constant);
  return (vscaleMultiple(bound) ?? 0) >= size ? size : undefined;
}

const maskOfConstants = pattern(CreateMask, ({ bounds, result: { type } }, rewriter) => {
  const constants = bounds.map((bound, i) => constantBound(bound, dimsOf(type)[i] ?? UNIT_DIM));
  return constants.every((bound) => bound !== undefined) && buildConstantMask(rewriter, constants, type);
});

const extractOfMask = pattern(Extract, (extract, rewriter) => {
  const { source, result, static_position: position } = extract;
  const bounds = CreateMask.defining(source)?.bounds;
  if (!bounds || !(result.type instanceof VectorType) || !isExact(extract)) return undefined;
  const dims = dimsOf(source.type);
  const areSet = position.map((index, i) => {
    const bound = constantInteger(bounds[i]);
    if (bound === undefined) return undefined;
    if (index !== DYNAMIC) return index < bound;
    return bound >= dims[i].size && !dims[i].isScalable ? true : undefined;
  });
  if (uniformMask(source) === false || areSet.includes(false)) return buildNumber(rewriter, result.type, 0);
  if (areSet.includes(undefined)) return undefined;
  return CreateMask.create(rewriter, { bounds: bounds.slice(position.length), result: result.type });
});

const sliceOfMask = pattern(ExtractStridedSlice, ({ source, offsets, result: { type } }, rewriter) => {
  const constants = ConstantMask.defining(source)?.mask_dim_sizes.map((bound, i) => bound - (offsets[i] ?? 0));
  if (constants) return buildConstantMask(rewriter, constants, type);
  const bounds = CreateMask.defining(source)?.bounds;
  // Less its offset, a bound near the least index would wrap round and set every lane.
  if (!bounds || offsets.some((offset, i) => offset > 0 && constantIndex(bounds[i]) === undefined)) return undefined;
  const shifted = bounds.map((lhs, i) =>
    i < offsets.length ? SubI.create(rewriter, { lhs, rhs: buildIndex(rewriter, offsets[i]) }).result : lhs,
  );
  return CreateMask.create(rewriter, { bounds: shifted, result: type });
});

/** The mask that `source` is, with only the dimensions `kept`, in that order. */
function rebuildMask(builder: Builder, source: Value, kept: readonly number[], result: VectorType): Value | undefined {
  const constants = ConstantMask.defining(source)?.mask_dim_sizes;
  if (constants) return buildConstantMask(builder, permute(constants, kept), result);
  const bounds = CreateMask.defining(source)?.bounds;
  return bounds && CreateMask.create(builder, { bounds: permute(bounds, kept), result }).result;
}

const maskWithoutTrailingOnes = pattern(ShapeCast, ({ source, result: { type } }, rewriter) => {
  const bounds = ConstantMask.defining(source)?.mask_dim_sizes ?? CreateMask.defining(source)?.bounds;
  const dims = dimsOf(source.type);
  const kept = dims.slice(0, Math.max(dims.findLastIndex((dim) => !isUnit(dim)) + 1, 1));
  if (!bounds || !areSameDims(kept, dimsOf(type))) return undefined;
  if (bounds.slice(kept.length).some((bound) => constantIndex(bound) !== 1)) return undefined;
  return rebuildMask(rewriter, source, [...kept.keys()], type);
});

const transposeOfMask = pattern(Transpose, ({ vector, permutation, result }, rewriter) =>
  rebuildMask(rewriter, vector, permutation, result.type),
);

const maskAllSet = pattern(Mask, (mask, rewriter) => {
  const masked = maskedOp(mask);
  if (!masked || !uniformMask(mask.mask)) return undefined;
  rewriter.moveOpBefore(masked, mask.op);
  return masked;
});

const emptyMaskWithPassthru = pattern(Mask, (mask, rewriter) => {
  const { passthru, results } = mask;
  if (maskedOp(mask) || !passthru || results.length !== 1) return undefined;
  const value = mask.maskRegion.entry.terminator.operand(0);
  if (value.type !== passthru.type || !areSameDims(dimsOf(value.type), dimsOf(mask.mask.type))) return undefined;
  return Select.create(rewriter, { condition: mask.mask, true_value: value, false_value: passthru });
});

export const MASK_PATTERNS = {
  maskOfConstants,
  extractOfMask,
  sliceOfMask,
  maskWithoutTrailingOnes,
  transposeOfMask,
  maskAllSet,
  emptyMaskWithPassthru,
};
