// The ops of arith on integers and indices.
import { IntegerAttr } from "../../../builtin/attributes";
import { DenseElementsAttr } from "../../../builtin/elements";
import { IndexType } from "../../../builtin/types";
import {
  allTypesMatch,
  BoolLike,
  Elementwise,
  SameOperandsAndResultType,
  SignlessIntegerOrIndexLike as Integers,
  UnitProp,
} from "../../../define";
import { Commutative, Idempotent } from "../../../interfaces/algebra";
import { constantOf } from "../../../interfaces/constants";
import { ConditionallySpeculatable, NoMemoryEffect, Pure } from "../../../interfaces/effects";
import type { Trait } from "../../../ir/trait";
import type { Value } from "../../../ir/value";
import { arith, type FamilySpec, OVERFLOW_FORMAT, OverflowFlags } from "../dialect";

type Side = "lhs" | "rhs";

const operands = { lhs: Integers, rhs: Integers };

function binary(summary: string, traits: readonly Trait[], flagsFormat = ""): FamilySpec<Side, "result"> {
  return {
    summary,
    operands,
    results: { result: Integers },
    traits: [...traits, SameOperandsAndResultType, NoMemoryEffect, Elementwise],
    format: `$lhs \`,\` $rhs ${flagsFormat} attr-dict \`:\` type($result)`,
  };
}

function wrapping(
  what: string,
  ...traits: Trait[]
): FamilySpec<Side, "result", { overflowFlags: typeof OverflowFlags }> {
  const summary = `${what} It wraps, unless a flag says that overflow is poison.`;
  return { ...binary(summary, [Pure, ...traits], OVERFLOW_FORMAT), properties: { overflowFlags: OverflowFlags } };
}

function lossy(what: string, ...traits: Trait[]): FamilySpec<Side, "result", { isExact: typeof UnitProp }> {
  const summary = `${what} With \`exact\`, a result that had to be rounded is poison.`;
  return { ...binary(summary, traits, "(`exact` $isExact^)?"), properties: { isExact: UnitProp } };
}

export const AddI = arith.op("addi", wrapping("Integer addition.", Commutative));
export const SubI = arith.op("subi", wrapping("Integer subtraction."));
export const MulI = arith.op("muli", {
  ...wrapping("Integer multiplication.", Commutative),
  nameResults({ lhs, rhs, result }, name) {
    if (!(result.type instanceof IndexType)) return;
    const factor = factorOfVectorScale(lhs, rhs) ?? factorOfVectorScale(rhs, lhs);
    if (factor !== undefined) name(result, `c${factor}_vscale`);
  },
});

function factorOfVectorScale(factor: Value, scale: Value): bigint | undefined {
  const constant = scale.definingOp?.name === "vector.vscale" && constantOf(factor);
  return constant instanceof IntegerAttr ? constant.value : undefined;
}

export const DivUI = arith.op("divui", lossy("Unsigned division, rounding toward zero."));
export const DivSI = arith.op("divsi", lossy("Signed division, rounding toward zero."));
export const CeilDivUI = arith.op("ceildivui", binary("Unsigned division, rounding up.", []));
export const CeilDivSI = arith.op("ceildivsi", binary("Signed division, rounding up.", []));
export const FloorDivSI = arith.op("floordivsi", binary("Signed division, rounding down.", []));
export const RemUI = arith.op("remui", binary("The remainder of an unsigned division.", []));
export const RemSI = arith.op("remsi", binary("The remainder of a signed division, with the dividend's sign.", []));

/** Whether `divisor` is a constant, none of whose elements is among `traps`. */
function avoids(divisor: Value, ...traps: bigint[]): boolean {
  const constant = constantOf(divisor);
  if (constant instanceof IntegerAttr) return !traps.includes(constant.value);
  if (!(constant instanceof DenseElementsAttr)) return false;
  const count = constant.isSplat ? 1 : constant.type.elementCount;
  for (let i = 0; i < count; i++)
    if (traps.includes(BigInt.asIntN(constant.scalarType.width, constant.bitsAt(i)))) return false;
  return true;
}

// Dividing by zero is undefined behaviour, and so is dividing the least signed number by -1.
ConditionallySpeculatable.implement<{ rhs: Value }>([DivUI, CeilDivUI, RemUI], ({ rhs }) => avoids(rhs, 0n));
ConditionallySpeculatable.implement<{ rhs: Value }>([DivSI, CeilDivSI, FloorDivSI, RemSI], ({ rhs }) =>
  avoids(rhs, 0n, -1n),
);

export const AndI = arith.op("andi", binary("Bitwise and.", [Pure, Commutative, Idempotent]));
export const OrI = arith.op("ori", binary("Bitwise or.", [Pure, Commutative, Idempotent]));
export const XOrI = arith.op("xori", binary("Bitwise exclusive or.", [Pure, Commutative]));

export const ShLI = arith.op("shli", wrapping("Shift to the left; by the width or more, poison."));
export const ShRUI = arith.op(
  "shrui",
  lossy("Shift to the right, filling with zeros; by the width or more, poison.", Pure),
);
export const ShRSI = arith.op(
  "shrsi",
  lossy("Shift to the right, keeping the sign; by the width or more, poison.", Pure),
);

export const MaxSI = arith.op("maxsi", binary("The greater of two signed integers.", [Pure, Commutative]));
export const MaxUI = arith.op("maxui", binary("The greater of two unsigned integers.", [Pure, Commutative]));
export const MinSI = arith.op("minsi", binary("The lesser of two signed integers.", [Pure, Commutative]));
export const MinUI = arith.op("minui", binary("The lesser of two unsigned integers.", [Pure, Commutative]));

export const AddUIExtended = arith.op("addui_extended", {
  summary: "Unsigned addition that also gives the carry.",
  operands,
  results: { sum: Integers, overflow: BoolLike },
  traits: [Pure, Commutative, allTypesMatch("lhs", "rhs", "sum"), Elementwise],
  format: "$lhs `,` $rhs attr-dict `:` type($sum) `,` type($overflow)",
});

function fullProduct(summary: string): FamilySpec<Side, "low" | "high"> {
  return {
    summary,
    operands,
    results: { low: Integers, high: Integers },
    traits: [Pure, Commutative, allTypesMatch("lhs", "rhs", "low", "high"), Elementwise],
    format: "$lhs `,` $rhs attr-dict `:` type($lhs)",
  };
}

export const MulSIExtended = arith.op("mulsi_extended", fullProduct("Both halves of a signed product."));
export const MulUIExtended = arith.op("mului_extended", fullProduct("Both halves of an unsigned product."));
