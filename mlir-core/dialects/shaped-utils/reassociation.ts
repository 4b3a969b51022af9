// Reassociations: which dimensions of an expanded shape make up each dimension of a collapsed one.
import { DYNAMIC, type Shape } from "../../builtin/shaped-types";
import { arrayProp, I64ArrayProp } from "../../define";

export type Reassociation = readonly (readonly number[])[];

/** `[[0, 1], [2]]` */
export const ReassociationProp = arrayProp(I64ArrayProp, "Array of 64-bit integer array attributes");

/** Consecutive groups of these lengths. */
export function groupsOfLengths(lengths: readonly number[]): Reassociation {
  let next = 0;
  return lengths.map((length) => Array.from({ length }, () => next++));
}

/** Dynamic if any size is. */
export function productOfSizes(sizes: Shape): number {
  return sizes.includes(DYNAMIC) ? DYNAMIC : sizes.reduce((product, size) => product * size, 1);
}

export function collapseShape(shape: Shape, groups: Reassociation): number[] {
  return groups.map((group) => productOfSizes(group.map((dim) => shape[dim])));
}

/** Collapsing by `first` and then by `second`, in one step. */
export function composeCollapses(first: Reassociation, second: Reassociation): Reassociation {
  return second.map((group) => group.flatMap((dim) => first[dim]));
}

/** The groups of `fine` that make up each group of `coarse`, if none of them straddles two. */
export function regroup(fine: Reassociation, coarse: Reassociation): Reassociation | undefined {
  const ends = coarse.map((group) => fine.findIndex((inner) => inner.at(-1) === group.at(-1)));
  return ends.includes(-1) ? undefined : groupsOfLengths(ends.map((end, i) => end - (ends[i - 1] ?? -1)));
}

/** The groups that collapse `source` into `target`, if the shapes leave no doubt about any size but 1. */
export function findCollapse(source: Shape, target: Shape): Reassociation | undefined {
  if (source.length <= target.length) return undefined;
  if (target.length === 0) return source.every((size) => size === 1 || size === DYNAMIC) ? [] : undefined;
  const leftmost = shortestGroups(source, target);
  const rightmost = shortestGroups(source.toReversed(), target.toReversed())?.reverse();
  if (!leftmost || !rightmost) return undefined;
  const [left, right] = [leftmost, rightmost].map((lengths) => lengths.flatMap((n, i) => Array<number>(n).fill(i)));
  return source.every((size, dim) => size === 1 || left[dim] === right[dim]) ? groupsOfLengths(leftmost) : undefined;
}

/** The lengths of groups that give `target`, with each as short as those after it allow. */
function shortestGroups(source: Shape, target: Shape): number[] | undefined {
  const deadEnds = new Set<string>();
  const search = (start: number, group: number): number[] | undefined => {
    if (group === target.length) return start === source.length ? [] : undefined;
    if (deadEnds.has(`${start},${group}`)) return undefined;
    for (let end = start + 1; end <= source.length; end++) {
      const rest = productOfSizes(source.slice(start, end)) === target[group] && search(end, group + 1);
      if (rest) return [end - start, ...rest];
    }
    deadEnds.add(`${start},${group}`);
    return undefined;
  };
  return search(0, 0);
}
