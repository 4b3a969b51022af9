// Building constants, and reading the ones that are a scalar or a splat.
import { FloatAttr, IntegerAttr } from "../../builtin/attributes";
import { DenseElementsAttr, scalarAttribute } from "../../builtin/elements";
import { floatFromNumber } from "../../builtin/float/convert";
import { ShapedType } from "../../builtin/shaped-types";
import { FloatType } from "../../builtin/types";
import { constantOf } from "../../interfaces/constants";
import type { Builder } from "../../ir/builder";
import type { Attribute, Type, TypedAttribute } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { isPoison, Poison } from "../ub/ops";
import { Constant, scalarTypeIn, whyNotConstant } from "./ops";

/** Whether `type` can have constants, which a tensor of unknown size cannot. */
export function hasConstants(type: Type): boolean {
  return !(type instanceof ShapedType) || type.hasStaticShape;
}

/** A scalar or a splat, from an integer or the encoding of a float. */
export function uniformAttribute(type: Type, bits: bigint): TypedAttribute {
  return type instanceof ShapedType
    ? DenseElementsAttr.fromBits(type, [bits])
    : scalarAttribute(scalarTypeIn(type), bits);
}

export function buildConstant(builder: Builder, value: TypedAttribute): Value {
  return Constant.create(builder, { value }).result;
}

/** The number `value` in an integer, index or float type, or as a splat of such elements. */
export function buildNumber(builder: Builder, type: Type, value: bigint | number): Value {
  const scalar = scalarTypeIn(type);
  const bits = scalar instanceof FloatType ? floatFromNumber(scalar.format, Number(value)) : BigInt(value);
  return buildConstant(builder, uniformAttribute(type, bits));
}

export function buildIndex(builder: Builder, value: bigint | number): Value {
  return buildConstant(builder, IntegerAttr.index(builder.context, value));
}

export function buildBoolean(builder: Builder, value: boolean): Value {
  return buildConstant(builder, IntegerAttr.bool(builder.context, value));
}

/** The `ConstantMaterializer` of every dialect whose folds give constants of arith, or poison. */
export function materializeConstant(builder: Builder, value: Attribute, type: Type): Value | undefined {
  if (isPoison(value)) return Poison.create(builder, { value, result: type }).result;
  const typed = value as TypedAttribute;
  return typed.type === type && whyNotConstant(value) === undefined ? buildConstant(builder, typed) : undefined;
}

function uniformElement(attribute: Attribute | undefined): Attribute | undefined {
  return attribute instanceof DenseElementsAttr && attribute.isSplat ? attribute.at(0) : attribute;
}

/** The value of an integer or of a splat of integers. It is signed, so `true` is -1. */
export function integerIn(attribute: Attribute | undefined): bigint | undefined {
  const element = uniformElement(attribute);
  return element instanceof IntegerAttr ? element.value : undefined;
}

/** A float, or the element of a splat of floats. */
export function floatIn(attribute: Attribute | undefined): FloatAttr | undefined {
  const element = uniformElement(attribute);
  return element instanceof FloatAttr ? element : undefined;
}

/** `integerIn` for the constant that defines `value`. */
export function constantInteger(value: Value): bigint | undefined {
  return integerIn(constantOf(value));
}

export function isZero(attribute: Attribute | undefined): boolean {
  return integerIn(attribute) === 0n;
}

/** `true` is both one and all ones. */
export function isOne(attribute: Attribute | undefined): boolean {
  const element = uniformElement(attribute);
  return element instanceof IntegerAttr && element.bits === 1n;
}

export function isAllOnes(attribute: Attribute | undefined): boolean {
  return integerIn(attribute) === -1n;
}
