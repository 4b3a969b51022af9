// Buffers at run time, for the semantics of the dialects that use them.
import { type BaseMemRefType, DYNAMIC, MemRefType } from "../../builtin/shaped-types";
import { stridesOf } from "../../builtin/strides";
import type { Frame } from "../../interpreter/machine";
import type { Execute } from "../../interpreter/semantics";
import {
  type Allocation,
  MemRef,
  POISON,
  rowMajorStrides,
  type RuntimeValue,
  undefinedBehaviour,
  Unspecified,
} from "../../interpreter/values";
import { Operation } from "../../ir/operation";
import type { Type } from "../../ir/uniqued";
import { Value } from "../../ir/value";
import type { AtomicKind } from "./ops";

/** The buffer that an op reads or writes. */
export function bufferIn(value: RuntimeValue): MemRef {
  if (value instanceof MemRef) return value;
  throw undefinedBehaviour("the buffer is poison");
}

/** `view` as a value of `type`: poison, if the type is wrong about it. A stride that moves nowhere may be anything. */
export function conforming(view: MemRef, type: BaseMemRefType): RuntimeValue {
  if (!(type instanceof MemRefType)) return view;
  const { allocation, shape } = view;
  const fits = (actual: number, typed: number): boolean => typed === DYNAMIC || typed === actual;
  if (shape.length !== type.rank || !shape.every((size, i) => size >= 0 && fits(size, type.shape[i]))) return POISON;
  const layout = type.layout ? stridesOf(type) : { offset: 0, strides: rowMajorStrides(shape) };
  if (!layout) return view;
  const strides = view.strides.map((stride, i) => (layout.strides[i] === DYNAMIC ? stride : layout.strides[i]));
  const moves = (dim: number): boolean => shape[dim] > 1 && !shape.includes(0);
  if (!fits(view.offset, layout.offset) || strides.some((stride, i) => moves(i) && stride !== view.strides[i]))
    return POISON;
  return new MemRef(allocation, shape, strides, view.offset);
}

/** The bytes of `source` from `start` on, as little-endian elements of `width` bytes each. */
export function regroupedBytes(source: Allocation, start: number, width: number): Allocation {
  const length = Math.max(0, Math.floor((source.elements.length - start) / width));
  const read = (position: number): RuntimeValue => {
    const bytes = source.elements.slice(start + position * width, start + (position + 1) * width);
    if (bytes.includes(POISON)) return POISON;
    const bits = bytes.reduceRight((high: bigint, byte) => (high << 8n) | bitsOf(byte), 0n);
    return bytes.some((byte) => byte instanceof Unspecified) ? new Unspecified(bits) : bits;
  };
  const write = (position: number, element: RuntimeValue): true => {
    for (let i = 0; i < width; i++) {
      const byte = element === POISON ? POISON : (bitsOf(element) >> BigInt(8 * i)) & 0xffn;
      source.elements[start + position * width + i] =
        element instanceof Unspecified ? new Unspecified(byte as bigint) : byte;
    }
    return true;
  };
  const elements = new Proxy<RuntimeValue[]>([], {
    get: (_, key) => (key === "length" ? length : read(Number(key))),
    set: (_, key, element: RuntimeValue) => write(Number(key), element),
  });
  return Object.create(source, { elements: { value: elements } }) as Allocation;
}

const bitsOf = (scalar: RuntimeValue): bigint => (scalar instanceof Unspecified ? scalar.bits : (scalar as bigint));

export type Combine = (old: RuntimeValue, value: RuntimeValue, frame: Frame) => RuntimeValue;

/** Runs the op of arith that `kind` stands for. */
export function combining(kind: AtomicKind, type: Type): Combine {
  if (kind === "assign") return (_, value) => value;
  const { context } = type;
  const operand = new Value(type, undefined, undefined, 0, undefined);
  const op = new Operation({
    kind: context.opKind(`arith.${/[su]$/.test(kind) ? `${kind}i` : kind}`),
    location: context.unknownLocation,
    operands: [operand, operand],
    resultTypes: [type],
  });
  let execute: Execute | undefined;
  return (old, value, frame) => ((execute ??= frame.machine.compile(op))([old, value], frame) as RuntimeValue[])[0];
}
