// Mathematical functions beyond arithmetic.
import {
  allTypesMatch,
  BoolLike,
  Elementwise,
  FloatLike,
  SameOperandsAndResultShape,
  SameOperandsAndResultType,
  SignlessIntegerOrIndexLike as Integers,
  defineDialect,
  type TypeConstraint,
} from "../../define";
import { Pure } from "../../interfaces/effects";
import {
  binaryFloatOp,
  type FamilySpec,
  type FloatSpec,
  FAST_MATH_FORMAT,
  FastMathFlags,
  floatOp,
  testsEachElementOf,
  unaryFloatOp,
} from "../arith/ops";

export const math = defineDialect("math", {
  summary: "Mathematical functions, on scalars, vectors and tensors.",
  dependencies: ["arith"],
});

const properties = { fastmath: FastMathFlags };

function integerOp<Operand extends string>(
  summary: string,
  operands: Record<Operand, TypeConstraint>,
  operandsFormat: string,
): FamilySpec<Operand, "result"> {
  return {
    summary,
    operands,
    results: { result: Integers },
    traits: [Pure, SameOperandsAndResultType, Elementwise],
    format: `${operandsFormat} attr-dict \`:\` type($result)`,
  };
}

function unaryIntegerOp(summary: string): FamilySpec<"operand", "result"> {
  return integerOp(summary, { operand: Integers }, "$operand");
}

function classification(summary: string): FloatSpec<"operand"> {
  return {
    summary,
    operands: { operand: FloatLike },
    results: { result: BoolLike },
    properties,
    traits: [Pure, testsEachElementOf("operand"), Elementwise],
    format: "$operand attr-dict `:` type($operand)",
  };
}

export const AbsI = math.op("absi", unaryIntegerOp("A signed integer without its sign. The least one stays as it is."));
export const CountLeadingZeros = math.op("ctlz", unaryIntegerOp("How many zeros lie above the highest one."));
export const CountTrailingZeros = math.op("cttz", unaryIntegerOp("How many zeros lie below the lowest one."));
export const CtPop = math.op("ctpop", unaryIntegerOp("How many bits are set."));

export const IPowI = math.op(
  "ipowi",
  integerOp("A signed integer to a signed power.", { lhs: Integers, rhs: Integers }, "$lhs `,` $rhs"),
);

export const AbsF = math.op("absf", unaryFloatOp("A float without its sign."));
export const Acos = math.op("acos", unaryFloatOp("The inverse cosine."));
export const Acosh = math.op("acosh", unaryFloatOp("The inverse hyperbolic cosine."));
export const Asin = math.op("asin", unaryFloatOp("The inverse sine."));
export const Asinh = math.op("asinh", unaryFloatOp("The inverse hyperbolic sine."));
export const Atan = math.op("atan", unaryFloatOp("The inverse tangent."));
export const Atanh = math.op("atanh", unaryFloatOp("The inverse hyperbolic tangent."));
export const Cbrt = math.op("cbrt", unaryFloatOp("The cube root."));
export const Ceil = math.op("ceil", unaryFloatOp("Rounds up to a whole number."));
export const Cos = math.op("cos", unaryFloatOp("The cosine."));
export const Cosh = math.op("cosh", unaryFloatOp("The hyperbolic cosine."));
export const Erf = math.op("erf", unaryFloatOp("The error function."));
export const Erfc = math.op("erfc", unaryFloatOp("One less the error function."));
export const Exp = math.op("exp", unaryFloatOp("The exponential, in base e."));
export const Exp2 = math.op("exp2", unaryFloatOp("The exponential, in base 2."));
export const ExpM1 = math.op("expm1", unaryFloatOp("The exponential less one, precise near zero."));
export const Floor = math.op("floor", unaryFloatOp("Rounds down to a whole number."));
export const Log = math.op("log", unaryFloatOp("The natural logarithm."));
export const Log10 = math.op("log10", unaryFloatOp("The logarithm in base 10."));
export const Log1p = math.op(
  "log1p",
  unaryFloatOp("The natural logarithm of one plus the operand, precise near zero."),
);
export const Log2 = math.op("log2", unaryFloatOp("The logarithm in base 2."));
export const Round = math.op("round", unaryFloatOp("Rounds to the nearest whole number, and a tie away from zero."));
export const RoundEven = math.op(
  "roundeven",
  unaryFloatOp("Rounds to the nearest whole number, and a tie to the even one."),
);
export const Rsqrt = math.op("rsqrt", unaryFloatOp("One over the square root."));
export const Sin = math.op("sin", unaryFloatOp("The sine."));
export const Sinh = math.op("sinh", unaryFloatOp("The hyperbolic sine."));
export const Sqrt = math.op("sqrt", unaryFloatOp("The square root."));
export const Tan = math.op("tan", unaryFloatOp("The tangent."));
export const Tanh = math.op("tanh", unaryFloatOp("The hyperbolic tangent."));
export const Trunc = math.op("trunc", unaryFloatOp("Rounds toward zero, to a whole number."));

export const Atan2 = math.op("atan2", binaryFloatOp("The angle of the point whose y is `lhs` and whose x is `rhs`."));
export const CopySign = math.op("copysign", binaryFloatOp("The size of `lhs` with the sign of `rhs`."));
export const PowF = math.op("powf", binaryFloatOp("A float to a float power."));

export const IsFinite = math.op("isfinite", classification("Whether a float is neither an infinity nor a NaN."));
export const IsInf = math.op("isinf", classification("Whether a float is an infinity."));
export const IsNaN = math.op("isnan", classification("Whether a float is a NaN."));
export const IsNormal = math.op(
  "isnormal",
  classification("Whether a float is finite, and neither zero nor subnormal."),
);

export const Fma = math.op(
  "fma",
  floatOp("`a * b + c`, rounded once.", { a: FloatLike, b: FloatLike, c: FloatLike }, "$a `,` $b `,` $c"),
);

export const ClampF = math.op(
  "clampf",
  floatOp(
    "The float nearest to `value` that lies between two bounds.",
    { value: FloatLike, min: FloatLike, max: FloatLike },
    "$value `to` ` ` `[` $min `,` $max `]`",
  ),
);

export const Sincos = math.op("sincos", {
  summary: "The sine and the cosine together.",
  operands: { operand: FloatLike },
  results: { sin: FloatLike, cos: FloatLike },
  properties,
  traits: [Pure, SameOperandsAndResultShape, allTypesMatch("operand", "sin", "cos"), Elementwise],
  format: `$operand ${FAST_MATH_FORMAT} attr-dict \`:\` type($operand)`,
});

export const FPowI = math.op("fpowi", {
  summary: "A float to a signed integer power.",
  operands: { lhs: FloatLike, rhs: Integers },
  results: { result: FloatLike },
  properties,
  traits: [Pure, SameOperandsAndResultShape, allTypesMatch("lhs", "result"), Elementwise],
  format: `$lhs \`,\` $rhs ${FAST_MATH_FORMAT} attr-dict \`:\` type($lhs) \`,\` type($rhs)`,
});
