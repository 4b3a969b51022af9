// The passes that move ops out of loops, and into the branches that need them.
import { IntegerAttr } from "../builtin/attributes";
import { constantOf } from "../interfaces/constants";
import { RegionBranch } from "../interfaces/control-flow";
import { declaredEffects, isMemoryEffectFree, isPure, RecursiveMemoryEffects } from "../interfaces/effects";
import { isDefinedOutside, LoopLike } from "../interfaces/loop";
import type { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import { Terminator } from "../ir/trait";
import { findOps, someOp, walk } from "../ir/walk";
import { definePass } from "../pass/pass";
import { opsOf } from "../ir/children";

export const loopInvariantCodeMotion = definePass({
  name: "loop-invariant-code-motion",
  summary: "Moves out of a loop the ops that depend on nothing in it and are safe to run even if it never does.",
  run: (root) => walk(root, hoistLoopInvariants),
});

export const controlFlowSink = definePass({
  name: "control-flow-sink",
  summary: "Moves an op without effects into a region that runs at most once, if all its users are there.",
  statistics: { "num-sunk": "Number of operations sunk" },
  run(root, { count }) {
    const branches = findOps(root, (op) => op.has(RegionBranch));
    for (const op of branches) {
      const bounds = RegionBranch.require(op).maxInvocations?.(constantOf) ?? [];
      bounds.forEach((bound, i) => bound <= 1 && count("num-sunk", sinkInto(op.regions[i])));
    }
  },
});

/** Does nothing to an op that is not a loop. */
export function hoistLoopInvariants(loop: Operation): void {
  for (const region of LoopLike.of(loop)?.regions ?? []) {
    const queue = opsOf(region);
    for (const op of queue) {
      if (op.parentRegion !== region || op.has(Terminator) || !isPure(op) || !isInvariant(op, loop)) continue;
      if (someOp(op, mayBranchOnPoison) && !runsWheneverLoopDoes(op, loop)) continue;
      op.moveBefore(loop);
      for (const result of op.results)
        for (const user of result.users) if (user.parentRegion === region) queue.push(user);
    }
  }
}

/** That is undefined, though such ops count as speculatable. The values that a loop carries decide nothing. */
function mayBranchOnPoison(op: Operation): boolean {
  const loop = LoopLike.of(op);
  if (!loop && !op.has(RegionBranch)) return false;
  const deciding = op.operands.slice(0, op.uses.length - (loop?.inits?.length ?? 0));
  return deciding.some((value) => !(constantOf(value) instanceof IntegerAttr));
}

/** An op that touches only the memory that it is given, unlike a call or an assertion, cannot end the program. */
const mayEndProgram = (op: Operation): boolean =>
  !op.has(Terminator) && !op.has(RecursiveMemoryEffects) && !declaredEffects(op)?.every(({ on }) => on);

function runsWheneverLoopDoes(op: Operation, loop: Operation): boolean {
  const model = LoopLike.require(loop);
  if (op.block !== model.regions[0].firstBlock || !model.isEntered?.()) return false;
  for (let earlier = op.previous; earlier; earlier = earlier.previous) if (someOp(earlier, mayEndProgram)) return false;
  return true;
}

function isInvariant(op: Operation, loop: Operation): boolean {
  return !someOp(op, (inner) =>
    inner.uses.some(({ value }) => isDefinedOutside(op, value) && !isDefinedOutside(loop, value)),
  );
}

function sinkInto(region: Region): number {
  const pending = opsOf(region);
  let sunk = 0;
  for (let user = pending.pop(); user; user = pending.pop()) {
    for (const { definingOp: op } of user.operands) {
      if (!op || op.parentRegion === region || op.contains(region.parentOp)) continue;
      if (!isOnlyUsedIn(op, region) || !isMemoryEffectFree(op)) continue;
      op.moveBefore(region.entry.firstOp!);
      pending.push(op);
      sunk++;
    }
  }
  return sunk;
}

function isOnlyUsedIn(op: Operation, region: Region): boolean {
  for (const result of op.results) {
    for (let use = result.firstUse; use; use = use.next) if (!region.contains(use.owner.parentRegion)) return false;
  }
  return true;
}
