// The ops that combine the elements of one vector, and the fused multiply-add.
import {
  allTypesMatch,
  AnyFloat,
  AnyType,
  AnyVector,
  BoolProp,
  DenseI64Array,
  Elementwise,
  I64Prop,
  optional,
  typesMatchWith,
  vectorOf,
} from "../../../define";
import { Pure } from "../../../interfaces/effects";
import { sameItems } from "../../../ir/uniqued";
import { FAST_MATH_FORMAT, FastMathFlags } from "../../arith/dialect";
import { canCombine, Kind, Maskable, NonZeroRankVector, sameElements, vector } from "../dialect";
import { dimsOf, maskTypeOf, vectorOrScalar } from "../shapes";

export const Reduction = vector.op("reduction", {
  summary: "Combines the elements of a vector of at most one dimension, and an accumulator, into a scalar.",
  operands: { vector: AnyVector, acc: optional(AnyType) },
  results: { dest: AnyType },
  properties: { kind: Kind, fastmath: FastMathFlags },
  traits: [
    Pure,
    sameElements("source operand and result", "vector", "dest"),
    typesMatchWith("dest and acc have the same type", "dest", "acc", (type) => type),
  ],
  format: "$kind `,` $vector (`,` $acc^)? " + FAST_MATH_FORMAT + " attr-dict `:` type($vector) `into` type($dest)",
  verify({ vector: { type }, dest, kind }) {
    if (type.rank > 1) return `unsupported reduction rank: ${type.rank}`;
    return canCombine(kind, dest.type) ? undefined : `unsupported reduction type ''${dest.type}'' for kind '${kind}'`;
  },
});

Maskable.implement(Reduction, (reduction) => ({ maskType: maskTypeOf(reduction.vector.type) }));

export const MultiReduction = vector.op("multi_reduction", {
  summary: "Combines the elements along some dimensions into an accumulator that has the others.",
  operands: { source: NonZeroRankVector, acc: AnyType },
  results: { dest: AnyType },
  properties: { kind: Kind, reduction_dims: DenseI64Array },
  traits: [Pure, allTypesMatch("dest", "acc"), sameElements("source operand and result", "source", "dest")],
  format: "$kind `,` $source `,` $acc attr-dict $reduction_dims `:` type($source) `to` type($dest)",
  verify({ source: { type }, dest, reduction_dims }) {
    const kept = dimsOf(type).filter((_, i) => !reduction_dims.includes(i));
    if (dest.type === vectorOrScalar(kept, type.elementType)) return undefined;
    return `destination type '${dest.type}' is incompatible with source type '${type}'`;
  },
});

Maskable.implement(MultiReduction, ({ source }) => ({ maskType: maskTypeOf(source.type) }));

export const Scan = vector.op("scan", {
  summary: "The running combination along one dimension, and its last value.",
  operands: { source: NonZeroRankVector, initial_value: AnyVector },
  results: { dest: NonZeroRankVector, accumulated_value: AnyVector },
  properties: { kind: Kind, reduction_dim: I64Prop, inclusive: BoolProp },
  traits: [Pure, allTypesMatch("source", "dest"), allTypesMatch("initial_value", "accumulated_value")],
  format: "$kind `,` $source `,` $initial_value attr-dict `:` type($source) `,` type($initial_value)",
  verify({ source: { type }, initial_value: { type: initial }, reduction_dim, kind }) {
    if (reduction_dim >= type.rank) return `reduction dimension ${reduction_dim} has to be less than ${type.rank}`;
    if (initial.rank !== type.rank - 1) return `initial value rank ${initial.rank} has to be equal to ${type.rank - 1}`;
    const kept = type.shape.filter((_, i) => i !== reduction_dim);
    if (!sameItems(kept, initial.shape)) return "incompatible input/initial value shapes";
    if (canCombine(kind, type.elementType)) return undefined;
    return `unsupported reduction type '${type.elementType}' for kind '${kind}'`;
  },
});

const FloatVector = vectorOf(AnyFloat);

export const FMA = vector.op("fma", {
  summary: "`lhs * rhs + acc` for each element, rounded once.",
  operands: { lhs: FloatVector, rhs: FloatVector, acc: FloatVector },
  results: { result: FloatVector },
  traits: [Pure, allTypesMatch("lhs", "rhs", "acc", "result"), Elementwise],
  format: "$lhs `,` $rhs `,` $acc attr-dict `:` type($lhs)",
});
