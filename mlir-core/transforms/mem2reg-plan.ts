// Whether a memory slot can become SSA values, and which blocks then need an argument for it.
import { Branch } from "../interfaces/control-flow";
import { type MemorySlot, SlotAccess, SlotUser } from "../interfaces/memory-slots";
import type { Block } from "../ir/block";
import { type Dominance, hasSsaDominance } from "../ir/dominance";
import type { Operation } from "../ir/operation";
import type { Use } from "../ir/use";
import type { Value } from "../ir/value";

export interface Access {
  readonly op: Operation;
  readonly kind: "load" | "store" | "none";
}

export interface PromotionPlan {
  /** Those of each block, in order. */
  readonly accesses: ReadonlyMap<Block, readonly Access[]>;
  /** The other ops that must let go of the pointer, each after those whose results it uses. */
  readonly users: ReadonlyMap<Operation, readonly Use<Value>[]>;
  /** Where different values of the slot meet. */
  readonly joins: ReadonlySet<Block>;
}

/** For each block, the blocks where what it dominates meets what it does not. */
export type Frontiers = ReadonlyMap<Block, ReadonlySet<Block>>;

export function dominanceFrontiers(blocks: readonly Block[], dominance: Dominance): Frontiers {
  const frontiers = new Map(blocks.map((block) => [block, new Set<Block>()]));
  for (const block of blocks) {
    const limit = dominance.nodeOf(block)?.parent;
    for (const predecessor of limit ? block.predecessors : []) {
      let node = dominance.nodeOf(predecessor);
      for (; node && node !== limit && !frontiers.get(node.block)!.has(block); node = node.parent)
        frontiers.get(node.block)!.add(block);
    }
  }
  return frontiers;
}

export function planPromotion(slot: MemorySlot, frontiers: () => Frontiers): PromotionPlan | undefined {
  const region = slot.pointer.block!.region!;
  if (!hasSsaDominance(region)) return undefined;
  const accesses = new Map<Block, Access[]>();
  const users = new Map<Operation, readonly Use<Value>[]>();
  for (const [op, uses] of usesOfPointer(slot.pointer)) {
    const user = SlotUser.of(op);
    if (user) {
      if (user.canRelease?.(uses) === false) return undefined;
      users.set(op, uses);
      continue;
    }
    const kind = SlotAccess.of(op)?.access(slot, uses);
    if (!kind || op.parentRegion !== region) return undefined;
    if (!accesses.has(op.block!)) accesses.set(op.block!, []);
    accesses.get(op.block!)!.push({ op, kind });
  }
  for (const list of accesses.values()) list.sort((left, right) => (left.op.isBefore(right.op) ? -1 : 1));
  const joins = region.hasOneBlock ? new Set<Block>() : findJoins(slot.pointer.block!, accesses, frontiers());
  const canPass = [...joins].every((join) => join.uses.every((edge) => edge.owner.has(Branch)));
  return canPass ? { accesses, users, joins } : undefined;
}

function usesOfPointer(pointer: Value): Map<Operation, Use<Value>[]> {
  const found = new Map<Operation, Use<Value>[]>();
  const aliases = [pointer];
  for (const alias of aliases) {
    for (const use of alias.uses) {
      const { owner } = use;
      if (found.has(owner)) found.get(owner)!.push(use);
      else {
        found.set(owner, [use]);
        if (owner.has(SlotUser)) for (const result of owner.results) aliases.push(result);
      }
    }
  }
  return found;
}

/** The iterated frontier of the stores, among the blocks that may read the value that they are entered with. */
function findJoins(home: Block, accesses: PromotionPlan["accesses"], frontiers: Frontiers): Set<Block> {
  const storing = new Set<Block>();
  const live = new Set<Block>();
  for (const [block, list] of accesses) {
    if (list.some(({ kind }) => kind === "store")) storing.add(block);
    if (block !== home && list.find(({ kind }) => kind !== "none")?.kind === "load") live.add(block);
  }
  for (const block of live) {
    for (const predecessor of block.predecessors) {
      if (predecessor !== home && !storing.has(predecessor)) live.add(predecessor);
    }
  }
  const joins = new Set<Block>();
  for (const block of storing) {
    for (const join of frontiers.get(block)!) {
      if (!live.has(join)) continue;
      joins.add(join);
      storing.add(join);
    }
  }
  return joins;
}
