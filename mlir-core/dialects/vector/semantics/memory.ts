// The semantics of loads, stores and transfers. To touch an element out of bounds is undefined.
import { elementTypeOf, type ShapedType, VectorType } from "../../../builtin/shaped-types";
import { type DialectSemantics, type OpSemantics, scalarTypeIn, unsupported } from "../../../interpreter/semantics";
import {
  type Allocation,
  allIndices,
  countElements,
  decisive,
  MemRef,
  type RuntimeValue,
  Shaped,
} from "../../../interpreter/values";
import type { ViewableKind } from "../../../ir/interface";
import { sameItems, type Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { bufferIn } from "../../memref/runtime";
import * as ops from "../ops";
import { asLanes, type Inputs, type Position, positionwise, running } from "./lanes";

const innerShapeOf = (element: Type): Position => (element instanceof VectorType ? element.shape : []);

/** The scalars of a buffer, or of a copy of a tensor. A place has indices into a vector element at its end. */
class Memory {
  readonly buffer: MemRef;
  private readonly inner: Position;

  constructor(base: Value<ShapedType>, moved: Value<VectorType>, inputs: Inputs) {
    const contents = inputs.value(base);
    const { elementType } = base.type;
    this.inner = innerShapeOf(elementType);
    const fits = sameItems(moved.type.shape.slice(moved.type.rank - this.inner.length), this.inner);
    if (!fits || elementTypeOf(elementType) !== moved.type.elementType)
      throw unsupported(`moving ${moved.type} to or from ${base.type}`);
    this.buffer = contents instanceof Shaped ? MemRef.holding(contents) : bufferIn(contents);
  }

  load(place: Position): RuntimeValue {
    const { length } = this.buffer.shape;
    const element = this.buffer.load(place.slice(0, length));
    return element instanceof Shaped ? element.at(place.slice(length)) : element;
  }

  store(place: Position, scalar: RuntimeValue): void {
    const { buffer, inner } = this;
    const [outer, within] = [place.slice(0, buffer.shape.length), place.slice(buffer.shape.length)];
    buffer.store(outer, inner.length > 0 ? asLanes(buffer.load(outer), inner).with(within, scalar) : scalar);
  }
}

/** Where a lane lies, or undefined if it is not moved. It is asked of each lane once, in row-major order. */
type Placing = (lane: Position) => Position | undefined;

interface Access {
  readonly base: Value<ShapedType>;
  readonly indices: readonly Value[];
  readonly mask?: Value;
}

/** The lanes cover the last dimensions, or those of one vector element. */
function contiguous({ base, indices, mask }: Access, inputs: Inputs): Placing {
  const start = [...inputs.indices(indices), ...innerShapeOf(base.type.elementType).map(() => 0)];
  const isActive = inputs.activeLanes(mask);
  return (lane) => {
    if (lane.length > start.length) throw unsupported("a vector of more dimensions than its buffer");
    return isActive(lane) ? start.map((index, i) => index + (lane[i - start.length + lane.length] ?? 0)) : undefined;
  };
}

/** In each row, the lanes that are set lie side by side. */
function compressed(access: Access, inputs: Inputs): Placing {
  const place = contiguous(access, inputs);
  let skipped = 0;
  return (lane) => {
    if (lane.at(-1) === 0) skipped = 0;
    const spread = place(lane);
    if (!spread) skipped++;
    return spread?.with(-1, spread.at(-1)! - skipped);
  };
}

/** Each index is a distance along the last dimension, and may reach into another row. */
function scattered(
  access: { offsets: readonly Value[]; indices: Value; mask: Value },
  inputs: Inputs,
  memory: Memory,
): Placing {
  const start = inputs.indices(access.offsets);
  const distances = inputs.lanes(access.indices);
  const { width } = scalarTypeIn(access.indices);
  const isActive = inputs.activeLanes(access.mask);
  const { shape } = memory.buffer;
  if (shape.length === 0) throw unsupported("a gather or scatter on a base of rank 0");
  return (lane) => {
    if (!isActive(lane)) return undefined;
    const place = [...start];
    place[shape.length - 1] += Number(BigInt.asIntN(width, decisive(distances.at(lane), "an index")));
    for (let dim = shape.length - 1; dim > 0 && shape[dim] > 0; dim--) {
      const carry = Math.floor(place[dim] / shape[dim]);
      place[dim] -= carry * shape[dim];
      place[dim - 1] += carry;
    }
    return place;
  };
}

/** Where a transfer's lane lies in its mask. */
function maskLane({ permutation_map: { dimPositions } }: ops.Transfer): (lane: Position) => Position {
  const order = [...dimPositions.keys()].filter((i) => dimPositions[i] >= 0);
  order.sort((left, right) => dimPositions[left] - dimPositions[right]);
  return (lane) => (order.length > 0 ? order.map((i) => lane[i]) : [0]);
}

function transferred(transfer: ops.Transfer, inputs: Inputs, { buffer }: Memory): Placing {
  const start = inputs.indices(transfer.indices);
  const {
    in_bounds,
    permutation_map: { dimPositions },
  } = transfer;
  const [isActive, inMask] = [inputs.activeLanes(transfer.mask), maskLane(transfer)];
  return (lane) => {
    const place = start.map((index, dim) => index + (lane[dimPositions.indexOf(dim)] ?? 0));
    const isClipped = dimPositions.some(
      (dim, i) => !in_bounds[i] && (place[dim] < 0 || place[dim] >= buffer.shape[dim]),
    );
    return isClipped || !isActive(inMask(lane)) ? undefined : [...place, ...lane.slice(dimPositions.length)];
  };
}

type Place<View> = (view: View, inputs: Inputs, memory: Memory) => Placing;

function loading<View extends { base: Value<ShapedType>; result: Value<VectorType>; pass_thru?: Value }>(
  kind: ViewableKind<View>,
  placing: Place<NoInfer<View>>,
): OpSemantics {
  return positionwise(kind, (load, inputs) => {
    const memory = new Memory(load.base, load.result, inputs);
    const place = placing(load, inputs, memory);
    const others = load.pass_thru && inputs.lanes(load.pass_thru);
    return (lane) => {
      const at = place(lane);
      return at ? memory.load(at) : others!.at(lane);
    };
  });
}

function storing<View extends { base: Value<ShapedType>; valueToStore: Value<VectorType> }>(
  kind: ViewableKind<View>,
  placing: Place<NoInfer<View>>,
): OpSemantics {
  return running(kind, (store, inputs, op) => {
    const memory = new Memory(store.base, store.valueToStore, inputs);
    const place = placing(store, inputs, memory);
    const lanes = inputs.lanes(store.valueToStore);
    for (const lane of allIndices(lanes.shape)) {
      const at = place(lane);
      if (at) memory.store(at, lanes.at(lane));
    }
    return op.results.map(() => memory.buffer.contents());
  });
}

const transferRead = positionwise(ops.TransferRead, (read, inputs) => {
  const memory = new Memory(read.base, read.vector, inputs);
  const place = transferred(read, inputs, memory);
  const padding = inputs.lanes(read.padding);
  const passthru = ops.maskAround(read.op)?.passthru;
  const others = passthru && inputs.lanes(passthru);
  const [isActive, inMask] = [inputs.activeLanes(), maskLane(read)];
  return (lane) => {
    if (others && !isActive(inMask(lane))) return others.at(lane);
    const at = place(lane);
    return at ? memory.load(at) : padding.at(lane.slice(lane.length - padding.shape.length));
  };
});

/** The scalars of `source`, whose elements have the shape `from`, as elements of the shape `to`. */
function regroupedScalars(source: MemRef, from: Position, to: Position): Allocation {
  const { allocation, offset } = source;
  const [fromCount, toCount] = [countElements(from), countElements(to)];
  const holder = (flat: number): number => offset + Math.floor(flat / fromCount);
  const lanesRound = (flat: number): Shaped => asLanes(allocation.elements[holder(flat)], from);
  const read = (position: number): RuntimeValue => {
    const flats = Array.from({ length: toCount }, (_, i) => position * toCount + i);
    const scalars = flats.map((flat) => lanesRound(flat).elements[flat % fromCount]);
    return to.length > 0 ? new Shaped(to, scalars) : scalars[0];
  };
  const write = (position: number, element: RuntimeValue): true => {
    asLanes(element, to).elements.forEach((scalar, i) => {
      const flat = position * toCount + i;
      const scalars = lanesRound(flat).elements.with(flat % fromCount, scalar);
      allocation.elements[holder(flat)] = from.length > 0 ? new Shaped(from, scalars) : scalar;
    });
    return true;
  };
  const length = (countElements(source.shape) * fromCount) / toCount;
  const elements = new Proxy<RuntimeValue[]>([], {
    get: (_, key) => (key === "length" ? length : read(Number(key))),
    set: (_, key, element: RuntimeValue) => write(Number(key), element),
  });
  return Object.create(allocation, { elements: { value: elements } }) as Allocation;
}

export const MEMORY: DialectSemantics = {
  load: loading(ops.Load, contiguous),
  maskedload: loading(ops.MaskedLoad, contiguous),
  expandload: loading(ops.ExpandLoad, compressed),
  gather: loading(ops.Gather, scattered),
  transfer_read: transferRead,
  store: storing(ops.Store, contiguous),
  maskedstore: storing(ops.MaskedStore, contiguous),
  compressstore: storing(ops.CompressStore, compressed),
  scatter: storing(ops.Scatter, scattered),
  transfer_write: storing(ops.TransferWrite, transferred),
  type_cast: running(ops.TypeCast, ({ memref, result }, inputs) => {
    const [from, to] = [memref, result].map(({ type }) => innerShapeOf(type.elementType));
    return [new MemRef(regroupedScalars(bufferIn(inputs.value(memref)), from, to), result.type.shape)];
  }),
};
