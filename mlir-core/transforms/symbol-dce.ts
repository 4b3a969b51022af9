// The passes that make symbols private, and erase those that nothing can reach.
import { encodeUtf8 } from "../../support/bytes";
import { list } from "../../support/options";
import { symbolUses } from "../interfaces/symbol-uses";
import {
  isSymbol,
  nearestSymbolTable,
  setVisibility,
  symbolName,
  SymbolTable,
  SymbolTables,
  visibilityOf,
} from "../interfaces/symbols";
import type { Operation } from "../ir/operation";
import { walk, walkPreorder } from "../ir/walk";
import { definePass } from "../pass/pass";
import { childrenOf } from "../ir/children";

const UNKNOWN_TABLE =
  "operation contains potentially unknown symbol table, meaning that we can't reliable compute symbol uses";

export const symbolPrivatize = definePass({
  name: "symbol-privatize",
  summary: "Makes the symbols directly inside an op private.",
  options: { exclude: list("Names of symbols to leave as they are.") },
  run(root, { options }) {
    const excluded = new Set(options.exclude.map(encodeUtf8));
    for (const op of childrenOf(root)) if (isSymbol(op) && !excluded.has(symbolName(op)!)) setVisibility(op, "private");
  },
});

export const symbolDce = definePass({
  name: "symbol-dce",
  title: "SymbolDCE",
  summary: "Erases the symbols that no visible symbol leads to.",
  statistics: { "num-dce'd": "Number of symbols DCE'd" },
  run(root, { count }) {
    if (!root.has(SymbolTable)) {
      throw root.opError(" was scheduled to run under SymbolDCE, but does not define a symbol table").report();
    }
    const live = findLiveOps(root);
    walk(root, (table) => {
      for (const op of table.has(SymbolTable) ? childrenOf(table) : []) {
        if (!isSymbol(op) || live.has(op)) continue;
        op.erase();
        count("num-dce'd");
      }
    });
  },
});

function findLiveOps(root: Operation): Set<Operation> {
  const symbols = new SymbolTables();
  const live = new Set<Operation>();
  const markChildren = (table: Operation): void => {
    for (const op of childrenOf(table)) if (!isDiscardable(op, root)) live.add(op);
  };
  markChildren(root);
  for (const op of live) {
    if (op.has(SymbolTable)) markChildren(op);
    else {
      walkPreorder(op, (inner) => (inner.has(SymbolTable) && live.add(inner) ? "skip" : undefined));
    }
    const uses = symbolUses(op);
    if (!uses) throw op.error(UNKNOWN_TABLE).report();
    const table = nearestSymbolTable(op.parentOp)!;
    for (const { reference } of uses) for (const symbol of symbols.pathIn(table, reference) ?? []) live.add(symbol);
  }
  return live;
}

/** A `nested` symbol may go too when nothing outside `root` can name its table. */
function isDiscardable(op: Operation, root: Operation): boolean {
  if (!isSymbol(op)) return false;
  if (visibilityOf(op) !== "nested") return visibilityOf(op) === "private";
  for (let table = op.parentOp!; ; table = table.parentOp!) {
    if (!table.parentOp || !isSymbol(table) || visibilityOf(table) === "private") return true;
    if (table === root) return false;
  }
}
