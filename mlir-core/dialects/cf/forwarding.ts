// What the patterns of all branches share: the edges round them, and skipping blocks that only branch on.
import type { ViewOf } from "../../define";
import type { Block } from "../../ir/block";
import type { Builder } from "../../ir/builder";
import type { Operation } from "../../ir/operation";
import type { Usable } from "../../ir/use";
import type { Value } from "../../ir/value";
import type { Rewriter } from "../../rewrite/rewriter";
import { Br } from "./ops";
import type { Target } from "./switch";

/** The branch to `block`, if just one edge leads there. */
export function onlyEdgeTo(block: Block): Operation | undefined {
  return block.hasOneUse ? block.firstUse!.owner : undefined;
}

export function branchTo(builder: Builder, { block, operands }: Target): Operation {
  return Br.create(builder, { dest: block, destOperands: operands }).op;
}

/** Whether every use of `used` is by `op`. */
export function isOnlyUsedBy<T extends Usable<T>>(used: Usable<T>, op: Operation): boolean {
  for (let use = used.firstUse; use; use = use.next) if (use.owner !== op) return false;
  return true;
}

type Jump = ViewOf<typeof Br>;

/** The branch of a block that does nothing else. */
function forwarderIn(block: Block): Jump | undefined {
  const branch = Br.match(block.firstOp);
  return branch && block.arguments.every((argument) => isOnlyUsedBy(argument, branch.op)) ? branch : undefined;
}

/** Where the block of `branch` leads, if it is given `operands`. */
function follow({ op, dest, destOperands }: Jump, operands: readonly Value[]): Target {
  return {
    block: dest,
    operands: destOperands.map((value) => (value.argumentOf === op.block ? operands[value.index] : value)),
  };
}

/** Chains of up to this many branches are treated as MLIR treats them, which takes time in the cube of their length. */
const SHORT_CHAIN = 32;

/** MLIR skips no block that leads to a cycle of branches, even if the blocks of the cycle do some work. */
function leadsToShortCycle(block: Block): boolean {
  const seen = new Set<Block>();
  for (let next: Block | undefined = block; next && seen.size < SHORT_CHAIN; next = Br.match(next.lastOp)?.dest) {
    if (seen.size === seen.add(next).size) return true;
  }
  return false;
}

/** Where `target` leads on to, if its block does nothing but branch. A long chain of such blocks is cut short first. */
export function skipForwarding(rewriter: Rewriter, { block, operands }: Target): Target | undefined {
  const first = forwarderIn(block);
  if (!first || leadsToShortCycle(block)) return undefined;
  const chain = new Map<Operation, Jump>();
  for (let link: Jump | undefined = first; link; link = forwarderIn(link.dest)) {
    // Round a cycle there is always a further block to skip to.
    if (chain.size === chain.set(link.op, link).size) return undefined;
  }
  const links = [...chain.values()];
  for (let i = links.length > SHORT_CHAIN ? links.length - 2 : -1; i >= 0; i--) {
    const end = follow(links[i + 1], links[i].destOperands);
    rewriter.modify(links[i].op, () => Object.assign(links[i], { dest: end.block, destOperands: end.operands }));
  }
  return follow(first, operands);
}
