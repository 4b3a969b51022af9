// Writes the types and attributes that the IR uses, and those inside them.
import type { ByteString } from "../../../support/bytes";
import { OpaqueAttr } from "../../builtin/attributes";
import { OpaqueType } from "../../builtin/types";
import { isDialectItem } from "../../ir/dialect";
import { columnOf, lineOf } from "../../ir/location";
import { Operation } from "../../ir/operation";
import { NONE, type Uniqued } from "../../ir/uniqued";
import { ItemPrinter } from "../../text/print/item-printer";
import { TextOutput } from "../../text/print/output";
import { codecOf } from "../builtin";
import { POINT_CODE } from "../builtin-attributes";
import { type Encoding, isInstance } from "../codec";
import { ByteWriter } from "./bytes";
import { EntryWriter, type Tables, writeRuns } from "./tables";

/** How the items of one class can be written. */
interface Choices {
  readonly dialect: number;
  readonly encodings: readonly Encoding[];
  /** Those of `encodings` that are for the class. */
  readonly codes: readonly number[];
}

class Entries {
  readonly data: EntryWriter;
  readonly dialects: number[] = [];
  /** Twice the size, plus 1 unless the entry is text. */
  readonly headers: number[] = [];
  private builtin: number | undefined = undefined;
  private readonly choices = new Map<unknown, Choices>();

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
    for (let i = done; i < items.length; i++) {
      const item = items[i];
      if (item instanceof Operation) this.writeLocationOf(item);
      else this.write(item);
    }
    return items.length > done;
  }

  private write(item: Uniqued): void {
    const { data } = this;
    const start = data.length;
    const { dialect, encodings, codes } = this.choicesFor(item);
    let code = -1;
    for (let i = 0; i < codes.length && code < 0; i++) if (encodings[codes[i]].accepts(item)) code = codes[i];
    if (code >= 0) encodings[code].write(data.varint(code), item);
    else data.terminatedText(this.textOf(item));
    this.endEntry(dialect, start, code >= 0);
  }

  private writeLocationOf({ unmadeFile, point }: Operation): void {
    const start = this.data.length;
    this.data.varint(POINT_CODE).name(unmadeFile!.name).varint(lineOf(point)).varint(columnOf(point));
    this.endEntry((this.builtin ??= this.tables.dialects.indexOf("builtin")), start, true);
  }

  private endEntry(dialect: number, start: number, isEncoded: boolean): void {
    this.dialects.push(dialect);
    this.headers.push((this.data.length - start) * 2 + (isEncoded ? 1 : 0));
  }

  private choicesFor(item: Uniqued): Choices {
    const { dialects, context } = this.tables;
    let choices = this.choices.get(item.constructor);
    if (choices) return choices;
    if (item instanceof OpaqueAttr || item instanceof OpaqueType) {
      return { dialect: dialects.indexOf(item.dialectName), encodings: NONE, codes: NONE };
    }
    const dialectName = isDialectItem(item) ? item.kind.dialect.name : "builtin";
    const encodings = codecOf(context, dialectName)?.[this.of] ?? NONE;
    const codes = [...encodings.keys()].filter((code) => isInstance(item, encodings[code].itemClass));
    this.choices.set(item.constructor, (choices = { dialect: dialects.indexOf(dialectName), encodings, codes }));
    return choices;
  }

  /** The resources that the text names go in the file too. */
  private textOf(item: Uniqued): ByteString {
    const printer = new ItemPrinter(new TextOutput(), {});
    printer.printItem(item, "full");
    for (const resource of printer.resources) this.tables.resources.indexOf(resource);
    return printer.output.textFrom(0);
  }
}

export class ItemsWriter {
  private readonly attributes: Entries;
  private readonly types: Entries;

  constructor(tables: Tables) {
    this.attributes = new Entries(tables, "attributes");
    this.types = new Entries(tables, "types");
  }

  /** Writes all that have an index so far. It is quickest while their ops are in the processor's cache. */
  catchUp(): void {
    while (this.attributes.catchUp() || this.types.catchUp());
  }

  finish(): { offsets: ByteWriter; data: ByteWriter } {
    const { attributes, types } = this;
    this.catchUp();
    const offsets = new ByteWriter().varint(attributes.headers.length).varint(types.headers.length);
    for (const { dialects, headers } of [attributes, types]) {
      writeRuns(offsets, dialects, (i) => offsets.varint(headers[i]));
    }
    return { offsets, data: attributes.data.bytes(types.data.view()) };
  }
}
