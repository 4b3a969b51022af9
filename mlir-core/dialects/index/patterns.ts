// The canonicalizations of index.
import { constantOf } from "../../interfaces/constants";
import { Operation } from "../../ir/operation";
import { Value } from "../../ir/value";
import { canonicalizations } from "../../rewrite/canonicalizations";
import { foldFully } from "../../rewrite/create-or-fold";
import { type Pattern, pattern } from "../../rewrite/pattern";
import { isZero } from "../arith/constants";
import { isEquality } from "../arith/integer-math";
import { Add, And, Cmp, Constant, index, MaxS, MaxU, MinS, MinU, Mul, Or, Sub, XOr } from "./ops";

/** (x op a) op b -> x op (a op b), if the constants fold on every target. */
function mergeConstants(kind: typeof Add): Pattern {
  return pattern(kind, ({ lhs, rhs }, rewriter) => {
    const inner = kind.defining(lhs);
    if (!inner || !constantOf(rhs) || !constantOf(inner.rhs)) return undefined;
    const trial = new Operation(kind.state(rewriter.location, { lhs: rhs, rhs: inner.rhs }));
    const [merged] = foldFully(trial) ?? [];
    trial.erase();
    if (!merged) return undefined;
    const constant = merged instanceof Value ? merged : Constant.create(rewriter, { value: merged }).result;
    return kind.create(rewriter, { lhs: inner.lhs, rhs: constant });
  });
}

/** x - y == 0 -> x == y. An ordering does not survive that, since the difference may wrap. */
const compareDifference = pattern(Cmp, ({ pred, lhs, rhs }, rewriter) => {
  if (!isEquality(pred)) return undefined;
  const left = isZero(constantOf(rhs)) && Sub.defining(lhs);
  if (left) return Cmp.create(rewriter, { pred, lhs: left.lhs, rhs: left.rhs });
  const right = isZero(constantOf(lhs)) && Sub.defining(rhs);
  return right && Cmp.create(rewriter, { pred, lhs: right.rhs, rhs: right.lhs });
});

canonicalizations(index, {
  mergeConstants: [Add, Mul, MaxS, MaxU, MinS, MinU, And, Or, XOr].map(mergeConstants),
  compareDifference,
});
