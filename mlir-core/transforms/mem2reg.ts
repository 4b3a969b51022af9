// The pass that replaces memory which holds one value, and whose address does not escape, with SSA values.
import { flag } from "../../support/options";
import { Branch } from "../interfaces/control-flow";
import {
  type MemorySlot,
  PromotableAllocation,
  type PromotedStore,
  SlotAccess,
  SlotUser,
} from "../interfaces/memory-slots";
import type { Block } from "../ir/block";
import { Builder } from "../ir/builder";
import { Dominance } from "../ir/dominance";
import type { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import type { Value } from "../ir/value";
import { findOps } from "../ir/walk";
import { definePass } from "../pass/pass";
import { dominanceFrontiers, type Frontiers, planPromotion, type PromotionPlan } from "./mem2reg-plan";

export const mem2reg = definePass({
  name: "mem2reg",
  title: "Mem2Reg",
  summary: "Turn memory that holds one value into SSA values",
  options: { "region-simplify": flag("Has no effect, as in mlir-opt: the blocks are left as they are", true) },
  statistics: { "promoted slots": "Slots turned into values", "new block args": "Block arguments added" },
  run(root, { count }) {
    const dominance = new Dominance();
    const frontiers = new Map<Region, Frontiers>();
    const frontiersOf = (region: Region): Frontiers => {
      if (!frontiers.has(region)) frontiers.set(region, dominanceFrontiers(region.blocks, dominance));
      return frontiers.get(region)!;
    };
    const tryToPromote = (allocation: Operation): boolean => {
      const { slot } = PromotableAllocation.require(allocation);
      const plan = slot?.pointer.isUsed && planPromotion(slot, () => frontiersOf(allocation.parentRegion!));
      if (!plan) return false;
      promote(allocation, slot, plan, dominance);
      count("promoted slots");
      count("new block args", plan.joins.size);
      return true;
    };

    let pending = findOps(root, (op) => op !== root && op.has(PromotableAllocation));
    // Promoting one slot frees another whose address it held.
    for (let before = Infinity; pending.length < before; pending = pending.filter((op) => !tryToPromote(op)))
      before = pending.length;
  },
});

function promote(allocation: Operation, slot: MemorySlot, plan: PromotionPlan, dominance: Dominance): void {
  const home = allocation.block!;
  const model = PromotableAllocation.require(allocation);
  const builder = new Builder(allocation.context);
  const after = (op: Operation): Builder => Object.assign(builder.insertAfter(op), { location: op.location });
  const atStart = (block: Block): Builder =>
    Object.assign(builder.insertAtStart(block), { location: allocation.location });
  const initial = model.initialValue(atStart(home));
  const stores: PromotedStore[] = [];

  const rewriteBlock = (block: Block, incoming: Value, isReachable: boolean): Value => {
    let current = incoming;
    if (plan.joins.has(block)) {
      current = block.addArgument(slot.type, slot.pointer.location);
      model.onBlockArgument?.(current, atStart(block));
    }
    for (const { op, kind } of plan.accesses.get(block) ?? []) {
      if (kind === "store" && !isReachable) continue;
      const value = SlotAccess.require(op).promote(slot, current, after(op));
      if (kind === "store") stores.push({ op, value: (current = value!) });
      else if (value) op.results[0].replaceAllUsesWith(value);
    }
    for (const { value: successor, owner, index } of block.lastOp?.successorUses ?? []) {
      const branch = plan.joins.has(successor) ? Branch.require(owner) : undefined;
      branch?.setForwarded(index, [...branch.forwarded(index), current]);
    }
    return current;
  };

  const pending = [{ block: home, incoming: initial }];
  const visited = new Set<Block>();
  for (let job = pending.pop(); job; job = pending.pop()) {
    visited.add(job.block);
    const incoming = rewriteBlock(job.block, job.incoming, true);
    for (const { block } of dominance.nodeOf(job.block)?.children ?? []) pending.push({ block, incoming });
  }
  const unreached = new Set([...plan.accesses.keys(), ...[...plan.joins].flatMap((join) => join.predecessors)]);
  for (const block of unreached) if (!visited.has(block)) rewriteBlock(block, initial, false);

  const dead = [...plan.accesses.values()].flat().map(({ op }) => op);
  for (const [op, uses] of [...plan.users].reverse()) {
    if (SlotUser.require(op).release?.(uses, stores, after(op)) !== "keep") dead.push(op);
  }
  for (const op of [...dead, allocation]) op.erase();
  if (!initial.isUsed) initial.definingOp?.erase();
}
