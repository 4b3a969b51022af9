// Numbers that rise along a block, so that "which op comes first?" takes constant time. An op is numbered when it is
// first asked about, and only a window round it is renumbered, so inserting and asking in turn stays cheap.
import type { Operation } from "./operation";

export const UNORDERED = -1;
const STRIDE = 256;

/** `op` has no number yet. */
export function assignOrder(op: Operation): void {
  let first = op;
  while (first.previous?.order === UNORDERED) first = first.previous;
  const floor = first.previous?.order ?? 0;

  // Widen the window until its numbers are sparse enough to leave room for later insertions.
  let count = 0;
  let end: Operation | undefined = first;
  while (end && (end.order === UNORDERED || end.order - floor <= (count + 1) ** 2)) {
    end = end.next;
    count++;
  }
  const step = end ? Math.floor((end.order - floor) / (count + 1)) : STRIDE;
  let order = floor;
  for (let member: Operation | undefined = first; member !== end; member = member!.next) member!.order = order += step;
}
