// The folds of float arithmetic.
import * as float from "../../../builtin/float/arithmetic";
import { floatFromNumber } from "../../../builtin/float/convert";
import { hasNegativeZero, isInfinite, isNaNBits, isNegative, isZero, zero } from "../../../builtin/float/encoding";
import type { FloatFormat } from "../../../builtin/float/formats";
import type { ViewableKind } from "../../../ir/interface";
import { fold } from "../../../rewrite/fold";
import { floatIn } from "../constants";
import { AddF, DivF, FAST_MATH, MaximumF, MaxNumF, MinimumF, MinNumF, MulF, NegF, RemF, SubF } from "../ops";
import { type Binary, evaluate, formatOf, identities } from "./elementwise";

/** -(-x) -> x. A format with no sign has nothing for -x but NaN. */
fold(NegF, ({ op, operand }, constants) => {
  const format = formatOf(operand);
  const twice = format.hasSign ? NegF.defining(operand)?.operand : undefined;
  return twice ?? evaluate(op, constants, (bits) => float.negate(format, bits));
});

identities([MaximumF, MinimumF, MaxNumF, MinNumF], ({ lhs, rhs }) => (lhs === rhs ? rhs : undefined));

/** x * 0 -> 0, when neither a NaN nor the sign of zero matters. */
identities(MulF, ({ rhs, fastmath }, right) => {
  const factor = fastmath & FAST_MATH.nnan && fastmath & FAST_MATH.nsz ? floatIn(right) : undefined;
  return factor && isZero(factor.type.format, factor.bits) ? rhs : undefined;
});

type Test = (format: FloatFormat, bits: bigint) => boolean;

const isOne: Test = (format, bits) => bits === floatFromNumber(format, 1);

/** `isNeutral` knows the right operand that leaves the left one as it is. */
function arithmetic(
  kind: ViewableKind<Binary>,
  compute: (format: FloatFormat, lhs: bigint, rhs: bigint) => float.FloatResult,
  isNeutral?: Test,
): void {
  identities(kind, ({ lhs }, right) => {
    const constant = floatIn(right);
    return constant && isNeutral?.(constant.type.format, constant.bits) ? lhs : undefined;
  });
  fold(kind, ({ op, lhs }, constants) => evaluate(op, constants, (a, b) => compute(formatOf(lhs), a, b)));
}

arithmetic(AddF, float.add, (format, bits) => hasNegativeZero(format) && bits === zero(format, true));
arithmetic(SubF, float.subtract, (format, bits) => format.hasZero && bits === zero(format));
arithmetic(MulF, float.multiply, isOne);
arithmetic(DivF, float.divide, isOne);
arithmetic(RemF, float.remainder);
arithmetic(MaximumF, float.maximum, (format, bits) => isInfinite(format, bits) && isNegative(format, bits));
arithmetic(MinimumF, float.minimum, (format, bits) => isInfinite(format, bits) && !isNegative(format, bits));
arithmetic(MaxNumF, float.maximumNumber, isNaNBits);
arithmetic(MinNumF, float.minimumNumber, isNaNBits);
