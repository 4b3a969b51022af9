// The constant op.
import { FloatAttr, IntegerAttr } from "../../../builtin/attributes";
import { ElementsAttr } from "../../../builtin/elements";
import { VectorType } from "../../../builtin/shaped-types";
import { IntegerType } from "../../../builtin/types";
import { allTypesMatch, AnyType, AnyTypedAttr } from "../../../define";
import { Pure } from "../../../interfaces/effects";
import { ConstantLike } from "../../../ir/trait";
import type { Attribute } from "../../../ir/uniqued";
import { arith } from "../dialect";

export const Constant = arith.op("constant", {
  summary: "A signless integer, an index, a float, or a vector or tensor of elements.",
  results: { result: AnyType },
  properties: { value: AnyTypedAttr },
  traits: [ConstantLike, Pure, allTypesMatch("value", "result")],
  format: "attr-dict $value",
  verify: ({ value }) => whyNotConstant(value),
  nameResults: ({ value, result }, name) => name(result, nameOf(value)),
});

/** Undefined if `arith.constant` can hold `value`. */
export function whyNotConstant(value: Attribute): string | undefined {
  if (value instanceof IntegerAttr) {
    const hasSign = value.type instanceof IntegerType && value.type.signedness !== "signless";
    return hasSign ? "integer return type must be signless" : undefined;
  }
  if (value instanceof FloatAttr) return undefined;
  if (!(value instanceof ElementsAttr)) return "value must be an integer, float, or elements attribute";
  if (!(value.type instanceof VectorType && value.type.isScalable) || value.isSplat) return undefined;
  // The spelling is MLIR's, and tests match it.
  return "intializing scalable vectors with elements attribute is not supported unless it's a vector splat";
}

function nameOf(value: Attribute): string {
  if (!(value instanceof IntegerAttr)) return "cst";
  if (!(value.type instanceof IntegerType)) return `c${value.value}`;
  return value.type.width === 1 ? String(value.value !== 0n) : `c${value.value}_i${value.type.width}`;
}
