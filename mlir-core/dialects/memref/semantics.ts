// What the memref ops do when they run. A view that cannot be is poison, and to access memory through it is undefined.
import { permute } from "../../builtin/affine/permutations";
import { UnitAttr } from "../../builtin/attributes";
import { type BaseMemRefType, type MemRefType } from "../../builtin/shaped-types";
import { layoutMap, stridesOf } from "../../builtin/strides";
import { isScalarType } from "../../builtin/types";
import type { Frame } from "../../interpreter/machine";
import {
  type DialectSemantics,
  type OpSemantics,
  poisonOf,
  segmentsOf,
  unsupported,
  valueOfAttribute,
  yields,
} from "../../interpreter/semantics";
import {
  allIndices,
  Allocation,
  asIndex,
  asIndices,
  countElements,
  filledIn,
  fromIndex,
  MemRef,
  POISON,
  rowMajorStrides,
  type RuntimeValue,
  type Shaped,
  undefinedBehaviour,
  Unspecified,
} from "../../interpreter/values";
import type { Operation } from "../../ir/operation";
import { sameItems } from "../../ir/uniqued";
import { withoutDropped } from "../shaped-utils/slices";
import * as ops from "./ops";
import { transferElements } from "./semantics/transfers";
import { bufferIn, combining, conforming, regroupedBytes } from "./runtime";

function allocate(type: MemRefType, sizes: number[], symbols: readonly number[], { machine }: Frame): MemRef {
  const shape = filledIn(type.shape, sizes);
  let [strides, offset] = [rowMajorStrides(shape), 0];
  if (type.layout) {
    const map = layoutMap(type);
    const addressOf = (dim: number): number =>
      Number(map.evaluate([...shape.map((_, i) => Number(i === dim)), ...symbols].map(BigInt))?.[0]);
    offset = addressOf(-1);
    strides = shape.map((_, dim) => addressOf(dim) - offset);
    if (!stridesOf(type) || [offset, ...strides].some((item) => item < 0)) throw unsupported(`the layout of ${type}`);
  }
  const last = shape.reduce((sum, size, i) => sum + (size - 1) * strides[i], offset);
  const length = countElements(shape) && countElements([last + 1]);
  machine.spend(length);
  const elements = new Array<RuntimeValue>(length).fill(poisonOf(type.elementType));
  return new MemRef(new Allocation(elements), shape, strides, offset);
}

function allocating(isOnStack: boolean): OpSemantics {
  return (op) => (operands, frame) => {
    const [sizes, symbols] = segmentsOf(op, asIndices(operands));
    const buffer = allocate(op.results[0].type as MemRefType, sizes, symbols, frame);
    if (isOnStack) frame.cleanUps.push(() => (buffer.allocation.isLive = false));
    return [buffer];
  };
}

type Derive = (source: MemRef, indices: number[]) => MemRef | undefined;

/** An op that makes a view from a buffer and some indices. */
function viewing(compile: (op: Operation) => Derive): OpSemantics {
  return (op) => {
    const derive = compile(op);
    return ([source, ...indices]) => {
      const view = source instanceof MemRef && !indices.includes(POISON) && derive(source, asIndices(indices));
      return [view ? conforming(view, op.results[0].type as BaseMemRefType) : POISON];
    };
  };
}

const retyping = viewing(() => (source) => source);

function sliceLists(op: Operation, given: number[]): number[][] {
  const parts = ops.SubView.match(op) ?? ops.ReinterpretCast.view(op);
  const lists = [parts.static_offsets, parts.static_sizes, parts.static_strides];
  const all = filledIn(lists.flat(), given);
  return lists.map(({ length }) => all.splice(0, length));
}

function takeSlice(
  source: MemRef,
  [offsets, sizes, steps]: number[][],
  dropped: readonly boolean[],
): MemRef | undefined {
  const staysInside = (limit: number, i: number): boolean =>
    sizes[i] === 0 || [offsets[i], offsets[i] + (sizes[i] - 1) * steps[i]].every((end) => end >= 0 && end < limit);
  if (!source.shape.every(staysInside)) return undefined;
  const offset = offsets.reduce((sum, each, i) => sum + each * source.strides[i], source.offset);
  const strides = steps.map((step, i) => step * source.strides[i]);
  return new MemRef(source.allocation, withoutDropped(sizes, dropped), withoutDropped(strides, dropped), offset);
}

