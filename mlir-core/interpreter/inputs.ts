// Arguments to try a function on. They depend on the function alone, so that a finding replays from its text.
import { tabulate } from "../../support/collections";
import { FloatAttr, IntegerAttr } from "../builtin/attributes";
import { DYNAMIC, MemRefType, RankedTensorType, type ShapedType, VectorType } from "../builtin/shaped-types";
import { FloatType, isScalarType, type ScalarType } from "../builtin/types";
import type { Operation } from "../ir/operation";
import type { Type } from "../ir/uniqued";
import { walk } from "../ir/walk";
import { fromNumber, layoutOf } from "./float-layout";
import { allIndices, POISON, type RuntimeValue, type Scalar, Shaped } from "./values";

/** A memref argument is given as the `Shaped` that it starts out holding. */
export type Arguments = readonly RuntimeValue[];

/** Returns a whole number from 0 to `bound - 1`. */
export type Draw = (bound: number) => number;

export function seededDraw(seed: number): Draw {
  let state = seed | 0;
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const again = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((again ^ (again >>> 15)) >>> 0) % bound;
  };
}

const ROUND_NUMBERS = [
  0,
  -0,
  1,
  -1,
  2,
  0.5,
  -0.5,
  1.5,
  2.5,
  -2.5,
  3,
  0.1,
  127.5,
  128,
  255,
  256,
  -129,
  2 ** 31,
  2 ** 63,
];

/** Most ops have a rule of their own for these. */
const SPECIAL_FLOATS = [NaN, NaN, NaN, Infinity, -Infinity, 0, -0];

/** The values at which ops change their behaviour. */
export function boundaryValues(type: ScalarType): readonly bigint[] {
  let values = BOUNDARIES.get(type);
  if (!values)
    BOUNDARIES.set(type, (values = type instanceof FloatType ? floatBoundaries(type) : integerBoundaries(type.width)));
  return values;
}

const BOUNDARIES = new WeakMap<ScalarType, readonly bigint[]>();

function integerBoundaries(width: number): bigint[] {
  const top = 1n << BigInt(Math.max(0, width - 1));
  const half = 1n << BigInt(width >> 1);
  const values = [0n, 1n, -1n, 2n, top, top - 1n, -2n, 3n, top + 1n, BigInt(width), BigInt(width - 1), half, half - 1n];
  return [...new Set([...values, half >> 1n].map((value) => BigInt.asUintN(width, value)))];
}

function floatBoundaries(type: FloatType): bigint[] {
  const layout = layoutOf(type);
  const numbers = [...ROUND_NUMBERS, Infinity, -Infinity, NaN].map((value) => layout.nearest(fromNumber(value)));
  const one = layout.nearest(fromNumber(1));
  const neighbours = [1n, one + 1n, layout.largest, layout.largest | layout.signBit];
  return [...new Set([...numbers, ...neighbours])];
}

function randomBits(width: number, draw: Draw): bigint {
  let bits = 0n;
  for (let filled = 0; filled < width; filled += 30) bits = (bits << 30n) | BigInt(draw(1 << 30));
  return BigInt.asUintN(width, bits);
}

/** Mostly a boundary, a small number or a neighbour of one of `known`, and sometimes any value. */
export function drawScalar(type: ScalarType, draw: Draw, known: readonly bigint[] = []): bigint {
  const way = draw(10);
  const wrap = (value: bigint): bigint => BigInt.asUintN(type.width, value);
  let bits: bigint;
  if (way < 2 && known.length > 0) bits = wrap(known[draw(known.length)] + BigInt([0, 0, 1, -1][draw(4)]));
  else if (way === 2 && type instanceof FloatType)
    bits = layoutOf(type).nearest(fromNumber(SPECIAL_FLOATS[draw(SPECIAL_FLOATS.length)]));
  else if (way < 6) bits = boundaryValues(type)[draw(boundaryValues(type).length)];
  else if (way === 9 && draw(2) === 0) bits = randomBits(type.width, draw);
  else if (type instanceof FloatType) bits = layoutOf(type).nearest(fromNumber((draw(2001) - 1000) / (1 + draw(12))));
  else bits = wrap(way < 9 ? BigInt(draw(14) - 4) : randomBits(type.width, draw) >> BigInt(draw(type.width + 1)));
  if (!(type instanceof FloatType) || (way >= 2 && way < 9)) return bits;
  const layout = layoutOf(type);
  return layout.nearest(layout.decode(bits));
}

const MAX_ARGUMENT_ELEMENTS = 4096;

function isContainer(type: Type): type is ShapedType & { elementType: ScalarType } {
  const isPlain =
    type instanceof VectorType || type instanceof RankedTensorType || (type instanceof MemRefType && !type.layout);
  if (!isPlain || !isScalarType(type.elementType)) return false;
  return type.shape.reduce((count, size) => count * (size === DYNAMIC ? 4 : size), 1) <= MAX_ARGUMENT_ELEMENTS;
}

export function canDraw(type: Type): boolean {
  return isScalarType(type) || isContainer(type);
}

/** Every dynamic size is `dynamicSize`, so that shapes that must agree do. */
export function drawValue(type: Type, scalar: (type: ScalarType) => Scalar, dynamicSize = 2): RuntimeValue {
  if (!isContainer(type)) return scalar(type as ScalarType);
  const shape = type.shape.map((size) => (size === DYNAMIC ? dynamicSize : size));
  return Shaped.generate(shape, () => scalar(type.elementType));
}

/** Every value of each argument, and poison. Undefined if there are more than `limit` combinations. */
export function allInputs(types: readonly Type[], limit: number): Arguments[] | undefined {
  if (!types.every(isScalarType)) return undefined;
  const counts = types.map(({ width }) => 2 ** width + 1);
  if (counts.reduce((product, count) => product * count, 1) > limit) return undefined;
  return Array.from(allIndices(counts), (row) =>
    row.map((value, i) => (value === counts[i] - 1 ? POISON : BigInt(value))),
  );
}

/** All inputs if there are at most `count`, else that many samples. A larger count starts with the same samples. */
export function sampleInputs(definition: Operation, count: number): Arguments[] {
  const types = definition.regions[0].entry.argumentTypes;
  const all = allInputs(types, count);
  if (all) return all;
  const constants = new Map<Type, bigint[]>();
  let size = 0;
  walk(definition, ({ properties }) => {
    size++;
    for (const held of properties) {
      if (held instanceof IntegerAttr || held instanceof FloatAttr) known(constants, held.type).push(held.bits);
    }
  });
  const draw = seededDraw(size);
  return tabulate(count, (row) => {
    const earlier = new Map<Type, bigint[]>();
    const scalar = (type: ScalarType): Scalar => {
      if (row % 4 === 3 && draw(4) === 0) return POISON;
      const value = drawScalar(type, draw, known(draw(2) === 0 ? constants : earlier, type));
      known(earlier, type).push(value);
      return value;
    };
    return types.map((type) => drawValue(type, scalar, 1 + (row % 4)));
  });
}

function known(byType: Map<Type, bigint[]>, type: Type): bigint[] {
  let values = byType.get(type);
  if (!values) byType.set(type, (values = []));
  return values;
}
