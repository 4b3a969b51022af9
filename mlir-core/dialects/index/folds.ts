// The folds of index. Each must be right for a 64-bit target, and for a 32-bit one, which cuts constants to that width.
import { IntegerAttr } from "../../builtin/attributes";
import { IndexType } from "../../builtin/types";
import { constantOf } from "../../interfaces/constants";
import type { Value } from "../../ir/value";
import { fold } from "../../rewrite/fold";
import { integerIn, isOne, isZero } from "../arith/constants";
import type { IntegerPredicate } from "../arith/dialect";
import {
  ceilingQuotient,
  compareIntegers,
  floorQuotient,
  greater,
  type IntegerFunction,
  isEquality,
  lesser,
  quotient,
  rangeOf,
  type Reading,
  readingOf,
  relates,
  remainder,
  shiftLeft,
  shiftRight,
  SIGNED,
  UNSIGNED,
} from "../arith/integer-math";
import * as ops from "./ops";

const NARROW = 32;
const WIDE = 64;

/** What `compute` gives on a wide target, if a narrow one agrees in the `sharedBits` that both results have. */
function onEveryTarget(sharedBits: number, compute: (width: number) => bigint | undefined): bigint | undefined {
  const [narrow, wide] = [compute(NARROW), compute(WIDE)];
  return narrow !== undefined && wide !== undefined && UNSIGNED(sharedBits, narrow - wide) === 0n ? wide : undefined;
}

function onConstants(kind: typeof ops.Add, read: Reading, compute: IntegerFunction): void {
  fold(kind, ({ lhs, rhs, context }, constants) => {
    const [a, b] = [integerIn(constants(lhs)), integerIn(constants(rhs))];
    if (a === undefined || b === undefined) return undefined;
    const result = onEveryTarget(NARROW, (width) => compute(read(width, a), read(width, b), width));
    return result === undefined ? undefined : IntegerAttr.index(context, result);
  });
}

const EXTREMA = [
  [ops.MaxS, SIGNED, greater],
  [ops.MaxU, UNSIGNED, greater],
  [ops.MinS, SIGNED, lesser],
  [ops.MinU, UNSIGNED, lesser],
] as const;

onConstants(ops.Add, UNSIGNED, (a, b) => a + b);
onConstants(ops.Sub, UNSIGNED, (a, b) => a - b);
onConstants(ops.Mul, UNSIGNED, (a, b) => a * b);
onConstants(ops.And, UNSIGNED, (a, b) => a & b);
onConstants(ops.Or, UNSIGNED, (a, b) => a | b);
onConstants(ops.XOr, UNSIGNED, (a, b) => a ^ b);
onConstants(ops.DivS, SIGNED, quotient);
onConstants(ops.DivU, UNSIGNED, quotient);
onConstants(ops.CeilDivS, SIGNED, ceilingQuotient);
onConstants(ops.CeilDivU, UNSIGNED, ceilingQuotient);
onConstants(ops.FloorDivS, SIGNED, floorQuotient);
onConstants(ops.RemS, SIGNED, remainder);
onConstants(ops.RemU, UNSIGNED, remainder);
onConstants(ops.Shl, UNSIGNED, shiftLeft);
onConstants(ops.ShrS, SIGNED, shiftRight);
onConstants(ops.ShrU, UNSIGNED, shiftRight);
for (const [kind, read, choose] of EXTREMA) onConstants(kind, read, choose);

fold([ops.Add, ops.Sub], ({ lhs, rhs }, constants) => (isZero(constants(rhs)) ? lhs : undefined));
fold(ops.Mul, ({ lhs, rhs }, constants) => (isOne(constants(rhs)) ? lhs : isZero(constants(rhs)) ? rhs : undefined));

for (const [kind, read] of [
  [ops.CastS, SIGNED],
  [ops.CastU, UNSIGNED],
] as const) {
  fold(kind, ({ input, output: { type } }, constants) => {
    const constant = constants(input);
    if (!(constant instanceof IntegerAttr)) return undefined;
    const result =
      type instanceof IndexType
        ? read(constant.type.width, constant.value)
        : onEveryTarget(type.width, (width) => read(width, constant.value));
    return result === undefined ? undefined : IntegerAttr.get(type, result);
  });
}

/** The answer, if `value` is a maximum or a minimum with a constant, and that alone decides how it compares to `bound`. */
function compareExtremum(predicate: IntegerPredicate, value: Value, bound: bigint, width: number): boolean | undefined {
  const [, read, choose] = EXTREMA.find(([kind]) => kind === value.definingOp?.kind) ?? [];
  const limit = choose && integerIn(constantOf(value.definingOp!.operand(1)));
  if (!read || limit === undefined) return undefined;
  const [low, high] = rangeOf(read, width).map((end) => choose!(end, read(width, limit)));
  const decide = (ordering: IntegerPredicate): boolean | undefined => {
    // Read the ordering's way, a range that wraps round spans every value.
    const reread = readingOf(ordering);
    const ends = reread(width, low) <= reread(width, high) ? [low, high] : rangeOf(reread, width);
    const [atLow, atHigh] = ends.map((end) => compareIntegers(ordering, width, end, bound));
    return atLow === atHigh ? atLow : undefined;
  };
  if (!isEquality(predicate)) return decide(predicate);
  if (low === high) return compareIntegers(predicate, width, low, bound);
  // MLIR takes the two for different only if both readings set them apart.
  return (decide("slt") || decide("sgt")) && (decide("ult") || decide("ugt")) ? predicate === "ne" : undefined;
}

fold(ops.Cmp, ({ pred, lhs, rhs, context }, constants) => {
  if (lhs === rhs) return IntegerAttr.bool(context, relates(pred, 0, 0));
  const [a, b] = [integerIn(constants(lhs)), integerIn(constants(rhs))];
  if (b === undefined) return undefined;
  const [narrow, wide] = [NARROW, WIDE].map((width) =>
    a === undefined ? compareExtremum(pred, lhs, b, width) : compareIntegers(pred, width, a, b),
  );
  return wide !== undefined && narrow === wide ? IntegerAttr.bool(context, wide) : undefined;
});
