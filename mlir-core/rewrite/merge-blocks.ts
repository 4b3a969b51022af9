// Merges blocks that do the same thing, and drops block arguments that always get the same value.
import { Branch, incomingValues } from "../interfaces/control-flow";
import type { Block } from "../ir/block";
import type { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import { sameItems } from "../ir/uniqued";
import type { Value } from "../ir/value";
import { changeEachControlFlowGraph, eraseBlockArguments } from "./dead-code";
import { hashShape, haveSameShape, haveSameTypes, mixHash } from "./equivalence";
import type { Rewriter } from "./rewriter";

/** Blocks that differ only in which outside values they use. Those become arguments of the one that is kept. */
export function mergeIdenticalBlocks(rewriter: Rewriter, root: Region): boolean {
  return changeEachControlFlowGraph(root, (region) => {
    let rounds = 0;
    while (mergeInRegion(rewriter, region)) rounds++;
    return rounds > 0;
  });
}

function mergeInRegion(rewriter: Rewriter, region: Region): boolean {
  const { blocks } = region;
  const groups = new Map<number, Block[]>();
  blocks.forEach((block, i) => (block.scratch = i));
  for (const block of blocks.slice(1).filter(isSelfContained)) {
    const hashes = [...block.successors.map((target) => target.scratch), ...block.operations.map(hashShape)];
    const key = hashes.reduce(mixHash, 0);
    if (!groups.get(key)?.push(block)) groups.set(key, [block]);
  }

  let merged = false;
  for (const group of groups.values()) {
    if (group.length === 1) continue;
    const clusters: Block[][] = [];
    for (const block of group) {
      if (!clusters.find(([leader]) => canMerge(leader, block))?.push(block)) clusters.push([block]);
    }
    for (const cluster of clusters) if (cluster.length > 1 && merge(rewriter, cluster)) merged = true;
  }
  return merged;
}

/** It holds no region, and no other block uses its values. */
function isSelfContained(block: Block): boolean {
  const staysInside = (value: Value): boolean => value.users.every((user) => user.block === block);
  return (
    block.arguments.every(staysInside) &&
    block.operations.every((op) => op.regions.every((region) => region.isEmpty) && op.results.every(staysInside))
  );
}

function canMerge(leader: Block, block: Block): boolean {
  if (!haveSameTypes(leader.arguments, block.arguments) || !sameItems(leader.successors, block.successors))
    return false;
  const [leaderOps, ops] = [leader.operations, block.operations];
  if (leaderOps.length !== ops.length) return false;
  const peers = new Map<Operation | undefined, Operation>(leaderOps.map((op, i) => [op, ops[i]]));
  const correspond = (left: Value, right: Value): boolean => {
    if (left.type !== right.type || (left.block === leader) !== (right.block === block)) return false;
    if (left.block === leader) return left.index === right.index && peers.get(left.definingOp) === right.definingOp;
    return left === right || (canBePassed(left, leader) && canBePassed(right, block));
  };
  return leaderOps.every(
    (op, i) => haveSameShape(op, ops[i]) && op.uses.every((use) => correspond(use.value, ops[i].operand(use.index))),
  );
}

/** A branch cannot pass its own result. */
function canBePassed({ definingOp }: Value, block: Block): boolean {
  return !definingOp || !definingOp.successors.includes(block);
}

function merge(rewriter: Rewriter, blocks: readonly Block[]): boolean {
  const [leader] = blocks;
  const uses = blocks.map((block) => block.operations.flatMap((op) => op.uses));
  const differing = uses[0].flatMap((use, i) => {
    const values = uses.map((list) => list[i].value);
    return use.value.block === leader || values.every((value) => value === use.value) ? [] : [{ use, values }];
  });
  if (differing.length > 0 && !blocks.every((block) => block.users.every((user) => user.has(Branch)))) return false;

  // Operands that differ in the same way share one argument.
  const columns: { argument: Value; values: readonly Value[] }[] = [];
  for (const { use, values } of differing) {
    let column = columns.find((known) => sameItems(known.values, values));
    if (!column) columns.push((column = { argument: leader.addArgument(use.value.type, use.value.location), values }));
    use.set(column.argument);
  }
  blocks.forEach((block, i) => {
    for (const { owner, index } of columns.length > 0 ? block.uses : []) {
      const branch = Branch.require(owner);
      branch.setForwarded(index, [...branch.forwarded(index), ...columns.map(({ values }) => values[i])]);
    }
  });
  for (const block of blocks.slice(1)) {
    block.replaceAllUsesWith(leader);
    rewriter.eraseBlock(block);
  }
  return true;
}

/** Replaces each argument for which every predecessor passes one and the same value. */
export function dropRedundantArguments(rewriter: Rewriter, root: Region): boolean {
  return changeEachControlFlowGraph(root, (region) => {
    let changed = false;
    for (const block of region.blocks) {
      if (block.arguments.length === 0 || !block.isUsed || !block.users.every((user) => user.has(Branch))) continue;
      const edges = block.uses.map(({ owner, index }) => incomingValues(Branch.require(owner), index));
      const redundant = new Set<Value>();
      for (const argument of block.arguments) {
        const common = edges[0][argument.index];
        if (!common || common.block === block || edges.some((values) => values[argument.index] !== common)) continue;
        rewriter.replaceAllUses(argument, common);
        redundant.add(argument);
      }
      eraseBlockArguments([block], (argument) => redundant.has(argument));
      changed ||= redundant.size > 0;
    }
    return changed;
  });
}
