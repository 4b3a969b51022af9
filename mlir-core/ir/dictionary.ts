// The attribute that maps names to attributes. Every op has one.
import type { ByteString } from "../../support/bytes";
import type { Context } from "./context";
import { Attribute, NONE, type Uniqued } from "./uniqued";

export type NamedAttribute = readonly [name: ByteString, value: Attribute];

export class DictionaryAttr extends Attribute {
  private constructor(
    context: Context,
    /** Sorted by name. */
    readonly entries: readonly NamedAttribute[],
  ) {
    super(context);
  }

  /** The names must differ. */
  static get(context: Context, entries: Iterable<NamedAttribute>): DictionaryAttr {
    const sorted = [...entries].sort(([left], [right]) => (left < right ? -1 : 1));
    let key = "dictionary";
    for (const [name, value] of sorted) key += `,${value.id},${name.length},${name}`;
    return context.unique(key, () => new DictionaryAttr(context, sorted.length === 0 ? NONE : sorted));
  }

  get size(): number {
    return this.entries.length;
  }

  get(name: ByteString): Attribute | undefined {
    const { entries } = this;
    for (let i = 0; i < entries.length; i++) if (entries[i][0] === name) return entries[i][1];
    return undefined;
  }

  /** With `name` set, or removed when `value` is undefined. */
  with(name: ByteString, value: Attribute | undefined): DictionaryAttr {
    if (this.get(name) === value) return this;
    const others = this.entries.filter((entry) => entry[0] !== name);
    return DictionaryAttr.get(this.context, value ? [...others, [name, value]] : others);
  }

  override children(): readonly Uniqued[] {
    return this.entries.map((entry) => entry[1]);
  }

  override withChildren(children: readonly Attribute[]): DictionaryAttr {
    return DictionaryAttr.get(
      this.context,
      this.entries.map(([name], i) => [name, children[i]]),
    );
  }
}
