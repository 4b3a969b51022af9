// Generators for the tensor ops. The real sizes of dynamic tensors are kept track of, so that accesses stay inside them.
import { DenseElementsAttr } from "../../../mlir-core/builtin/elements";
import { DYNAMIC, RankedTensorType, UnrankedTensorType } from "../../../mlir-core/builtin/shaped-types";
import { IndexType, IntegerType, isScalarType } from "../../../mlir-core/builtin/types";
import { buildConstant } from "../../../mlir-core/dialects/arith/constants";
import { Forall } from "../../../mlir-core/dialects/scf/forall";
import { collapseShape } from "../../../mlir-core/dialects/shaped-utils/reassociation";
import { withoutDropped } from "../../../mlir-core/dialects/shaped-utils/slices";
import { buildExtractSlice, buildInsertSlice } from "../../../mlir-core/dialects/tensor/builders";
import * as tensor from "../../../mlir-core/dialects/tensor/ops";
import { dynamicsOf, staticsOf } from "../../../mlir-core/interfaces/mixed";
import { sliceParts } from "../../../mlir-core/interfaces/view-like";
import { countElements } from "../../../mlir-core/interpreter/values";
import type { Type } from "../../../mlir-core/ir/uniqued";
import type { Value } from "../../../mlir-core/ir/value";
import { tabulate } from "../../../support/collections";
import type { Body, OpGenerator } from "../body";
import { pick, pickSome } from "../draw";
import {
  elementType,
  forms,
  indexConstant,
  indexOperand,
  type Part,
  someExpansion,
  someGroups,
  someIndices,
  somePart,
  someSizes,
} from "./shapes";

interface Tensor {
  readonly value: Value<RankedTensorType>;
  /** At run time. */
  readonly sizes: readonly number[];
}

const SIZES = new WeakMap<Value, readonly number[]>();
const MAX_ELEMENTS = 36;
const MAX_RANK = 4;

function sized(value: Value, sizes: readonly number[]): Tensor {
  SIZES.set(value, sizes);
  return { value: value as Tensor["value"], sizes };
}

/** The small tensors in scope whose sizes are known, oldest first. */
function knownTensors(body: Body): Tensor[] {
  const values = body.inScope((type) => type instanceof RankedTensorType && isScalarType(type.elementType));
  return (values as Tensor["value"][])
    .map((value) => ({ value, sizes: SIZES.get(value) ?? value.type.shape }))
    .filter(({ sizes }) => sizes.every((size) => size > 0))
    .filter(({ sizes }) => sizes.length <= MAX_RANK && sizes.reduce((a, b) => a * b, 1) <= MAX_ELEMENTS);
}

function castTo(body: Body, { value: source, sizes }: Tensor, dest: RankedTensorType): Tensor {
  return sized(source.type === dest ? source : tensor.Cast.create(body.builder, { source, dest }).dest, sizes);
}

/** `shape`, with some sizes left open. */
const blurred = (body: Body, shape: readonly number[]): number[] =>
  shape.map((size) => (body.draw(2) === 0 ? DYNAMIC : size));

/** One of these sizes, whose type may not show them. */
function tensorOf(body: Body, sizes: readonly number[], element: Type): Tensor {
  const fitting = knownTensors(body).filter(
    (known) => known.value.type.elementType === element && known.sizes.join() === sizes.join(),
  );
  if (fitting.length > 0 && body.draw(2) === 0) return fitting.at(-1)!;
  const made = sized(body.value(RankedTensorType.get(sizes, element)), sizes);
  return body.draw(3) > 0 ? made : castTo(body, made, made.value.type.withShape(blurred(body, sizes)));
}

/** Mostly the newest, so that ops form chains. */
function someTensor(body: Body, leastRank = 0): Tensor {
  const known = knownTensors(body).filter(({ sizes }) => sizes.length >= leastRank);
  if (known.length > 0 && body.draw(8) > 0) return body.draw(3) === 0 ? pick(body.draw, known) : known.at(-1)!;
  const sizes = someSizes(body);
  return tensorOf(body, sizes.length < leastRank ? [3] : sizes, elementType(body));
}

