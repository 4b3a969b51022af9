// Chooses the items that are lifted out of the IR as `#name = ...` or `!name = ...`, and their names and order.
import { AffineMapAttr, DistinctAttr, IntegerSetAttr, UnitAttr } from "../../builtin/attributes";
import { SparseElementsAttr } from "../../builtin/elements";
import { TupleType } from "../../builtin/types";
import { type ItemKind, isDialectItem } from "../../ir/dialect";
import { FusedLoc, Location, NameLoc, UnknownLoc } from "../../ir/location";
import { Attribute, isTyped, NONE, Type, type Uniqued } from "../../ir/uniqued";
import { BasePrinter, type Form } from "./base-printer";
import { sanitizeName } from "./tokens";

const LONGEST_INLINE_TUPLE = 16;

export interface Alias {
  readonly item: Uniqued;
  /** With its `#` or `!`. */
  readonly name: string;
  /** Whether it is defined after the IR, as the locations of ops are. */
  readonly isDeferred: boolean;
}

/** The name from which the item's alias is made, if it gets one. */
export function aliasStem(item: Uniqued): string | undefined {
  if (item instanceof Location) return "loc";
  if (item instanceof AffineMapAttr) return "map";
  if (item instanceof IntegerSetAttr) return "set";
  if (item instanceof DistinctAttr) return item.referenced instanceof UnitAttr ? undefined : "distinct";
  if (item instanceof TupleType) return item.types.length > LONGEST_INLINE_TUPLE ? "tuple" : undefined;
  const suggested = isDialectItem(item) && (item.kind as ItemKind<Uniqued>).alias?.(item);
  // A name with a dot would be read as a dialect's item.
  return suggested ? sanitizeName(suggested).replaceAll(".", "2E") : undefined;
}

interface Visited {
  readonly item: Uniqued;
  readonly stem: string | undefined;
  /** 0 if no alias is at or below the item. An alias comes after all that are less deep. */
  depth: number;
  isDeferred: boolean;
  children: readonly Visited[];
}

/** Finds what a dialect's print hook prints, which may be less than the item holds. */
class PrintedItems extends BasePrinter {
  readonly inProgress = new Set<Uniqued>();
  items: Uniqued[] = [];

  write(): void {}

  printItem(item: Uniqued, _form: Form): void {
    this.items.push(item);
  }
}

export class AliasCollector {
  private readonly visited = new Map<Uniqued, Visited>();
  private readonly dryRun = new PrintedItems();

  /** Walks with a stack of its own, since a chain of aliases may be far deeper than any nesting in the text. */
  visit(root: Uniqued, isDeferred = false): void {
    const stack: { entry: Visited; rest: Uniqued[]; children: Visited[] }[] = [];
    for (let item: Uniqued | undefined = root; item || stack.length > 0; item = stack.at(-1)?.rest.pop()) {
      if (!item) {
        const { entry, children } = stack.pop()!;
        const deepest = children.reduce((depth, child) => Math.max(depth, child.depth), 0);
        if (deepest > 0) entry.depth = deepest + 1;
        entry.children = children;
        continue;
      }
      if (item.cachedText !== undefined) continue;
      const parent = stack.at(-1);
      let entry = this.visited.get(item);
      if (!entry) {
        const stem = aliasStem(item);
        this.visited.set(item, (entry = { item, stem, depth: stem ? 1 : 0, isDeferred, children: NONE }));
        const inner = this.printedChildren(item);
        if (inner.length > 0) stack.push({ entry, rest: inner.toReversed(), children: [] });
      } else if (!isDeferred && entry.isDeferred) undefer(entry);
      parent?.children.push(entry);
    }
  }

  /** In the order of their definitions. */
  finish(): Alias[] {
    const entries = [...this.visited.values()].filter((entry) => entry.stem !== undefined).sort(compareEntries);
    const taken = new Set<string>();
    const counts = new Map<string, number>();
    return entries.map(({ item, stem, isDeferred }) => {
      let name = stem!;
      if (taken.has(name)) {
        const prefix = /\d$/.test(name) ? `${name}_` : name;
        let count = counts.get(prefix) ?? 0;
        do name = prefix + ++count;
        while (taken.has(name));
        counts.set(prefix, count);
      }
      taken.add(name);
      return { item, name: (item instanceof Type ? "!" : "#") + name, isDeferred };
    });
  }

  private printedChildren(item: Uniqued): readonly Uniqued[] {
    if (item instanceof NameLoc) return item.child instanceof UnknownLoc ? NONE : [item.child];
    if (item instanceof FusedLoc) return item.metadata ? [item.metadata, ...item.locations] : item.locations;
    let children = item instanceof SparseElementsAttr ? NONE : item.children();
    if (isDialectItem(item)) {
      children = this.dryRun.items = [];
      (item.kind as ItemKind<Uniqued>).print(this.dryRun, item);
    }
    return item instanceof Attribute && isTyped(item) ? [...children, item.type] : children;
  }
}

function undefer(root: Visited): void {
  const pending = [root];
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    if (!entry.isDeferred) continue;
    entry.isDeferred = false;
    for (const child of entry.children) pending.push(child);
  }
}

function compareEntries(left: Visited, right: Visited): number {
  return (
    left.depth - right.depth ||
    Number(right.item instanceof Type) - Number(left.item instanceof Type) ||
    (left.stem === right.stem ? 0 : left.stem! < right.stem! ? -1 : 1)
  );
}
