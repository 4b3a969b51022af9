// The ops of arith that change a value's type.
import { elementTypeOf, haveCompatibleShapes, RankedTensorType, TensorType } from "../../../builtin/shaped-types";
import { IndexType, type ScalarType } from "../../../builtin/types";
import {
  AnyFloat,
  AnySignlessInteger,
  AnySignlessIntegerOrIndex,
  anyTypeOf,
  Elementwise,
  FloatLike,
  memRefOf,
  optional,
  rule,
  SameOperandsAndResultShape,
  scalarOrContainerOf,
  type TypeConstraint,
} from "../../../define";
import { Cast } from "../../../interfaces/cast";
import { Pure } from "../../../interfaces/effects";
import type { OpKind } from "../../../ir/op-kind";
import { NONE, sameItems, type Type } from "../../../ir/uniqued";
import {
  arith,
  type FamilySpec,
  FAST_MATH_FORMAT,
  FastMathAttr,
  OVERFLOW_FORMAT,
  OverflowFlags,
  RoundingModeProp,
} from "../dialect";

const Integers = scalarOrContainerOf(AnySignlessInteger, "signless-fixed-width-integer-like");

function alsoInMemory(scalar: TypeConstraint, description: string): TypeConstraint {
  return anyTypeOf([scalarOrContainerOf(scalar, description), memRefOf(scalar)], description);
}

const IntegersOrIndices = alsoInMemory(
  AnySignlessIntegerOrIndex,
  "signless-integer-like or memref of signless-integer",
);
const IntegersOrFloats = alsoInMemory(
  anyTypeOf([AnySignlessInteger, AnyFloat]),
  "signless-integer-or-float-like or memref of signless-integer or float",
);

const tensorShapeOf = (type: Type): readonly number[] => (type instanceof TensorType ? type.shape : NONE);

const SameTensorDimensions = rule("input and output have the same tensor dimensions", (op) =>
  sameItems(tensorShapeOf(op.operand(0).type), tensorShapeOf(op.results[0].type)),
);

function cast(summary: string, from: TypeConstraint, to: TypeConstraint, flagsFormat = ""): FamilySpec<"in", "out"> {
  return {
    summary,
    operands: { in: from },
    results: { out: to },
    traits: [Pure, SameOperandsAndResultShape, SameTensorDimensions, Cast, Elementwise],
    format: `$in ${flagsFormat} attr-dict \`:\` type($in) \`to\` type($out)`,
  };
}

function scalingCast(summary: string, flagsFormat: string): FamilySpec<"in" | "scale", "out"> {
  return {
    summary,
    operands: { in: FloatLike, scale: FloatLike },
    results: { out: FloatLike },
    traits: [Pure, SameTensorDimensions, Cast, Elementwise],
    format: `$in \`,\` $scale ${flagsFormat} attr-dict \`:\` type($in) \`,\` type($scale) \`to\` type($out)`,
  };
}

const EXTENDING = { fastmath: optional(FastMathAttr) };
const ROUNDING = { ...EXTENDING, roundingmode: optional(RoundingModeProp) };
const ROUNDING_FORMAT = `($roundingmode^)? ${FAST_MATH_FORMAT}`;

export const ExtUI = arith.op("extui", cast("Widens an integer with zeros.", Integers, Integers));
export const ExtSI = arith.op("extsi", cast("Widens an integer with its sign.", Integers, Integers));
export const TruncI = arith.op("trunci", {
  ...cast(
    "Keeps the low bits of an integer. A flag says that a change of value is poison.",
    Integers,
    Integers,
    OVERFLOW_FORMAT,
  ),
  properties: { overflowFlags: OverflowFlags },
});

export const ExtF = arith.op("extf", {
  ...cast("Widens a float.", FloatLike, FloatLike, FAST_MATH_FORMAT),
  properties: EXTENDING,
});
export const TruncF = arith.op("truncf", {
  ...cast("Rounds a float to a narrower type.", FloatLike, FloatLike, ROUNDING_FORMAT),
  properties: ROUNDING,
});
export const ScalingExtF = arith.op("scaling_extf", {
  ...scalingCast("Widens a float and multiplies it by a power of two.", FAST_MATH_FORMAT),
  properties: EXTENDING,
});
export const ScalingTruncF = arith.op("scaling_truncf", {
  ...scalingCast("Divides a float by a power of two and rounds it to a narrower type.", ROUNDING_FORMAT),
  properties: ROUNDING,
});

export const UIToFP = arith.op("uitofp", cast("The float nearest to an unsigned integer.", Integers, FloatLike));
export const SIToFP = arith.op("sitofp", cast("The float nearest to a signed integer.", Integers, FloatLike));
export const FPToUI = arith.op(
  "fptoui",
  cast("Rounds a float toward zero, to an unsigned integer.", FloatLike, Integers),
);
export const FPToSI = arith.op("fptosi", cast("Rounds a float toward zero, to a signed integer.", FloatLike, Integers));

export const IndexCast = arith.op(
  "index_cast",
  cast("Between index and integer, widening with the sign.", IntegersOrIndices, IntegersOrIndices),
);
export const IndexCastUI = arith.op(
  "index_castui",
  cast("Between index and integer, widening with zeros.", IntegersOrIndices, IntegersOrIndices),
);
export const Bitcast = arith.op(
  "bitcast",
  cast("The same bits under another type.", IntegersOrFloats, IntegersOrFloats),
);

/** The type of each element of an operand or result of arith or math. */
export function scalarTypeIn(type: Type): ScalarType {
  return elementTypeOf(type) as ScalarType;
}

function castsWhen(kinds: readonly OpKind[], allows: (from: ScalarType, to: ScalarType) => boolean): void {
  for (const kind of kinds) {
    Cast.attach(kind, (op) => {
      const [from, to] = [op.operand(0).type, op.results[0].type];
      if (from instanceof RankedTensorType && to instanceof RankedTensorType && from.encoding !== to.encoding)
        return false;
      return haveCompatibleShapes(from, to) && allows(scalarTypeIn(from), scalarTypeIn(to));
    });
  }
}

castsWhen([ExtUI, ExtSI, ExtF, ScalingExtF], (from, to) => from.width < to.width);
castsWhen([TruncI, TruncF, ScalingTruncF], (from, to) => from.width > to.width);
castsWhen([UIToFP, SIToFP, FPToUI, FPToSI], () => true);
castsWhen([IndexCast, IndexCastUI], (from, to) => from instanceof IndexType !== to instanceof IndexType);
castsWhen([Bitcast], (from, to) => from.width === to.width);
