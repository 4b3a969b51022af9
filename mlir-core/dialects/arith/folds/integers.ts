// The folds of integer arithmetic. A flag only adds poison, so a fold that gives the plain result may ignore it.
import { constantOf } from "../../../interfaces/constants";
import type { ViewableKind } from "../../../ir/interface";
import type { Attribute } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { fold } from "../../../rewrite/fold";
import { integerIn, isAllOnes, isOne, isZero } from "../constants";
import {
  ceilingQuotient,
  floorQuotient,
  greater,
  type IntegerFunction,
  lesser,
  quotient,
  rangeOf,
  type Reading,
  remainder,
  shiftLeft,
  shiftRight,
  SIGNED,
  UNSIGNED,
} from "../integer-math";
import {
  AddI,
  AddUIExtended,
  AndI,
  CeilDivSI,
  CeilDivUI,
  DivSI,
  DivUI,
  FloorDivSI,
  MaxSI,
  MaxUI,
  MinSI,
  MinUI,
  MulI,
  MulSIExtended,
  MulUIExtended,
  OrI,
  OVERFLOW,
  RemSI,
  RemUI,
  ShLI,
  ShRSI,
  ShRUI,
  SubI,
  XOrI,
} from "../ops";
import { type Binary, evaluate, identities, mapElements, otherOperand, uniformLike, widthOf } from "./elementwise";

type BinaryKind = ViewableKind<Binary>;

identities<Binary>([AddI, SubI, OrI, XOrI, ShLI, ShRUI, ShRSI], ({ lhs }, right) => (isZero(right) ? lhs : undefined));
identities<Binary>([MulI, AndI], ({ rhs }, right) => (isZero(right) ? rhs : undefined));
identities<Binary>([MulI, DivUI, DivSI, CeilDivUI, CeilDivSI, FloorDivSI], ({ lhs }, right) =>
  isOne(right) ? lhs : undefined,
);
identities([RemUI, RemSI], ({ result }, right) => (isOne(right) ? uniformLike(result, 0n) : undefined));
identities<Binary>([SubI, XOrI], ({ lhs, rhs }) => (lhs === rhs ? uniformLike(lhs, 0n) : undefined));

/** (x - y) + y -> x, either way round. */
identities(AddI, ({ lhs, rhs }) => minuend(lhs, rhs) ?? minuend(rhs, lhs));

function minuend(difference: Value, subtrahend: Value): Value | undefined {
  const sub = SubI.defining(difference);
  return sub?.rhs === subtrahend ? sub.lhs : undefined;
}

/** (x + y) - y -> x. */
identities(SubI, ({ lhs, rhs }) => otherOperand(AddI.defining(lhs), rhs));

/** (x * y) / y -> x, if the product cannot have wrapped. */
for (const [kind, flag] of [
  [DivUI, OVERFLOW.nuw],
  [DivSI, OVERFLOW.nsw],
] as const) {
  identities(kind, ({ lhs, rhs }) => {
    const product = MulI.defining(lhs);
    return product && product.overflowFlags & flag ? otherOperand(product, rhs) : undefined;
  });
}

/** The constant of all ones, if `value` is the complement of `other`. */
function complementMask(value: Value, other: Value): Attribute | undefined {
  const xor = XOrI.defining(value);
  const mask = xor?.lhs === other ? constantOf(xor.rhs) : undefined;
  return isAllOnes(mask) ? mask : undefined;
}

/** x & -1 -> x; x & ~x -> 0; x & (x & y) -> x & y. */
identities(AndI, ({ lhs, rhs }, right) => {
  if (isAllOnes(right)) return lhs;
  if (complementMask(rhs, lhs) ?? complementMask(lhs, rhs)) return uniformLike(lhs, 0n);
  if (otherOperand(AndI.defining(lhs), rhs)) return lhs;
  return otherOperand(AndI.defining(rhs), lhs) && rhs;
});

/** x | -1 -> -1; x | ~x -> -1. */
identities(OrI, ({ lhs, rhs }, right) =>
  isAllOnes(right) ? right : (complementMask(rhs, lhs) ?? complementMask(lhs, rhs)),
);

/** (x ^ y) ^ y -> x, in any order. */
identities(XOrI, ({ lhs, rhs }) => otherOperand(XOrI.defining(lhs), rhs) ?? otherOperand(XOrI.defining(rhs), lhs));

