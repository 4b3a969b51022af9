// The greedy driver: folds and rewrites until nothing changes. It visits ops in the order that MLIR's driver does,
// since that order decides which of two rewrites wins and where constants end up.
import { isTriviallyDead } from "../interfaces/effects";
import { isSymbol } from "../interfaces/symbols";
import type { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import { IsolatedFromAbove } from "../ir/trait";
import type { Value } from "../ir/value";
import { walk, walkPreorder } from "../ir/walk";
import { ConstantPool } from "./constant-pool";
import { materializeAll } from "./create-or-fold";
import { eraseDeadCode, eraseUnreachableBlocks } from "./dead-code";
import { foldOp, hasFold, IN_PLACE } from "./fold";
import { dropRedundantArguments, mergeIdenticalBlocks } from "./merge-blocks";
import { type Pattern, PatternSet } from "./pattern";
import { type RewriteListener, Rewriter } from "./rewriter";
import { Worklist } from "./worklist";

export const SIMPLIFY_LEVELS = ["disabled", "normal", "aggressive"] as const;

export interface GreedyOptions {
  /** Whether the first visit goes from the first op to the last. By default it goes from the last. */
  readonly topDown?: boolean;
  /** "normal" erases dead blocks, ops and arguments. "aggressive", the default, also merges equal blocks. */
  readonly simplifyRegions?: (typeof SIMPLIFY_LEVELS)[number];
  /** How many times all ops are visited. By default 10. */
  readonly maxIterations?: number;
  /** How many patterns may apply in one iteration. */
  readonly maxRewrites?: number;
  /** Whether ops are folded. By default they are. */
  readonly folds?: boolean;
  /** Whether equal constants are merged and hoisted. By default they are. */
  readonly poolsConstants?: boolean;
  readonly opReplaced?: RewriteListener["opReplaced"];
}

// Rewrites can chase each other for ever round a value that depends on itself, as one may in a graph region or in
// blocks that have been cut off. So an iteration has only so many rounds, each of about one change for each op.
const MIN_CHANGES_PER_ROUND = 2000;
const MAX_ROUNDS = 50;
/** Holds even when the caller asks for no limit. */
const MAX_ITERATIONS = 1000;

/** Rewrites what is inside `root`, but not `root` itself. Returns whether it came to rest within the limits. */
export function applyGreedily(
  root: Operation,
  patterns: PatternSet | readonly Pattern[],
  options: GreedyOptions = {},
): boolean {
  const set = patterns instanceof PatternSet ? patterns : new PatternSet(patterns);
  const isSplit = (region: Region): boolean =>
    (options.maxRewrites ?? Infinity) === Infinity && holdsOnlyUnits(region, set);
  const scopes = root.regions.flatMap((region) =>
    isSplit(region) ? region.entry.operations.flatMap((unit) => unit.regions) : region,
  );
  return scopes.map((region) => new GreedyDriver(region, set, options).run()).every(Boolean);
}

/**
 * Whether the region holds only ops such as functions, which cannot change themselves and share no values. Each is then
 * brought to rest in turn, while it is in the processor's cache, and one that is at rest is not visited again.
 */
function holdsOnlyUnits(region: Region, patterns: PatternSet): boolean {
  const isUnit = (op: Operation): boolean =>
    op.has(IsolatedFromAbove) && isSymbol(op) && op.uses.length === 0 && !hasFold(op.kind) && !patterns.has(op.kind);
  return region.hasOneBlock && region.entry.operations.every(isUnit);
}

class GreedyDriver implements RewriteListener {
  private readonly worklist = new Worklist();
  private readonly rewriter: Rewriter;
  private rewrites = 0;
  private hasGivenUp = false;
  /** Whether an op has been met in a region of several blocks. Without one, much need not be looked for. */
  private hasBlockLists = false;

  constructor(
    private readonly scope: Region,
    private readonly patterns: PatternSet,
    private readonly options: GreedyOptions,
  ) {
    this.rewriter = new Rewriter(scope.parentOp!.context, this);
  }

  run(): boolean {
    const { maxIterations = 10 } = this.options;
    let areRegionsSimple = false;
    for (let left = Math.min(maxIterations, MAX_ITERATIONS); left > 0 && !this.hasGivenUp; left--) {
      this.seed();
      const lostBlocks: boolean = !areRegionsSimple && this.eraseUnreachableBlocks();
      const changed: boolean = this.drain() || lostBlocks;
      if (!changed && areRegionsSimple) return true;
      const simplified = this.simplifyRegions();
      if (!changed && !simplified) return true;
      areRegionsSimple = !simplified && this.options.simplifyRegions !== "disabled";
    }
    return false;
  }

  private eraseUnreachableBlocks(): boolean {
    return this.hasBlockLists && eraseUnreachableBlocks(this.rewriter, this.scope);
  }

  private simplifyRegions(): boolean {
    const { scope, rewriter } = this;
    const { simplifyRegions: level = "aggressive" } = this.options;
    if (level === "disabled") return false;
    const changes = [this.eraseUnreachableBlocks(), eraseDeadCode(rewriter, scope)];
    if (level === "aggressive" && this.hasBlockLists) {
      changes.push(mergeIdenticalBlocks(rewriter, scope), dropRedundantArguments(rewriter, scope));
    }
    return changes.includes(true);
  }

  private seed(): void {
    const { topDown = false, poolsConstants = true } = this.options;
    const pool = new ConstantPool(this.rewriter);
    const visit = (op: Operation): "skip" | undefined => {
      if (poolsConstants && op.kind.isConstantLike && op.uses.length === 0 && !pool.adopt(op)) return "skip";
      this.enqueue(op);
      return undefined;
    };
    this.worklist.clear();
    if (!topDown) return walk(this.scope, visit);
    walkPreorder(this.scope, visit);
    this.worklist.reverse();
  }

  /** Visits ops until none is waiting, and says whether any changed. */
  private drain(): boolean {
    const { maxRewrites = Infinity } = this.options;
    const changesPerRound = MIN_CHANGES_PER_ROUND + this.worklist.length;
    let changes = 0;
    this.rewrites = 0;
    for (let op = this.worklist.pop(); op && this.rewrites < maxRewrites; op = this.worklist.pop()) {
      if (!this.simplify(op) || ++changes % changesPerRound !== 0) continue;
      this.eraseUnreachableBlocks();
      this.hasGivenUp = changes >= changesPerRound * MAX_ROUNDS;
      if (this.hasGivenUp) break;
    }
    return changes > 0;
  }

  private simplify(op: Operation): boolean {
    if (isTriviallyDead(op)) return this.rewriter.eraseOp(op);
    if (this.options.folds !== false && this.fold(op)) return true;
    if (!this.patterns.apply(op, this.rewriter)) return false;
    this.rewrites++;
    return true;
  }

  private fold(op: Operation): boolean {
    const folded = op.kind.isConstantLike && op.uses.length === 0 ? undefined : foldOp(op);
    if (!folded) return false;
    if (folded === IN_PLACE) {
      this.enqueue(op);
      return true;
    }
    const values = materializeAll(this.rewriter.at(op), op, folded);
    return values !== undefined && this.rewriter.replaceOp(op, values);
  }

  /** A change inside an op may let that op be rewritten, so all that enclose `op` are visited again too. */
  private enqueue(op: Operation): void {
    if (op.block?.previous) this.hasBlockLists = true;
    let outermost: Operation | undefined = op;
    while (outermost && outermost.block?.region !== this.scope) outermost = outermost.parentOp;
    if (!outermost) return;
    for (; op !== outermost; op = op.parentOp!) this.worklist.push(op);
    this.worklist.push(outermost);
  }

  opInserted(op: Operation): void {
    this.enqueue(op);
  }

  opReplaced(op: Operation, values: readonly Value[]): void {
    this.options.opReplaced?.(op, values);
  }

  opModified(op: Operation): void {
    this.enqueue(op);
  }

  /** What it used may now be dead, or be left with one user, which is what many patterns look for. */
  opErased(op: Operation): void {
    for (let i = 0; i < op.uses.length; i++) {
      const { value } = op.uses[i];
      if (value.definingOp && hasAtMostOneUserBeside(value, op)) this.enqueue(value.definingOp);
    }
  }
}

function hasAtMostOneUserBeside(value: Value, op: Operation): boolean {
  let other: Operation | undefined;
  for (let use = value.firstUse; use; use = use.next) {
    if (use.owner === op || use.owner === other) continue;
    if (other) return false;
    other = use.owner;
  }
  return true;
}
