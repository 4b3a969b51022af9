// The arith dialect, its enumerations, and what its ops and those of math have in common.
import { shapedLike } from "../../builtin/shaped-types";
import { IntegerType } from "../../builtin/types";
import {
  defineDialect,
  defineEnum,
  defineFlags,
  integerEnum,
  type TypeConstraint,
  typesMatchWith,
  withDefault,
} from "../../define";
import type { Trait } from "../../ir/trait";
import type { Type } from "../../ir/uniqued";

export const arith = defineDialect("arith", {
  summary: "Integer and float arithmetic, on scalars, vectors and tensors.",
});

export const FAST_MATH = { none: 0, reassoc: 1, nnan: 2, ninf: 4, nsz: 8, arcp: 16, contract: 32, afn: 64, fast: 127 };
export const OVERFLOW = { none: 0, nsw: 1, nuw: 2 };

export const FastMathAttr = arith.enumAttribute(
  "fastmath",
  defineFlags(FAST_MATH, {
    typeName: "::mlir::arith::FastMathFlags",
    description: "Floating point fast math flags",
    separator: ",",
  }),
  { recordName: "Arith_FastMathAttr" },
);

const OverflowAttr = arith.enumAttribute(
  "overflow",
  defineFlags(OVERFLOW, {
    typeName: "::mlir::arith::IntegerOverflowFlags",
    description: "Integer overflow arith flags",
    separator: ", ",
  }),
  { recordName: "Arith_IntegerOverflowAttr" },
);

/** A mask of `FAST_MATH`. */
export const FastMathFlags = withDefault(FastMathAttr, FAST_MATH.none);
/** A mask of `OVERFLOW`. */
export const OverflowFlags = withDefault(OverflowAttr, OVERFLOW.none);

export const FAST_MATH_FORMAT = "(`fastmath` `` $fastmath^)?";
export const OVERFLOW_FORMAT = "(`overflow` `` $overflowFlags^)?";

export const INTEGER_PREDICATES = ["eq", "ne", "slt", "sle", "sgt", "sge", "ult", "ule", "ugt", "uge"] as const;
export type IntegerPredicate = (typeof INTEGER_PREDICATES)[number];

// prettier-ignore
const FLOAT_PREDICATES = [
  "false", "oeq", "ogt", "oge", "olt", "ole", "one", "ord", "ueq", "ugt", "uge", "ult", "ule", "une", "uno", "true",
] as const;
export type FloatPredicate = (typeof FLOAT_PREDICATES)[number];

// prettier-ignore
const REDUCTIONS = [
  "addf", "addi", "andi", "assign", "maximumf", "maxnumf", "maxs", "maxu",
  "minimumf", "minnumf", "mins", "minu", "mulf", "muli", "ori", "xori",
] as const;

export const CmpIPredicate = integerEnum(
  defineEnum(INTEGER_PREDICATES, { typeName: "::mlir::arith::CmpIPredicate" }),
  64,
);
export const CmpFPredicate = integerEnum(
  defineEnum(FLOAT_PREDICATES, { typeName: "::mlir::arith::CmpFPredicate" }),
  64,
);

/** How other dialects' atomic updates and reductions combine two values. */
export const AtomicRMWKinds = defineEnum(REDUCTIONS, { typeName: "::mlir::arith::AtomicRMWKind" });
export const AtomicRMWKind = integerEnum(AtomicRMWKinds, 64);

export const RoundingModeProp = integerEnum(
  defineEnum(["to_nearest_even", "downward", "upward", "toward_zero", "to_nearest_away"], {
    typeName: "::mlir::arith::RoundingMode",
    description: "Floating point rounding mode",
  }),
  32,
);

/** What a family of ops gives to `op`: the names of its operands and results, and its properties. */
export interface FamilySpec<
  Operand extends string,
  Result extends string,
  Properties = Record<never, never>,
  Constraint = TypeConstraint,
> {
  readonly summary: string;
  readonly operands: Readonly<Record<Operand, Constraint>>;
  readonly results: Readonly<Record<Result, Constraint>>;
  readonly properties?: Properties;
  readonly traits: readonly Trait[];
  readonly format: string;
}

export type FloatSpec<Operand extends string> = FamilySpec<Operand, "result", { fastmath: typeof FastMathFlags }>;

/** i1, in the vector or tensor that `type` is. */
export function booleanLike(type: Type): Type {
  return shapedLike(type, IntegerType.get(type.context, 1));
}

/** The op's `result` holds a boolean for each element of `operand`. */
export function testsEachElementOf(operand: string): Trait {
  return typesMatchWith("result type has i1 element type and same shape as operands", operand, "result", booleanLike);
}
