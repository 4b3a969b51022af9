// Generators for the vector ops that work on values.
import { AffineMap } from "../../../mlir-core/builtin/affine/map";
import { permute } from "../../../mlir-core/builtin/affine/permutations";
import { VectorType } from "../../../mlir-core/builtin/shaped-types";
import { IndexType, IntegerType } from "../../../mlir-core/builtin/types";
import {
  buildBroadcast,
  buildExtract,
  buildShapeCast,
  listElements,
} from "../../../mlir-core/dialects/vector/builders";
import { canCombine, type CombiningKind, Kind } from "../../../mlir-core/dialects/vector/dialect";
import * as vector from "../../../mlir-core/dialects/vector/ops";
import { mapPositions } from "../../../mlir-core/dialects/vector/positions";
import { rowBitsOf, typeAtDepth } from "../../../mlir-core/dialects/vector/shapes";
import { dynamicsOf, staticsOf } from "../../../mlir-core/interfaces/mixed";
import type { Type } from "../../../mlir-core/ir/uniqued";
import type { Value } from "../../../mlir-core/ir/value";
import { tabulate } from "../../../support/collections";
import type { Body, OpGenerator } from "../body";
import { pick, pickSome } from "../draw";
import { elementType, someForm } from "./shapes";
import { VECTOR_MEMORY_GENERATORS } from "./vector-memory";
import {
  constantMask,
  createdMask,
  perhapsMasked,
  someMask,
  someShape,
  someSize,
  someVector,
  type Vector,
  vectorOf,
} from "./vector-values";

/** An op that is made from one vector of at least `leastRank` dimensions. */
function from(leastRank: number, derive: (body: Body, source: Vector) => Value | readonly Value[]): OpGenerator {
  return (body) => {
    body.program.budget--;
    body.offer([derive(body, someVector(body, leastRank))].flat());
  };
}

const shuffled = (body: Body, count: number): number[] => pickSome(body.draw, [...Array(count).keys()], count);
const shapedOrScalar = (shape: readonly number[], element: Type): Type =>
  typeAtDepth(VectorType.get(shape, element), 0);

function someKind(body: Body, { type }: Vector): CombiningKind {
  const kinds = Kind.choices!.filter((kind) => canCombine(kind, type.elementType));
  return body.draw(3) === 0 ? "add" : pick(body.draw, kinds);
}

function somePosition(
  body: Body,
  { type: { shape, rank } }: Vector,
): { static_position: number[]; dynamic_position: Value[] } {
  const depth = body.draw(2) === 0 ? rank : body.draw(rank + 1);
  const position = shape.slice(0, depth).map((size) => {
    const index = body.draw(24) === 0 ? -1 : body.draw(size);
    return body.draw(2) === 0 ? index : someForm(body, index);
  });
  return { static_position: staticsOf(position), dynamic_position: dynamicsOf(position) };
}

function someBlock(body: Body, shape: readonly number[]): { sizes: number[]; offsets: number[] } {
  const sizes = shape.map((size) => (body.draw(3) === 0 ? size : 1 + body.draw(size)));
  return { sizes, offsets: shape.map((size, i) => body.draw(size - sizes[i] + 1)) };
}

function shapeHolding(body: Body, count: number): number[] {
  const shape: number[] = [];
  for (let rest = count; rest > 1 || (shape.length < 3 && body.draw(3) === 0); rest /= shape.at(-1)!) {
    const sizes = [shape.length < 3 ? 1 : rest, 2, 3, rest];
    shape.push(
      pick(
        body.draw,
        sizes.filter((size) => rest % size === 0),
      ),
    );
  }
  return shape;
}

function broadcast(body: Body, source: Vector): Value {
  if (body.draw(3) === 0) return buildBroadcast(body.builder, body.value(source.type.elementType), source.type);
  const stretched = source.type.shape.map((size) => (size === 1 ? someSize(body) : size));
  const lead = someShape(body, body.draw(Math.max(1, 4 - stretched.length)));
  return buildBroadcast(body.builder, source, source.type.withShape([...lead, ...stretched]));
}

