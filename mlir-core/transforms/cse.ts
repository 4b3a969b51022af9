// The pass that replaces an op with an equal one that dominates it.
import { effectsOf, hasOnlyEffect, isMemoryEffectFree, isTriviallyDead, mightHaveEffect } from "../interfaces/effects";
import type { Block } from "../ir/block";
import { hasSsaDominance } from "../ir/dominance";
import { buildDominatorTree, type DominatorNode } from "../ir/dominator-tree";
import { UnknownLoc } from "../ir/location";
import type { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import { AltersItsOps, IsolatedFromAbove, Terminator } from "../ir/trait";
import { definePass } from "../pass/pass";
import { areEquivalent, hashShape, mixHash } from "../rewrite/equivalence";
import type { RewriteListener } from "../rewrite/rewriter";

export const cse = definePass({
  name: "cse",
  title: "CSE",
  summary: "Replaces each op with an equal one that dominates it, and erases unused ops.",
  statistics: { "num-cse'd": "Number of operations CSE'd", "num-dce'd": "Number of operations DCE'd" },
  run(root, { count }) {
    const { replaced, unused } = eliminateCommonSubexpressions(root);
    count("num-cse'd", replaced);
    count("num-dce'd", unused);
  },
});

export function eliminateCommonSubexpressions(
  root: Operation,
  opReplaced?: RewriteListener["opReplaced"],
): { replaced: number; unused: number } {
  const eliminator = new Eliminator(opReplaced);
  for (const region of root.regions) eliminator.visitRegion(region, new KnownOps());
  for (const op of eliminator.doomed) op.erase();
  return { replaced: eliminator.replaced, unused: eliminator.unused };
}

interface Known {
  readonly op: Operation;
  readonly hash: number;
  /** The entry with the same hash that this one hides. */
  readonly older: Known | undefined;
}

/** The ops that dominate the one in hand. */
class KnownOps {
  private readonly newest = new Map<number, Known | undefined>();
  private readonly added: Known[] = [];

  get size(): number {
    return this.added.length;
  }

  find(op: Operation, hash: number): Operation | undefined {
    let known = this.newest.get(hash);
    while (known && !areEquivalent(known.op, op)) known = known.older;
    return known?.op;
  }

  add(op: Operation, hash: number): void {
    const known = { op, hash, older: this.newest.get(hash) };
    this.newest.set(hash, known);
    this.added.push(known);
  }

  shrinkTo(size: number): void {
    while (this.added.length > size) {
      const { hash, older } = this.added.pop()!;
      this.newest.set(hash, older);
    }
  }
}

class Eliminator {
  /** They stay to the end, so what they use is not taken for unused. */
  readonly doomed: Operation[] = [];
  replaced = 0;
  unused = 0;
  private valueCount = 0;

  constructor(private readonly opReplaced: RewriteListener["opReplaced"]) {}

  visitRegion(region: Region, known: KnownOps): void {
    if (region.isEmpty) return;
    if (region.hasOneBlock) return this.visitBlock(region.entry, known, hasSsaDominance(region));
    const pending: [DominatorNode, size: number][] = [[buildDominatorTree(region).get(region.entry)!, known.size]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [{ block, lastChild }, size] = next;
      known.shrinkTo(size);
      this.visitBlock(block, known, true);
      for (let child = lastChild; child; child = child.elder) pending.push([child, known.size]);
    }
  }

  private visitBlock(block: Block, known: KnownOps, isOrdered: boolean): void {
    this.numberValues(block);
    let lastRead: Operation | undefined;
    let lastWrite: Operation | undefined;
    for (let op = block.firstOp; op; op = op.next) {
      if (op.regions.length > 0) this.visitRegionsOf(op, known);
      if (op.has(Terminator)) continue;
      if (isTriviallyDead(op)) {
        this.doomed.push(op);
        this.unused++;
        continue;
      }
      const isRead = !isMemoryEffectFree(op);
      if (isRead && !onlyReads(op)) {
        if (lastRead && mightHaveEffect(op, "write")) lastWrite = op;
        continue;
      }
      if (op.regions.some(hasSeveralBlocks)) continue;
      if (isRead) lastRead = op;

      const hash = hashOp(op);
      const equal = known.find(op, hash);
      const isStale = isRead && equal && (equal.block !== block || (lastWrite && equal.isBefore(lastWrite)));
      if (equal && !isStale) this.replace(op, equal, known, isOrdered);
      else known.add(op, hash);
    }
  }

  private visitRegionsOf(op: Operation, outer: KnownOps): void {
    const isIsolated = op.mightHave(IsolatedFromAbove) || op.has(AltersItsOps);
    const { size } = outer;
    for (const region of op.regions) {
      this.visitRegion(region, isIsolated ? new KnownOps() : outer);
      outer.shrinkTo(size);
    }
  }

  private replace(op: Operation, equal: Operation, known: KnownOps, isOrdered: boolean): void {
    this.opReplaced?.(op, equal.results);
    if (isOrdered) op.replaceAllUsesWith(equal.results);
    else replaceUnknownUses(op, equal, known);
    if (!op.isUsed) this.doomed.push(op);
    if (equal.location instanceof UnknownLoc) equal.location = op.location;
    this.replaced++;
  }

  private numberValues(block: Block): void {
    for (const argument of block.arguments) argument.scratch = ++this.valueCount;
    for (let op = block.firstOp; op; op = op.next) {
      for (let i = 0; i < op.results.length; i++) op.results[i].scratch = ++this.valueCount;
    }
  }
}

/** In a graph region a user may be known already, and must not change under its hash. */
function replaceUnknownUses(op: Operation, equal: Operation, known: KnownOps): void {
  for (const result of op.results) {
    for (const use of result.uses) if (!known.find(use.owner, hashOp(use.owner))) use.set(equal.results[result.index]);
  }
}

const hasSeveralBlocks = (region: Region): boolean => region.firstBlock !== region.lastBlock;

function onlyReads(op: Operation): boolean {
  return hasOnlyEffect(op, "read") && effectsOf(op)?.every((effect) => effect.kind === "read") === true;
}

/** Operands are summed, so their order does not count. What a region holds counts to a depth of one. */
function hashOp(op: Operation): number {
  let hash = hashShape(op);
  for (let i = 0; i < op.uses.length; i++) hash = (hash + mixHash(1, op.uses[i].value.scratch)) & 0x3fffffff;
  return op.regions.length === 0 ? hash : hashRegions(op, hash);
}

function hashRegions(op: Operation, hash: number): number {
  for (const { firstBlock: block } of op.regions) {
    for (let child = block?.firstOp; child; child = child.next) {
      hash = mixHash(hash, hashShape(child));
      for (const { value } of child.uses)
        if (value.block !== block) hash = (hash + mixHash(2, value.scratch)) & 0x3fffffff;
    }
  }
  return hash;
}