const product = (sizes: readonly number[]): number => sizes.reduce((total, size) => total * size, 1);

/** The strides of the dimensions that one with `stride` is split into. */
const splitStride = (stride: number, sizes: readonly number[]): number[] =>
  rowMajorStrides(sizes).map((each) => each * stride);

function collapse(source: MemRef, groups: readonly (readonly number[])[]): MemRef | undefined {
  const strides = groups.map((group) => source.strides[group.findLast((dim) => source.shape[dim] !== 1) ?? group[0]]);
  const hasNoGaps = (group: readonly number[], i: number): boolean =>
    splitStride(strides[i], permute(source.shape, group)).every(
      (stride, k) => source.shape[group[k]] === 1 || stride === source.strides[group[k]],
    );
  const shape = groups.map((group) => product(permute(source.shape, group)));
  return shape.includes(0) || groups.every(hasNoGaps)
    ? new MemRef(source.allocation, shape, strides, source.offset)
    : undefined;
}

/** An op whose results are facts about a buffer, and poison if that is. */
function asking(answer: (source: MemRef, frame: Frame) => RuntimeValue[]): OpSemantics {
  return (op) =>
    ([source], frame) =>
      source instanceof MemRef ? answer(source, frame) : op.results.map(() => POISON);
}

function update(
  buffer: RuntimeValue,
  indices: readonly RuntimeValue[],
  change: (old: RuntimeValue) => RuntimeValue,
): RuntimeValue {
  const old = bufferIn(buffer).load(asIndices(indices));
  bufferIn(buffer).store(asIndices(indices), change(old));
  return old;
}

function createGlobal(op: Operation, frame: Frame): MemRef {
  const { type, initial_value: value, constant, sym_name: name } = ops.Global.view(op);
  if (!value) throw unsupported(`@${name}, which is defined elsewhere,`);
  const buffer = allocate(type, [], [], frame);
  if (value instanceof UnitAttr) return buffer;
  const contents = valueOfAttribute(value) as Shaped;
  for (const indices of allIndices(type.shape)) buffer.store(indices, contents.at(indices));
  return new MemRef(new Allocation(buffer.allocation.elements, constant), buffer.shape, buffer.strides, buffer.offset);
}

