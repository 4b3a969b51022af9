// Arithmetic on indices, whose width is the target's: 32 or 64 bits.
import { IndexType } from "../../builtin/types";
import { AnyInteger, anyTypeOf, BoolProp, defineDialect, defineEnum, I1, Index, integerProp } from "../../define";
import { Commutative } from "../../interfaces/algebra";
import { Cast } from "../../interfaces/cast";
import { NoMemoryEffect, Pure } from "../../interfaces/effects";
import { ConstantLike, type Trait } from "../../ir/trait";
import { type FamilySpec, INTEGER_PREDICATES } from "../arith/dialect";

export const index = defineDialect("index", { summary: "Arithmetic on indices, for a target of any width." });

const operands = { lhs: Index, rhs: Index };
const results = { result: Index };

function binary(summary: string, ...traits: Trait[]): FamilySpec<"lhs" | "rhs", "result"> {
  return { summary, operands, results, traits, format: "$lhs `,` $rhs attr-dict" };
}

export const Add = index.op("add", binary("Addition.", Pure, Commutative));
export const Sub = index.op("sub", binary("Subtraction.", Pure));
export const Mul = index.op("mul", binary("Multiplication.", Pure, Commutative));
export const DivS = index.op("divs", binary("Signed division, rounding toward zero.", NoMemoryEffect));
export const DivU = index.op("divu", binary("Unsigned division, rounding toward zero.", NoMemoryEffect));
export const CeilDivS = index.op("ceildivs", binary("Signed division, rounding up.", NoMemoryEffect));
export const CeilDivU = index.op("ceildivu", binary("Unsigned division, rounding up.", NoMemoryEffect));
export const FloorDivS = index.op("floordivs", binary("Signed division, rounding down.", NoMemoryEffect));
export const RemS = index.op(
  "rems",
  binary("The remainder of a signed division, with the dividend's sign.", NoMemoryEffect),
);
export const RemU = index.op("remu", binary("The remainder of an unsigned division.", NoMemoryEffect));
export const MaxS = index.op("maxs", binary("The greater, as signed.", Pure, Commutative));
export const MaxU = index.op("maxu", binary("The greater, as unsigned.", Pure, Commutative));
export const MinS = index.op("mins", binary("The lesser, as signed.", Pure, Commutative));
export const MinU = index.op("minu", binary("The lesser, as unsigned.", Pure, Commutative));
export const Shl = index.op("shl", binary("Shift to the left; by the width or more, poison.", Pure));
export const ShrS = index.op(
  "shrs",
  binary("Shift to the right, keeping the sign; by the width or more, poison.", Pure),
);
export const ShrU = index.op(
  "shru",
  binary("Shift to the right, filling with zeros; by the width or more, poison.", Pure),
);
export const And = index.op("and", binary("Bitwise and.", Pure, Commutative));
export const Or = index.op("or", binary("Bitwise or.", Pure, Commutative));
export const XOr = index.op("xor", binary("Bitwise exclusive or.", Pure, Commutative));

const IntegerOrIndex = anyTypeOf([AnyInteger, Index]);

function cast(summary: string): FamilySpec<"input", "output", Record<never, never>, typeof IntegerOrIndex> {
  return {
    summary,
    operands: { input: IntegerOrIndex },
    results: { output: IntegerOrIndex },
    traits: [Pure, Cast],
    format: "$input attr-dict `:` type($input) `to` type($output)",
  };
}

export const CastS = index.op("casts", cast("Between index and integer, widening with the sign."));
export const CastU = index.op("castu", cast("Between index and integer, widening with zeros."));

Cast.implement(
  [CastS, CastU],
  ({ input, output }) => input.type instanceof IndexType !== output.type instanceof IndexType,
);

const Predicate = index.enumAttribute(
  "cmp_predicate",
  defineEnum(INTEGER_PREDICATES, {
    typeName: "::mlir::index::IndexCmpPredicate",
    description: "index comparison predicate kind",
  }),
  { format: "$value", recordName: "IndexCmpPredicateAttr" },
);

export const Cmp = index.op("cmp", {
  summary: "Compares indices, as signed or unsigned.",
  operands,
  results: { result: I1 },
  properties: { pred: Predicate },
  traits: [Pure],
  format: "`` $pred `(` $lhs `,` $rhs `)` attr-dict",
});

export const SizeOf = index.op("sizeof", {
  summary: "How many bits an index has on the target.",
  results,
  traits: [Pure],
  format: "attr-dict",
});

export const Constant = index.op("constant", {
  summary: "A constant index.",
  results,
  properties: { value: integerProp("index attribute", IndexType.get) },
  traits: [ConstantLike, Pure],
  format: "attr-dict $value",
  nameResults: ({ value, result }, name) => name(result, `idx${value}`),
});

export const BoolConstant = index.op("bool.constant", {
  summary: "A constant i1, which is what a comparison folds to.",
  results: { result: I1 },
  properties: { value: BoolProp },
  traits: [ConstantLike, Pure],
  format: "attr-dict $value",
  nameResults: ({ value, result }, name) => name(result, String(value)),
});
