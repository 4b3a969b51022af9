// Writes the types and attributes that the IR uses, and those inside them.
import { OpaqueAttr } from "../../builtin/attributes";
import { OpaqueType } from "../../builtin/types";
import { isDialectItem } from "../../ir/dialect";
import type { Uniqued } from "../../ir/uniqued";
import { printItem } from "../../text/print";
import { codecOf } from "../builtin";
import { ByteWriter } from "./bytes";
import { EntryWriter, type Tables, writeRuns } from "./tables";

function dialectNameOf(item: Uniqued): string {
  if (item instanceof OpaqueAttr || item instanceof OpaqueType) return item.dialectName;
  return isDialectItem(item) ? item.kind.dialect.name : "builtin";
}

class Entries {
  readonly data: EntryWriter;
  readonly dialects: number[] = [];
  /** Twice the size, plus 1 unless the entry is text. */
  readonly headers: number[] = [];

  constructor(
    private readonly tables: Tables,
    private readonly of: "attributes" | "types",
  ) {
    this.data = new EntryWriter(tables);
  }

  /** Writes the items that have been given an index since the last call. False if there were none. */
  catchUp(): boolean {
    const { items } = this.tables[this.of];
    const done = this.headers.length;
    for (let i = done; i < items.length; i++) this.write(items[i]);
    return items.length > done;
  }

  private write(item: Uniqued): void {
    const { data } = this;
    const start = data.length;
    const dialectName = dialectNameOf(item);
    const encodings = codecOf(item.context, dialectName)?.[this.of] ?? [];
    const code = encodings.findIndex((encoding) => encoding.accepts(item));
    if (code >= 0) encodings[code].write(data.varint(code), item);
    else data.terminatedText(printItem(item));
    this.dialects.push(this.tables.dialects.indexOf(dialectName));
    this.headers.push((data.length - start) * 2 + (code >= 0 ? 1 : 0));
  }
}

export function writeItems(tables: Tables): { offsets: ByteWriter; data: ByteWriter } {
  const attributes = new Entries(tables, "attributes");
  const types = new Entries(tables, "types");
  while (attributes.catchUp() || types.catchUp());
  const offsets = new ByteWriter().varint(attributes.headers.length).varint(types.headers.length);
  for (const { dialects, headers } of [attributes, types]) {
    writeRuns(offsets, dialects, (i) => offsets.varint(headers[i]));
  }
  return { offsets, data: attributes.data.bytes(types.data.view()) };
}
