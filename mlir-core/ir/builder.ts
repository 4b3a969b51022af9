// Makes ops and blocks at an insertion point, and tells a listener.
import { Block } from "./block";
import { cloneOperation, cloneRegionInto, type Mapping } from "./clone";
import type { Context } from "./context";
import type { Location } from "./location";
import { Operation, type OperationState } from "./operation";
import type { Region } from "./region";
import { NONE, type Type } from "./uniqued";
import type { Value } from "./value";
import { walkPreorder } from "./walk";

export interface BuilderListener {
  opInserted?(op: Operation): void;
  blockInserted?(block: Block): void;
}

export class Builder {
  private source: { readonly location: Location };
  /** New ops go into `block`, before `before` or at its end. With no block they are left loose. */
  block: Block | undefined = undefined;
  before: Operation | undefined = undefined;

  constructor(
    readonly context: Context,
    public listener?: BuilderListener,
  ) {
    this.source = { location: context.unknownLocation };
  }

  /** What new ops get unless they are given another. */
  get location(): Location {
    return this.source.location;
  }

  set location(location: Location) {
    this.source = { location };
  }

  /** New ops go before `op`, and get the location of `source`, which is not asked for it until then. */
  at(op: Operation, source: { readonly location: Location } = op): this {
    this.source = source;
    return this.setInsertionPoint(op.block, op);
  }

  setInsertionPoint(block: Block | undefined, before?: Operation): this {
    this.block = block;
    this.before = before;
    return this;
  }

  insertBefore(op: Operation): this {
    return this.setInsertionPoint(op.block, op);
  }

  insertAfter(op: Operation): this {
    return this.setInsertionPoint(op.block, op.next);
  }

  insertAfterValue(value: Value): this {
    return value.definingOp ? this.insertAfter(value.definingOp) : this.insertAtStart(value.argumentOf!);
  }

  insertAtStart(block: Block): this {
    return this.setInsertionPoint(block, block.firstOp);
  }

  insertAtEnd(block: Block): this {
    return this.setInsertionPoint(block);
  }

  /** Runs `work`, then goes back to the insertion point and location of before. */
  scoped<T>(work: () => T): T {
    const { block, before, location } = this;
    try {
      return work();
    } finally {
      this.setInsertionPoint(block, before).location = location;
    }
  }

  insert(op: Operation): Operation {
    this.block?.insert(op, this.before);
    if (this.block) this.listener?.opInserted?.(op);
    return op;
  }

  /** Makes any op. An op definition's `create` is the typed way. */
  create(state: OperationState): Operation {
    this.context.loadDialect(state.kind.dialectName);
    return this.insert(new Operation(state));
  }

  /** Adds a block to `region`, before `before` or at the end, and goes on inside it. */
  createBlock(region: Region, argumentTypes: readonly Type[] = NONE, before?: Block): Block {
    const block = new Block();
    for (const type of argumentTypes) block.addArgument(type, this.location);
    region.insert(block, before);
    this.listener?.blockInserted?.(block);
    this.insertAtEnd(block);
    return block;
  }

  /** Adds a block to `region` and has `fill` make its ops. The insertion point is kept. */
  fillBlock(region: Region, argumentTypes: readonly Type[], fill: (args: readonly Value[]) => void): void {
    this.scoped(() => fill(this.createBlock(region, argumentTypes).arguments));
  }

  clone(op: Operation, mapping?: Mapping): Operation {
    const copy = this.insert(cloneOperation(op, mapping));
    for (const region of copy.regions) this.announce(region.blocks);
    return copy;
  }

  cloneRegion(source: Region, target: Region, mapping?: Mapping, before?: Block): Block[] {
    const copies = cloneRegionInto(source, target, mapping, before);
    this.announce(copies);
    return copies;
  }

  private announce(blocks: readonly Block[]): void {
    const { listener } = this;
    if (!listener) return;
    for (const block of blocks) {
      listener.blockInserted?.(block);
      walkPreorder(block, (op) => {
        listener.opInserted?.(op);
        for (const region of op.regions) for (const inner of region.blocks) listener.blockInserted?.(inner);
      });
    }
  }
}
