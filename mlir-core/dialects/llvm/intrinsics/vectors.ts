// Intrinsics on whole vectors: reductions, masked accesses, subvectors and matrices.
import type { VectorType } from "../../../builtin/shaped-types";
import {
  allTypesMatch,
  AnyFloat,
  AnySignlessInteger,
  I32Prop,
  I64Prop,
  optional,
  rule,
  SameOperandsAndResultElementType,
  SIGNATURE_ATTRIBUTES,
  UnitProp,
  variadic,
} from "../../../define";
import { DataLayout } from "../../../interfaces/data-layout";
import { Pure } from "../../../interfaces/effects";
import type { Problem } from "../../../ir/diagnostic";
import type { Operation } from "../../../ir/operation";
import type { Type } from "../../../ir/uniqued";
import { FASTMATH } from "../attributes";
import { LlvmVector, llvmVectorOf, Mask, PointerType, withLanesOf } from "../types";
import { CALL_FORMAT, I1Prop, intrinsics, RESULT, SIGNATURE_FORMAT, summarized } from "./define";

export const IntegerVector = llvmVectorOf(AnySignlessInteger);
export const FloatVector = llvmVectorOf(AnyFloat);
export const PointerVector = llvmVectorOf(PointerType);
const VECTOR_RESULT = { res: LlvmVector };

const REDUCE = "vector.reduce.";
const REDUCTION = { results: RESULT, traits: [Pure, SameOperandsAndResultElementType] };
const combining = (name: string): string => `Combines the lanes of a vector by \`${name}\`.`;

intrinsics(
  summarized(["add", "and", "mul", "or", "smax", "smin", "umax", "umin", "xor"], combining),
  { ...REDUCTION, operands: { in: IntegerVector } },
  REDUCE,
);
intrinsics(
  summarized(["fmax", "fmin", "fmaximum", "fminimum"], combining),
  { ...REDUCTION, operands: { in: FloatVector }, properties: FASTMATH, format: CALL_FORMAT },
  REDUCE,
);
intrinsics(
  summarized(["fadd", "fmul"], combining),
  { ...REDUCTION, operands: { start_value: AnyFloat, input: FloatVector }, properties: FASTMATH },
  REDUCE,
);

const ALIGNED = { alignment: I32Prop };
const storeFormat = (address: string): string =>
  `$value \`,\` $${address} \`,\` $mask attr-dict \`:\` type($value) \`,\` type($mask) \`into\` qualified(type($${address}))`;

/** There is an address for each lane of `data`. */
function checkAddresses(addresses: VectorType, data: Type, operandNumber: number): Problem {
  const expected = withLanesOf(data, addresses.elementType);
  return addresses === expected ? undefined : `expected operand #${operandNumber} type to be '${expected}'`;
}

export const { "masked.load": MaskedLoad } = intrinsics(
  { "masked.load": "Loads the lanes that a mask picks." },
  {
    operands: { data: PointerType, mask: Mask, pass_thru: optional(LlvmVector) },
    results: VECTOR_RESULT,
    properties: { ...ALIGNED, nontemporal: UnitProp },
    format: `operands ${SIGNATURE_FORMAT}`,
  },
);
export const { "masked.store": MaskedStore } = intrinsics(
  { "masked.store": "Stores the lanes that a mask picks." },
  { operands: { value: LlvmVector, data: PointerType, mask: Mask }, properties: ALIGNED, format: storeFormat("data") },
);
export const { "masked.gather": MaskedGather } = intrinsics(
  { "masked.gather": "Loads each lane that a mask picks from its own address." },
  {
    operands: { ptrs: PointerVector, mask: Mask, pass_thru: variadic(LlvmVector) },
    results: VECTOR_RESULT,
    properties: ALIGNED,
    format: `operands ${SIGNATURE_FORMAT}`,
    verify: ({ ptrs, res }) => checkAddresses(ptrs.type, res.type, 1),
  },
);
export const { "masked.scatter": MaskedScatter } = intrinsics(
  { "masked.scatter": "Stores each lane that a mask picks at its own address." },
  {
    operands: { value: LlvmVector, ptrs: PointerVector, mask: Mask },
    properties: ALIGNED,
    format: storeFormat("ptrs"),
    verify: ({ ptrs, value }) => checkAddresses(ptrs.type, value.type, 2),
  },
);
export const { "masked.expandload": ExpandLoad } = intrinsics(
  { "masked.expandload": "Loads adjacent elements into the lanes that a mask picks." },
  {
    operands: { ptr: PointerType, mask: Mask, passthru: LlvmVector },
    results: RESULT,
    properties: SIGNATURE_ATTRIBUTES,
  },
);
export const { "masked.compressstore": CompressStore } = intrinsics(
  { "masked.compressstore": "Stores the lanes that a mask picks side by side." },
  { operands: { value: LlvmVector, ptr: PointerType, mask: Mask }, properties: SIGNATURE_ATTRIBUTES },
);

