// Poison, and code that is never reached.
import { defineDialect, AnyAttr, AnyType, withDefault } from "../../define";
import { Pure } from "../../interfaces/effects";
import type { Attribute } from "../../ir/uniqued";
import { ConstantLike, Terminator } from "../../ir/trait";

export const ub = defineDialect("ub", { summary: "Undefined behaviour, at once or deferred." });

export const PoisonAttr = ub.attribute("poison", { summary: "A value that is poison in every bit and element." });

export function isPoison(attribute: Attribute | undefined): boolean {
  return attribute !== undefined && PoisonAttr.accepts(attribute);
}

export const Poison = ub.op("poison", {
  summary: "A poison value of any type. Most ops give poison when they are given it.",
  results: { result: AnyType },
  properties: {
    value: withDefault(
      { ...AnyAttr, description: "PoisonAttrInterface instance", canStore: isPoison, accepts: isPoison },
      (context) => PoisonAttr.get(context, {}),
    ),
  },
  traits: [ConstantLike, Pure],
  format: "attr-dict (`<` $value^ `>`)? `:` type($result)",
});

export const Unreachable = ub.op("unreachable", {
  summary: "Ends a block that must not run. Reaching it is undefined behaviour.",
  traits: [Terminator],
  format: "attr-dict",
});
