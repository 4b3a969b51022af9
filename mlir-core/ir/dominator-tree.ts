// The dominator tree of a region's blocks, by the semi-NCA form of Lengauer and Tarjan's method.
import type { Block } from "./block";
import type { Region } from "./region";

export class DominatorNode {
  /** A node dominates those whose `start` lies from its own to before `start + size`. */
  start = 0;
  size = 1;
  lastChild: DominatorNode | undefined = undefined;
  /** The child of `parent` that comes before this one. */
  readonly elder: DominatorNode | undefined;

  constructor(
    readonly block: Block,
    /** The immediate dominator. */
    readonly parent: DominatorNode | undefined,
  ) {
    this.elder = parent?.lastChild;
    if (parent) parent.lastChild = this;
  }

  get children(): DominatorNode[] {
    const children = [];
    for (let child = this.lastChild; child; child = child.elder) children.push(child);
    return children.reverse();
  }
}

/** A node for each block that the entry reaches. */
export function buildDominatorTree(region: Region): Map<Block, DominatorNode> {
  // Trees are built on demand, perhaps while a caller has numbers of its own in the blocks.
  const borrowed: number[] = [];
  for (let block = region.firstBlock; block; block = block.next) borrowed.push(block.scratch);
  const { blocks, parents } = numberDepthFirst(region);
  const dominators = findImmediateDominators(blocks, parents);
  for (let block = region.lastBlock; block; block = block.previous) block.scratch = borrowed.pop()!;

  const tree = new Map<Block, DominatorNode>();
  // A dominator's number is lower than those of the blocks that it dominates.
  const nodes = new Array<DominatorNode>(blocks.length);
  for (let i = 0; i < nodes.length; i++) {
    tree.set(blocks[i], (nodes[i] = new DominatorNode(blocks[i], i === 0 ? undefined : nodes[dominators[i]])));
  }
  for (let i = nodes.length - 1; i > 0; i--) nodes[dominators[i]].size += nodes[i].size;
  for (let i = 1; i < nodes.length; i++) {
    const { elder, parent } = nodes[i];
    nodes[i].start = elder ? elder.start + elder.size : parent!.start + 1;
  }
  return tree;
}

const UNREACHED = -1;

/** Each block's `scratch` becomes its place in `blocks`. */
function numberDepthFirst(region: Region): { blocks: Block[]; parents: number[] } {
  const blocks: Block[] = [];
  const parents: number[] = [];
  for (let block = region.firstBlock; block; block = block.next) block.scratch = UNREACHED;
  const pending = [region.entry];
  const pendingParents = [0];
  for (let block = pending.pop(); block; block = pending.pop()) {
    const parent = pendingParents.pop()!;
    if (block.scratch !== UNREACHED || block.region !== region) continue;
    block.scratch = blocks.push(block) - 1;
    parents.push(parent);
    const edges = block.lastOp?.successorUses ?? [];
    for (let i = edges.length - 1; i >= 0; i--) {
      pending.push(edges[i].value);
      pendingParents.push(block.scratch);
    }
  }
  return { blocks, parents };
}

function findImmediateDominators(blocks: readonly Block[], parents: readonly number[]): Int32Array {
  const semi = new Int32Array(blocks.length).map((_, i) => i);
  /** The least semidominator on the path that `ancestor` has been shortened over. */
  const least = semi.slice();
  const ancestor = new Int32Array(parents);
  const path: number[] = [];

  for (let i = blocks.length - 1; i > 0; i--) {
    semi[i] = parents[i];
    for (let edge = blocks[i].firstUse; edge; edge = edge.next) {
      const source = edge.owner.block!;
      if (blocks[source.scratch] !== source) continue;
      for (let at = source.scratch; ancestor[at] > i; at = ancestor[at]) path.push(at);
      for (let at = path.pop(); at !== undefined; at = path.pop()) {
        least[at] = Math.min(least[at], least[ancestor[at]]);
        ancestor[at] = ancestor[ancestor[at]];
      }
      semi[i] = Math.min(semi[i], least[source.scratch]);
    }
    least[i] = semi[i];
  }
  return nearestCommonAncestors(parents, semi);
}

/** For each block, the lowest dominator of its parent that is not below its semidominator. */
function nearestCommonAncestors(parents: readonly number[], semi: Int32Array): Int32Array {
  const dominators = new Int32Array(parents.length);
  // Jumps of skew-binary lengths keep each climb logarithmic.
  const depth = new Int32Array(parents.length);
  const jump = new Int32Array(parents.length);
  for (let i = 1; i < parents.length; i++) {
    let up = parents[i];
    while (up > semi[i]) up = jump[up] > semi[i] ? jump[up] : dominators[up];
    dominators[i] = up;
    depth[i] = depth[up] + 1;
    jump[i] = depth[up] - depth[jump[up]] === depth[jump[up]] - depth[jump[jump[up]]] ? jump[jump[up]] : up;
  }
  return dominators;
}
