// Constants, and which attributes may stand for a value of which type.
import { ArrayAttr, FloatAttr, IntegerAttr, StringAttr } from "../../../builtin/attributes";
import { DenseElementsAttr, ElementsAttr } from "../../../builtin/elements";
import { elementTypeOf, VectorType } from "../../../builtin/shaped-types";
import { FloatType, IndexType, IntegerType, isSignlessInteger } from "../../../builtin/types";
import { AnyAttr } from "../../../define";
import { constantOf, ConstantValue } from "../../../interfaces/constants";
import { Pure } from "../../../interfaces/effects";
import type { Builder } from "../../../ir/builder";
import { firstProblem, type Problem } from "../../../ir/diagnostic";
import { ConstantLike } from "../../../ir/trait";
import type { Attribute, Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { PoisonAttr, UndefAttr, ZeroAttr } from "../attributes";
import { llvm } from "../dialect";
import {
  ArrayType,
  arrayType,
  fieldsOf,
  isLlvmFloat,
  isUnstorable,
  LlvmType,
  StructType,
  TargetType,
  TokenType,
} from "../types";

const TYPE_ONLY = { results: { res: LlvmType }, traits: [Pure, ConstantLike], format: "attr-dict `:` type($res)" };

export const NoneToken = llvm.op("mlir.none", {
  summary: "The empty token.",
  results: { res: TokenType },
  traits: [Pure],
  format: TYPE_ONLY.format,
});

export const Undef = llvm.op("mlir.undef", { summary: "A value that may differ at each use.", ...TYPE_ONLY });
export const Poison = llvm.op("mlir.poison", { summary: "The poison value.", ...TYPE_ONLY });
export const Zero = llvm.op("mlir.zero", {
  summary: "The value whose bits are all zero, such as the null pointer.",
  ...TYPE_ONLY,
  verify: ({ res }) => (isUnstorable(res.type) ? "target extension type does not support zero-initializer" : undefined),
});

ConstantValue.implement(Undef, ({ context }) => UndefAttr.get(context));
ConstantValue.implement(Poison, ({ context }) => PoisonAttr.get(context));
ConstantValue.implement(Zero, ({ res: { type }, context }) => {
  if (type instanceof IntegerType) return IntegerAttr.get(type, 0);
  if (type instanceof FloatType) return FloatAttr.get(type, 0n);
  const isNumbers =
    type instanceof VectorType && (type.elementType instanceof IntegerType || type.elementType instanceof FloatType);
  return isNumbers ? DenseElementsAttr.fromBits(type, [0]) : ZeroAttr.get(context);
});

export const Constant = llvm.op("mlir.constant", {
  summary: "A number, a string, or a vector, array or struct of numbers.",
  results: { res: LlvmType },
  properties: { value: AnyAttr },
  traits: [Pure, ConstantLike],
  format: "`(` $value `)` attr-dict `:` type($res)",
  verify: ({ value, res }) => checkConstant(value, res.type),
});

export function buildInteger(builder: Builder, type: IntegerType, value: bigint | number): Value {
  return Constant.create(builder, { value: IntegerAttr.get(type, value), res: type }).res;
}

/** The signed number that `value` is known to be in every lane. Its type has the width, and its attribute may not. */
export function uniformInteger(value: Value): bigint | undefined {
  const constant = constantOf(value);
  const scalar = constant instanceof DenseElementsAttr && constant.isSplat ? constant.at(0) : constant;
  if (!(scalar instanceof IntegerAttr)) return undefined;
  return BigInt.asIntN((elementTypeOf(value.type) as IntegerType).width, scalar.value);
}

/** The array of bytes that holds a string. */
export function typeOfString({ context, value }: StringAttr): Type {
  return arrayType(IntegerType.get(context, 8), value.length);
}

function checkConstant(value: Attribute, type: Type): Problem {
  if (value instanceof StringAttr) {
    if (type === typeOfString(value)) return undefined;
    return `expected array type of ${value.value.length} i8 elements for the string constant`;
  }
  if (StructType.is(type)) return checkStruct(value, fieldsOf(type));
  if (TargetType.is(type)) return "does not support target extension type.";
  if (value instanceof IntegerAttr) return type instanceof IntegerType ? undefined : "expected integer type";
  if (value instanceof FloatAttr) return checkFloat(value.type, type);
  if (value instanceof ElementsAttr) return checkElements(value, type);
  if (!(value instanceof ArrayAttr)) return "only supports integer, float, string or elements attributes";
  return ArrayType.is(type) ? checkArray(value, type, 0) : "expected array or struct type for array attribute";
}

function checkStruct(value: Attribute, fields: readonly Type[]): Problem {
  if (!(value instanceof ArrayAttr)) return "expected array attribute for struct type";
  if (value.elements.length !== fields.length) return `expected array attribute of size ${fields.length}`;
  return firstProblem(fields, (field, i) => {
    const element = value.elements[i];
    if (!(isSignlessInteger(field) || field instanceof IndexType || field instanceof FloatType)) {
      return "expected struct element types to be floating point type or integer type";
    }
    if (!(element instanceof IntegerAttr || element instanceof FloatAttr)) {
      return "expected element of array attribute to be floating point or integer";
    }
    return element.type === field ? undefined : `struct element at index ${i} is of wrong type`;
  });
}

/** An integer may hold the bits of a float that LLVM lacks. */
function checkFloat(given: FloatType, type: Type): Problem {
  if (type instanceof FloatType || isLlvmFloat(type)) {
    return type === given ? undefined : "attribute and type have different float semantics";
  }
  const isWrongWidth = type instanceof IntegerType && type.width !== given.width;
  return isWrongWidth ? `expected integer type of width ${given.width}` : undefined;
}

function checkElements(value: ElementsAttr, type: Type): Problem {
  let [scalar, count] = [type, 1];
  for (; ArrayType.is(scalar); scalar = scalar.params.elementType) count *= scalar.params.numElements;
  if (scalar instanceof VectorType) {
    if (scalar.isScalable) return value.isSplat ? undefined : "scalable vector type requires a splat attribute";
    [scalar, count] = [scalar.elementType, count * scalar.elementCount];
  }
  if (scalar === type) return "expected vector or array type";
  const { elementCount, elementType } = value.type;
  if (count !== elementCount)
    return `type and attribute have a different number of elements: ${count} vs. ${elementCount}`;
  if (elementType instanceof FloatType) return checkFloat(elementType, scalar);
  const isMistyped = elementType instanceof IntegerType && !(scalar instanceof IntegerType);
  return isMistyped ? "expected integer element type for integer elements attribute" : undefined;
}

/** An array attribute is for arrays, of any depth, of structs. */
function checkArray({ elements }: ArrayAttr, { params }: ArrayType, depth: number): Problem {
  const { elementType: inner, numElements } = params;
  if (elements.length !== numElements) {
    const sizes = `${elements.length} vs. ${numElements}`;
    return `array attribute size does not match array type size in dimension ${depth}: ${sizes}`;
  }
  if (!ArrayType.is(inner) && !StructType.is(inner)) {
    return "for array with an array attribute must have a struct element type";
  }
  return firstProblem(elements, (element, i) => {
    if (!(element instanceof ArrayAttr)) {
      if (ZeroAttr.accepts(element) || UndefAttr.accepts(element)) return undefined;
      const part = ArrayType.is(inner) ? `sub-array in dimension ${depth}` : "struct element";
      return `nested attribute for ${part} at index ${i} must be a zero, or undef, or array attribute`;
    }
    if (ArrayType.is(inner)) return checkArray(element, inner, depth + 1);
    const [given, expected] = [element.elements.length, fieldsOf(inner).length];
    if (given === expected) return undefined;
    return `nested array attribute size for struct element at index ${i} must match struct size: ${given} vs. ${expected}`;
  });
}