export default {
  alloc: allocating(false),
  alloca: allocating(true),
  alloca_scope: (op) => (_, frame) => {
    const mark = frame.cleanUps.length;
    const results = frame.run(op.regions[0]);
    for (const cleanUp of frame.cleanUps.splice(mark)) cleanUp();
    return results;
  },
  "alloca_scope.return": yields,
  dealloc:
    () =>
    ([buffer]) => {
      bufferIn(buffer).free();
      return [];
    },
  realloc:
    (op) =>
    ([source, ...sizes], frame) => {
      const old = bufferIn(source);
      const buffer = allocate(op.results[0].type as MemRefType, asIndices(sizes), [], frame);
      for (let i = 0; i < Math.min(old.shape[0], buffer.shape[0]); i++) buffer.store([i], old.load([i]));
      old.free();
      return [buffer];
    },
  get_global: (op) => (_, frame) => {
    const { symbols, globals } = frame.machine;
    const global = symbols.lookup(op, ops.GetGlobal.view(op).name)!;
    if (!globals.has(global)) globals.set(global, createGlobal(global, frame));
    return [globals.get(global)!];
  },

  load:
    () =>
    ([buffer, ...indices]) => [bufferIn(buffer).load(asIndices(indices))],
  store:
    () =>
    ([value, buffer, ...indices]) => {
      bufferIn(buffer).store(asIndices(indices), value);
      return [];
    },
  prefetch: () => () => [],
  copy:
    () =>
    (operands, { machine }) => {
      const [source, target] = operands.map(bufferIn);
      if (!sameItems(source.shape, target.shape)) throw undefinedBehaviour("the shapes differ");
      const contents = source.contents();
      machine.spend(contents.elements.length);
      for (const indices of allIndices(target.shape)) target.store(indices, contents.at(indices));
      return [];
    },
  dma_start: (op) => {
    const [, target, count, , strides] = ops.transferPositions(op.operands);
    if (strides < op.uses.length) throw unsupported("a strided transfer");
    return (operands, frame) => {
      const [from, to] = [operands.slice(1, target), operands.slice(target + 1, count)].map(asIndices);
      return transferElements([operands[0], from], [operands[target], to], operands[count], frame);
    };
  },
  dma_wait: () => () => [],
  atomic_rmw: (op) => {
    const combine = combining(ops.AtomicRMW.view(op).kind, op.results[0].type);
    return ([value, buffer, ...indices], frame) => [update(buffer, indices, (old) => combine(old, value, frame))];
  },
  generic_atomic_rmw:
    (op) =>
    ([buffer, ...indices], frame) => [update(buffer, indices, (old) => frame.run(op.regions[0], [old])[0])],
  atomic_yield: yields,

  dim:
    () =>
    ([source, index]) => {
      if (!(source instanceof MemRef)) return [POISON];
      const dim = asIndex(index, "the dimension");
      if (!(dim in source.shape)) throw undefinedBehaviour(`there is no dimension ${dim}`);
      return [fromIndex(source.shape[dim])];
    },
  rank: asking(({ shape }) => [fromIndex(shape.length)]),
  extract_strided_metadata: asking(({ allocation, offset, shape, strides }) => [
    new MemRef(allocation, []),
    ...[offset, ...shape, ...strides].map(fromIndex),
  ]),
  extract_aligned_pointer_as_index: asking((_, { machine }) => [machine.settle(new Unspecified(0n))]),

  assume_alignment: retyping,
  distinct_objects: yields,
  cast: retyping,
  memory_space_cast: retyping,
  reinterpret_cast: viewing((op) => ({ allocation }, given) => {
    const [[offset], sizes, strides] = sliceLists(op, given);
    return new MemRef(allocation, sizes, strides, offset);
  }),
  subview: viewing((op) => {
    const dropped = ops.droppedDims(ops.SubView.view(op));
    return (source, given) => takeSlice(source, sliceLists(op, given), dropped);
  }),
  transpose: viewing((op) => {
    const order = ops.Transpose.view(op).permutation.dimPositions;
    return ({ allocation, shape, strides, offset }) =>
      new MemRef(allocation, permute(shape, order), permute(strides, order), offset);
  }),
  expand_shape: viewing((op) => {
    const { reassociation: groups, static_output_shape: statics } = ops.ExpandShape.view(op);
    return (source, given) => {
      const shape = filledIn(statics, given);
      if (groups.some((group, i) => product(permute(shape, group)) !== source.shape[i])) return undefined;
      const strides = groups.flatMap((group, i) => splitStride(source.strides[i], permute(shape, group)));
      return new MemRef(source.allocation, shape, groups.length > 0 ? strides : shape, source.offset);
    };
  }),
  collapse_shape: viewing((op) => {
    const groups = ops.CollapseShape.view(op).reassociation;
    return (source) => collapse(source, groups);
  }),
  reshape:
    (op) =>
    ([source, sizes]) => {
      const { elements } = bufferIn(sizes).contents();
      if (!(source instanceof MemRef) || elements.includes(POISON)) return [POISON];
      const view = new MemRef(source.allocation, asIndices(elements));
      return [
        product(view.shape) === product(source.shape) ? conforming(view, op.results[0].type as BaseMemRefType) : POISON,
      ];
    },
  view: viewing((op) => {
    const { shape, elementType } = op.results[0].type as MemRefType;
    if (!isScalarType(elementType) || !ops.isPowerOfTwo(BigInt(elementType.width)) || elementType.width < 8)
      throw unsupported(`a view of bytes as ${elementType}`);
    return ({ allocation }, [start, ...sizes]) =>
      start < 0
        ? undefined
        : new MemRef(regroupedBytes(allocation, start, elementType.width / 8), filledIn(shape, sizes));
  }),
} satisfies DialectSemantics;
