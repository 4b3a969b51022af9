// Finding and changing the references to symbols that ops hold in their attributes.
import { SymbolRefAttr } from "../builtin/attributes";
import type { DictionaryAttr } from "../ir/dictionary";
import type { Operation } from "../ir/operation";
import { type Attribute, NONE, type Uniqued } from "../ir/uniqued";
import { findInScope, mightBeUnknownTable, SymbolTable } from "./symbols";

export interface SymbolUse {
  readonly user: Operation;
  readonly reference: SymbolRefAttr;
}

/** The references anywhere inside `root`, each once. */
function referencesIn(root: Uniqued): readonly SymbolRefAttr[] {
  const known = root.context.unique(referencesIn, () => new Map<Uniqued, readonly SymbolRefAttr[]>());
  let found = known.get(root);
  if (found) return found;
  const references: SymbolRefAttr[] = [];
  const seen = new Set<Uniqued>();
  const pending = [root];
  for (let item = pending.pop(); item; item = pending.pop()) {
    if (seen.has(item)) continue;
    seen.add(item);
    if (item instanceof SymbolRefAttr) references.push(item);
    else for (const child of item.children().toReversed()) pending.push(child);
  }
  known.set(root, (found = references.length > 0 ? references : NONE));
  return found;
}

/** The references in the properties and attributes of `op` itself. */
export function referencesOf(op: Operation): readonly SymbolRefAttr[] {
  let references = op.attributes.size === 0 ? NONE : referencesIn(op.attributes);
  for (const property of op.properties) {
    const more = property ? referencesIn(property) : NONE;
    if (more.length > 0) references = references.length === 0 ? more : [...references, ...more];
  }
  return references;
}

/**
 * The uses that `op` holds, and those inside it unless it is a table: all that its own table resolves. Undefined if an
 * unknown op may hide some.
 */
export function symbolUses(op: Operation): SymbolUse[] | undefined {
  const inner = mightBeUnknownTable(op) ? undefined : op.has(SymbolTable) ? [] : symbolUsesInside(op);
  return inner && [...referencesOf(op).map((reference) => ({ user: op, reference })), ...inner];
}

/** The uses in the regions of `root`, but not in those of nested tables. Undefined if an unknown op may hide some. */
function symbolUsesInside(root: Operation): SymbolUse[] | undefined {
  const uses: SymbolUse[] = [];
  const unknown = findInScope(root, (user) => {
    for (const reference of referencesOf(user)) uses.push({ user, reference });
    return mightBeUnknownTable(user) ? user : undefined;
  });
  return unknown ? undefined : uses;
}

/** Puts what `replace` returns in the place of each reference that `op` itself holds. */
export function replaceReferences(op: Operation, replace: (reference: SymbolRefAttr) => SymbolRefAttr): void {
  const done = new Map<Uniqued, Uniqued>();
  const rebuild = (item: Uniqued): Uniqued => {
    if (item instanceof SymbolRefAttr) return replace(item);
    if (referencesIn(item).every((reference) => replace(reference) === reference)) return item;
    if (!done.has(item)) {
      // The first entry ends the descent into a recursive type.
      done.set(item, item);
      done.set(item, item.withChildren(item.children().map(rebuild)));
    }
    return done.get(item)!;
  };
  op.attributes = rebuild(op.attributes) as DictionaryAttr;
  op.properties.forEach((property, slot) => op.setProperty(slot, property && (rebuild(property) as Attribute)));
}