/** An op that is made from one tensor of at least `leastRank` dimensions. */
function from(leastRank: number, derive: (body: Body, source: Tensor) => Tensor | Value | undefined): OpGenerator {
  return (body) => {
    body.program.budget--;
    const made = derive(body, someTensor(body, leastRank));
    if (made) body.offer(["sizes" in made ? made.value : made]);
  };
}

/** An op that makes a tensor from its type and its dynamic sizes. */
function making(make: (body: Body, type: RankedTensorType, dynamicSizes: Value[]) => Value | undefined): OpGenerator {
  return (body) => {
    body.program.budget--;
    const sizes = someSizes(body);
    const given = forms(body, sizes);
    const made = make(body, RankedTensorType.get(staticsOf(given), elementType(body)), dynamicsOf(given));
    if (made) body.offer([sized(made, sizes).value]);
  };
}

const partType = ({ value }: Tensor, { slice, dropped }: Part): RankedTensorType =>
  value.type.withShape(withoutDropped(staticsOf(slice.sizes), dropped));

function extractPart(body: Body, whole: Tensor, part: Part): Tensor {
  return sized(buildExtractSlice(body.builder, whole.value, part.slice, partType(whole, part)).result, part.sizes);
}

/** Something to put in the place of `part`. */
function replacement(body: Body, whole: Tensor, part: Part): Value {
  if (body.draw(4) === 0) return extractPart(body, whole, part).value;
  return castTo(body, tensorOf(body, part.sizes, whole.value.type.elementType), partType(whole, part)).value;
}

function cast(body: Body, { value, sizes }: Tensor): Tensor {
  const unranked = UnrankedTensorType.get(value.type.elementType);
  const source = body.draw(6) === 0 ? tensor.Cast.create(body.builder, { source: value, dest: unranked }).dest : value;
  const dest = value.type.withShape(body.draw(3) === 0 ? sizes : blurred(body, sizes));
  return sized(tensor.Cast.create(body.builder, { source, dest }).dest, sizes);
}

/** The region has no effects, since the op is said to have none. */
function pad(body: Body, { value: source, sizes }: Tensor): Tensor {
  const { draw, builder } = body;
  const { shape, elementType: element } = source.type;
  const amounts = (): number[] => (draw(3) === 0 ? sizes.map(() => 0) : sizes.map(() => draw(2) * draw(3)));
  const [before, after] = [amounts(), amounts()];
  const [low, high] = [forms(body, before), forms(body, after)];
  const padded = tensor.paddedShape(sizes, before, after);
  const inferred = tensor.paddedShape(shape, staticsOf(low), staticsOf(high));
  const earlier = body.inScope((type) => type === element).at(0);
  const usual = earlier && draw(2) === 0 ? earlier : body.value(element);
  const { region, result } = tensor.Pad.create(builder, {
    source,
    ...{ low: dynamicsOf(low), static_low: staticsOf(low), high: dynamicsOf(high), static_high: staticsOf(high) },
    nofold: draw(6) === 0,
    result: source.type.withShape(inferred.map((size, dim) => (draw(4) === 0 ? padded[dim] : size))),
  });
  const index = IndexType.get(body.context);
  const finish = (): void => {
    const { arguments: at } = region.entry;
    const value = element === index && at.length > 0 && draw(2) === 0 ? pick(draw, at) : usual;
    tensor.Yield.create(builder, { value: (draw(6) === 0 && body.constant(element)) || value });
  };
  body.fill(region.addBlock(sizes.map(() => index)), finish, { count: 0 });
  return sized(result, padded);
}