function shuffle(body: Body, v1: Vector): Value {
  const { shape, elementType: element } = v1.type;
  const v2 = vectorOf(body, shape.length === 0 || body.draw(2) === 0 ? shape : shape.with(0, someSize(body)), element);
  const [first, second] = [v1, v2].map(({ type }) => vector.rowCountOf(type));
  const rows = [...Array(first + second).keys()];
  const random = tabulate(someSize(body), () => body.draw(rows.length + 1) - 1);
  const alternating = rows.map((i) => ((i >> 1) + (i % 2) * first) % rows.length);
  const mask = pick(body.draw, [random, random, random, alternating, rows.slice(0, first), rows.slice(first)]);
  return vector.Shuffle.create(body.builder, { v1, v2, mask }).vector;
}

function fromElements(body: Body, source: Vector): Value {
  const { type } = source;
  const way = body.draw(4);
  if (way > 1) {
    const elements = body.valuesOf(mapPositions(type, () => type.elementType));
    return vector.FromElements.create(body.builder, { elements, dest: type }).dest;
  }
  const all =
    way === 0 ? listElements(body.builder, source) : mapPositions(type, (at) => buildExtract(body.builder, source, at));
  const elements = all.slice(body.draw(2) * body.draw(all.length));
  const dest = type.withShape(shapeHolding(body, elements.length));
  return vector.FromElements.create(body.builder, { elements, dest }).dest;
}

function bitcast(body: Body, source: Vector): Value {
  const { shape, rank } = source.type;
  const bits = rowBitsOf(source.type);
  const count =
    rank === 0
      ? 1
      : pick(
          body.draw,
          [1, 2, 4, shape.at(-1)!].filter((each) => bits % each === 0),
        );
  const result = VectorType.get(rank === 0 ? [] : shape.with(-1, count), IntegerType.get(body.context, bits / count));
  return vector.BitCast.create(body.builder, { source, result }).result;
}

/** The loops are those of `lhs`, of which the first is reduced, and perhaps one that only `rhs` has. */
function contract(body: Body, lhs: Vector): readonly Value[] {
  const { rank, elementType: element } = lhs.type;
  const order = shuffled(body, rank);
  const extents = [...order.map((_, loop) => lhs.type.shape[order.indexOf(loop)]), ...someShape(body, body.draw(2))];
  const loops = [...extents.keys()];
  const shared = loops.filter((loop) => loop === 0 || loop >= rank || body.draw(2) === 0);
  const acc = body.value(shapedOrScalar(extents.slice(1), element));
  const { op } = vector.Contract.create(body.builder, {
    lhs,
    rhs: vectorOf(body, permute(extents, shared), element),
    acc,
    result: acc.type,
    kind: someKind(body, lhs),
    indexing_maps: [order, shared, loops.slice(1)].map((dims) => AffineMap.ofDims(loops.length, dims)),
    iterator_types: loops.map((loop) => (loop === 0 ? "reduction" : "parallel")),
  });
  return perhapsMasked(body, op);
}

function outerProduct(body: Body, near: Vector): readonly Value[] {
  const element = near.type.elementType;
  const shape = someShape(body, 1 + body.draw(2));
  const result = VectorType.get(shape, element);
  const [lhs, rhs] = [vectorOf(body, [shape[0]], element), body.value(shapedOrScalar(shape.slice(1), element))];
  const accumulating = body.draw(3) > 0 && { acc: body.value(result), kind: someKind(body, near) };
  return perhapsMasked(body, vector.OuterProduct.create(body.builder, { lhs, rhs, result, ...accumulating }).op);
}

/** A vector whose first dimension is scalable, and a run that fits in it. */
function scalableRun(body: Body): { whole: Value; run: VectorType; pos: number } {
  const [element, length] = [elementType(body), someSize(body)];
  const whole = body.value(VectorType.get([2 * length], element, [true]));
  return { whole, run: VectorType.get([length], element), pos: length * body.draw(2) };
}

