// Visiting nested ops. These recurse on regions, whose nesting the readers limit, and loop along blocks.
import type { Block } from "./block";
import { Operation } from "./operation";
import { Region } from "./region";

type Root = Operation | Region | Block;

/** Visits each op after those inside it, `root` included. `visit` may erase the op that it is given. */
export function walk(root: Root, visit: (op: Operation) => void): void {
  forEachChild(root, function descend(op) {
    if (op.regions.length > 0) forEachChild(op, descend);
    visit(op);
    return false;
  });
  if (root instanceof Operation) visit(root);
}

/**
 * Visits each op before those inside it, `root` included. `visit` returns "skip" to leave an op's regions out, which
 * it must if it erases the op, or "stop" to end the walk. Returns whether it was stopped.
 */
export function walkPreorder(root: Root, visit: (op: Operation) => "skip" | "stop" | undefined | void): boolean {
  const descend = (op: Operation): boolean => {
    const verdict = visit(op);
    return verdict === undefined ? op.regions.length > 0 && forEachChild(op, descend) : verdict === "stop";
  };
  return root instanceof Operation ? descend(root) : forEachChild(root, descend);
}

/** The ops that pass `test`, each after those inside it, `root` included. */
export function findOps(root: Root, test: (op: Operation) => boolean): Operation[] {
  const found: Operation[] = [];
  walk(root, (op) => void (test(op) && found.push(op)));
  return found;
}

/** Whether `test` holds for `root` or any op inside it. */
export function someOp(root: Root, test: (op: Operation) => boolean): boolean {
  return walkPreorder(root, (op) => (test(op) ? "stop" : undefined));
}

/** Calls `visit` on the ops directly inside `root` until it returns true. */
function forEachChild(root: Root, visit: (op: Operation) => boolean): boolean {
  if (root instanceof Operation) {
    for (let i = 0; i < root.regions.length; i++) if (forEachInRegion(root.regions[i], visit)) return true;
    return false;
  }
  return root instanceof Region ? forEachInRegion(root, visit) : forEachInBlock(root, visit);
}

function forEachInRegion(region: Region, visit: (op: Operation) => boolean): boolean {
  for (let block = region.firstBlock, next; block; block = next) {
    next = block.next;
    if (forEachInBlock(block, visit)) return true;
  }
  return false;
}

function forEachInBlock(block: Block, visit: (op: Operation) => boolean): boolean {
  for (let op = block.firstOp, next; op; op = next) {
    next = op.next;
    if (visit(op)) return true;
  }
  return false;
}
