// Use-list orders. Reading ops one by one leaves a value's last use first; bytecode records only other orders.
// Each op's `scratch` must hold its position in the file.
import type { Use } from "../ir/use";
import type { Value } from "../ir/value";

function compareUses(left: Use<Value>, right: Use<Value>): number {
  return right.owner.scratch - left.owner.scratch || right.index - left.index;
}

export function hasDefaultOrder(value: Value): boolean {
  for (let use = value.firstUse; use?.next; use = use.next) if (compareUses(use, use.next) > 0) return false;
  return true;
}

/** For each use in the default order, its position in the value's use list. */
export function usePositions({ uses }: Value): number[] {
  return [...uses.keys()].sort((left, right) => compareUses(uses[left], uses[right]));
}

/** Applies `usePositions`, or the default order. False if `positions` does not hold each position once. */
export function orderUses(value: Value, positions?: readonly number[]): boolean {
  const uses = value.uses.sort(compareUses);
  if (positions) {
    const isPermutation = positions.toSorted((left, right) => left - right).every((position, i) => position === i);
    if (!isPermutation || positions.length !== uses.length) return false;
    [...uses].forEach((use, i) => (uses[positions[i]] = use));
  }
  value.reorderUses(uses);
  return true;
}