const GENERATORS: Readonly<Record<string, OpGenerator>> = {
  broadcast: from(0, broadcast),
  shuffle: from(0, shuffle),
  from_elements: from(0, fromElements),
  to_elements: from(0, (body, source) => listElements(body.builder, source)),
  bitcast: from(0, bitcast),
  contract: from(1, contract),
  outerproduct: from(0, outerProduct),
  step: from(0, (body) => {
    const result = VectorType.get([someSize(body)], IndexType.get(body.context));
    return vector.Step.create(body.builder, { result }).result;
  }),
  constant_mask: from(0, (body) => constantMask(body, someShape(body))),
  create_mask: from(0, (body) => createdMask(body, someShape(body))),
  mask: from(1, (body, value) => {
    const { type } = value;
    const parts = { mask: someMask(body, type.shape), passthru: body.draw(2) ? body.value(type) : undefined };
    const { maskRegion, results } = vector.Mask.create(body.builder, { ...parts, results: [type] });
    body.builder.fillBlock(maskRegion, [], () => vector.Yield.create(body.builder, { values: [value] }));
    return results;
  }),
  shape_cast: from(0, (body, source) =>
    buildShapeCast(body.builder, source, source.type.withShape(shapeHolding(body, source.type.elementCount))),
  ),
  transpose: from(0, (body, source) => {
    const permutation = shuffled(body, source.type.rank);
    const result = source.type.withShape(permute(source.type.shape, permutation));
    return vector.Transpose.create(body.builder, { vector: source, permutation, result }).result;
  }),
  interleave: from(0, (body, lhs) => vector.Interleave.create(body.builder, { lhs, rhs: body.value(lhs.type) }).result),
  deinterleave: from(1, (body, near) => {
    const { shape, elementType: element } = near.type;
    const source = shape.at(-1)! % 2 === 0 ? near : vectorOf(body, shape.with(-1, 2), element);
    return vector.Deinterleave.create(body.builder, { source }).op.results;
  }),
  extract: from(
    0,
    (body, source) => vector.Extract.create(body.builder, { source, ...somePosition(body, source) }).result,
  ),
  insert: from(0, (body, dest) => {
    const position = somePosition(body, dest);
    const valueToStore = body.value(typeAtDepth(dest.type, position.static_position.length));
    return vector.Insert.create(body.builder, { valueToStore, dest, ...position }).result;
  }),
  extract_strided_slice: from(1, (body, source) => {
    const { shape, rank } = source.type;
    const block = someBlock(body, shape.slice(0, 1 + body.draw(rank)));
    const result = source.type.withShape(shape.map((size, i) => block.sizes[i] ?? size));
    const strides = block.sizes.map(() => 1);
    return vector.ExtractStridedSlice.create(body.builder, { source, ...block, strides, result }).result;
  }),
  insert_strided_slice: from(1, (body, dest) => {
    const { offsets, sizes } = someBlock(body, dest.type.shape);
    const shape = sizes.slice(body.draw(2) * body.draw(sizes.length));
    const valueToStore = vectorOf(body, shape, dest.type.elementType);
    const strides = shape.map(() => 1);
    return vector.InsertStridedSlice.create(body.builder, { valueToStore, dest, offsets, strides }).result;
  }),
  "scalable.extract": from(0, (body) => {
    const { whole, run, pos } = scalableRun(body);
    return vector.ScalableExtract.create(body.builder, { source: whole, result: run, pos }).result;
  }),
  "scalable.insert": from(0, (body) => {
    const { whole, run, pos } = scalableRun(body);
    return vector.ScalableInsert.create(body.builder, { dest: whole, valueToStore: body.value(run), pos }).result;
  }),
  reduction: from(0, (body, near) => {
    const { rank, shape, elementType: dest } = near.type;
    const source = rank > 1 ? vectorOf(body, shape.slice(-1), dest) : near;
    const acc = body.draw(2) === 0 ? body.value(dest) : undefined;
    const { op } = vector.Reduction.create(body.builder, { vector: source, acc, dest, kind: someKind(body, source) });
    return perhapsMasked(body, op);
  }),
  multi_reduction: from(1, (body, source) => {
    const { shape, elementType: element } = source.type;
    const reduction_dims = [...shape.keys()].filter(() => body.draw(2) === 0);
    const acc = body.value(
      shapedOrScalar(
        shape.filter((_, i) => !reduction_dims.includes(i)),
        element,
      ),
    );
    const { op } = vector.MultiReduction.create(body.builder, {
      source,
      acc,
      reduction_dims,
      kind: someKind(body, source),
    });
    return perhapsMasked(body, op);
  }),
  scan: from(1, (body, source) => {
    const { shape, elementType: element } = source.type;
    const reduction_dim = body.draw(shape.length);
    const initial_value = vectorOf(body, shape.toSpliced(reduction_dim, 1), element);
    const parts = { source, initial_value, reduction_dim, kind: someKind(body, source), inclusive: body.draw(2) === 0 };
    return vector.Scan.create(body.builder, parts).op.results;
  }),
  ...VECTOR_MEMORY_GENERATORS,
};

export const VECTOR_GENERATORS: Readonly<Record<string, OpGenerator>> = Object.fromEntries(
  Object.entries(GENERATORS).map(([name, generator]) => [`vector.${name}`, generator]),
);
