// Keeps the first of the functions that differ only in name, and points every use of the others at it.
import { SymbolRefAttr } from "../../builtin/attributes";
import { replaceReferences } from "../../interfaces/symbol-uses";
import { findInScope, symbolName, SymbolTable } from "../../interfaces/symbols";
import type { Operation } from "../../ir/operation";
import { walk } from "../../ir/walk";
import { definePass } from "../../pass/pass";
import { areRegionsEquivalent, hashShape, mixHash } from "../../rewrite/equivalence";
import { Func } from "./ops";

/** Equal for functions that may be duplicates. */
function fingerprint(op: Operation): string {
  let hash = 0;
  walk(op.regions[0], (inner) => (hash = mixHash(hash, hashShape(inner))));
  const attributes = op.allAttributes().filter(([name]) => name !== "sym_name");
  return JSON.stringify([hash, attributes.map(([name, value]) => [name, value.id])]);
}

function mergeDuplicatesIn(table: Operation): void {
  const kept = new Map<string, Operation[]>();
  const newNames = new Map<string, string>();
  for (const op of table.regions[0].entry.operations) {
    if (op.kind !== Func || op.regions[0].isEmpty) continue;
    const key = fingerprint(op);
    const candidates = kept.get(key) ?? [];
    const twin = candidates.find((other) => areRegionsEquivalent(other.regions[0], op.regions[0]));
    if (!twin) kept.set(key, [...candidates, op]);
    else {
      newNames.set(symbolName(op)!, symbolName(twin)!);
      op.erase();
    }
  }
  if (newNames.size > 0) rename(table, [], newNames);
}

/** Renames the symbols of `table` in the references of its own scope, then in those that reach it from outside. */
function rename(table: Operation, path: readonly string[], newNames: ReadonlyMap<string, string>): void {
  const redirect = (reference: SymbolRefAttr): SymbolRefAttr => {
    const [root, ...nested] = [...path, newNames.get(reference.leaf) ?? reference.leaf];
    const old = [reference.root, ...reference.nested];
    const reachesTable = old.length === path.length + 1 && path.every((name, i) => name === old[i]);
    return reachesTable ? SymbolRefAttr.get(table.context, root, nested) : reference;
  };
  findInScope(table, (op) => void replaceReferences(op, redirect));
  const name = symbolName(table);
  if (name !== undefined && table.parentOp?.has(SymbolTable)) rename(table.parentOp, [name, ...path], newNames);
}

export const eliminateDuplicateFunctions = definePass({
  name: "duplicate-function-elimination",
  title: "DuplicateFunctionEliminationPass",
  summary: "Merges functions that differ only in name.",
  anchor: "builtin.module",
  run: (module) => walk(module, (op) => op.has(SymbolTable) && mergeDuplicatesIn(op)),
});
