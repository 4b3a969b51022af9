// Vector-predicated intrinsics: an instruction on the lanes that a mask picks, up to a given length.
import { AnyFloat, AnySignlessInteger, I32 } from "../../../define";
import type { TypeConstraints } from "../../../define/op/spec";
import { Pure } from "../../../interfaces/effects";
import { LlvmVector, Mask, PointerType } from "../types";
import { intrinsics, RESULT, summarized } from "./define";
import { FloatVector, IntegerVector, PointerVector } from "./vectors";

const ACTIVE = { mask: Mask, evl: I32 };
const PURE = { results: RESULT, traits: [Pure] };

function predicated(names: string, operands: TypeConstraints, more: object = PURE, prefix = "vp."): void {
  const summaries = summarized(names.split(" "), (name) => `\`${name}\` on the active lanes of vectors.`);
  intrinsics(summaries, { ...more, operands: { ...operands, ...ACTIVE } }, prefix);
}

predicated("add sub mul sdiv udiv srem urem ashr lshr shl or and xor smax smin umax umin", {
  lhs: IntegerVector,
  rhs: IntegerVector,
});
predicated("fadd fsub fmul fdiv frem", { lhs: FloatVector, rhs: FloatVector });
predicated("fmuladd fma", { op1: FloatVector, op2: FloatVector, op3: FloatVector });
predicated("fneg fptrunc fpext fptoui fptosi", { src: FloatVector });
predicated("trunc zext sext uitofp sitofp inttoptr", { src: IntegerVector });
predicated("ptrtoint", { src: PointerVector });
predicated(
  "add mul and or xor smax smin umax umin",
  { start: AnySignlessInteger, val: IntegerVector },
  PURE,
  "vp.reduce.",
);
predicated("fadd fmul fmax fmin", { start: AnyFloat, val: FloatVector }, PURE, "vp.reduce.");
predicated("load", { ptr: PointerType }, { results: RESULT });
predicated("store", { val: LlvmVector, ptr: PointerType }, {});

const STRIDED = { ptr: PointerType, stride: AnySignlessInteger };
predicated("strided.load", STRIDED, { results: RESULT }, "experimental.vp.");
predicated("strided.store", { val: LlvmVector, ...STRIDED }, {}, "experimental.vp.");

intrinsics(
  {
    select: "Picks each lane from one of two vectors. Those past the length are poison.",
    merge: "Picks each lane from one of two vectors. Those past the length come from the second.",
  },
  { ...PURE, operands: { cond: Mask, true_val: LlvmVector, false_val: LlvmVector, evl: I32 } },
  "vp.",
);
