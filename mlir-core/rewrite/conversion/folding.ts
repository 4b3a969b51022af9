// The folding that goes before a conversion's patterns.
import { Builder } from "../../ir/builder";
import type { Operation } from "../../ir/operation";
import { ConstantLike } from "../../ir/trait";
import type { Value } from "../../ir/value";
import { foldFully, materializeAll } from "../create-or-fold";

/** As in MLIR, each op is folded with the operands that it had, so no fold leads to another. */
export function foldOnce(ops: readonly Operation[]): void {
  const replacements = new Map<Operation, readonly Value[]>();
  for (const op of ops) {
    const folded = op.has(ConstantLike) ? undefined : foldFully(op);
    const values = folded && materializeAll(new Builder(op.context).insertBefore(op), op, folded);
    if (values) replacements.set(op, values);
  }
  replaceTogether(replacements);
}

/** Replaces and erases ops, whose replacements may be one another's results. */
export function replaceTogether(replacements: ReadonlyMap<Operation, readonly Value[]>): void {
  const successors = new Map<Value, Value>();
  const latest = (value: Value): Value => {
    while (successors.has(value)) value = successors.get(value)!;
    return value;
  };
  for (const [op, values] of replacements) {
    // In a graph region, ops may replace each other in a circle, and then the last one stays.
    if (values.some((value) => latest(value).definingOp === op)) continue;
    op.results.forEach((result, i) => successors.set(result, latest(values[i])));
    op.replaceAllUsesWith(op.results.map(latest));
    op.erase();
  }
}
