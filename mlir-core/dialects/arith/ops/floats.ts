// The ops of arith on floats.
import { Elementwise, FloatLike, SameOperandsAndResultType, type TypeConstraint } from "../../../define";
import { Commutative } from "../../../interfaces/algebra";
import { Pure } from "../../../interfaces/effects";
import type { Trait } from "../../../ir/trait";
import { arith, FAST_MATH_FORMAT, FastMathFlags, type FloatSpec } from "../dialect";

/** The definition of an op whose operands and result are floats of one type. */
export function floatOp<Operand extends string>(
  summary: string,
  operands: Record<Operand, TypeConstraint>,
  operandsFormat: string,
  ...traits: Trait[]
): FloatSpec<Operand> {
  return {
    summary,
    operands,
    results: { result: FloatLike },
    properties: { fastmath: FastMathFlags },
    traits: [Pure, ...traits, SameOperandsAndResultType, Elementwise],
    format: `${operandsFormat} ${FAST_MATH_FORMAT} attr-dict \`:\` type($result)`,
  };
}

export function unaryFloatOp(summary: string): FloatSpec<"operand"> {
  return floatOp(summary, { operand: FloatLike }, "$operand");
}

export function binaryFloatOp(summary: string, ...traits: Trait[]): FloatSpec<"lhs" | "rhs"> {
  return floatOp(summary, { lhs: FloatLike, rhs: FloatLike }, "$lhs `,` $rhs", ...traits);
}

export const NegF = arith.op("negf", unaryFloatOp("Flips the sign of a float."));
export const AddF = arith.op("addf", binaryFloatOp("Float addition.", Commutative));
export const SubF = arith.op("subf", binaryFloatOp("Float subtraction."));
export const MulF = arith.op("mulf", binaryFloatOp("Float multiplication.", Commutative));
export const DivF = arith.op("divf", binaryFloatOp("Float division."));
export const RemF = arith.op("remf", binaryFloatOp("The remainder of a float division, with the dividend's sign."));
export const MaximumF = arith.op(
  "maximumf",
  binaryFloatOp("The greater float. A NaN wins, and 0 is above -0.", Commutative),
);
export const MinimumF = arith.op(
  "minimumf",
  binaryFloatOp("The lesser float. A NaN wins, and -0 is below 0.", Commutative),
);
export const MaxNumF = arith.op(
  "maxnumf",
  binaryFloatOp("The greater float. A NaN gives way to a number.", Commutative),
);
export const MinNumF = arith.op(
  "minnumf",
  binaryFloatOp("The lesser float. A NaN gives way to a number.", Commutative),
);
