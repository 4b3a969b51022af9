// Symbols: ops that are known by name inside the nearest enclosing symbol table.
import type { ByteString } from "../../support/bytes";
import { StringAttr, type SymbolRefAttr } from "../builtin/attributes";
import type { Problem } from "../ir/diagnostic";
import { OpInterface } from "../ir/interface";
import type { Operation } from "../ir/operation";
import type { Trait } from "../ir/trait";

const VISIBILITIES = ["public", "private", "nested"] as const;
export type Visibility = (typeof VISIBILITIES)[number];

/** The op defines the symbol that its `sym_name` gives. It defines none if that is optional and absent. */
export const SymbolOp: Trait = { name: "Symbol", verify: verifySymbol };

/** Says whether a symbol is defined elsewhere. Such a symbol may not be public. */
export const Declaration = new OpInterface<boolean>("Declaration");

/** The op's one block holds symbols, each with a name of its own. */
export const SymbolTable: Trait = { name: "SymbolTable", verifyRegions: verifySymbolTable };

/** Checks the symbols that an op names. The enclosing table runs it, so that look-ups share one index. */
export const SymbolUser = new OpInterface<(symbols: SymbolTables) => Problem>("SymbolUser");

/** Any op with a `sym_name`, registered or not, takes up that name in its table. */
export function symbolName(op: Operation): ByteString | undefined {
  const name = op.attribute("sym_name");
  return name instanceof StringAttr ? name.value : undefined;
}

export function isSymbol(op: Operation): boolean {
  return op.has(SymbolOp) && op.attribute("sym_name") !== undefined;
}

export function visibilityOf(symbol: Operation): Visibility {
  const visibility = symbol.attribute("sym_visibility");
  return visibility instanceof StringAttr ? (visibility.value as Visibility) : "public";
}

export function setVisibility(symbol: Operation, visibility: Visibility): void {
  symbol.setAttribute(
    "sym_visibility",
    visibility === "public" ? undefined : StringAttr.get(symbol.context, visibility),
  );
}

/** An op of an unknown dialect with one region may be a table, so nothing is known of the names inside it. */
export function mightBeUnknownTable(op: Operation): boolean {
  return op.regions.length === 1 && !op.kind.isRegistered && !op.dialect;
}

/** `op` if it is a table, or else the nearest one round it. */
export function nearestSymbolTable(op: Operation | undefined): Operation | undefined {
  while (op && !op.has(SymbolTable)) op = mightBeUnknownTable(op) ? undefined : op.parentOp;
  return op;
}

/** Looks symbols up, and indexes each table once. Add and erase symbols through it, or make a new one. */
export class SymbolTables {
  private readonly indexes = new Map<Operation, Map<ByteString, Operation>>();
  private suffix = 0;

  /** The symbol that `reference` means where the op `from` stands. */
  lookup(from: Operation, reference: SymbolRefAttr | ByteString): Operation | undefined {
    const table = nearestSymbolTable(from);
    return table && this.lookupIn(table, reference);
  }

  lookupIn(table: Operation, reference: SymbolRefAttr | ByteString): Operation | undefined {
    if (typeof reference === "string") return this.indexOf(table).get(reference);
    return reference.nested.length === 0 ? this.lookupIn(table, reference.root) : this.pathIn(table, reference)?.at(-1);
  }

  /** The symbol for each part of `reference`, outermost first. */
  pathIn(table: Operation, reference: SymbolRefAttr): Operation[] | undefined {
    const path: Operation[] = [];
    for (const name of [reference.root, ...reference.nested]) {
      const holder = path.at(-1) ?? table;
      const symbol = holder.has(SymbolTable) ? this.lookupIn(holder, name) : undefined;
      if (!symbol) return undefined;
      path.push(symbol);
    }
    return path;
  }