function concat(body: Body, first: Tensor): Tensor {
  const { draw } = body;
  const dim = draw(first.sizes.length);
  const others = tabulate(draw(3), () =>
    tensorOf(body, first.sizes.with(dim, 1 + draw(2)), first.value.type.elementType),
  );
  const all = others.toSpliced(draw(others.length + 1), 0, first);
  const sizes = first.sizes.with(
    dim,
    all.reduce((sum, each) => sum + each.sizes[dim], 0),
  );
  const result = first.value.type.withShape(draw(2) === 0 ? sizes : blurred(body, sizes));
  return sized(
    tensor.Concat.create(body.builder, { inputs: all.map(({ value }) => value), dim, result }).result,
    sizes,
  );
}

function reshape(body: Body, { value: source, sizes: old }: Tensor): Tensor {
  const { builder, draw } = body;
  const sizes = pick(draw, [old, old.toReversed(), [countElements(old)], [1, countElements(old)]]);
  const elements = sizes.map((size, dim) =>
    size === old[dim] && draw(2) === 0
      ? tensor.Dim.create(builder, { source, index: indexConstant(body, dim) }).result
      : indexOperand(body, size),
  );
  const list = RankedTensorType.get([sizes.length], IndexType.get(body.context));
  const shape = tensor.FromElements.create(builder, { elements, result: list }).result;
  const result = sizes === old && draw(2) === 0 ? source.type : source.type.withShape(blurred(body, sizes));
  return sized(tensor.Reshape.create(builder, { source, shape, result }).result, sizes);
}

/** Some different positions along one dimension, and the sizes of the slices there. */
function someCoordinates(body: Body, { sizes }: Tensor): { dims: number[]; indices: Value; shape: number[] } {
  const dim = body.draw(sizes.length);
  const positions = pickSome(body.draw, [...Array(sizes[dim]).keys()], 1 + body.draw(2));
  const type = RankedTensorType.get([positions.length, 1], IndexType.get(body.context));
  const indices = buildConstant(body.builder, DenseElementsAttr.fromBits(type, positions));
  const slice = body.draw(2) === 0 ? sizes.with(dim, 1) : sizes.toSpliced(dim, 1);
  return { dims: [dim], indices, shape: [positions.length, ...slice] };
}

const asStatic = (body: Body, source: Tensor): Value<RankedTensorType> =>
  castTo(body, source, source.value.type.withShape(source.sizes)).value;

/** A loop each of whose threads writes into one row. */
function writeRows(body: Body, whole: Tensor): Tensor | undefined {
  if (!body.canNest) return undefined;
  const { value, sizes } = whole;
  const count = forms(body, [body.draw(2) === 0 ? sizes[0] : body.draw(sizes[0] + 1)]);
  const loop = Forall.create(body.builder, {
    ...{ staticLowerBound: [0], staticUpperBound: staticsOf(count), staticStep: [1] },
    dynamicUpperBound: dynamicsOf(count),
    outputs: [value],
    results: [value.type],
  });
  const block = loop.region.addBlock([IndexType.get(body.context), value.type]);
  const [row, shared] = block.arguments;
  // What one thread reads of another's row would depend on their order, so the shared tensor stays out of scope.
  body.within(block, () => {
    body.offer([row]);
    const inRow = somePart(body, sizes.with(0, 1));
    const part = { ...inRow, slice: { ...inRow.slice, offsets: inRow.slice.offsets.with(0, row) } };
    const source = replacement(body, { value: shared as Tensor["value"], sizes }, part);
    const { regions } = body.create("scf.forall.in_parallel", { regions: 1 });
    body.builder.insertAtEnd(regions[0].addBlock());
    tensor.ParallelInsertSlice.create(body.builder, { source, dest: shared, ...sliceParts(part.slice) });
  });
  return sized(loop.results[0], sizes);
}

