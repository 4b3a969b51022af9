// Indices that are either known or computed. An op stores a list of them as numbers, with `DYNAMIC` for each operand.
import { IntegerAttr } from "../builtin/attributes";
import { DYNAMIC } from "../builtin/shaped-types";
import type { Value } from "../ir/value";
import { constantOf, type Constants } from "./constants";

export type Mixed = Value | number;

export function mix(statics: readonly number[], dynamics: readonly Value[]): Mixed[] {
  let next = 0;
  return statics.map((item) => (item === DYNAMIC ? dynamics[next++] : item));
}

export const staticsOf = (items: readonly Mixed[]): number[] =>
  items.map((item) => (typeof item === "number" ? item : DYNAMIC));

export const dynamicsOf = (items: readonly Mixed[]): Value[] => items.filter((item) => typeof item !== "number");

export const countDynamic = (statics: readonly number[]): number => statics.filter((item) => item === DYNAMIC).length;

/** The number, or that of a constant op, unless it is too large for a `number` to hold exactly. */
export function constantIndex(item: Mixed | undefined, constants: Constants = constantOf): number | undefined {
  if (typeof item !== "object") return item;
  const attribute = constants(item);
  const value = attribute instanceof IntegerAttr ? Number(attribute.value) : NaN;
  return Number.isSafeInteger(value) ? value : undefined;
}

/** `item`, as a number if it is constant. */
export const foldIndex = (item: Mixed): Mixed => constantIndex(item) ?? item;

/** The list with its constant values that are at least `minimum` as numbers. Undefined if it has none. */
export function foldIndices(items: readonly Mixed[], minimum = -Infinity): Mixed[] | undefined {
  const folded = items.map((item) => ((constantIndex(item) ?? NaN) >= minimum ? foldIndex(item) : item));
  return folded.some((item, i) => item !== items[i]) ? folded : undefined;
}

/** Whether both are one value or equal constants. */
const isSameIndex = (left: Mixed, right: Mixed): boolean => foldIndex(left) === foldIndex(right);

export function areSameIndices(left: readonly Mixed[], right: readonly Mixed[]): boolean {
  return left.length === right.length && left.every((item, i) => isSameIndex(item, right[i]));
}

export function areAllConstant(items: readonly Mixed[], value: number): boolean {
  return items.every((item) => constantIndex(item) === value);
}