/** One end of the range always wins, and the other never does. */
for (const [kind, read, choose] of [
  [MaxSI, SIGNED, greater],
  [MaxUI, UNSIGNED, greater],
  [MinSI, SIGNED, lesser],
  [MinUI, UNSIGNED, lesser],
] as const) {
  identities(kind, ({ lhs, rhs }, right) => {
    if (lhs === rhs) return rhs;
    const bits = integerIn(right);
    if (bits === undefined) return undefined;
    const [bound, range] = [read(widthOf(lhs), bits), rangeOf(read, widthOf(lhs))];
    return bound === choose(...range) ? rhs : range.includes(bound) ? lhs : undefined;
  });
  onConstants(kind, read, choose);
}

function onConstants(kind: BinaryKind, read: Reading, compute: IntegerFunction): void {
  fold(kind, ({ op, lhs }, constants) =>
    evaluate(op, constants, (a, b) => {
      const width = widthOf(lhs);
      return compute(read(width, a), read(width, b), width);
    }),
  );
}

/** The least number over -1 is undefined behaviour, which is left for the run to meet. */
function unlessOverflowing(divide: IntegerFunction): IntegerFunction {
  return (a, b, width) => (b === -1n && a !== 0n && SIGNED(width, -a) === a ? undefined : divide(a, b, width));
}

/** MLIR does not fold this division when an operand is the least number, and tests expect the op to stay. */
const signedCeilingQuotient: IntegerFunction = (a, b, width) => {
  const [least] = rangeOf(SIGNED, width);
  return a !== 0n && (a === least || b === least) ? undefined : ceilingQuotient(a, b, width);
};

onConstants(AddI, UNSIGNED, (a, b) => a + b);
onConstants(SubI, UNSIGNED, (a, b) => a - b);
onConstants(MulI, UNSIGNED, (a, b) => a * b);
onConstants(AndI, UNSIGNED, (a, b) => a & b);
onConstants(OrI, UNSIGNED, (a, b) => a | b);
onConstants(XOrI, UNSIGNED, (a, b) => a ^ b);
onConstants(DivUI, UNSIGNED, quotient);
onConstants(DivSI, SIGNED, unlessOverflowing(quotient));
onConstants(CeilDivUI, UNSIGNED, ceilingQuotient);
onConstants(CeilDivSI, SIGNED, signedCeilingQuotient);
onConstants(FloorDivSI, SIGNED, unlessOverflowing(floorQuotient));
onConstants(RemUI, UNSIGNED, remainder);
onConstants(RemSI, SIGNED, remainder);

// As in MLIR, a shift of poison stays as it is.
for (const [kind, read, shift] of [
  [ShLI, UNSIGNED, shiftLeft],
  [ShRUI, UNSIGNED, shiftRight],
  [ShRSI, SIGNED, shiftRight],
] as const) {
  fold<Binary>(kind, ({ lhs, rhs, op }, constants) =>
    mapElements(op.results[0].type, [constants(lhs), constants(rhs)], (a, b) =>
      shift(read(widthOf(lhs), a), b, widthOf(lhs)),
    ),
  );
}

identities(AddUIExtended, ({ lhs, overflow }, right) => {
  const noCarry = isZero(right) ? uniformLike(overflow, false) : undefined;
  return noCarry && [lhs, noCarry];
});
identities([MulSIExtended, MulUIExtended], (_, right) => (isZero(right) ? [right!, right!] : undefined));
identities(MulUIExtended, ({ lhs }, right) => (isOne(right) ? [lhs, uniformLike(lhs, 0n)!] : undefined));

/** For an op whose results are the low half of an exact number, and what lies above that. */
function onConstantsInHalves(kind: BinaryKind, read: Reading, compute: (a: bigint, b: bigint) => bigint): void {
  fold(kind, ({ op, lhs }, constants) => {
    const width = widthOf(lhs);
    const [low, high] = op.results.map((result, half) =>
      evaluate(op, constants, (a, b) => compute(read(width, a), read(width, b)) >> BigInt(half * width), result),
    );
    return low && high && [low, high];
  });
}

onConstantsInHalves(AddUIExtended, UNSIGNED, (a, b) => a + b);
onConstantsInHalves(MulSIExtended, SIGNED, (a, b) => a * b);
onConstantsInHalves(MulUIExtended, UNSIGNED, (a, b) => a * b);
