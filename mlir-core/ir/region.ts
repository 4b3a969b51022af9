// A list of blocks that an op owns.
import { Block } from "./block";
import type { Location } from "./location";
import type { Operation } from "./operation";
import { NONE, type Type } from "./uniqued";
import type { Value } from "./value";

export class Region {
  parentOp: Operation | undefined = undefined;
  firstBlock: Block | undefined = undefined;
  lastBlock: Block | undefined = undefined;

  get isEmpty(): boolean {
    return this.firstBlock === undefined;
  }

  get hasOneBlock(): boolean {
    return this.firstBlock !== undefined && this.firstBlock === this.lastBlock;
  }

  /** The first block of a region that is known to have one. */
  get entry(): Block {
    return this.firstBlock!;
  }

  /** Those of the entry block. */
  get arguments(): readonly Value[] {
    return this.firstBlock?.arguments ?? NONE;
  }

  /** A copy, which stays whole while the region changes. */
  get blocks(): Block[] {
    const blocks = [];
    for (let block = this.firstBlock; block; block = block.next) blocks.push(block);
    return blocks;
  }

  /** The position among its op's regions. */
  get index(): number {
    return this.parentOp!.regions.indexOf(this);
  }

  get parentRegion(): Region | undefined {
    return this.parentOp?.parentRegion;
  }

  /** Whether `other` is this region or lies inside it. */
  contains(other: Region | undefined): boolean {
    while (other && other !== this) other = other.parentRegion;
    return other === this;
  }

  /** The op of this region that is `op` or holds it. */
  ancestorOf(op: Operation | undefined): Operation | undefined {
    while (op && op.parentRegion !== this) op = op.parentOp;
    return op;
  }

  /** Adds a block at the end. */
  addBlock(argumentTypes: readonly Type[] = NONE, location?: Location): Block {
    const block = new Block();
    for (const type of argumentTypes) {
      block.addArgument(type, location ?? this.parentOp?.location ?? type.context.unknownLocation);
    }
    this.insert(block);
    return block;
  }

  /** Moves `block` here from wherever it is: before `before`, or to the end. */
  insert(block: Block, before?: Block): void {
    block.region?.remove(block);
    const previous = before ? before.previous : this.lastBlock;
    block.region = this;
    block.previous = previous;
    block.next = before;
    if (previous) previous.next = block;
    else this.firstBlock = block;
    if (before) before.previous = block;
    else this.lastBlock = block;
  }

  remove(block: Block): void {
    const { previous, next } = block;
    if (previous) previous.next = next;
    else this.firstBlock = next;
    if (next) next.previous = previous;
    else this.lastBlock = previous;
    block.region = block.previous = block.next = undefined;
  }

  /** Moves every block of `other` here: before `before`, or to the end. */
  takeBlocks(other: Region, before?: Block): void {
    for (const block of other.blocks) this.insert(block, before);
  }
}
