// A list of ops, with arguments.
import type { Location } from "./location";
import type { Operation } from "./operation";
import { UNORDERED } from "./order";
import type { Region } from "./region";
import { NONE, type Type } from "./uniqued";
import { Usable, type Use } from "./use";
import { typesOf, Value } from "./value";

const FEW_ARGUMENTS = 8;

/** Its uses are the branches to it. */
export class Block extends Usable<Block> {
  firstUse: Use<Block> | undefined = undefined;
  region: Region | undefined = undefined;
  previous: Block | undefined = undefined;
  next: Block | undefined = undefined;
  firstOp: Operation | undefined = undefined;
  lastOp: Operation | undefined = undefined;
  /** Free for whoever is numbering blocks now. */
  scratch = 0;
  private argumentList: Value[] = NONE as never[];

  get arguments(): readonly Value[] {
    return this.argumentList;
  }

  get argumentTypes(): Type[] {
    return typesOf(this.argumentList);
  }

  addArgument(type: Type, location: Location, index = this.argumentList.length): Value {
    const argument = new Value(type, undefined, this, index, location);
    // `push` leaves room for 16 more, which few blocks need.
    if (index === this.argumentList.length && index >= FEW_ARGUMENTS) this.argumentList.push(argument);
    else this.setArguments(this.argumentList.toSpliced(index, 0, argument));
    return argument;
  }

  /** `shouldErase` sees each argument at its old index. */
  eraseArguments(shouldErase: (argument: Value, index: number) => boolean): void {
    this.setArguments(this.argumentList.filter((argument, i) => !shouldErase(argument, i)));
  }

  private setArguments(list: Value[]): void {
    for (let i = 0; i < list.length; i++) list[i].index = i;
    this.argumentList = list;
  }

  get parentOp(): Operation | undefined {
    return this.region?.parentOp;
  }

  get isEntry(): boolean {
    return this.region?.firstBlock === this;
  }

  /** A copy, which stays whole while the block changes. Hot loops follow `firstOp` and `next`. */
  get operations(): Operation[] {
    const ops = [];
    for (let op = this.firstOp; op; op = op.next) ops.push(op);
    return ops;
  }

  /** The last op of a block that is known to have a terminator. */
  get terminator(): Operation {
    return this.lastOp!;
  }

  get successors(): Block[] {
    return this.lastOp?.successors ?? [];
  }

  /** One for each edge, so a block may appear more than once. */
  get predecessors(): Block[] {
    return this.uses.map((use) => use.owner.block!);
  }

  /** The op of this block that is `op` or holds it. */
  ancestorOf(op: Operation | undefined): Operation | undefined {
    while (op && op.block !== this) op = op.parentOp;
    return op;
  }

  /** Moves `op` here from wherever it is: before `before`, or to the end. */
  insert(op: Operation, before?: Operation): void {
    op.block?.remove(op);
    const previous = before ? before.previous : this.lastOp;
    op.block = this;
    op.previous = previous;
    op.next = before;
    op.order = UNORDERED;
    if (previous) previous.next = op;
    else this.firstOp = op;
    if (before) before.previous = op;
    else this.lastOp = op;
  }

  /** Unlinks `op`, which keeps its operands. */
  remove(op: Operation): void {
    const { previous, next } = op;
    if (previous) previous.next = next;
    else this.firstOp = next;
    if (next) next.previous = previous;
    else this.lastOp = previous;
    op.block = op.previous = op.next = undefined;
  }

  /** Moves the ops from `first` on to a new block that follows this one. */
  splitBefore(first: Operation | undefined): Block {
    const tail = new Block();
    this.region!.insert(tail, this.next);
    for (let op = first, next; op; op = next) {
      next = op.next;
      tail.insert(op);
    }
    return tail;
  }

  dropReferences(): void {
    for (let op = this.firstOp; op; op = op.next) op.dropReferences();
  }

  erase(): void {
    this.region?.remove(this);
    this.dropReferences();
  }
}
