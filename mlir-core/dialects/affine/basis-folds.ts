// The folds of `affine.delinearize_index` and `affine.linearize_index`.
import { floorDivide, modulo } from "../../builtin/integers";
import { IntegerAttr } from "../../builtin/attributes";
import type { Constants } from "../../interfaces/constants";
import { constantIndex, dynamicsOf, mix, staticsOf } from "../../interfaces/mixed";
import type { Value } from "../../ir/value";
import { fold, type FoldResult, IN_PLACE } from "../../rewrite/fold";
import { integerIn } from "../arith/constants";
import { basisOf, DelinearizeIndex, LinearizeIndex } from "./ops";

/** A bound that is not positive stays an operand: the verifier would refuse it as a number. */
function inlineConstantBounds(
  op: { static_basis: readonly number[]; dynamic_basis: readonly Value[] },
  constants: Constants,
): FoldResult {
  const bounds = mix(op.static_basis, op.dynamic_basis).map((bound) => {
    const known = constantIndex(bound, constants) ?? 0;
    return known > 0 ? known : bound;
  });
  if (dynamicsOf(bounds).length === op.dynamic_basis.length) return undefined;
  op.static_basis = staticsOf(bounds);
  op.dynamic_basis = dynamicsOf(bounds);
  return IN_PLACE;
}

fold(DelinearizeIndex, inlineConstantBounds);
fold(LinearizeIndex, inlineConstantBounds);

fold(DelinearizeIndex, (split, constants) => {
  if (split.multi_index.length === 1) return [split.linear_index];
  let rest = integerIn(constants(split.linear_index));
  if (rest === undefined || split.dynamic_basis.length > 0 || split.multi_index.length === 0) return undefined;
  const digits: bigint[] = [];
  for (const bound of basisOf(split).slice(1).reverse() as number[]) {
    digits.unshift(modulo(rest, BigInt(bound)));
    rest = floorDivide(rest, BigInt(bound));
  }
  return [rest, ...digits].map((digit) => IntegerAttr.index(split.context, digit));
});

fold(LinearizeIndex, (join, constants) => {
  if (join.multi_index.length === 1) return join.multi_index[0];
  const digits = join.multi_index.map((digit) => integerIn(constants(digit)));
  if (join.dynamic_basis.length > 0 || !digits.every((digit) => digit !== undefined)) return undefined;
  const bounds = basisOf(join) as readonly (number | undefined)[];
  return IntegerAttr.index(
    join.context,
    digits.reduce((sum, digit, i) => sum * BigInt(bounds[i] ?? 0) + digit, 0n),
  );
});
