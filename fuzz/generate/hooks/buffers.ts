// Buffers for generated programs. Their real sizes are kept track of, so that every access stays inside them.
import { MemRefType } from "../../../mlir-core/builtin/shaped-types";
import { IntegerType } from "../../../mlir-core/builtin/types";
import { Alloc, Alloca, Load, Store } from "../../../mlir-core/dialects/memref/ops";
import { dynamicsOf, staticsOf } from "../../../mlir-core/interfaces/mixed";
import { allIndices } from "../../../mlir-core/interpreter/values";
import type { Value } from "../../../mlir-core/ir/value";
import type { Body } from "../body";
import { pick, pickSome } from "../draw";
import { elementType, forms, indexConstant, isVisible, someIndices, someSizes } from "./shapes";

export interface Buffer {
  readonly value: Value<MemRefType>;
  /** At run time. */
  readonly sizes: readonly number[];
}

/** They stay out of the body's own scope, where any op could free them or a function return them. */
const BUFFERS = new WeakMap<Body, Buffer[]>();

/** A new buffer with every element set. It is not remembered. */
export function allocate(
  body: Body,
  kind = pick(body.draw, [Alloc, Alloca]),
  sizes = someSizes(body),
  element = elementType(body),
): Buffer {
  const given = forms(body, sizes);
  const [type, dynamicSizes] = [MemRefType.get(staticsOf(given), element), dynamicsOf(given)];
  const { memref } = kind.create(body.builder, { memref: type, dynamicSizes });
  const { budget } = body.program;
  for (const position of allIndices(sizes)) {
    const indices = position.map((index) => indexConstant(body, index));
    Store.create(body.builder, { value: body.value(element), memref, indices });
  }
  body.program.budget = budget - 2;
  return { value: memref, sizes };
}

export function remember(body: Body, buffer: Buffer): Buffer {
  BUFFERS.set(body, [...(BUFFERS.get(body) ?? []), buffer]);
  return buffer;
}

/** Mostly the newest that `suits`, so that views form chains. With none, a new one, which may not suit. */
export function someBuffer(body: Body, suits: (buffer: Buffer) => boolean = () => true): Buffer {
  const known = (BUFFERS.get(body) ?? []).filter((buffer) => isVisible(body, buffer.value) && suits(buffer));
  if (known.length === 0 || body.draw(8) === 0) return remember(body, allocate(body));
  return body.draw(3) === 0 ? pick(body.draw, known) : known.at(-1)!;
}

/** The operands that name one element. */
export function someElement(body: Body, { value, sizes }: Buffer): { memref: Value; indices: Value[] } {
  return { memref: value, indices: someIndices(body, sizes) };
}

export function loadFrom(body: Body, buffer: Buffer): void {
  body.program.budget--;
  body.offer([Load.create(body.builder, someElement(body, buffer)).result]);
}

/** The source, target and tag of a transfer of one element. */
export function someTransfer(body: Body): { buffers: Buffer[]; count: Value } {
  const known = someBuffer(body);
  const other = allocate(body, Alloca, [2], known.value.type.elementType);
  const tag = allocate(body, Alloca, [1], IntegerType.get(body.context, 32));
  return { buffers: [...pickSome(body.draw, [known, other], 2), tag], count: indexConstant(body, 1) };
}

const isPlain = ({ value, sizes }: Buffer): boolean => !value.type.layout && sizes.length > 0;

/** One with no layout, and at least one dimension. */
export function plainBuffer(body: Body): Buffer {
  const buffer = someBuffer(body, isPlain);
  return isPlain(buffer) ? buffer : remember(body, allocate(body, Alloca, [4]));
}
