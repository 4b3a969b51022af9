// Generators for the vector ops that read and write buffers and tensors. Every access is in bounds, or clipped.
import { constantExpr, dimExpr } from "../../../mlir-core/builtin/affine/expr";
import { AffineMap } from "../../../mlir-core/builtin/affine/map";
import { DenseElementsAttr } from "../../../mlir-core/builtin/elements";
import { MemRefType, RankedTensorType, type ShapedType, VectorType } from "../../../mlir-core/builtin/shaped-types";
import { IndexType, isScalarType } from "../../../mlir-core/builtin/types";
import { buildConstant } from "../../../mlir-core/dialects/arith/constants";
import { Load } from "../../../mlir-core/dialects/memref/ops";
import * as vector from "../../../mlir-core/dialects/vector/ops";
import { transferMaskType } from "../../../mlir-core/dialects/vector/shapes";
import type { Type } from "../../../mlir-core/ir/uniqued";
import type { Value } from "../../../mlir-core/ir/value";
import type { Body, OpGenerator } from "../body";
import { pickSome } from "../draw";
import { type Buffer, plainBuffer } from "./buffers";
import { elementType, indexConstant } from "./shapes";
import { perhapsMasked, someMask, someShape, someSize, vectorOf } from "./vector-values";

/** Reads all of a buffer, so that a wrong write shows. */
function showAll(body: Body, { value: base, sizes }: Buffer): void {
  const indices = sizes.map(() => indexConstant(body, 0));
  body.offer([
    vector.Load.create(body.builder, { base, indices, result: VectorType.get(sizes, base.type.elementType) }).result,
  ]);
}

interface Run {
  readonly base: Value;
  readonly indices: readonly Value[];
  readonly lanes: Value<VectorType>;
  readonly mask: Value;
}

/** An op on adjacent elements of a buffer. `make` returns what it has read, if it reads. */
function onRun(make: (body: Body, run: Run) => Value | undefined): OpGenerator {
  return (body) => {
    const buffer = plainBuffer(body);
    const { value: base, sizes } = buffer;
    const starts = sizes.map((size) => body.draw(size));
    const shape = [1 + body.draw(sizes.at(-1)! - starts.at(-1)!)];
    const indices = starts.map((start) => indexConstant(body, start));
    const read = make(body, {
      base,
      indices,
      lanes: vectorOf(body, shape, base.type.elementType),
      mask: someMask(body, shape),
    });
    if (read) body.offer([read]);
    else showAll(body, buffer);
  };
}

const maskedLoad = (kind: typeof vector.MaskedLoad): OpGenerator =>
  onRun((body, run) => kind.create(body.builder, { ...run, pass_thru: run.lanes, result: run.lanes.type }).result);

const maskedStore = (kind: typeof vector.MaskedStore): OpGenerator =>
  onRun((body, run) => void kind.create(body.builder, { ...run, valueToStore: run.lanes }));

/** The parts of a gather or scatter that touches each element of a run once. */
function scatteredOver(
  body: Body,
  { base, indices: offsets, lanes, mask }: Run,
): { base: Value; offsets: readonly Value[]; indices: Value; mask: Value } {
  const order = [...Array(lanes.type.elementCount).keys()];
  const distances = body.draw(2) === 0 ? order : pickSome(body.draw, order, order.length);
  const type = lanes.type.withElementType(IndexType.get(body.context));
  return { base, offsets, mask, indices: buildConstant(body.builder, DenseElementsAttr.fromBits(type, distances)) };
}

function transferBase(body: Body): { base: Value<ShapedType>; sizes: readonly number[]; buffer?: Buffer } {
  if (body.draw(4) === 0) {
    const buffer = plainBuffer(body);
    return { base: buffer.value, sizes: buffer.sizes, buffer };
  }
  const isTensor = (type: Type): boolean =>
    type instanceof RankedTensorType && type.hasStaticShape && type.elementCount > 0 && isScalarType(type.elementType);
  const base = (body.recent(isTensor) ??
    body.value(RankedTensorType.get(someShape(body), elementType(body)))) as Value<ShapedType>;
  return { base, sizes: base.type.shape };
}

