// The dominator tree of a region's blocks, by Lengauer and Tarjan's method with path compression.
import type { Block } from "./block";
import type { Region } from "./region";

export interface DominatorNode {
  readonly block: Block;
  /** The immediate dominator. */
  parent: DominatorNode | undefined;
  readonly children: DominatorNode[];
  /** A node dominates those whose `start` lies from its own to before `start + size`. */
  start: number;
  size: number;
}

/** A node for each block that the entry reaches. */
export function buildDominatorTree(region: Region): Map<Block, DominatorNode> {
  const { blocks, numbers, parents } = numberDepthFirst(region.entry);
  const dominators = findImmediateDominators(blocks, numbers, parents);
  const nodes = blocks.map((block): DominatorNode => ({ block, parent: undefined, children: [], start: 0, size: 1 }));
  // A dominator's number is lower than those of the blocks that it dominates.
  for (let i = nodes.length - 1; i > 0; i--) nodes[dominators[i]].size += nodes[i].size;
  for (let i = 1; i < nodes.length; i++) {
    const parent = (nodes[i].parent = nodes[dominators[i]]);
    const elder = parent.children.at(-1);
    nodes[i].start = elder ? elder.start + elder.size : parent.start + 1;
    parent.children.push(nodes[i]);
  }
  return new Map(nodes.map((node) => [node.block, node]));
}

function numberDepthFirst(entry: Block): { blocks: Block[]; numbers: Map<Block, number>; parents: number[] } {
  const blocks: Block[] = [];
  const parents: number[] = [];
  const numbers = new Map<Block, number>();
  const pending: [Block, number][] = [[entry, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [block, parent] = next;
    if (numbers.has(block)) continue;
    numbers.set(block, blocks.length);
    for (const successor of block.successors.reverse()) pending.push([successor, blocks.length]);
    blocks.push(block);
    parents.push(parent);
  }
  return { blocks, numbers, parents };
}

function findImmediateDominators(
  blocks: readonly Block[],
  numbers: Map<Block, number>,
  parents: readonly number[],
): Int32Array {
  const semi = Int32Array.from(blocks.keys());
  const best = semi.slice();
  const ancestor = new Int32Array(blocks.length).fill(-1);
  const dominators = new Int32Array(blocks.length);
  const buckets = blocks.map((): number[] => []);

  /** The block of least semidominator on the linked path above `start`. */
  const lowestAbove = (start: number): number => {
    const path: number[] = [];
    for (let at = start; ancestor[at] >= 0 && ancestor[ancestor[at]] >= 0; at = ancestor[at]) path.push(at);
    for (const at of path.reverse()) {
      if (semi[best[ancestor[at]]] < semi[best[at]]) best[at] = best[ancestor[at]];
      ancestor[at] = ancestor[ancestor[at]];
    }
    return best[start];
  };

  for (let i = blocks.length - 1; i > 0; i--) {
    for (const predecessor of blocks[i].predecessors) {
      const number = numbers.get(predecessor);
      if (number !== undefined) semi[i] = Math.min(semi[i], semi[lowestAbove(number)]);
    }
    buckets[semi[i]].push(i);
    ancestor[i] = parents[i];
    for (const waiting of buckets[parents[i]].splice(0)) {
      const lowest = lowestAbove(waiting);
      dominators[waiting] = semi[lowest] < semi[waiting] ? lowest : parents[i];
    }
  }
  for (let i = 1; i < blocks.length; i++) if (dominators[i] !== semi[i]) dominators[i] = dominators[dominators[i]];
  return dominators;
}
