// Intrinsics on numbers, which work on vectors lane by lane.
import {
  AnySignlessInteger,
  I32Prop,
  SameOperandsAndResultType,
  SameOperandsElementType,
  SameTypeOperands,
} from "../../../define";
import { Pure } from "../../../interfaces/effects";
import { sameItems } from "../../../ir/uniqued";
import { ExceptionBehavior, FASTMATH, RoundingMode } from "../attributes";
import { fieldsOf, Floats, Integers, LlvmFloat, LlvmType, StructType } from "../types";
import { CALL_FORMAT, I1Prop, intrinsics, RESULT, summarized } from "./define";

const PURE = { results: RESULT, traits: [Pure] };
const UNIFORM = { results: RESULT, traits: [Pure, SameOperandsAndResultType], format: CALL_FORMAT };
const UNIFORM_FLOAT = { ...UNIFORM, properties: FASTMATH };
const MIXED_FLOAT = { ...PURE, properties: FASTMATH, format: CALL_FORMAT };

intrinsics(
  {
    fabs: "The magnitude of a float.",
    ceil: "Rounds up.",
    floor: "Rounds down.",
    trunc: "Rounds towards zero.",
    round: "Rounds to the nearest whole number, with ties away from zero.",
    roundeven: "Rounds to the nearest whole number, with ties to even.",
    rint: "Rounds in the current mode.",
    nearbyint: "Rounds in the current mode, and raises no exception.",
    sqrt: "The square root.",
    exp: "e to a power.",
    exp2: "2 to a power.",
    exp10: "10 to a power.",
    log: "The natural logarithm.",
    log2: "The logarithm to base 2.",
    log10: "The logarithm to base 10.",
    ...summarized(["sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"], (name) => `C's \`${name}\`.`),
  },
  { ...UNIFORM_FLOAT, operands: { in: Floats } },
);

intrinsics(
  {
    copysign: "The first float with the sign of the second.",
    pow: "A float to a float power.",
    atan2: "The angle of a point, from its y and its x.",
    maxnum: "The greater float, ignoring a NaN.",
    minnum: "The lesser float, ignoring a NaN.",
    maximum: "The greater float, or NaN if either is.",
    minimum: "The lesser float, or NaN if either is.",
  },
  { ...UNIFORM_FLOAT, operands: { a: Floats, b: Floats } },
);

intrinsics(
  { fma: "a * b + c, rounded once.", fmuladd: "a * b + c, rounded once or twice." },
  { ...UNIFORM_FLOAT, operands: { a: Floats, b: Floats, c: Floats } },
);

export const { powi: PowI } = intrinsics(
  { powi: "A float to an integer power.", ldexp: "A float times 2 to an integer power." },
  { ...MIXED_FLOAT, operands: { val: Floats, power: AnySignlessInteger } },
);

intrinsics({ frexp: "A float's fraction and exponent, as a struct." }, { ...MIXED_FLOAT, operands: { val: Floats } });

export const { sincos: SinCos } = intrinsics(
  { sincos: "The sine and the cosine, as a struct." },
  {
    ...MIXED_FLOAT,
    operands: { val: Floats },
    verify: ({ val, res: { type } }) =>
      StructType.is(type) && sameItems(fieldsOf(type), [val.type, val.type])
        ? undefined
        : `expected result type to be an homogeneous struct with two elements matching the operand type, but got '${type}'`,
  },
);

const likeC = (name: string): string => `Rounds a float to an integer, as C's \`${name}\` does.`;
intrinsics(summarized(["lround", "lrint", "llrint"], likeC), {
  ...PURE,
  operands: { val: Floats },
  format: CALL_FORMAT,
});
intrinsics(summarized(["llround"], likeC), { ...PURE, operands: { val: LlvmFloat }, format: CALL_FORMAT });

export const { "is.fpclass": IsFPClass } = intrinsics(
  { "is.fpclass": "Whether a float is in one of the classes that a mask names." },
  { ...PURE, operands: { in: Floats }, properties: { bit: I32Prop } },
);

intrinsics(
  { bitreverse: "Reverses the bits.", bswap: "Reverses the bytes.", ctpop: "Counts the bits that are set." },
  { ...UNIFORM, operands: { in: Integers } },
);

intrinsics(
  { ctlz: "Counts the leading zeros.", cttz: "Counts the trailing zeros." },
  { ...UNIFORM, format: undefined, operands: { in: Integers }, properties: { is_zero_poison: I1Prop } },
);

export const { abs: Abs } = intrinsics(
  { abs: "The magnitude of a signed integer." },
  { ...PURE, operands: { in: Integers }, properties: { is_int_min_poison: I1Prop } },
);

const VERBS: Readonly<Record<string, string>> = {
  add: "addition",
  sub: "subtraction",
  mul: "multiplication",
  shl: "left shift",
};
const describe = (name: string): string => `${name[0] === "s" ? "Signed" : "Unsigned"} ${VERBS[name.slice(1, 4)]}`;
const TWO_INTEGERS = { a: Integers, b: Integers };

intrinsics(
  {
    smax: "The greater of two signed integers.",
    smin: "The lesser of two signed integers.",
    umax: "The greater of two unsigned integers.",
    umin: "The lesser of two unsigned integers.",
    ...summarized(
      ["sadd.sat", "uadd.sat", "ssub.sat", "usub.sat", "sshl.sat", "ushl.sat"],
      (name) => `${describe(name)} that stops at the type's bounds.`,
    ),
  },
  { ...UNIFORM, operands: TWO_INTEGERS },
);

intrinsics(
  summarized(
    [
      ...(["sadd.with.overflow", "uadd.with.overflow", "ssub.with.overflow"] as const),
      ...(["usub.with.overflow", "smul.with.overflow", "umul.with.overflow"] as const),
    ],
    (name) => `${describe(name)}, and whether it overflowed, as a struct.`,
  ),
  { results: RESULT, operands: TWO_INTEGERS, traits: [Pure, SameOperandsElementType] },
);

intrinsics(
  {
    fshl: "Shifts two integers left as one, and gives the high half.",
    fshr: "Shifts two integers right as one, and gives the low half.",
  },
  { ...UNIFORM, operands: { ...TWO_INTEGERS, c: Integers } },
);

intrinsics(
  { scmp: "-1, 0 or 1, as signed integers compare.", ucmp: "-1, 0 or 1, as unsigned integers compare." },
  { operands: TWO_INTEGERS, results: { res: Integers }, traits: [Pure, SameTypeOperands], format: CALL_FORMAT },
);

const CONSTRAINED = "experimental.constrained.";
const constrained = (name: string): string => `\`llvm.${name}\`, with a stated way to round and to treat exceptions.`;
const CONVERSION = "$fpExceptionBehavior attr-dict `:` type($arg_0) `to` type(results)";
const EXACT = { ...PURE, operands: { arg_0: LlvmType }, properties: { fpExceptionBehavior: ExceptionBehavior } };

intrinsics(summarized(["fpext"], constrained), { ...EXACT, format: `$arg_0 ${CONVERSION}` }, CONSTRAINED);
intrinsics(
  summarized(["uitofp", "sitofp", "fptrunc"], constrained),
  {
    ...EXACT,
    properties: { roundingmode: RoundingMode, ...EXACT.properties },
    format: `$arg_0 $roundingmode ${CONVERSION}`,
  },
  CONSTRAINED,
);
