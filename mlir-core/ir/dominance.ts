// Which ops, values and blocks dominate which, across nested regions.
import type { Block } from "./block";
import { buildDominatorTree, type DominatorNode } from "./dominator-tree";
import type { Operation } from "./operation";
import type { Region } from "./region";
import { GraphRegions } from "./trait";
import type { Value } from "./value";

/** False for a graph region. The single block of an unregistered op may be one. */
export function hasSsaDominance(region: Region): boolean {
  return !region.hasOneBlock || !region.parentOp?.mightHave(GraphRegions);
}

/** Caches each region's tree, so make a new one after blocks or branches change. */
export class Dominance {
  private trees: Map<Region, Map<Block, DominatorNode>> | undefined = undefined;

  /** Undefined for a block that the entry does not reach. */
  nodeOf(block: Block): DominatorNode | undefined {
    const region = block.region!;
    this.trees ??= new Map();
    let tree = this.trees.get(region);
    if (!tree) this.trees.set(region, (tree = buildDominatorTree(region)));
    return tree.get(block);
  }

  isReachable(block: Block): boolean {
    return block.isEntry || this.nodeOf(block) !== undefined;
  }

  /** A block dominates itself, all that is nested in it, and every block that cannot be reached. */
  blockDominates(a: Block, b: Block): boolean {
    const peer = b.region === a.region ? b : a.region?.ancestorOf(b.parentOp)?.block;
    if (!peer || peer === a) return peer === a;
    const above = this.nodeOf(a);
    const below = this.nodeOf(peer);
    return !below || (above !== undefined && above.start <= below.start && below.start < above.start + above.size);
  }

  /** With `countsEnclosing`, an op dominates those in its own regions. */
  properlyDominates(a: Operation, b: Operation, countsEnclosing = true): boolean {
    const { block } = a;
    const peer = b.block === block ? b : block?.region?.ancestorOf(b);
    if (!block || !peer) return false;
    if (peer === a && a !== b && countsEnclosing) return true;
    if (peer.block !== block) return this.blockDominates(block, peer.block!);
    return a.isBefore(peer) || (block.region !== undefined && !hasSsaDominance(block.region));
  }

  dominates(a: Operation, b: Operation): boolean {
    return a === b || this.properlyDominates(a, b);
  }

  /** Whether `op` may use `value`. */
  isAvailableAt(value: Value, op: Operation): boolean {
    const { definingOp } = value;
    if (definingOp !== undefined) {
      const isEarlier = definingOp.block === op.block && op.block !== undefined && definingOp.isBefore(op);
      return isEarlier || this.properlyDominates(definingOp, op, false);
    }
    return value.argumentOf !== undefined && op.block !== undefined && this.blockDominates(value.argumentOf, op.block);
  }
}
