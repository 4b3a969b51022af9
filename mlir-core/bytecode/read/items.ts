// Reads types and attributes, each on first use.
import type { ByteString } from "../../../support/bytes";
import { SourceText } from "../../../support/source";
import { StringAttr } from "../../builtin/attributes";
import type { Context } from "../../ir/context";
import { FusedLoc, Location } from "../../ir/location";
import type { Resource } from "../../ir/resources";
import type { Attribute, Type, Uniqued } from "../../ir/uniqued";
import { Token } from "../../text/parse/lexer";
import { TextParser } from "../../text/parse/parser";
import { MAX_NESTING } from "../../text/parse/token-reader";
import { codecOf } from "../builtin";
import { isInstance, type ItemClass, type ItemReader } from "../codec";
import { BytecodeError, ByteReader, entryAt, type Range } from "./bytes";
import type { DialectEntry, FileTables } from "./tables";

/** Entries refer to each other in any order, so a chain of them may be longer than the call stack can follow. */
const MAX_RECURSION = 100;

/** The forms of entries. A file gives the first two. */
const TEXT = 0;
const ENCODED = 1;
const OPENED = 2;

/** Unwinds the call stack, so that `entry` is read first. */
class TooDeep extends Error {
  constructor(readonly entry: number) {
    super();
  }
}

/** Attributes and then types are entries of one list. */
export class Items {
  private readonly attributeCount: number;
  private readonly items: (Uniqued | undefined)[];
  /** Where each entry starts, and where the last one ends. */
  private readonly offsets: Uint32Array;
  private readonly dialects: DialectEntry[];
  private readonly forms: Uint8Array;
  private readonly heights: Uint16Array;
  private readonly versions = new Map<string, unknown>();
  private depth = 0;
  /** The greatest height among what the entry in hand has referred to. */
  private tallest = 0;

  constructor(readonly tables: FileTables) {
    const reader = tables.open("AttrTypeOffset");
    const data = tables.open("AttrType");
    this.attributeCount = reader.varint();
    const count = this.attributeCount + reader.varint();
    // Each entry takes a byte here, so a false count runs into the end of the section before it is out of room.
    const room = Math.min(count, reader.remaining);
    this.items = new Array<undefined>(room);
    this.dialects = new Array<DialectEntry>(room);
    this.forms = new Uint8Array(room);
    this.heights = new Uint16Array(room);
    this.offsets = new Uint32Array(room + 1);
    let end = (this.offsets[0] = data.position);
    let entry = 0;
    while (entry < count) {
      tables.readRun(reader, (dialect) => {
        const header = reader.varint();
        end += Math.floor(header / 2);
        if (end > data.end) throw reader.error("Attribute or Type entry offset points past the end of section");
        this.dialects[entry] = dialect;
        this.forms[entry] = header % 2;
        this.offsets[++entry] = end;
      });
    }
    if (reader.remaining > 0 || entry > count) {
      throw reader.error("unexpected trailing data in the Attribute/Type offset section");
    }
  }

  attribute(index: number): Attribute {
    if (index >= this.attributeCount) throw new BytecodeError(`invalid Attribute index: ${index}`);
    return this.resolve(index) as Attribute;
  }

  type(index: number): Type {
    if (this.attributeCount + index >= this.items.length) throw new BytecodeError(`invalid Type index: ${index}`);
    return this.resolve(this.attributeCount + index) as Type;
  }

  /** Points `reader` at the data of an attribute, if this is its first use and it has one of builtin's encodings. */
  openBuiltinAttribute(index: number, reader: ByteReader): boolean {
    if (index >= this.attributeCount || this.items[index] !== undefined || this.forms[index] !== ENCODED) return false;
    this.forms[index] = OPENED;
    reader.position = this.offsets[index];
    reader.end = this.offsets[index + 1];
    return this.dialects[index].name === "builtin";
  }

  dialectVersion(name: string): unknown {
    if (!this.versions.has(name)) {
      const range = this.tables.dialects.find((dialect) => dialect.name === name)?.versionData;
      const codec = codecOf(this.tables.context, name);
      this.versions.set(name, undefined);
      this.versions.set(name, range && codec?.readVersion?.(new EntryReader(this, range)));
    }
    return this.versions.get(name);
  }

  private resolve(entry: number): Uniqued {
    const item = this.items[entry] ?? (this.depth === 0 ? this.readOutermost(entry) : this.read(entry));
    if (this.depth === 0) return item;
    // Locations inside each other are walked without recursion, but for metadata, so they add no height.
    const isFlat = item instanceof Location && !(item instanceof FusedLoc && item.metadata instanceof Location);
    this.tallest = Math.max(this.tallest, this.heights[entry] + (isFlat ? 0 : 1));
    return item;
  }

