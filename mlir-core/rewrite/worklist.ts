// The ops that a driver has yet to visit: a stack that holds each op once.
import type { Operation } from "../ir/operation";
import { NONE } from "../ir/uniqued";

/** An op's `scratch` is its place here. Should other code overwrite that, the op is at worst visited twice. */
export class Worklist {
  private ops: Operation[] = NONE.slice();

  get length(): number {
    return this.ops.length;
  }

  push(op: Operation): void {
    if (!this.has(op)) op.scratch = this.ops.push(op) - 1;
  }

  /** Passes over ops that have been erased since they were pushed. */
  pop(): Operation | undefined {
    while (this.ops.length > 0) {
      const op = this.ops.pop();
      if (op?.block) return op;
    }
    return undefined;
  }

  reverse(): void {
    this.ops.reverse().forEach((op, i) => (op.scratch = i));
  }

  clear(): void {
    this.ops = NONE.slice();
  }

  private has(op: Operation): boolean {
    return op.scratch >= 0 && op.scratch < this.ops.length && this.ops[op.scratch] === op;
  }
}
