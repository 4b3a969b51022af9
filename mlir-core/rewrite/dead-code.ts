// Erases the blocks that control never reaches, and the ops and block arguments that nothing needs.
import { Branch } from "../interfaces/control-flow";
import { wouldBeTriviallyDead } from "../interfaces/effects";
import type { Block } from "../ir/block";
import type { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import type { Value } from "../ir/value";
import type { Rewriter } from "./rewriter";

/** Calls `visit` on `root`, and then on each region that is still inside it. */
export function forEachRegion(root: Region, visit: (region: Region) => void): void {
  const pending = [root];
  for (let region = pending.pop(); region; region = pending.pop()) {
    visit(region);
    for (let block = region.firstBlock; block; block = block.next) {
      for (let op = block.firstOp; op; op = op.next) if (op.regions.length > 0) pending.push(...op.regions);
    }
  }
}

/** The same for the regions of several blocks. Says whether any call returned true. */
export function changeEachControlFlowGraph(root: Region, change: (region: Region) => boolean): boolean {
  let changed = false;
  forEachRegion(root, (region) => {
    if (region.firstBlock !== region.lastBlock && change(region)) changed = true;
  });
  return changed;
}

export function eraseUnreachableBlocks(rewriter: Rewriter, root: Region): boolean {
  return changeEachControlFlowGraph(root, (region) => {
    const reached = new Set([region.entry]);
    for (const block of reached) for (const successor of block.successors) reached.add(successor);
    const unreached = region.blocks.filter((block) => !reached.has(block));
    for (const block of unreached) rewriter.eraseBlock(block);
    return unreached.length > 0;
  });
}

const DEAD = 0;
const LIVE = 1;

/**
 * Takes all to be dead until an op with effects is found to need it, so values that only feed each other round a loop
 * go too. Says whether an op was erased.
 */
export function eraseDeadCode(rewriter: Rewriter, root: Region): boolean {
  const liveness = new Liveness();
  const removable: Operation[] = [];
  const joins: Block[] = [];
  forEachRegion(root, (region) => {
    for (let block = region.firstBlock; block; block = block.next) {
      if (block.previous && block.arguments.length > 0) joins.push(block);
      for (let op = block.firstOp; op; op = op.next) {
        op.scratch = DEAD;
        if (wouldBeTriviallyDead(op)) removable.push(op);
        else liveness.markOp(op);
      }
    }
  });
  liveness.propagate();

  for (const block of joins) eraseBlockArguments(block, (argument) => !liveness.arguments.has(argument));
  const dead = removable.filter((op) => op.scratch === DEAD);
  for (const op of dead.reverse()) rewriter.eraseOp(op);
  return dead.length > 0;
}

/** Erases arguments of `block`, and what its predecessors pass for them. */
export function eraseBlockArguments(block: Block, shouldErase: (argument: Value) => boolean): void {
  if (!block.arguments.some(shouldErase)) return;
  for (const { owner, index } of block.uses) {
    const branch = Branch.of(owner);
    if (!branch) continue;
    const produced = branch.produced?.(index) ?? 0;
    const kept = branch.forwarded(index).filter((_, i) => !shouldErase(block.arguments[produced + i]));
    branch.setForwarded(index, kept);
  }
  block.eraseArguments(shouldErase);
}

class Liveness {
  readonly arguments = new Set<Value>();
  private readonly pendingOps: Operation[] = [];
  private readonly pendingArguments: Value[] = [];

  markOp(op: Operation): void {
    if (op.scratch === LIVE) return;
    op.scratch = LIVE;
    this.pendingOps.push(op);
  }

  propagate(): void {
    for (;;) {
      for (let op = this.pendingOps.pop(); op; op = this.pendingOps.pop()) {
        if (op.successorUses.length > 0) this.visitBranch(op);
        else for (const use of op.uses) this.markValue(use.value);
      }
      const argument = this.pendingArguments.pop();
      if (!argument) return;
      this.visitArgument(argument);
    }
  }

  private markValue(value: Value): void {
    if (value.definingOp) this.markOp(value.definingOp);
    else if (value.argumentOf!.previous && !this.arguments.has(value)) {
      this.arguments.add(value);
      this.pendingArguments.push(value);
    }
  }

  /** What a branch passes on is live only if the argument that receives it is. */
  private visitBranch(op: Operation): void {
    const branch = Branch.of(op);
    // As in MLIR, an unregistered op is not taken to pass anything on.
    if (!op.kind.isRegistered) return op.operands.forEach((value) => this.markValue(value));
    let forwardedCount = 0;
    for (const { value: target, index } of op.successorUses) {
      const fixed = branch ? (branch.produced?.(index) ?? 0) : target.arguments.length;
      for (let i = 0; i < fixed; i++) this.markValue(target.arguments[i]);
      forwardedCount += target.arguments.length - fixed;
    }
    const end = op.uses.length - (branch?.trailingOperands ?? 0);
    for (const use of op.uses) if (use.index < end - forwardedCount || use.index >= end) this.markValue(use.value);
  }

  private visitArgument(argument: Value): void {
    for (let edge = argument.argumentOf!.firstUse; edge; edge = edge.next) {
      const branch = Branch.of(edge.owner);
      const incoming = branch?.forwarded(edge.index)[argument.index - (branch.produced?.(edge.index) ?? 0)];
      if (incoming) this.markValue(incoming);
    }
  }
}
