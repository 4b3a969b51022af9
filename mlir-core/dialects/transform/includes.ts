// Which named sequences include which. These run before the ops are verified, so they trust no attribute.
import { SymbolRefAttr } from "../../builtin/attributes";
import { nearestSymbolTable, symbolName, SymbolTables } from "../../interfaces/symbols";
import { Diagnostic } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import { findOps } from "../../ir/walk";

const INCLUDE = "transform.include";
const NAMED_SEQUENCE = "transform.named_sequence";

/** A loop runs one include many times, and a look-up indexes the whole table, which may hold the payload too. */
const LAST_INCLUDED = new WeakMap<Operation, Operation>();

/** The named sequence that `op` runs, if it is a `transform.include` that names one. */
export function includedBy(op: Operation, symbols = new SymbolTables()): Operation | undefined {
  const target = op.name === INCLUDE ? op.attribute("target") : undefined;
  if (!(target instanceof SymbolRefAttr)) return undefined;
  const last = target.nested.length === 0 ? LAST_INCLUDED.get(op) : undefined;
  if (last?.parentOp && last.parentOp === nearestSymbolTable(op) && symbolName(last) === target.root) return last;
  const callee = symbols.lookup(op, target);
  if (callee?.name !== NAMED_SEQUENCE) return undefined;
  LAST_INCLUDED.set(op, callee);
  return callee;
}

/** An error at a sequence inside `root` that includes itself, through others or not. */
export function findRecursion(root: Operation): Diagnostic | undefined {
  const symbols = new SymbolTables();
  const includedIn = (sequence: Operation): Operation[] =>
    findOps(sequence, ({ name }) => name === INCLUDE).flatMap((op) => includedBy(op, symbols) ?? []);
  const path: Operation[] = [];
  const pending = [findOps(root, ({ name }) => name === NAMED_SEQUENCE).reverse()];
  const isFinished = new Map<Operation, boolean>();
  while (pending.length > 0) {
    const next = pending.at(-1)!.pop();
    if (!next) {
      pending.pop();
      if (path.length > 0) isFinished.set(path.pop()!, true);
    } else if (!isFinished.has(next)) {
      isFinished.set(next, false);
      path.push(next);
      pending.push(includedIn(next).reverse());
    } else if (!isFinished.get(next)) {
      const [last, ...others] = path.slice(path.indexOf(next)).reverse();
      const error = new Diagnostic("error", last.location, "recursion not allowed in named sequences");
      for (const { location } of others) error.note("operation on recursion stack", location);
      return error;
    }
  }
  return undefined;
}
