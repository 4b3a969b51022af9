// The constraints that the dialect's ops put on types.
import { VectorType } from "../../../builtin/shaped-types";
import { FloatType, isSignlessInteger } from "../../../builtin/types";
import {
  AnySignlessInteger,
  anyTypeOf,
  AnyVector,
  I1,
  narrowed,
  type TypeConstraint,
  typeConstraint,
} from "../../../define";
import type { Type } from "../../../ir/uniqued";
import { isCompatibleOuter, isLlvmFloat, isOwnType } from "./nested";
import { isUnstorable, PointerType } from "./simple";
import { isOpaqueStruct, StructType } from "./struct";

export const LlvmType = typeConstraint("LLVM dialect-compatible type", isCompatibleOuter);
export const LlvmFloat = typeConstraint("floating point LLVM type", isLlvmFloat);
export const Aggregate = typeConstraint("LLVM aggregate type", (type) => isOwnType(type, "struct", "array"));
export const NonAggregate = narrowed(LlvmType, "LLVM-compatible non-aggregate type", (it) => !Aggregate.accepts(it));
export const Primitive = narrowed(LlvmType, "primitive LLVM type", (type) => !isOwnType(type, "void", "func"));
export const Loadable = narrowed(
  Primitive,
  "LLVM type with size",
  (type) => !isUnstorable(type) && !(StructType.is(type) && isOpaqueStruct(type)),
);

function isVectorElement(type: Type): boolean {
  return isSignlessInteger(type) || PointerType.is(type) || (type instanceof FloatType && isLlvmFloat(type));
}

export const LlvmVector = narrowed(
  AnyVector,
  "LLVM dialect-compatible vector type",
  (type) => type.rank === 1 && isVectorElement(type.elementType),
);

export function llvmVectorOf(element: TypeConstraint): TypeConstraint<VectorType> {
  const description = `LLVM dialect-compatible vector of ${element.description}`;
  return narrowed(LlvmVector, description, (type) => element.accepts(type.elementType));
}

export function scalarOrVectorOf(element: TypeConstraint): TypeConstraint {
  return anyTypeOf([element, llvmVectorOf(element)]);
}

export const Integers = scalarOrVectorOf(AnySignlessInteger);
export const Floats = scalarOrVectorOf(LlvmFloat);
export const Pointers = scalarOrVectorOf(PointerType);
export const Booleans = scalarOrVectorOf(I1);
export const Mask = llvmVectorOf(I1);

/** A vector with as many lanes as `shape`, or the scalar if that is no vector. */
export function withLanesOf(shape: Type, scalar: Type): Type {
  return shape instanceof VectorType ? VectorType.get(shape.shape, scalar, shape.scalableDims) : scalar;
}
