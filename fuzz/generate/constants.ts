// Ops that make a given value.
import { DenseElementsAttr, scalarAttribute } from "../../mlir-core/builtin/elements";
import { isScalarType } from "../../mlir-core/builtin/types";
import { hasElements } from "../../mlir-core/interpreter/semantics";
import { POISON, type RuntimeValue, Shaped } from "../../mlir-core/interpreter/values";
import type { Builder } from "../../mlir-core/ir/builder";
import type { Attribute, Type } from "../../mlir-core/ir/uniqued";
import type { Value } from "../../mlir-core/ir/value";

/** A scalar fills a shaped type. Undefined if no attribute can say `value`. */
export function constantAttribute(type: Type, value: RuntimeValue): Attribute | undefined {
  if (isScalarType(type)) return typeof value === "bigint" ? scalarAttribute(type, value) : undefined;
  const elements = value instanceof Shaped ? value.elements : [value];
  const isDense = hasElements(type) && isScalarType(type.elementType);
  return isDense && elements.every((each) => typeof each === "bigint")
    ? DenseElementsAttr.fromBits(type, elements)
    : undefined;
}

export function buildConstant(builder: Builder, type: Type, value: RuntimeValue): Value | undefined {
  const { context, location } = builder;
  const attribute = constantAttribute(type, value);
  if (!attribute && value !== POISON) return undefined;
  const kind = context.opKind(attribute ? "arith.constant" : "ub.poison");
  return builder.create({ kind, location, resultTypes: [type], properties: [attribute] }).results[0];
}
