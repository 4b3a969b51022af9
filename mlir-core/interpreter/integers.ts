// The integer operations that several dialects share. Each is its definition on unbounded integers, then a wrap.
import type { Operation } from "../ir/operation";
import { elementwise, keywordsOf, type OpSemantics, perElement, scalarTypeIn, strict } from "./semantics";
import { decisive, POISON, type Scalar, Stop, undefinedBehaviour, Unspecified } from "./values";

/** Reads bits as a number. */
export type Reading = (width: number, bits: bigint) => bigint;
export const signed: Reading = (width, bits) => BigInt.asIntN(width, bits);
export const unsigned: Reading = (width, bits) => BigInt.asUintN(width, bits);

export const resultWidth = (op: Operation): number => scalarTypeIn(op.results[0]).width;
export const operandWidth = (op: Operation, index = 0): number => scalarTypeIn(op.operand(index)).width;
export const fromBoolean = (value: boolean): bigint => (value ? 1n : 0n);

type Binary = (a: bigint, b: bigint) => bigint;

/** The readings under which the op's flags promise that its result fits. */
function promisesOf(op: Operation): Reading[] {
  const flags = keywordsOf(op, "overflowFlags");
  return [...(flags.includes("nsw") ? [signed] : []), ...(flags.includes("nuw") ? [unsigned] : [])];
}

/** Wraps, or gives poison where an overflow flag says that it does not. */
export function wrapping(compute: Binary): OpSemantics {
  return elementwise((op) => {
    const [from, to, promises] = [operandWidth(op), resultWidth(op), promisesOf(op)];
    return (a, b) => {
      for (const read of promises) {
        const exact = compute(read(from, a), read(from, b));
        if (read(to, exact) !== exact) return POISON;
      }
      return unsigned(to, compute(a, b));
    };
  });
}

/** Reads the operands in one way, and wraps the result. With one operand, this is a cast. */
export function reading(read: Reading, compute: Binary = (a) => a): OpSemantics {
  return elementwise((op) => {
    const [from, to] = [operandWidth(op), resultWidth(op)];
    return (a, b) => unsigned(to, compute(read(from, a), read(from, b)));
  });
}

export const larger: Binary = (a, b) => (a > b ? a : b);
export const smaller: Binary = (a, b) => (a < b ? a : b);
export const quotient: Binary = (a, b) => a / b;
export const remainder: Binary = (a, b) => a % b;
export const floorQuotient: Binary = (a, b) => a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);
export const ceilQuotient: Binary = (a, b) => -floorQuotient(-a, b);

/** Undefined if the divisor is zero or poison, or if the result might not fit. */
export function dividing(read: Reading, compute: Binary): OpSemantics {
  return perElement((op) => {
    const width = resultWidth(op);
    const isExact = op.attribute("isExact") !== undefined;
    const mayOverflow = read === signed && compute !== remainder;
    const divide = strict((a, b) => {
      const [dividend, divisor] = [read(width, a), read(width, b)];
      const result = compute(dividend, divisor);
      if (read(width, result) !== result) throw undefinedBehaviour("signed division overflows");
      return isExact && dividend % divisor !== 0n ? POISON : unsigned(width, result);
    });
    return (a, b): Scalar => {
      const divisor = read(width, decisive(b, "the divisor"));
      if (divisor === 0n) throw undefinedBehaviour("division by zero");
      if (mayOverflow && divisor === -1n) {
        // Poison may stand for the one dividend that overflows.
        if (a === POISON) throw undefinedBehaviour("poison is divided by -1");
        if (a instanceof Unspecified) throw new Stop("undecided", "an unspecified value is divided by -1");
      }
      return divide(a, b, 0n);
    };
  });
}

export const shiftLeft: OpSemantics = elementwise((op) => {
  const [width, promises] = [resultWidth(op), promisesOf(op)];
  return (a, amount) => {
    if (amount >= width) return POISON;
    const overflows = promises.some((read) => read(width, a << amount) !== read(width, a) << amount);
    return overflows ? POISON : unsigned(width, a << amount);
  };
});

export function shiftRight(read: Reading): OpSemantics {
  return elementwise((op) => {
    const width = resultWidth(op);
    const isExact = op.attribute("isExact") !== undefined;
    return (a, amount) => {
      if (amount >= width || (isExact && (a >> amount) << amount !== a)) return POISON;
      return unsigned(width, read(width, a) >> amount);
    };
  });
}

const RELATIONS: Readonly<Record<string, (a: bigint, b: bigint) => boolean>> = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
};

/** `predicateOf` gives a name such as `eq` or `slt`. */
export function comparing(predicateOf: (op: Operation) => string): OpSemantics {
  return elementwise((op) => {
    const [predicate, width] = [predicateOf(op), operandWidth(op)];
    const holds = RELATIONS[predicate.slice(-2)];
    const read = predicate.startsWith("s") ? signed : unsigned;
    return (a, b) => fromBoolean(holds(read(width, a), read(width, b)));
  });
}
