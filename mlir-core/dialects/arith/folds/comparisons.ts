// The folds of comparisons and of select.
import { FloatAttr } from "../../../builtin/attributes";
import { DenseElementsAttr } from "../../../builtin/elements";
import { compare } from "../../../builtin/float/arithmetic";
import { isNaNBits } from "../../../builtin/float/encoding";
import { isSignlessInteger } from "../../../builtin/types";
import type { Attribute } from "../../../ir/uniqued";
import { fold, IN_PLACE } from "../../../rewrite/fold";
import { isPoison } from "../../ub/ops";
import { isOne, isZero } from "../constants";
import { compareIntegers, isEquality, relates, swapped } from "../integer-math";
import { CmpF, CmpI, ExtSI, ExtUI, type FloatPredicate, Select } from "../ops";
import { mapElements, otherOperand, uniformLike, widthOf } from "./elementwise";

fold(CmpI, (cmp, constants) => {
  const { op, lhs, rhs, predicate, result } = cmp;
  if (lhs === rhs) return uniformLike(result, relates(predicate, 0, 0));
  const [left, right] = [constants(lhs), constants(rhs)];
  if (predicate === "ne" && isZero(right)) {
    const tested = (ExtSI.defining(lhs) ?? ExtUI.defining(lhs))?.in ?? lhs;
    if (tested.type === result.type) return tested;
  }
  if (predicate === "eq" && lhs.type === result.type && isOne(right)) return lhs;
  if (!left) return undefined;
  if (right) return mapElements(result.type, [left, right], (a, b) => compareIntegers(predicate, widthOf(lhs), a, b));
  op.setOperands([rhs, lhs]);
  cmp.predicate = swapped(predicate);
  return IN_PLACE;
});

/** `order` is the sign of `lhs - rhs`, or undefined if either is a NaN. */
export function floatPredicateHolds(predicate: FloatPredicate, order: number | undefined): boolean {
  if (predicate === "true" || predicate === "false") return predicate === "true";
  if (order === undefined) return predicate[0] === "u";
  return predicate === "ord" || (predicate !== "uno" && relates(predicate, order, 0));
}

function isNaNConstant(constant: Attribute | undefined): boolean {
  return constant instanceof FloatAttr && isNaNBits(constant.type.format, constant.bits);
}

fold(CmpF, ({ lhs, rhs, predicate, result }, constants) => {
  const [left, right] = [constants(lhs), constants(rhs)];
  if (isNaNConstant(left) || isNaNConstant(right))
    return uniformLike(result, floatPredicateHolds(predicate, undefined));
  if (!(left instanceof FloatAttr && right instanceof FloatAttr)) return undefined;
  return uniformLike(result, floatPredicateHolds(predicate, compare(left.type.format, left.bits, right.bits)));
});

fold(Select, ({ condition, true_value: onTrue, false_value: onFalse, result }, constants) => {
  const [known, first, second] = [constants(condition), constants(onTrue), constants(onFalse)];
  if (onTrue === onFalse || isOne(known)) return onTrue;
  if (isZero(known) || isPoison(first)) return onFalse;
  if (isPoison(second)) return onTrue;
  if (isSignlessInteger(result.type, 1) && isOne(first) && isZero(second)) return condition;

  // Where the two are equal, either will do.
  const cmp = CmpI.defining(condition);
  if (cmp && isEquality(cmp.predicate) && otherOperand(cmp, onTrue) === onFalse)
    return cmp.predicate === "ne" ? onTrue : onFalse;

  if (!(
    known instanceof DenseElementsAttr &&
    first instanceof DenseElementsAttr &&
    second instanceof DenseElementsAttr
  ))
    return undefined;
  const chosen = Array.from({ length: known.type.elementCount }, (_, i) => (known.bitsAt(i) ? first : second).at(i));
  return DenseElementsAttr.get(first.type, chosen);
});
