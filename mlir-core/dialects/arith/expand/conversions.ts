// Conversions of the float formats that few targets have, in terms of integer ops, and the scaling casts.
import { floatFromNumber } from "../../../builtin/float/convert";
import { nan, signBit } from "../../../builtin/float/encoding";
import { FLOAT_FORMATS } from "../../../builtin/float/formats";
import { shapedLike } from "../../../builtin/shaped-types";
import type { Operation } from "../../../ir/operation";
import type { Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { formatOf, widthOf } from "../folds/elementwise";
import {
  AddI,
  AndI,
  Bitcast,
  DivF,
  ExtF,
  ExtUI,
  MulF,
  NegF,
  OrI,
  scalarTypeIn,
  ScalingExtF,
  ScalingTruncF,
  ShLI,
  ShRUI,
  TruncF,
  TruncI,
} from "../ops";
import type { Emitter, Expansion } from "./emitter";

const { bf16, f8E8M0FNU } = FLOAT_FORMATS;

/** The values of f4E2M1FN that have no sign, by their encodings. */
const F4_MAGNITUDES = [0, 0.5, 1, 1.5, 2, 3, 4, 6];

/** Changes a float to a type of another width, with the fast-math flags of `op`. */
function resize(emit: Emitter, op: Operation, value: Value, out: Type): Value {
  if (value.type === out) return value;
  const parts = { in: value, out, fastmath: op.attribute("fastmath") };
  return widthOf(value) < scalarTypeIn(out).width ? emit.make(ExtF, parts) : emit.make(TruncF, parts);
}

/** The operand of a truncation, in f32 unless that would round it. */
function wideOperand(emit: Emitter, op: Operation): Value {
  const value = op.operand(0);
  return widthOf(value) < 32 ? resize(emit, op, value, emit.floats("f32")) : value;
}

/** A truncation is expanded only if it rounds to nearest, as it does by default. */
function roundingToNearest(expansion: Expansion): Expansion {
  return (op, emit) =>
    (TruncF.view(op).roundingmode ?? "to_nearest_even") === "to_nearest_even" ? expansion(op, emit) : undefined;
}

/** A bf16 is the high half of an f32. */
export const fromBf16: Expansion = (op, emit) => {
  const bits = emit.cast(ExtUI, emit.encoding(op.operand(0), 16), emit.integers(32));
  return emit.cast(Bitcast, emit.binary(ShLI, bits, 16n), op.results[0].type);
};

/** Adding just under a half, and the last bit that is kept, rounds to even. A carry steps the exponent as it should. */
export const toBf16 = roundingToNearest((op, emit) => {
  const value = op.operand(0);
  const [halves, words] = [emit.integers(16), emit.integers(32)];
  const isNaN = emit.cmpf("une", value, value);
  const underHalf = emit.number(words, 0x7fff);
  const quietNaN = emit.number(halves, nan(bf16)!);
  const [sixteen, one] = [emit.number(words, 16), emit.number(words, 1)];
  const bits = emit.encoding(value, 32);
  const lastKept = emit.binary(AndI, emit.binary(ShRUI, bits, sixteen), one);
  const rounded = emit.binary(AddI, bits, emit.binary(AddI, lastKept, underHalf));
  const high = emit.cast(TruncI, emit.binary(ShRUI, rounded, sixteen), halves);
  return emit.cast(Bitcast, emit.select(isNaN, quietNaN, high), op.results[0].type);
});

/** An f8E8M0FNU is the exponent of an f32, except at both ends: one is NaN, and the other is subnormal in f32. */
export const fromScale: Expansion = (op, emit) => {
  const words = emit.integers(32);
  const field = emit.encoding(op.operand(0), 8);
  const normal = emit.binary(ShLI, emit.cast(ExtUI, field, words), 23n);
  const finite = emit.select(emit.cmpi("eq", field, 0n), emit.number(words, 1 << 22), normal);
  const bits = emit.select(emit.cmpi("eq", field, -1n), emit.number(words, -1), finite);
  const value = emit.cast(Bitcast, bits, emit.floats("f32"));
  return resize(emit, op, value, op.results[0].type);
};

/** Keeps the exponent, a step higher from halfway on. What is negative, too great or a NaN becomes NaN. */
export const toScale = roundingToNearest((op, emit) => {
  const value = wideOperand(emit, op);
  const format = formatOf(value);
  const bits = emit.encoding(value, format.width);
  const bytes = emit.integers(8);
  const rounded = emit.binary(AddI, bits, 1n << BigInt(format.precision - 2));
  const exponent = emit.binary(ShRUI, rounded, BigInt(format.fractionBits));
  const field = emit.cast(TruncI, emit.binary(AddI, exponent, BigInt(f8E8M0FNU.bias - format.bias)), bytes);
  const isLeast = emit.cmpf("olt", value, emit.number(value.type, 1.5 * 2 ** f8E8M0FNU.minExponent));
  const isTooGreat = emit.cmpf("uge", value, emit.number(value.type, 1.5 * 2 ** f8E8M0FNU.maxExponent));
  const isNegative = emit.cmpf("olt", value, emit.number(value.type, 0));
  const inRange = emit.select(isLeast, emit.number(bytes, 0), field);
  return emit.cast(
    Bitcast,
    emit.select(emit.binary(OrI, isTooGreat, isNegative), emit.number(bytes, -1), inRange),
    op.results[0].type,
  );
});

export const fromF4: Expansion = (op, emit) => {
  const floats = emit.floats("f32");
  const bits = emit.encoding(op.operand(0), 4);
  const code = emit.binary(AndI, bits, 7n);
  const magnitude = F4_MAGNITUDES.slice(1).reduce(
    (lower, next, i) => emit.select(emit.cmpi("eq", code, BigInt(i + 1)), emit.number(floats, next), lower),
    emit.number(floats, 0),
  );
  const value = emit.select(emit.cmpi("slt", bits, 0n), emit.make(NegF, { operand: magnitude }), magnitude);
  return resize(emit, op, value, op.results[0].type);
};

/** Counts the halfway points that the magnitude has passed. On one of them it goes to the even code. */
export const toF4 = roundingToNearest((op, emit) => {
  const value = wideOperand(emit, op);
  const format = formatOf(value);
  const nibbles = emit.integers(4);
  const bits = emit.encoding(value, format.width);
  const magnitude = emit.binary(AndI, bits, signBit(format) - 1n);
  let code = emit.number(nibbles, 0);
  for (let next = 1; next < F4_MAGNITUDES.length; next++) {
    const halfway = floatFromNumber(format, (F4_MAGNITUDES[next - 1] + F4_MAGNITUDES[next]) / 2);
    code = emit.select(emit.cmpi(next % 2 === 0 ? "uge" : "ugt", magnitude, halfway), emit.number(nibbles, next), code);
  }
  const signed = emit.select(emit.cmpi("slt", bits, 0n), emit.binary(OrI, code, 8n), code);
  return emit.cast(Bitcast, signed, op.results[0].type);
});

/** The scale of a scaling cast, cut to a power of two, in `type`. Undefined if the types allow no such casts. */
function scaleIn(emit: Emitter, op: Operation, type: Type): Value | undefined {
  const scale = op.operand(1);
  const isUsable = widthOf(scale) >= 16 || formatOf(scale) === f8E8M0FNU;
  const canWiden = scalarTypeIn(type).width > f8E8M0FNU.width && shapedLike(scale.type, scalarTypeIn(type)) === type;
  return isUsable && canWiden ? resize(emit, op, resize(emit, op, scale, emit.floats("f8E8M0FNU")), type) : undefined;
}

export const scalingExtension: Expansion = (op, emit) => {
  const { in: value, out, fastmath } = ScalingExtF.view(op);
  const scale = scaleIn(emit, op, out.type);
  return scale && emit.make(MulF, { lhs: resize(emit, op, value, out.type), rhs: scale, fastmath });
};

export const scalingTruncation: Expansion = (op, emit) => {
  const { in: value, out, fastmath, roundingmode } = ScalingTruncF.view(op);
  const scale = scaleIn(emit, op, value.type);
  const scaled = scale && emit.make(DivF, { lhs: value, rhs: scale, fastmath });
  return scaled && emit.make(TruncF, { in: scaled, out: out.type, roundingmode, fastmath });
};
