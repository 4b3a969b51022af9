// Vectors, shapes and masks for the generators of the vector ops.
import { VectorType } from "../../../mlir-core/builtin/shaped-types";
import { IndexType, isScalarType } from "../../../mlir-core/builtin/types";
import { buildBroadcast } from "../../../mlir-core/dialects/vector/builders";
import { Maskable } from "../../../mlir-core/dialects/vector/dialect";
import { ConstantMask, CreateMask, Mask, Yield } from "../../../mlir-core/dialects/vector/ops";
import type { Operation } from "../../../mlir-core/ir/operation";
import type { Type } from "../../../mlir-core/ir/uniqued";
import type { Value } from "../../../mlir-core/ir/value";
import { tabulate } from "../../../support/collections";
import type { Body } from "../body";
import { pick } from "../draw";
import { elementType, indexConstant } from "./shapes";

export type Vector = Value<VectorType>;

const MAX_LANES = 36;

export const someSize = (body: Body): number => pick(body.draw, [1, 1, 2, 2, 3, 4]);

export function someShape(body: Body, rank = pick(body.draw, [0, 1, 1, 1, 2, 2, 2, 3])): number[] {
  return tabulate(rank, () => someSize(body));
}

export function vectorOf(body: Body, shape: readonly number[], element = elementType(body)): Vector {
  const type = VectorType.get(shape, element);
  const value = body.draw(8) === 0 ? buildBroadcast(body.builder, body.value(element), type) : body.value(type);
  return value as Vector;
}

/** Mostly one of the newest, so that ops form chains. */
export function someVector(body: Body, leastRank = 0): Vector {
  const suits = (type: Type): boolean =>
    type instanceof VectorType &&
    isScalarType(type.elementType) &&
    !type.isScalable &&
    type.rank >= leastRank &&
    type.elementCount <= MAX_LANES;
  const recent = body.draw(8) > 0 ? body.recent(suits) : undefined;
  if (recent) return recent as Vector;
  const shape = someShape(body);
  return vectorOf(body, shape.length < leastRank ? someShape(body, leastRank) : shape);
}

export function constantMask(body: Body, shape: readonly number[]): Vector {
  const way = body.draw(4);
  const bounds = (shape.length > 0 ? shape : [1]).map((size) => (way < 2 ? way * size : 1 + body.draw(size)));
  return ConstantMask.create(body.builder, { mask_dim_sizes: bounds, result: VectorType.get(shape, body.boolean) })
    .result;
}

export function createdMask(body: Body, shape: readonly number[]): Vector {
  const bounds = (shape.length > 0 ? shape : [1]).map((size) =>
    body.draw(3) === 0 ? body.value(IndexType.get(body.context)) : indexConstant(body, body.draw(size + 3) - 1),
  );
  return CreateMask.create(body.builder, { bounds, result: VectorType.get(shape, body.boolean) }).result;
}

export function someMask(body: Body, shape: readonly number[]): Vector {
  const way = body.draw(3);
  return way === 0 ? vectorOf(body, shape, body.boolean) : (way === 1 ? constantMask : createdMask)(body, shape);
}

/** Now and then puts `op`, the newest, under a `vector.mask`. Returns what stands for its results. */
export function perhapsMasked(body: Body, op: Operation): readonly Value[] {
  const { maskType, takesPassthru } = Maskable.require(op);
  if (maskType.rank === 0 || body.draw(3) > 0) return op.results;
  const mask = someMask(body, maskType.shape);
  const passthru = takesPassthru && body.draw(2) === 0 ? body.value(op.results[0].type) : undefined;
  const { maskRegion, results } = Mask.create(body.builder, { mask, passthru, results: op.resultTypes });
  body.builder.fillBlock(maskRegion, [], () => {
    maskRegion.entry.insert(op);
    Yield.create(body.builder, { values: op.results });
  });
  return results;
}
