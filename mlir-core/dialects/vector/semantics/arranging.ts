// The semantics of the ops that only make, move or mask lanes. A position out of bounds gives poison.
import type { VectorType } from "../../../builtin/shaped-types";
import { openBitsTests } from "../../../interpreter/floats";
import { constant, type DialectSemantics, scalarTypeIn, unsupported, yields } from "../../../interpreter/semantics";
import {
  asIndex,
  asIndices,
  filledIn,
  fromIndex,
  POISON,
  type RuntimeValue,
  Shaped,
  type Stop,
  Unspecified,
} from "../../../interpreter/values";
import type { Operation } from "../../../ir/operation";
import type { Value } from "../../../ir/value";
import * as ops from "../ops";
import { isExact, isExactInsert } from "../positions";
import { type Inputs, lanewise, type Position, positionwise, running, shapeOf } from "./lanes";

const isInside = (position: Position, shape: Position): boolean =>
  position.every((index, i) => index >= 0 && index < shape[i]);

/** Undefined if an index is poison or out of bounds. */
function positionIn(
  whole: Shaped,
  { static_position, dynamic_position }: { static_position: Position; dynamic_position: readonly Value[] },
  inputs: Inputs,
): Position | undefined {
  const dynamics = dynamic_position.map((index) => inputs.value(index));
  if (dynamics.includes(POISON)) return undefined;
  const position = filledIn(static_position, asIndices(dynamics));
  return isInside(position, whole.shape) ? position : undefined;
}

/** The lanes of `whole`, with `part` laid over the last dimensions at `offsets`. */
function overlaid(whole: Shaped, part: Shaped, offsets: Position): (position: Position) => RuntimeValue {
  const lead = whole.shape.length - part.shape.length;
  const block = whole.shape.map((_, i) => part.shape[i - lead] ?? 1);
  return (position) => {
    const within = position.map((index, i) => index - (offsets[i] ?? 0));
    return isInside(within, block) ? part.at(within.slice(lead)) : whole.at(position);
  };
}

/** Whether each index of `position` is below its bound. A mask of rank 0 has one bound. */
function isBelow(position: Position, bounds: readonly RuntimeValue[]): RuntimeValue {
  if (bounds.includes(POISON)) return POISON;
  return bounds.every((bound, i) => (position[i] ?? 0) < asIndex(bound, "a bound")) ? 1n : 0n;
}

/** The lanes of the source that share bits with lane `flat` of the result, little-endian. */
function regrouped(elements: readonly RuntimeValue[], from: number, to: number, flat: number): RuntimeValue {
  const first = Math.floor((flat * to) / from);
  const parts = elements.slice(first, Math.ceil(((flat + 1) * to) / from));
  if (parts.includes(POISON)) return POISON;
  const joined = parts.reduceRight(
    (high: bigint, part) => (high << BigInt(from)) | (part instanceof Unspecified ? part.bits : (part as bigint)),
    0n,
  );
  const bits = BigInt.asUintN(to, joined >> BigInt(flat * to - first * from));
  return parts.some((part) => part instanceof Unspecified) ? new Unspecified(bits) : bits;
}

const misshapen = (op: Operation): Stop => unsupported(`'${op.name}' with a type that does not fit its position`);