export const TENSOR_GENERATORS: Readonly<Record<string, OpGenerator>> = {
  "tensor.empty": making(
    (body, result, dynamicSizes) => tensor.Empty.create(body.builder, { dynamicSizes, result }).result,
  ),
  "tensor.splat": making((body, aggregate, dynamicSizes) => {
    const input = body.value(aggregate.elementType);
    return tensor.Splat.create(body.builder, { input, dynamicSizes, aggregate }).aggregate;
  }),
  "tensor.generate": making((body, result, dynamicExtents) => {
    if (!body.canNest) return undefined;
    const generate = tensor.Generate.create(body.builder, { dynamicExtents, result });
    const indices = result.shape.map(() => IndexType.get(body.context));
    body.fillRegion(generate.body, indices, "tensor.yield", [result.elementType]);
    return generate.result;
  }),
  "tensor.from_elements": (body) => {
    const result = RankedTensorType.get(someSizes(body), elementType(body));
    body.compute(
      "tensor.from_elements",
      result,
      body.valuesOf(Array<Type>(result.elementCount).fill(result.elementType)),
    );
  },

  "tensor.dim": from(1, (body, { value: source, sizes }) => {
    return tensor.Dim.create(body.builder, { source, index: indexOperand(body, body.draw(sizes.length)) }).result;
  }),
  "tensor.extract": from(
    0,
    (body, { value, sizes }) =>
      tensor.Extract.create(body.builder, { tensor: value, indices: someIndices(body, sizes) }).result,
  ),
  "tensor.insert": from(0, (body, { value: dest, sizes }) => {
    const parts = { scalar: body.value(dest.type.elementType), dest, indices: someIndices(body, sizes) };
    return sized(tensor.Insert.create(body.builder, parts).result, sizes);
  }),

  "tensor.cast": from(0, cast),
  /** Through unsigned integers, which few other ops take. */
  "tensor.bitcast": from(0, (body, { value, sizes }) => {
    const { elementType: element } = value.type;
    if (!isScalarType(element) || element instanceof IndexType) return undefined;
    const recast = (source: Value, signedness: "unsigned" | "signless"): Value => {
      const dest = value.type.withElementType(IntegerType.get(body.context, element.width, signedness));
      return tensor.Bitcast.create(body.builder, { source, dest }).dest;
    };
    return sized(recast(recast(value, "unsigned"), "signless"), sizes);
  }),
  "tensor.pad": from(0, pad),
  "tensor.concat": from(1, concat),
  "tensor.reshape": from(0, reshape),
  "tensor.expand_shape": from(0, (body, { value: src, sizes: joined }) => {
    const { sizes, ...parts } = someExpansion(body, src.type.shape, joined);
    const result = src.type.withShape(parts.static_output_shape);
    return sized(tensor.ExpandShape.create(body.builder, { src, result, ...parts }).result, sizes);
  }),
  "tensor.collapse_shape": from(0, (body, { value: src, sizes }) => {
    const reassociation = someGroups(body, src.type.shape);
    const result = src.type.withShape(collapseShape(src.type.shape, reassociation));
    const collapse = tensor.CollapseShape.create(body.builder, { src, reassociation, result });
    return sized(collapse.result, collapseShape(sizes, reassociation));
  }),

  "tensor.extract_slice": from(0, (body, whole) => extractPart(body, whole, somePart(body, whole.sizes))),
  "tensor.insert_slice": from(0, (body, whole) => {
    const part = somePart(body, whole.sizes);
    const insert = buildInsertSlice(body.builder, replacement(body, whole, part), whole.value, part.slice);
    return sized(insert.result, whole.sizes);
  }),
  "tensor.parallel_insert_slice": from(1, writeRows),
  "tensor.gather": from(1, (body, whole) => {
    const { dims, indices, shape } = someCoordinates(body, whole);
    const source = asStatic(body, whole);
    const result = source.type.withShape(shape);
    return tensor.Gather.create(body.builder, { source, indices, gather_dims: dims, result }).result;
  }),
  "tensor.scatter": from(1, (body, whole) => {
    const { dims, indices, shape } = someCoordinates(body, whole);
    const dest = asStatic(body, whole);
    const parts = { source: body.value(dest.type.withShape(shape)), dest, indices, result: dest.type };
    return tensor.Scatter.create(body.builder, { ...parts, scatter_dims: dims, unique: true }).result;
  }),
};