  private readOutermost(outermost: number): Uniqued {
    const deeper = this.tryToRead(outermost);
    if (deeper !== undefined) this.readInnermostFirst([outermost, deeper]);
    return this.items[outermost]!;
  }

  private readInnermostFirst(pending: number[]): void {
    const waiting = new Set(pending.slice(1));
    while (pending.length > 0) {
      const deeper = this.tryToRead(pending.at(-1)!);
      if (deeper === undefined) pending.pop();
      else if (waiting.has(deeper)) throw new BytecodeError("an Attribute or Type entry refers to itself");
      else {
        waiting.add(deeper);
        pending.push(deeper);
      }
    }
  }

  /** Returns the entry that must be read before this one can be, if there is one. */
  private tryToRead(entry: number): number | undefined {
    try {
      this.read(entry);
      return undefined;
    } catch (error) {
      this.depth = 0;
      if (error instanceof TooDeep) return error.entry;
      throw error;
    }
  }

  private read(entry: number): Uniqued {
    if (this.depth++ === MAX_RECURSION) throw new TooDeep(entry);
    const outerTallest = this.tallest;
    const what = entry < this.attributeCount ? "Attribute" : "Type";
    const reader = new EntryReader(this, { start: this.offsets[entry], end: this.offsets[entry + 1] });
    this.tallest = 0;
    const item =
      this.forms[entry] === TEXT
        ? readText(reader, what, this.tables)
        : this.readEncoded(reader, what, this.dialects[entry]);
    if (reader.remaining > 0) throw reader.error(`unexpected trailing bytes after ${what} entry`);
    if (this.tallest > MAX_NESTING) throw reader.error(`types and attributes nest more than ${MAX_NESTING} deep`);
    this.heights[entry] = this.tallest;
    this.tallest = outerTallest;
    this.depth--;
    return (this.items[entry] = item);
  }

  private readEncoded(reader: EntryReader, what: "Attribute" | "Type", dialect: DialectEntry): Uniqued {
    const codec = (dialect.codec ??= codecOf(reader.context, dialect.name));
    if (!codec) {
      this.tables.requireDialect(dialect);
      throw reader.error(`dialect '${dialect.name}' does not implement the bytecode interface`);
    }
    const code = reader.varint();
    const encoding = (what === "Type" ? codec.types : codec.attributes)?.[code];
    if (!encoding) throw reader.error(`unknown ${what.toLowerCase()} code: ${code}`);
    return encoding.read(reader);
  }
}

function readText(reader: EntryReader, what: "Attribute" | "Type", tables: FileTables): Uniqued {
  const text = reader.terminatedText();
  const parser = new TextParser(reader.context, new SourceText(text, text));
  if (text.includes("dense_resource"))
    tables.resourcesByKey.forEach((known, key) => parser.resourcesByKey.set(key, known));
  parser.advance();
  const item = what === "Type" ? parser.parseType() : parser.parseAttribute();
  if (parser.is(Token.End)) return item;
  throw reader.error(`trailing characters found after ${what} assembly format: ${text.slice(parser.offset)}`);
}

export class EntryReader extends ByteReader implements ItemReader {
  readonly context: Context;

  constructor(
    private readonly items: Items,
    range: Range,
  ) {
    super(items.tables.file, range);
    this.context = items.tables.context;
  }

  dialectVersion(dialectName: string): unknown {
    return this.items.dialectVersion(dialectName);
  }

  string(): ByteString {
    return this.items.tables.string(this.varint());
  }

  name(): ByteString {
    return this.attribute(StringAttr).value;
  }

  resource(): Resource {
    return entryAt(this.items.tables.resources, this.varint(), "resource handle");
  }

  type<Item extends Type = Type>(itemClass?: ItemClass<Item>): Item {
    return this.narrow(this.items.type(this.varint()), "type", itemClass);
  }

  attribute<Item extends Attribute = Attribute>(itemClass?: ItemClass<Item>): Item {
    return this.narrow(this.items.attribute(this.varint()), "attribute", itemClass);
  }

  optionalAttribute<Item extends Attribute = Attribute>(itemClass?: ItemClass<Item>): Item | undefined {
    const packed = this.varint();
    return packed % 2 === 0 ? undefined : this.narrow(this.items.attribute((packed - 1) / 2), "attribute", itemClass);
  }

  narrow<Item>(item: Uniqued, what: string, itemClass: ItemClass<Item> | undefined): Item {
    if (!itemClass || isInstance(item, itemClass)) return item as Item;
    throw this.error(`expected ${what} of type: ${itemClass.name.replace(/^_/, "")}, but got: ${item.toString()}`);
  }
}
