// Buffers for generated programs. Their real sizes are kept track of, so that every access stays inside them.
import { DYNAMIC, MemRefType } from "../../../mlir-core/builtin/shaped-types";
import { IndexType, isScalarType } from "../../../mlir-core/builtin/types";
import { Alloc, Alloca, Load, Store } from "../../../mlir-core/dialects/memref/ops";
import type { Mixed } from "../../../mlir-core/interfaces/mixed";
import { allIndices } from "../../../mlir-core/interpreter/values";
import type { Type } from "../../../mlir-core/ir/uniqued";
import type { Value } from "../../../mlir-core/ir/value";
import type { Body } from "../body";
import { pick } from "../draw";

export interface Buffer {
  readonly value: Value<MemRefType>;
  /** At run time. */
  readonly sizes: readonly number[];
}

/** They stay out of the body's own scope, where any op could free them or a function return them. */
const BUFFERS = new WeakMap<Body, Buffer[]>();

const SHAPES = [[], [1], [1], [2], [3], [4], [6], [1, 1], [2, 2], [2, 3], [3, 1], [1, 4], [2, 1, 2], [1, 3, 1]];

export const indexConstant = (body: Body, value: number): Value =>
  body.constant(IndexType.get(body.context), BigInt.asUintN(64, BigInt(value)))!;

/** Whether `value` was made earlier in the block in hand, or in one round it. */
export function isVisible(body: Body, value: Value): boolean {
  let { block } = body.builder;
  while (block && block !== value.block) block = block.parentOp?.block;
  return block !== undefined;
}

/** `value` as a number, as a constant, or as a sum that does not fold. */
export function someForm(body: Body, value: number): Mixed {
  const way = body.draw(4);
  if (way < 2) return value;
  const index = IndexType.get(body.context);
  if (way === 2) return indexConstant(body, value);
  // (x | 1) & 1 is 1, which no fold sees.
  const [one, any] = [indexConstant(body, 1), body.value(index)];
  const unit = body.create("arith.andi", {
    operands: [body.compute("arith.ori", index, [any, one]), one],
    results: [index],
  });
  return body.create("arith.muli", { operands: [unit.results[0], indexConstant(body, value)], results: [index] })
    .results[0];
}

export function elementType(body: Body): Type {
  const scalars = body.program.palette.filter(isScalarType);
  return scalars.length > 0 ? pick(body.draw, scalars) : IndexType.get(body.context);
}

/** A new buffer with every element set. It is not remembered. */
export function allocate(
  body: Body,
  kind = pick(body.draw, [Alloc, Alloca]),
  sizes = pick(body.draw, SHAPES),
  element = elementType(body),
): Buffer {
  const forms = sizes.map((size) => (body.draw(2) === 0 ? size : someForm(body, size)));
  const type = MemRefType.get(
    forms.map((size) => (typeof size === "number" ? size : DYNAMIC)),
    element,
  );
  const dynamicSizes = forms.filter((size) => typeof size !== "number");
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
  const index = IndexType.get(body.context);
  const within = (size: number): Value =>
    body.draw(3) === 0
      ? body.compute("arith.remui", index, [body.value(index), indexConstant(body, size)])
      : indexConstant(body, body.draw(size));
  return { memref: value, indices: sizes.map(within) };
}

export function loadFrom(body: Body, buffer: Buffer): void {
  body.program.budget--;
  body.offer([Load.create(body.builder, someElement(body, buffer)).result]);
}
