// The transform dialect, its handle types and the attributes that mark schedules.
import { AffineMapAttr, IntegerAttr, StringAttr, TypeAttr, UnitAttr } from "../../builtin/attributes";
import { IntegerType } from "../../builtin/types";
import {
  AnyIntegerAttr,
  attributeParam,
  defineDialect,
  StringParam,
  type TypeConstraint,
  typeConstraint,
  TypeParam,
} from "../../define";
import { SymbolTable } from "../../interfaces/symbols";
import type { Problem } from "../../ir/diagnostic";
import type { NamedAttribute } from "../../ir/dictionary";
import { ItemInterface } from "../../ir/interface";
import type { Operation } from "../../ir/operation";
import type { Attribute, Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { findRecursion } from "./includes";

export const WITH_NAMED_SEQUENCE = "transform.with_named_sequence";
export const TARGET_TAG = "transform.target_tag";
export const CONSUMED = "transform.consumed";
export const READONLY = "transform.readonly";
export const SILENCE_TRACKING = "transform.silence_tracking_failures";

export const transform = defineDialect("transform", {
  summary: "Schedules: programs that find and transform the ops of another program, the payload.",
  // So that a schedule with ops that only MLIR has can be read in generic form. They are refused if they are run.
  isOpen: true,
  verifyOpAttribute,
  parseType(parser) {
    throw parser.error("unknown type mnemonic", parser.nameOffset);
  },
});

function verifyOpAttribute(op: Operation, [name, value]: NamedAttribute): Problem {
  if (name === WITH_NAMED_SEQUENCE) {
    if (op.has(SymbolTable)) return findRecursion(op);
    return op.error(`"${name}" attribute can only be attached to operations with symbol tables`);
  }
  if (name === TARGET_TAG) {
    return value instanceof StringAttr ? undefined : op.error(`"${name}" attribute must be a string`);
  }
  if (![CONSUMED, READONLY, SILENCE_TRACKING].includes(name)) return op.error(`unknown attribute: "${name}"`);
  return value instanceof UnitAttr ? undefined : op.error(`"${name}" must be a unit attribute`);
}

/** What a handle stands for is a list of these, all of one kind. */
export type Payload = Operation | Value | Attribute;
export type HandleKind = "op" | "value" | "param";

interface HandleModel {
  readonly kind: HandleKind;
  /** Why a handle of this type cannot hold `item`, which is of its kind. */
  whyNot?(item: Payload): string | undefined;
}

export const Handle = new ItemInterface<HandleModel>("TransformHandle");

export const handleKind = (type: Type): HandleKind | undefined => Handle.of(type)?.kind;

for (const [kind, what] of [
  ["op", "ops"],
  ["value", "values"],
  ["param", "attributes"],
] as const) {
  Handle.implement(transform.type(`any_${kind}`, { summary: `A handle to any ${what}.` }), () => ({ kind }));
}

const NamedOpType = transform.type("op", {
  summary: "A handle to ops of one name.",
  recordName: "Transform_OperationType",
  parameters: { operation_name: StringParam },
  format: "`<` $operation_name `>`",
});

Handle.implement(NamedOpType, ({ params: { operation_name: expected } }) => ({
  kind: "op",
  whyNot: ({ name }: Operation) =>
    name === expected ? undefined : `incompatible payload operation name expected ${expected} vs ${name}`,
}));

const IntegerParamType = transform.type("param", {
  summary: "A handle to integers of one type.",
  recordName: "Transform_ParamType",
  parameters: { type: TypeParam },
  format: "`<` $type `>`",
  verify: ({ type }) =>
    type instanceof IntegerType && type.width <= 64 ? undefined : "only supports integer types with width <=64",
});

Handle.implement(IntegerParamType, ({ params: { type } }) => ({
  kind: "param",
  whyNot(item) {
    if (!(item instanceof IntegerAttr))
      return `expected parameter to be an integer attribute, got ${item as Attribute}`;
    if (item.type === type) return undefined;
    return `expected the type of the parameter attribute ('${item.type}') to match the parameter type ('${type}')`;
  },
}));

for (const [mnemonic, what, attributeClass] of [
  ["affine_map", "affine map", AffineMapAttr],
  ["type", "type", TypeAttr],
] as const) {
  Handle.implement(transform.type(mnemonic, { summary: `A handle to ${what}s.` }), () => ({
    kind: "param",
    whyNot: (item) =>
      item instanceof attributeClass ? undefined : `expected ${what} attribute, got ${item as Attribute}`,
  }));
}

export const ParamOperand = transform.attribute("param_operand", {
  summary: "Stands for an operand among the options of a pass.",
  recordName: "ParamOperandAttr",
  parameters: { index: attributeParam(AnyIntegerAttr, "IntegerAttr") },
  format: "`<` `index` `=` $index `>`",
});

const handles = (description: string, ...kinds: HandleKind[]): TypeConstraint =>
  typeConstraint(description, (type) => kinds.includes(handleKind(type)!));

export const OpHandle = handles("TransformHandleTypeInterface instance", "op");
export const ValueHandle = handles("TransformValueHandleTypeInterface instance", "value");
export const ParamHandle = handles("TransformParamTypeInterface instance", "param");
export const OpOrValueHandle = handles("any transform handle", "op", "value");
export const OpOrParamHandle = handles("transform any param type or any handle type", "op", "param");
export const AnyHandle = handles("any transform handle or parameter", "op", "value", "param");
