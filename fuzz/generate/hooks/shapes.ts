// Sizes, slices and regroupings, for the generators of buffers and of tensors.
import { DYNAMIC, type Shape } from "../../../mlir-core/builtin/shaped-types";
import { IndexType, isScalarType } from "../../../mlir-core/builtin/types";
import { groupsOfLengths, type Reassociation } from "../../../mlir-core/dialects/shaped-utils/reassociation";
import { dynamicsOf, type Mixed, staticsOf } from "../../../mlir-core/interfaces/mixed";
import type { Slice } from "../../../mlir-core/interfaces/view-like";
import type { Type } from "../../../mlir-core/ir/uniqued";
import type { Value } from "../../../mlir-core/ir/value";
import type { Body } from "../body";
import { pick } from "../draw";

const SHAPES = [[], [1], [1], [2], [3], [4], [6], [1, 1], [2, 2], [2, 3], [3, 1], [1, 4], [2, 1, 2], [1, 3, 1]];

export const someSizes = (body: Body): readonly number[] => pick(body.draw, SHAPES);

export function elementType(body: Body): Type {
  const scalars = body.program.palette.filter(isScalarType);
  return scalars.length > 0 ? pick(body.draw, scalars) : IndexType.get(body.context);
}

export const indexConstant = (body: Body, value: number): Value =>
  body.constant(IndexType.get(body.context), BigInt.asUintN(64, BigInt(value)))!;

/** Whether `value` was made earlier in the block in hand, or in one round it. */
export function isVisible(body: Body, value: Value): boolean {
  let { block } = body.builder;
  while (block && block !== value.block) block = block.parentOp?.block;
  return block !== undefined;
}

/** `value` as a constant, or as a product that does not fold. */
export function indexOperand(body: Body, value: number): Value {
  if (body.draw(2) === 0) return indexConstant(body, value);
  // (x | 1) & 1 is 1, which no fold sees.
  const index = IndexType.get(body.context);
  const compute = (name: string, ...operands: Value[]): Value =>
    body.create(name, { operands, results: [index] }).results[0];
  const { budget } = body.program;
  const one = indexConstant(body, 1);
  const unit = compute("arith.andi", compute("arith.ori", body.value(index), one), one);
  const product = compute("arith.muli", unit, indexConstant(body, value));
  body.program.budget = budget - 1;
  return product;
}

/** `value` as a number or as an operand. */
export const someForm = (body: Body, value: number): Mixed => (body.draw(2) === 0 ? value : indexOperand(body, value));

/** Often all are numbers, since many rewrites need that. */
export function forms(body: Body, numbers: readonly number[]): Mixed[] {
  return body.draw(2) === 0 ? [...numbers] : numbers.map((each) => someForm(body, each));
}

/** The indices of one element. */
export function someIndices(body: Body, sizes: readonly number[]): Value[] {
  const index = IndexType.get(body.context);
  return sizes.map((size) =>
    body.draw(3) === 0
      ? body.compute("arith.remui", index, [body.value(index), indexConstant(body, size)])
      : indexConstant(body, body.draw(size)),
  );
}

export interface Part {
  readonly slice: Slice;
  /** For each size of the slice, whether the part leaves it out. */
  readonly dropped: readonly boolean[];
  /** At run time, without those that are dropped. */
  readonly sizes: readonly number[];
}

const LAST_PARTS = new WeakMap<Body, { readonly limits: string; readonly part: Part }>();

/** A part of something of the sizes `limits`. It is often the last one again, since rewrites look for equal slices. */
export function somePart(body: Body, limits: readonly number[]): Part {
  const { draw } = body;
  const last = LAST_PARTS.get(body);
  if (last?.limits === limits.join() && draw(2) === 0) {
    const { offsets, sizes, strides } = last.part.slice;
    if (dynamicsOf([...offsets, ...sizes, ...strides]).every((value) => isVisible(body, value))) return last.part;
  }
  const ranges = limits.map((limit) => {
    if (draw(3) === 0) return { offset: 0, size: limit, step: 1 };
    const [offset, step] = [draw(limit), draw(4) > 0 ? 1 : 2];
    return { offset, step, size: 1 + draw(Math.ceil((limit - offset) / step)) };
  });
  const [offsets, sizes, strides] = (["offset", "size", "step"] as const).map((name) =>
    forms(
      body,
      ranges.map((range) => range[name]),
    ),
  );
  const dropped = sizes.map((size) => size === 1 && draw(2) === 0);
  const part = {
    slice: { offsets, sizes, strides },
    dropped,
    sizes: ranges.filter((_, i) => !dropped[i]).map(({ size }) => size),
  };
  LAST_PARTS.set(body, { limits: limits.join(), part });
  return part;
}

/** The properties and operands of an `expand_shape` of something that has `shape`, and `joined` at run time. */
export function someExpansion(
  body: Body,
  shape: Shape,
  joined: readonly number[],
): { sizes: number[]; reassociation: Reassociation; static_output_shape: number[]; output_shape: Value[] } {
  const groups = joined.map((size) =>
    pick(body.draw, [[size], [1, size], [size, 1], size % 2 === 0 ? [2, size / 2] : [size]]),
  );
  const parts = groups.flatMap((group, i): Mixed[] => {
    const open = shape[i] === DYNAMIC ? body.draw(group.length) : -1;
    const isOpen = (k: number): boolean => k === open || (open >= 0 && body.draw(4) === 0);
    return group.map((size, k) => (isOpen(k) ? indexOperand(body, size) : size));
  });
  const units = joined.length === 0 ? new Array<number>(body.draw(3)).fill(1) : [];
  return {
    sizes: [...groups.flat(), ...units],
    reassociation: groupsOfLengths(groups.map(({ length }) => length)),
    static_output_shape: [...staticsOf(parts), ...units],
    output_shape: dynamicsOf(parts),
  };
}

/** The groups of a `collapse_shape`. `mayJoin` says whether a dimension may go with the one before it. */
export function someGroups(body: Body, shape: Shape, mayJoin: (dim: number) => boolean = () => true): Reassociation {
  if (shape.every((size) => size === 1) && body.draw(3) === 0) return [];
  const lengths: number[] = [];
  for (const dim of shape.keys()) lengths.push(dim > 0 && mayJoin(dim) && body.draw(3) > 0 ? lengths.pop()! + 1 : 1);
  return groupsOfLengths(lengths);
}
