// The structs that stand for memrefs: making them, and reading them.
import { type BaseMemRefType, DYNAMIC, MemRefType } from "../../builtin/shaped-types";
import { stridesOf } from "../../builtin/strides";
import type { Mixed } from "../../interfaces/mixed";
import type { Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { type Emitter, widthOf } from "./emitter";
import { descriptorType, pointerInto } from "./types";

export const [ALLOCATED, ALIGNED, OFFSET, SIZES, STRIDES] = [0, 1, 2, 3, 4];
/** The fields of an unranked descriptor. The second points to a ranked one. */
export const [RANK, RANKED] = [0, 1];

/** Pointers are taken to be this wide where a ranked descriptor is copied, which is enough for every target. */
const POINTER_BYTES = 8;

export interface DescriptorParts {
  readonly allocated: Value;
  readonly aligned: Value;
  readonly offset: Mixed;
  readonly sizes: readonly Mixed[];
  readonly strides: readonly Mixed[];
}

/** Where each scalar of a descriptor lies, in the order in which functions take them. */
export function fieldsOf(type: BaseMemRefType): number[][] {
  if (!type.hasRank) return [[RANK], [RANKED]];
  const each = (field: number): number[][] => type.shape.map((_, i) => [field, i]);
  return [[ALLOCATED], [ALIGNED], [OFFSET], ...each(SIZES), ...each(STRIDES)];
}

/** MLIR fills in a size and a stride for each dimension in turn, but for new storage all sizes first. Tests match that. */
type Order = "by dimension" | "by field";

export function fromFields(
  emit: Emitter,
  type: BaseMemRefType,
  fields: readonly Mixed[],
  order: Order = "by dimension",
): Value {
  const places = [...fieldsOf(type).entries()];
  if (order === "by dimension") places.sort(([, left], [, right]) => (left[1] ?? -1) - (right[1] ?? -1));
  const empty = emit.poison(emit.rewriter.convertedType(type));
  return places.reduce((struct, [i, at]) => emit.insert(struct, emit.index(fields[i]), ...at), empty);
}

export function buildDescriptor(emit: Emitter, type: MemRefType, parts: DescriptorParts, order?: Order): Value {
  return fromFields(
    emit,
    type,
    [parts.allocated, parts.aligned, parts.offset, ...parts.sizes, ...parts.strides],
    order,
  );
}

/** Stores a ranked descriptor on the stack, and returns the unranked one for it. */
export function eraseRank(emit: Emitter, descriptor: Value, rank: number): Value {
  const ranked = emit.spill(descriptor);
  return emit.pack([emit.index(rank), ranked]);
}

/** How many bytes a ranked descriptor takes. */
export function descriptorBytes(emit: Emitter, rank: Value): Value {
  const two = emit.index(2);
  const count = emit.binary("add", emit.binary("mul", two, rank), emit.index(1));
  const indices = emit.binary("mul", count, emit.index(Math.ceil(widthOf(emit.indexType) / 8)));
  return emit.binary("add", emit.index(2 * POINTER_BYTES), indices);
}

/** Reads a memref, ranked or not. What its type fixes comes from the type. */
export class Descriptor {
  readonly descriptor: Value;
  readonly type: BaseMemRefType;

  constructor(
    private readonly emit: Emitter,
    memref: Value,
    descriptor?: Value,
  ) {
    this.descriptor = descriptor ?? emit.rewriter.converted(memref);
    this.type = memref.type as BaseMemRefType;
  }

  get element(): Type {
    return this.emit.rewriter.convertedType(this.type.elementType);
  }

  pointer(field: number): Value {
    const { emit, type } = this;
    if (type.hasRank) return emit.extract(this.descriptor, field);
    return emit.op("load", [this.fieldAddress(field)], pointerInto(type));
  }

  /** Of an unranked memref. */
  fieldAddress(field: number): Value {
    const { emit } = this;
    const ranked = emit.extract(this.descriptor, RANKED);
    if (field === ALLOCATED) return ranked;
    return emit.address(ranked, descriptorType(pointerInto(this.type)!, emit.indexType, 0), [0, field]);
  }

  /** Of an unranked memref, whose sizes and then strides follow its offset. */
  extentAddress(position: Value): Value {
    const { emit } = this;
    return emit.address(this.fieldAddress(OFFSET), emit.indexType, [emit.binary("add", emit.index(1), position)]);
  }

  size(dim: number): Value {
    return this.known(this.type.shape[dim], SIZES, dim);
  }

  stride(dim: number): Value {
    return this.known(stridesOf(this.type as MemRefType)!.strides[dim], STRIDES, dim);
  }

  offset(): Value {
    return this.known(stridesOf(this.type as MemRefType)!.offset, OFFSET);
  }

  /** The address of the first element. */
  start(): Value {
    const aligned = this.pointer(ALIGNED);
    if (this.type instanceof MemRefType && stridesOf(this.type)!.offset === 0) return aligned;
    return this.emit.address(aligned, this.element, [this.offset()]);
  }

  private known(number: number, ...position: number[]): Value {
    return number === DYNAMIC ? this.emit.extract(this.descriptor, ...position) : this.emit.index(number);
  }
}