export const { "get.active.lane.mask": ActiveLaneMask } = intrinsics(
  { "get.active.lane.mask": "The mask of the lanes i for which base + i < n." },
  {
    operands: { base: AnySignlessInteger, n: AnySignlessInteger },
    results: RESULT,
    traits: [Pure],
    format: "$base `,` $n attr-dict `:` type($base) `,` type($n) `to` type($res)",
  },
);
export const { vscale: VScale } = intrinsics({ vscale: "The scale of scalable vectors." }, { results: RESULT });
export const { stepvector: StepVector } = intrinsics(
  { stepvector: "The vector 0, 1, 2 and so on." },
  { results: { res: IntegerVector }, traits: [Pure], format: "attr-dict `:` type($res)" },
);

const vectorsOf = (op: Operation): VectorType[] => [...op.operandTypes, ...op.resultTypes] as VectorType[];

const SmallEnough = rule("vectors are not bigger than 2^17 bits.", (op) =>
  vectorsOf(op).every((type) => type.elementCount * new DataLayout().of(type.elementType)!.bits <= 2 ** 17),
);

/** The whole is the first operand, and the part is the next operand or the result. */
function partFitsWhole(op: Operation): boolean {
  const [whole, part] = vectorsOf(op);
  return whole.isScalable || !part.isScalable;
}

export const { "vector.insert": VectorInsert } = intrinsics(
  { "vector.insert": "A vector with a run of lanes replaced." },
  {
    operands: { dstvec: LlvmVector, srcvec: LlvmVector },
    results: VECTOR_RESULT,
    properties: { pos: I64Prop },
    traits: [
      Pure,
      allTypesMatch("dstvec", "res"),
      SmallEnough,
      rule("it is not inserting scalable into fixed-length vectors.", partFitsWhole),
    ],
    format: "$srcvec `,` $dstvec `[` $pos `]` attr-dict `:` type($srcvec) `into` type($res)",
  },
);
export const { "vector.extract": VectorExtract } = intrinsics(
  { "vector.extract": "A run of a vector's lanes." },
  {
    operands: { srcvec: LlvmVector },
    results: VECTOR_RESULT,
    properties: { pos: I64Prop },
    traits: [Pure, SmallEnough, rule("it is not extracting scalable from fixed-length vectors.", partFitsWhole)],
    format: "$srcvec `[` $pos `]` attr-dict `:` type($res) `from` type($srcvec)",
  },
);

const DoublesLanes = rule("result has twice as many elements as 'vec1'", (op) => {
  const [half, , whole] = vectorsOf(op);
  if (!LlvmVector.accepts(whole) || whole.elementType !== half.elementType) return false;
  return whole.isScalable === half.isScalable && whole.elementCount === 2 * half.elementCount;
});

export const { "vector.interleave2": Interleave2 } = intrinsics(
  { "vector.interleave2": "The lanes of two vectors, taken in turn." },
  {
    operands: { vec1: LlvmVector, vec2: LlvmVector },
    results: RESULT,
    traits: [Pure, allTypesMatch("vec1", "vec2"), DoublesLanes],
  },
);
export const { "vector.deinterleave2": Deinterleave2 } = intrinsics(
  { "vector.deinterleave2": "The even lanes and the odd lanes of a vector, as a struct." },
  { operands: { vec: LlvmVector }, results: RESULT, traits: [Pure] },
);

const SHAPE = { rows: I32Prop, columns: I32Prop };
const STRIDED = { data: PointerType, stride: AnySignlessInteger };
const STRIDE = "$data `,` `<` `stride` `=` $stride `>` attr-dict `:`";
const STRIDE_TYPES = "qualified(type($data)) `stride` type($stride)";

intrinsics(
  { "matrix.column.major.load": "Loads a matrix, column by column, into a vector." },
  {
    operands: STRIDED,
    results: VECTOR_RESULT,
    properties: { isVolatile: I1Prop, ...SHAPE },
    format: `${STRIDE} type($res) \`from\` ${STRIDE_TYPES}`,
  },
);
intrinsics(
  { "matrix.column.major.store": "Stores a matrix, column by column." },
  {
    operands: { matrix: LlvmVector, ...STRIDED },
    properties: { isVolatile: I1Prop, ...SHAPE },
    format: `$matrix \`,\` ${STRIDE} type($matrix) \`to\` ${STRIDE_TYPES}`,
  },
);
export const { "matrix.multiply": MatrixMultiply } = intrinsics(
  { "matrix.multiply": "The product of two matrices that are held in vectors." },
  {
    operands: { lhs: LlvmVector, rhs: LlvmVector },
    results: VECTOR_RESULT,
    properties: { lhs_rows: I32Prop, lhs_columns: I32Prop, rhs_columns: I32Prop },
    format: "$lhs `,` $rhs attr-dict `:` `(` type($lhs) `,` type($rhs) `)` `->` type($res)",
  },
);
export const { "matrix.transpose": MatrixTranspose } = intrinsics(
  { "matrix.transpose": "The transpose of a matrix that is held in a vector." },
  {
    operands: { matrix: LlvmVector },
    results: VECTOR_RESULT,
    properties: SHAPE,
    format: "$matrix attr-dict `:` type($matrix) `into` type($res)",
  },
);
