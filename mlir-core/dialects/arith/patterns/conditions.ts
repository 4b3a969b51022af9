// Canonicalizations of select, and of negated conditions.
import { IntegerAttr } from "../../../builtin/attributes";
import { IntegerType } from "../../../builtin/types";
import { constantOf } from "../../../interfaces/constants";
import type { Builder } from "../../../ir/builder";
import type { Value } from "../../../ir/value";
import { pattern } from "../../../rewrite/pattern";
import { constant, node, rule } from "../../../rewrite/rule";
import { buildBoolean, isOne, isZero } from "../constants";
import { negated } from "../integer-math";
import { CmpI, ExtUI, Select, XOrI } from "../ops";

/** Only the scalar, as in MLIR. */
const TRUE = constant("isTrue", (attribute) => attribute === IntegerAttr.bool(attribute.context, true) || undefined);

function select(
  { condition, onTrue, onFalse }: Record<"condition" | "onTrue" | "onFalse", Value>,
  builder: Builder,
): Value {
  return Select.create(builder, { condition, true_value: onTrue, false_value: onFalse }).result;
}

const innerOnFalse = node(Select, {
  condition: "condition",
  true_value: "onTrue",
  false_value: node(Select, { condition: "condition", false_value: "onFalse" }),
});

const innerOnTrue = node(Select, {
  condition: "condition",
  true_value: node(Select, { condition: "condition", true_value: "onTrue" }),
  false_value: "onFalse",
});

const negatedCondition = node(Select, {
  condition: node(XOrI, { lhs: "condition", rhs: TRUE }),
  true_value: "onFalse",
  false_value: "onTrue",
});

/** Choosing between the integers 1 and 0 is the condition itself, or its negation, widened. */
const conditionAsInteger = pattern(Select, ({ condition, true_value, false_value, result: { type } }, rewriter) => {
  if (!(type instanceof IntegerType)) return undefined;
  const [onTrue, onFalse] = [constantOf(true_value), constantOf(false_value)];
  const isNegated = isZero(onTrue) && isOne(onFalse);
  if (!isNegated && !(isOne(onTrue) && isZero(onFalse))) return undefined;
  const bit = isNegated
    ? XOrI.create(rewriter, { lhs: condition, rhs: buildBoolean(rewriter, true) }).result
    : condition;
  return type.width === 1 ? bit : ExtUI.create(rewriter, { in: bit, out: type });
});

const negatedComparison = rule(
  node(XOrI, { lhs: node(CmpI, { predicate: "predicate", lhs: "lhs", rhs: "rhs" }), rhs: TRUE }),
  ({ predicate, lhs, rhs }, rewriter) => CmpI.create(rewriter, { predicate: negated(predicate), lhs, rhs }),
);

export const CONDITION_PATTERNS = {
  RedundantSelectFalse: rule(innerOnFalse, select),
  RedundantSelectTrue: rule(innerOnTrue, select),
  SelectNotCond: rule(negatedCondition, select, { benefit: 2 }),
  SelectToExtUI: conditionAsInteger,
  XOrINotCmpI: negatedComparison,
};
