// How often each callable is named, so that the inliner knows when it has met the last use.
import { isMemoryEffectFree } from "../../interfaces/effects";
import { referencesOf } from "../../interfaces/symbol-uses";
import { isSymbol, mightBeUnknownTable, type SymbolTables, visibilityOf } from "../../interfaces/symbols";
import type { Operation } from "../../ir/operation";
import { walkPreorder } from "../../ir/walk";
import type { CallGraph, CallNode } from "./call-graph";

export class UseCounts {
  private readonly counts = new Map<CallNode, number>();

  constructor(
    private readonly root: Operation,
    private readonly graph: CallGraph,
    private readonly symbols: SymbolTables,
  ) {
    this.add(root);
  }

  /** Counts the references in `op` and all inside it. */
  add(op: Operation, amount = 1): void {
    walkPreorder(op, (user) => {
      for (const reference of referencesOf(user)) {
        // A table's own attributes name symbols beside it; an unknown op may or may not be a table.
        let from = user.parentOp ?? user;
        while (mightBeUnknownTable(from) && from.parentOp) from = from.parentOp;
        const node = this.graph.nodes.get(this.symbols.lookup(from, reference));
        if (node) this.counts.set(node, (this.counts.get(node) ?? 0) + amount);
      }
    });
  }

  remove(op: Operation): void {
    this.add(op, -1);
  }

  /** Whether `node` is used exactly `count` times, and could be erased if it were not. */
  isDiscardableAfter(node: CallNode, count: number): boolean {
    const { op } = node;
    if (!isSymbol(op)) return isMemoryEffectFree(op) && op.results.flatMap((result) => result.uses).length === count;
    const visibility = visibilityOf(op);
    const isHidden = visibility === "private" || (visibility === "nested" && !this.root.block);
    return isHidden && op !== this.root && (this.counts.get(node) ?? 0) === count;
  }
}