/** Often the lanes of the transfer that made `base`, since rewrites look for those. */
function someLanes(
  body: Body,
  base: Value<ShapedType>,
  sizes: readonly number[],
  mayRepeat: boolean,
): { type: VectorType; parts: Pick<vector.Transfer, "indices" | "permutation_map" | "in_bounds"> } {
  const { draw } = body;
  const earlier = vector.TransferWrite.defining(base);
  if (earlier && draw(2) === 0) {
    const { indices, permutation_map, in_bounds, valueToStore } = earlier;
    return { type: valueToStore.type, parts: { indices, permutation_map, in_bounds } };
  }
  const all = [...sizes.keys()];
  const dims = draw(2) === 0 ? all.slice(draw(2)) : pickSome(draw, all, draw(all.length + 2));
  if (mayRepeat && draw(4) === 0) dims.splice(draw(dims.length + 1), 0, -1);
  const starts = sizes.map((size) => draw(2) * draw(size));
  const shape = dims.map((dim) => (dim >= 0 && draw(2) === 0 ? sizes[dim] - starts[dim] : someSize(body)));
  const parts = {
    indices: starts.map((start) => indexConstant(body, start)),
    permutation_map: new AffineMap(
      all.length,
      0,
      dims.map((dim) => (dim < 0 ? constantExpr(0) : dimExpr(dim))),
    ),
    in_bounds: dims.map((dim, i) => draw(2) === 0 && (dim < 0 || starts[dim] + shape[i] <= sizes[dim])),
  };
  return { type: VectorType.get(shape, base.type.elementType), parts };
}

function transferring(isRead: boolean): OpGenerator {
  return (body) => {
    const { base, sizes, buffer } = transferBase(body);
    const { type, parts } = someLanes(body, base, sizes, isRead);
    const mask = body.draw(4) === 0 ? someMask(body, transferMaskType(type, parts.permutation_map).shape) : undefined;
    const shared = { base, mask, ...parts };
    const { op } = isRead
      ? vector.TransferRead.create(body.builder, { ...shared, padding: body.value(type.elementType), vector: type })
      : vector.TransferWrite.create(body.builder, {
          ...shared,
          valueToStore: body.value(type),
          result: buffer ? undefined : base.type,
        });
    body.offer(perhapsMasked(body, op));
    if (buffer && !isRead) showAll(body, buffer);
  };
}

export const VECTOR_MEMORY_GENERATORS: Readonly<Record<string, OpGenerator>> = {
  load: onRun((body, run) => vector.Load.create(body.builder, { ...run, result: run.lanes.type }).result),
  store: onRun((body, run) => void vector.Store.create(body.builder, { ...run, valueToStore: run.lanes })),
  maskedload: maskedLoad(vector.MaskedLoad),
  expandload: maskedLoad(vector.ExpandLoad),
  maskedstore: maskedStore(vector.MaskedStore),
  compressstore: maskedStore(vector.CompressStore),
  gather: onRun((body, run) => {
    const parts = { ...scatteredOver(body, run), pass_thru: run.lanes, result: run.lanes.type };
    return perhapsMasked(body, vector.Gather.create(body.builder, parts).op)[0];
  }),
  scatter: onRun(
    (body, run) => void vector.Scatter.create(body.builder, { ...scatteredOver(body, run), valueToStore: run.lanes }),
  ),
  transfer_read: transferring(true),
  transfer_write: transferring(false),
  type_cast(body) {
    const { value: memref, sizes } = plainBuffer(body);
    if (!memref.type.hasStaticShape) return;
    const result = MemRefType.get([], VectorType.get(sizes, memref.type.elementType));
    const view = vector.TypeCast.create(body.builder, { memref, result }).result;
    body.offer([Load.create(body.builder, { memref: view }).result]);
  },
};
