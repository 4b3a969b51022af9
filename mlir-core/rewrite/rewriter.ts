// A builder that also replaces, moves and erases, and tells a driver of each change.
import type { Block } from "../ir/block";
import { Builder, type BuilderListener } from "../ir/builder";
import type { Context } from "../ir/context";
import { Operation } from "../ir/operation";
import { Region } from "../ir/region";
import { NONE } from "../ir/uniqued";
import type { Use } from "../ir/use";
import { typesOf, Value } from "../ir/value";

/** `opInserted` is told of ops that move, too. */
export interface RewriteListener extends BuilderListener {
  opModified?(op: Operation): void;
  /** Told before the op's uses move to `values`. */
  opReplaced?(op: Operation, values: readonly Value[]): void;
  /** Told while the op still has its place and its operands. */
  opErased?(op: Operation): void;
}

/** What takes the place of an op's results: values, or the results of another op or of its typed view. */
export type Replacement = Value | readonly Value[] | Operation | { readonly op: Operation };

function valuesOf(replacement: Replacement): readonly Value[] {
  if (replacement instanceof Value) return [replacement];
  if (replacement instanceof Operation) return replacement.results;
  return "op" in replacement ? replacement.op.results : replacement;
}

export class Rewriter extends Builder {
  declare listener?: RewriteListener;

  constructor(context: Context, listener?: RewriteListener) {
    super(context, listener);
  }

  /** Runs `change`, which alters `op` itself. Returns true, which is what a pattern returns next. */
  modify(op: Operation, change: () => unknown): true {
    change();
    this.listener?.opModified?.(op);
    return true;
  }

  setOperand(use: Use<Value>, value: Value): void {
    use.set(value);
    this.listener?.opModified?.(use.owner);
  }

  replaceAllUses(from: Value, to: Value): void {
    if (from !== to) while (from.firstUse) this.setOperand(from.firstUse, to);
  }

  replaceUsesIf(from: Value, to: Value, test: (use: Use<Value>) => boolean): void {
    for (const use of from.uses) if (test(use)) this.setOperand(use, to);
  }

  /** Replaces the results of `op`, and erases it. */
  replaceOp(op: Operation, replacement: Replacement): true {
    const values = valuesOf(replacement);
    if (values.length !== op.results.length) {
      throw op.opError(`has ${op.results.length} results, but was replaced with ${values.length} values`).report();
    }
    this.listener?.opReplaced?.(op, values);
    for (let i = 0; i < values.length; i++) this.replaceAllUses(op.results[i], values[i]);
    return this.eraseOp(op);
  }

  /** Erases `op` and all inside it, users before what they use. */
  eraseOp(op: Operation): true {
    for (let i = op.regions.length - 1; i >= 0; i--) {
      for (let block = op.regions[i].lastBlock; block; block = op.regions[i].lastBlock) this.eraseBlock(block);
    }
    if (this.before === op) this.before = op.next;
    this.listener?.opErased?.(op);
    op.erase();
    return true;
  }

  /** Puts in the place of `op` one that has only the results that `keeps` accepts. The others must be unused. */
  keepResults(op: Operation, keeps: (result: Value) => boolean): Operation {
    const kept = op.results.filter(keeps);
    const { kind, location, operands, attributes, successors } = op;
    const regions = op.regions.map(() => new Region());
    const state = { kind, location, operands, attributes, successors, regions, properties: op.properties };
    const shorter = this.scoped(() => this.insertBefore(op).create({ ...state, resultTypes: typesOf(kept) }));
    regions.forEach((region, i) => this.inlineRegion(op.regions[i], region));
    kept.forEach((result, i) => this.replaceAllUses(result, shorter.results[i]));
    this.eraseOp(op);
    return shorter;
  }

  eraseBlock(block: Block): void {
    while (block.lastOp) this.eraseOp(block.lastOp);
    block.erase();
  }

  /** Moves `op` into `block`: before `before`, or to the end. */
  moveOp(op: Operation, block: Block, before?: Operation): void {
    if (op !== before) block.insert(op, before);
    this.listener?.opInserted?.(op);
  }

  moveOpBefore(op: Operation, other: Operation): void {
    this.moveOp(op, other.block!, other);
  }

  moveOpAfter(op: Operation, other: Operation): void {
    this.moveOp(op, other.block!, other.next);
  }

  /** Moves the ops of `source` before `op`, with `values` for its arguments, and erases `source`. */
  inlineBlockBefore(source: Block, op: Operation, values: readonly Value[] = NONE): void {
    this.inlineBlock(source, op.block!, op, values);
  }

  /** The same, to the end of `target`. */
  mergeBlocks(source: Block, target: Block, values: readonly Value[] = NONE): void {
    this.inlineBlock(source, target, undefined, values);
  }

  inlineBlock(source: Block, target: Block, before: Operation | undefined, values: readonly Value[] = NONE): void {
    values.forEach((value, i) => this.replaceAllUses(source.arguments[i], value));
    while (source.firstOp) this.moveOp(source.firstOp, target, before);
    if (this.block === source) this.setInsertionPoint(target, this.before ?? before);
    source.erase();
  }

  /** Puts the ops of `block` in the place of `op`, whose results become the operands of the block's terminator. */
  replaceOpWithBlock(op: Operation, block: Block, values: readonly Value[] = NONE): true {
    const { terminator } = block;
    this.inlineBlockBefore(block, op, values);
    this.replaceOp(op, terminator.operands);
    return this.eraseOp(terminator);
  }

  /** Moves the ops of `block` from `first` on to a new block that follows it. */
  splitBlock(block: Block, first: Operation | undefined): Block {
    const tail = block.splitBefore(first);
    this.listener?.blockInserted?.(tail);
    if (this.listener) for (let op = tail.lastOp; op; op = op.previous) this.listener.opInserted?.(op);
    return tail;
  }

  /** Moves the blocks of `source` into `target`: before `before`, or to the end. */
  inlineRegion(source: Region, target: Region, before?: Block): void {
    for (const block of source.blocks) {
      target.insert(block, before);
      this.listener?.blockInserted?.(block);
    }
  }
}
