// Erases the blocks that control never reaches, and the ops and block arguments that nothing needs.
import { Branch, type BranchModel } from "../interfaces/control-flow";
import { wouldBeTriviallyDead } from "../interfaces/effects";
import type { Block } from "../ir/block";
import type { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import { NONE } from "../ir/uniqued";
import type { Value } from "../ir/value";
import type { Rewriter } from "./rewriter";

/** The marks that ops, blocks and arguments get in their `scratch`. */
const DEAD = 0;
const LIVE = 1;

/** Calls `visit` on `root`, and then on each region that is still inside it. */
function forEachRegion(root: Region, visit: (region: Region) => void): void {
  const pending = [root];
  for (let region = pending.pop(); region; region = pending.pop()) {
    visit(region);
    for (let block = region.firstBlock; block; block = block.next) {
      for (let op = block.firstOp; op; op = op.next) {
        for (let i = 0; i < op.regions.length; i++) pending.push(op.regions[i]);
      }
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
    const { blocks } = region;
    for (const block of blocks) block.scratch = DEAD;
    const pending = [region.entry];
    for (let block = pending.pop(); block; block = pending.pop()) {
      if (block.scratch === LIVE) continue;
      block.scratch = LIVE;
      for (const edge of block.lastOp?.successorUses ?? NONE) pending.push(edge.value);
    }
    const unreached = blocks.filter((block) => block.scratch === DEAD);
    for (const block of unreached) rewriter.eraseBlock(block);
    return unreached.length > 0;
  });
}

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
      if (block.previous && block.arguments.length > 0) {
        joins.push(block);
        for (const argument of block.arguments) argument.scratch = DEAD;
      }
      for (let op = block.firstOp; op; op = op.next) {
        op.scratch = DEAD;
        if (wouldBeTriviallyDead(op)) removable.push(op);
        else liveness.markOp(op);
      }
    }
  });
  liveness.propagate();

  eraseBlockArguments(joins, (argument) => argument.scratch === DEAD);
  const dead = removable.filter((op) => op.scratch === DEAD);
  for (const op of dead.reverse()) rewriter.eraseOp(op);
  return dead.length > 0;
}

/** Erases arguments of `blocks`, and what their predecessors pass for them. */
export function eraseBlockArguments(blocks: readonly Block[], shouldErase: (argument: Value) => boolean): void {
  const changing = new Set(blocks.filter((block) => block.arguments.some(shouldErase)));
  if (changing.size === 0) return;
  for (const owner of new Set([...changing].flatMap((block) => block.users))) {
    const branch = Branch.of(owner);
    if (!branch) continue;
    const lists = owner.successorUses.map(({ value: block, index }) => {
      const produced = branch.produced?.(index) ?? 0;
      return branch
        .forwarded(index)
        .filter((_, i) => !(changing.has(block) && shouldErase(block.arguments[produced + i])));
    });
    if (branch.setAllForwarded) branch.setAllForwarded(lists);
    else
      for (const { value, index } of owner.successorUses)
        if (changing.has(value)) branch.setForwarded(index, lists[index]);
  }
  for (const block of changing) block.eraseArguments(shouldErase);
}

class Liveness {
  private readonly switches = new Map<Operation, BranchModel | undefined>();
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
        else for (let i = 0; i < op.uses.length; i++) this.markValue(op.uses[i].value);
      }
      const argument = this.pendingArguments.pop();
      if (!argument) return;
      this.visitArgument(argument);
    }
  }

  /** The model of a branch with many edges is kept, since making it takes time for each. */
  private branchOf(op: Operation): BranchModel | undefined {
    if (op.successorUses.length <= 2) return Branch.of(op);
    if (!this.switches.has(op)) this.switches.set(op, Branch.of(op));
    return this.switches.get(op);
  }

  private markValue(value: Value): void {
    if (value.definingOp) this.markOp(value.definingOp);
    else if (value.argumentOf!.previous && value.scratch !== LIVE) {
      value.scratch = LIVE;
      this.pendingArguments.push(value);
    }
  }

  /** What a branch passes on is live only if the argument that receives it is. */
  private visitBranch(op: Operation): void {
    const branch = this.branchOf(op);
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
      const branch = this.branchOf(edge.owner);
      const incoming = branch?.forwarded(edge.index)[argument.index - (branch.produced?.(edge.index) ?? 0)];
      if (incoming) this.markValue(incoming);
    }
  }
}
