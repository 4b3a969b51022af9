// The tables that the rest of a file refers to by index. Each entry gets its index when it is first met.
import type { ByteString } from "../../../support/bytes";
import { StringAttr } from "../../builtin/attributes";
import type { Context } from "../../ir/context";
import type { OpKind } from "../../ir/op-kind";
import type { Operation } from "../../ir/operation";
import type { Resource } from "../../ir/resources";
import type { Attribute, Type, Uniqued } from "../../ir/uniqued";
import type { ItemWriter } from "../codec";
import { ByteWriter } from "./bytes";

class Table<T> {
  readonly items: T[] = [];
  private readonly indices = new Map<T, number>();

  indexOf(item: T): number {
    let index = this.indices.get(item);
    if (index === undefined) this.indices.set(item, (index = this.items.push(item) - 1));
    return index;
  }
}

/** An array by id is much faster than a map. */
class ItemTable<Item extends Uniqued> {
  /** An op stands for its location, which has not been made. */
  readonly items: (Item | Operation)[] = [];
  /** One more than the index, or 0. */
  private places = new Int32Array(0);

  indexOf(item: Item): number {
    if (item.id >= this.places.length) {
      const larger = new Int32Array(2 * item.id + 16);
      larger.set(this.places);
      this.places = larger;
    }
    return (this.places[item.id] ||= this.items.push(item)) - 1;
  }
}

export class Tables {
  readonly strings = new Table<ByteString>();
  readonly dialects = new Table<ByteString>();
  readonly opKinds = new Table<OpKind>();
  /** The encoded properties of ops. */
  readonly properties = new Table<ByteString>();
  readonly resources = new Table<Resource>();
  readonly attributes = new ItemTable<Attribute>();
  readonly types = new ItemTable<Type>();
  /** The index of the string attribute for each name. */
  readonly names = new Map<ByteString, number>();

  constructor(readonly context: Context) {}
}

export class EntryWriter extends ByteWriter implements ItemWriter {
  constructor(private readonly tables: Tables) {
    super();
  }

  string(text: ByteString): this {
    return this.varint(this.tables.strings.indexOf(text));
  }

  name(text: ByteString): this {
    const { names, attributes, context } = this.tables;
    let index = names.get(text);
    if (index === undefined) names.set(text, (index = attributes.indexOf(StringAttr.get(context, text))));
    return this.varint(index);
  }

  type(type: Type): this {
    return this.varint(this.tables.types.indexOf(type));
  }

  attribute(attribute: Attribute): this {
    return this.varint(this.tables.attributes.indexOf(attribute));
  }

  locationOf(op: Operation): this {
    return op.unmadeFile ? this.varint(this.tables.attributes.items.push(op) - 1) : this.attribute(op.location);
  }

  optionalAttribute(attribute: Attribute | undefined): this {
    return attribute ? this.flagged(this.tables.attributes.indexOf(attribute), true) : this.varint(0);
  }

  resource(resource: Resource): this {
    return this.varint(this.tables.resources.indexOf(resource));
  }
}

/** Entries come in runs that share a dialect: its index, a count, and what `writeEntry` writes for each. */
export function writeRuns(output: ByteWriter, dialects: readonly number[], writeEntry: (index: number) => void): void {
  for (let start = 0, end = 0; start < dialects.length; start = end) {
    while (end < dialects.length && dialects[end] === dialects[start]) end++;
    output.varint(dialects[start]).varint(end - start);
    for (let i = start; i < end; i++) writeEntry(i);
  }
}
