// Ops that make a given value.
import { DenseElementsAttr, scalarAttribute } from "../../mlir-core/builtin/elements";
import { VectorType } from "../../mlir-core/builtin/shaped-types";
import { FloatType, isScalarType, type ScalarType } from "../../mlir-core/builtin/types";
import { fromNumber, layoutOf, toNumber } from "../../mlir-core/interpreter/float-layout";
import { type Draw, drawScalar } from "../../mlir-core/interpreter/inputs";
import { hasElements } from "../../mlir-core/interpreter/semantics";
import { POISON, type RuntimeValue, Shaped } from "../../mlir-core/interpreter/values";
import type { Builder } from "../../mlir-core/ir/builder";
import type { Attribute, Type } from "../../mlir-core/ir/uniqued";
import type { Value } from "../../mlir-core/ir/value";

/** A float wider than f64 gets a value that f64 has, since MLIR 22 reads every literal as a double first. */
export function drawConstant(type: ScalarType, draw: Draw, known?: readonly bigint[]): bigint {
  // Most rewrites look for 0, 1 or -1.
  if (!(type instanceof FloatType) && draw(5) === 0) return BigInt.asUintN(type.width, [0n, 0n, 1n, -1n][draw(4)]);
  const bits = drawScalar(type, draw, known);
  if (!(type instanceof FloatType) || type.width <= 64) return bits;
  const layout = layoutOf(type);
  return layout.nearest(fromNumber(toNumber(layout.decode(bits))));
}

/** A scalar fills a shaped type. Undefined if no attribute can say `value`. */
export function constantAttribute(type: Type, value: RuntimeValue): Attribute | undefined {
  if (isScalarType(type)) return typeof value === "bigint" ? scalarAttribute(type, value) : undefined;
  const all = value instanceof Shaped ? value.elements : [value];
  // A scalable vector can only be filled with one value.
  const elements = type instanceof VectorType && type.isScalable ? all.slice(0, 1) : all;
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
