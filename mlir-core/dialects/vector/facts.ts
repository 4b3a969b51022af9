// What can be told of a vector from the op that defines it.
import { VectorType } from "../../builtin/shaped-types";
import { constantOf } from "../../interfaces/constants";
import type { Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { constantInteger } from "../arith/constants";
import { splatIn } from "../shaped-utils/elements";
import { Broadcast, ConstantMask, CreateMask, ShapeCast } from "./ops";
import { areSameDims, dimsOf, isUnit, lastDims, rankOf } from "./shapes";

/** The scalar that `value` is a broadcast of. */
export function splatScalar(value: Value): Value | undefined {
  const source = Broadcast.defining(value)?.source;
  return source?.type instanceof VectorType ? undefined : source;
}

/** What `value` repeats: the source of a broadcast, or of a shape cast that only adds leading dimensions. */
export function repeatedIn(value: Value): Value | undefined {
  const source = ShapeCast.defining(value)?.source;
  if (!source) return Broadcast.defining(value)?.source;
  return endsWithDims(value.type, source.type) ? source : undefined;
}

/** Whether the last dimensions of `type` are all those of `tail`. */
export function endsWithDims(type: Type, tail: Type): boolean {
  return areSameDims(lastDims(type, rankOf(tail)), dimsOf(tail));
}

/** Whether a transpose moves only dimensions of size 1, so that the elements keep their order. */
export function keepsOrder(transpose: { vector: Value; permutation: readonly number[] }): boolean {
  const dims = dimsOf(transpose.vector.type);
  const moved = transpose.permutation.filter((dim) => !isUnit(dims[dim]));
  return moved.every((dim, i) => i === 0 || moved[i - 1] < dim);
}

/** The value of every lane of a mask with these bounds, if they all have the same. */
export function uniformBounds(bounds: readonly number[], { shape }: VectorType): boolean | undefined {
  if (bounds.includes(0)) return false;
  return bounds.every((bound, i) => bound === (shape[i] ?? 1)) ? true : undefined;
}

/** The value of every lane of `mask`, if they are known to have the same. */
export function uniformMask(mask: Value<VectorType>): boolean | undefined {
  const splat = splatIn(constantOf(mask));
  if (splat) return splat.bitsAt(0) === 1n;
  const constant = ConstantMask.defining(mask);
  if (constant) return uniformBounds(constant.mask_dim_sizes, mask.type);
  return CreateMask.defining(mask)?.bounds.some((bound) => (constantInteger(bound) ?? 1n) <= 0n) ? false : undefined;
}