export const ARRANGING: DialectSemantics = {
  vscale: constant(() => 1n),
  step: positionwise(ops.Step, () => (position) => fromIndex(position[0])),
  from_elements: lanewise(ops.FromElements, ({ elements }, inputs) => [elements.map((each) => inputs.value(each))]),
  to_elements: running(ops.ToElements, ({ source }, inputs) => inputs.lanes(source).elements),
  shape_cast: lanewise(ops.ShapeCast, ({ source }, inputs) => [inputs.lanes(source).elements]),

  broadcast: positionwise(ops.Broadcast, ({ source }, inputs) => {
    const lanes = inputs.lanes(source);
    return (position) => lanes.at(lanes.shape.map((size, i, { length }) => position.at(i - length)! % size));
  }),
  transpose: positionwise(ops.Transpose, ({ vector, permutation }, inputs) => {
    const lanes = inputs.lanes(vector);
    return (position) => lanes.at(position.map((_, dim) => position[permutation.indexOf(dim)]));
  }),
  shuffle: lanewise(ops.Shuffle, ({ v1, v2, mask, vector }, inputs) => {
    const joined = [v1, v2].flatMap((each) => inputs.lanes(each).elements);
    const length = vector.type.elementCount / mask.length;
    return [mask.flatMap((row) => Array.from({ length }, (_, i) => (row < 0 ? POISON : joined[row * length + i])))];
  }),
  interleave: lanewise(ops.Interleave, ({ lhs, rhs }, inputs) => {
    const odd = inputs.lanes(rhs).elements;
    return [inputs.lanes(lhs).elements.flatMap((even, i) => [even, odd[i]])];
  }),
  deinterleave: lanewise(ops.Deinterleave, ({ source }, inputs) =>
    [0, 1].map((parity) => inputs.lanes(source).elements.filter((_, i) => i % 2 === parity)),
  ),
  bitcast: lanewise(ops.BitCast, ({ source, result }, inputs) => {
    const { isOpenBefore, isOpenAfter } = openBitsTests(source, result);
    const opened = (lane: RuntimeValue, isOpen: (bits: bigint) => boolean): RuntimeValue =>
      typeof lane === "bigint" && isOpen(lane) ? inputs.frame.machine.settle(new Unspecified(lane)) : lane;
    const lanes = inputs.lanes(source).elements.map((lane) => opened(lane, isOpenBefore));
    const [from, to] = [source, result].map((value) => scalarTypeIn(value).width);
    const { elementCount: length } = result.type;
    return [Array.from({ length }, (_, flat) => opened(regrouped(lanes, from, to, flat), isOpenAfter))];
  }),

  extract: positionwise(ops.Extract, (extract, inputs) => {
    if (!isExact(extract)) throw misshapen(extract.op);
    const whole = inputs.lanes(extract.source);
    const start = positionIn(whole, extract, inputs);
    return (rest) => (start ? whole.at([...start, ...rest]) : POISON);
  }),
  insert: positionwise(ops.Insert, (insert, inputs) => {
    if (!isExactInsert(insert)) throw misshapen(insert.op);
    const whole = inputs.lanes(insert.dest);
    const start = positionIn(whole, insert, inputs);
    return start ? overlaid(whole, inputs.lanes(insert.valueToStore), start) : () => POISON;
  }),
  extract_strided_slice: positionwise(ops.ExtractStridedSlice, ({ source, offsets }, inputs) => {
    const whole = inputs.lanes(source);
    return (position) => whole.at(position.map((index, i) => index + (offsets[i] ?? 0)));
  }),
  insert_strided_slice: positionwise(ops.InsertStridedSlice, ({ valueToStore, dest, offsets }, inputs) =>
    overlaid(inputs.lanes(dest), inputs.lanes(valueToStore), offsets),
  ),
  "scalable.extract": positionwise(ops.ScalableExtract, ({ source, result, pos }, inputs) => {
    const { elements } = inputs.lanes(source);
    return ([i]) => (fitsAt(pos, result, source) ? elements[pos + i] : POISON);
  }),
  "scalable.insert": positionwise(ops.ScalableInsert, ({ valueToStore, dest, pos }, inputs) =>
    fitsAt(pos, valueToStore, dest) ? overlaid(inputs.lanes(dest), inputs.lanes(valueToStore), [pos]) : () => POISON,
  ),

  constant_mask: positionwise(ops.ConstantMask, ({ mask_dim_sizes }) => {
    const bounds = mask_dim_sizes.map(fromIndex);
    return (position) => isBelow(position, bounds);
  }),
  create_mask: positionwise(ops.CreateMask, ({ bounds }, inputs) => {
    const values = bounds.map((bound) => inputs.value(bound));
    return (position) => isBelow(position, values);
  }),
  yield: yields,
  // A masked op asks for the mask itself, since it knows what its lanes mean.
  mask: running(ops.Mask, (mask, inputs) => {
    const results = inputs.frame.run(mask.maskRegion);
    const { passthru } = mask;
    if (!passthru || ops.maskedOp(mask)) return results;
    if (shapeOf(passthru).join() !== shapeOf(mask.mask).join())
      throw unsupported("a passthru of another shape than its mask");
    const [chosen, other] = [mask.maskRegion.entry.terminator.operand(0), passthru].map((each) => inputs.lanes(each));
    const isActive = inputs.activeLanes(mask.mask);
    return results.with(
      0,
      Shaped.generate(other.shape, (at) => (isActive(at) ? chosen : other).at(at)),
    );
  }),
};

function fitsAt(start: number, part: Value<VectorType>, whole: Value<VectorType>): boolean {
  return start >= 0 && start + part.type.elementCount <= whole.type.elementCount;
}