  /** Records a symbol that was just put in a table, and gives it a suffix if its name is taken. Returns its name. */
  add(symbol: Operation): ByteString {
    const index = this.indexOf(symbol.parentOp!, symbol);
    const wanted = symbolName(symbol)!;
    let name = wanted;
    while ((index.get(name) ?? symbol) !== symbol) name = `${wanted}_${this.suffix++}`;
    symbol.setAttribute("sym_name", StringAttr.get(symbol.context, name));
    index.set(name, symbol);
    return name;
  }

  erase(symbol: Operation): void {
    this.indexes.get(symbol.parentOp!)?.delete(symbolName(symbol)!);
    symbol.erase();
  }

  private indexOf(table: Operation, except?: Operation): Map<ByteString, Operation> {
    let index = this.indexes.get(table);
    if (index) return index;
    this.indexes.set(table, (index = new Map()));
    for (let op = table.regions[0]?.firstBlock?.firstOp; op; op = op.next) {
      const name = symbolName(op);
      if (name !== undefined && op !== except && !index.has(name)) index.set(name, op);
    }
    return index;
  }
}

const SHARED_INDEXES = new WeakMap<Operation, SymbolTables>();

/** For folds, which cannot keep a `SymbolTables` of their own. The table is indexed anew only if the answer is stale. */
export function lookUpSymbol(from: Operation, name: ByteString): Operation | undefined {
  const table = nearestSymbolTable(from);
  if (!table) return undefined;
  const known = SHARED_INDEXES.get(table)?.lookupIn(table, name);
  if (known?.parentOp === table && symbolName(known) === name) return known;
  const symbols = new SymbolTables();
  SHARED_INDEXES.set(table, symbols);
  return symbols.lookupIn(table, name);
}

/** The first answer of `visit` among the ops inside `root`, leaving out what nested tables hold. */
export function findInScope<T>(root: Operation, visit: (op: Operation) => T | undefined): T | undefined {
  const pending = root.regions.slice();
  for (let region = pending.pop(); region; region = pending.pop()) {
    for (let block = region.firstBlock; block; block = block.next) {
      for (let op = block.firstOp; op; op = op.next) {
        const answer = visit(op);
        if (answer !== undefined) return answer;
        if (op.regions.length === 0 || op.has(SymbolTable)) continue;
        for (let i = 0; i < op.regions.length; i++) pending.push(op.regions[i]);
      }
    }
  }
  return undefined;
}

function verifySymbol(op: Operation): Problem {
  const name = op.attribute("sym_name");
  if (!name && op.kind.properties[op.kind.slotOf("sym_name")]?.isRequired === false) return undefined;
  if (!(name instanceof StringAttr)) return "requires string attribute 'sym_name'";
  const visibility = op.attribute("sym_visibility");
  if (visibility && !(visibility instanceof StringAttr)) {
    return `requires visibility attribute 'sym_visibility' to be a string attribute, but got ${visibility}`;
  }
  if (!VISIBILITIES.includes(visibilityOf(op))) {
    return `visibility expected to be one of ["public", "private", "nested"], but got ${visibility}`;
  }
  if (Declaration.of(op) && visibilityOf(op) === "public") return "symbol declaration cannot have public visibility";
  if (op.results.length > 0) return "symbols must not have results";
  const { parentOp } = op;
  return parentOp && !parentOp.mightHave(SymbolTable) ? "symbol's parent must have the SymbolTable trait" : undefined;
}

function verifySymbolTable(table: Operation): Problem {
  if (table.regions.length !== 1) return "Operations with a 'SymbolTable' must have exactly one region";
  if (!table.regions[0].hasOneBlock) return "Operations with a 'SymbolTable' must have exactly one block";
  const symbols = new SymbolTables();
  for (let op = table.regions[0].entry.firstOp; op; op = op.next) {
    const name = symbolName(op);
    const first = name === undefined ? op : symbols.lookupIn(table, name)!;
    if (first === op) continue;
    return op
      .error(`redefinition of symbol named '${name}'`)
      .note("see existing symbol definition here", first.location);
  }
  return findInScope(table, (op) => {
    const problem = SymbolUser.of(op)?.(symbols);
    return typeof problem === "string" ? op.opError(problem) : problem;
  });
}
