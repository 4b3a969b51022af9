// Exact integer arithmetic for the folds of arith, index and math.
import type { IntegerPredicate } from "./dialect";

/** How the bits of an integer are read. */
export type Reading = (width: number, bits: bigint) => bigint;

export const SIGNED: Reading = (width, bits) => BigInt.asIntN(width, bits);
export const UNSIGNED: Reading = (width, bits) => BigInt.asUintN(width, bits);

/** Undefined where there is no result to fold to. */
export type IntegerFunction = (a: bigint, b: bigint, width: number) => bigint | undefined;

/** The least and greatest values. */
export function rangeOf(read: Reading, width: number): [bigint, bigint] {
  const least = read === SIGNED ? -(1n << BigInt(width - 1)) : 0n;
  return [least, least + (1n << BigInt(width)) - 1n];
}

export const quotient: IntegerFunction = (a, b) => (b === 0n ? undefined : a / b);
export const remainder: IntegerFunction = (a, b) => (b === 0n ? undefined : a % b);

function quotientToward(direction: bigint): IntegerFunction {
  return (a, b) => (b === 0n ? undefined : a / b + ((a % b) * b * direction > 0n ? direction : 0n));
}

export const ceilingQuotient = quotientToward(1n);
export const floorQuotient = quotientToward(-1n);

export const greater = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const lesser = (a: bigint, b: bigint): bigint => (a < b ? a : b);

function shift(direction: bigint): IntegerFunction {
  return (a, b, width) => (b >= 0n && b < width ? a << (b * direction) : undefined);
}

export const shiftLeft = shift(1n);
export const shiftRight = shift(-1n);

export function readingOf(predicate: IntegerPredicate): Reading {
  return predicate[0] === "s" ? SIGNED : UNSIGNED;
}

/** Whether `a` and `b` stand in the relation with which an integer or float predicate ends: `eq`, `lt`, `ge`... */
export function relates(predicate: string, a: bigint | number, b: bigint | number): boolean {
  const relation = predicate.slice(-2);
  if (a === b) return relation === "eq" || relation === "le" || relation === "ge";
  return relation === "ne" || relation[0] === (a < b ? "l" : "g");
}

export function compareIntegers(predicate: IntegerPredicate, width: number, a: bigint, b: bigint): boolean {
  const read = readingOf(predicate);
  return relates(predicate, read(width, a), read(width, b));
}

export function isEquality(predicate: IntegerPredicate): boolean {
  return predicate === "eq" || predicate === "ne";
}

/** The predicate that gives the same answer with the operands exchanged. */
export function swapped(predicate: IntegerPredicate): IntegerPredicate {
  return predicate.replace(/[lg]/, (letter) => (letter === "l" ? "g" : "l")) as IntegerPredicate;
}

/** The predicate that gives the other answer. */
export function negated(predicate: IntegerPredicate): IntegerPredicate {
  if (isEquality(predicate)) return predicate === "eq" ? "ne" : "eq";
  return (swapped(predicate).slice(0, 2) + (predicate[2] === "t" ? "e" : "t")) as IntegerPredicate;
}
