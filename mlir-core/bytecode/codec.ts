// How a dialect gives its types and attributes an encoding of their own. Without one, bytecode holds their text.
import type { ByteString } from "../../support/bytes";
import type { Context } from "../ir/context";
import { DialectInterface } from "../ir/interface";
import type { Operation } from "../ir/operation";
import type { Resource } from "../ir/resources";
import type { Attribute, Type, Uniqued } from "../ir/uniqued";

/** A class, even one whose constructor is private. */
export type ItemClass<Item> = { readonly prototype: Item; readonly name: string };

export function isInstance<Item>(item: unknown, itemClass: ItemClass<Item>): item is Item {
  return Object.prototype.isPrototypeOf.call(itemClass.prototype, item as object);
}

/** Each method refuses bad data by throwing. */
export interface ItemReader {
  readonly context: Context;
  /** What the dialect's `readVersion` gave, if the file has a version for it. */
  dialectVersion(dialectName: string): unknown;
  /** `throw reader.error(...)`. */
  error(message: ByteString): Error;
  /** Refuses the file if there is a problem. */
  check(problem: ByteString | undefined): void;
  byte(): number;
  /** Exact up to 2^53. */
  varint(): number;
  bigVarint(): bigint;
  signedVarint(): bigint;
  /** The bits of an integer or a float whose width is known. */
  bits(width: number): bigint;
  string(): ByteString;
  /** The text of a string attribute. */
  name(): ByteString;
  blob(): Buffer;
  list<T>(readItem: () => T): T[];
  type<Item extends Type = Type>(itemClass?: ItemClass<Item>): Item;
  attribute<Item extends Attribute = Attribute>(itemClass?: ItemClass<Item>): Item;
  optionalAttribute<Item extends Attribute = Attribute>(itemClass?: ItemClass<Item>): Item | undefined;
  resource(): Resource;
}

/** The mirror of `ItemReader`. */
export interface ItemWriter {
  byte(value: number): this;
  varint(value: number | bigint): this;
  signedVarint(value: bigint): this;
  bits(width: number, bits: bigint): this;
  string(text: ByteString): this;
  /** As a string attribute. */
  name(text: ByteString): this;
  blob(data: Uint8Array): this;
  list<T>(items: readonly T[], writeItem: (item: T) => unknown): this;
  type(type: Type): this;
  attribute(attribute: Attribute): this;
  optionalAttribute(attribute: Attribute | undefined): this;
  resource(resource: Resource): this;
}

/** One way to hold an item. Its place in a codec's list is the code that comes first in the data. */
export interface Encoding {
  readonly itemClass: ItemClass<Uniqued>;
  /** Asked only about items of that class. */
  accepts(item: Uniqued): boolean;
  write(writer: ItemWriter, item: Uniqued): unknown;
  read(reader: ItemReader): Uniqued;
}

/** The encoding of the items of a class, or of those that `when` picks. */
export function encoding<Item extends Uniqued>(
  itemClass: ItemClass<Item>,
  parts: {
    readonly when?: (item: NoInfer<Item>) => boolean;
    readonly write?: (writer: ItemWriter, item: NoInfer<Item>) => unknown;
    readonly read: (reader: ItemReader) => Uniqued;
  },
): Encoding {
  return {
    itemClass,
    accepts: parts.when ?? (() => true),
    write: parts.write ?? (() => undefined),
    read: parts.read,
  };
}

export interface Codec {
  readonly attributes?: readonly Encoding[];
  readonly types?: readonly Encoding[];
  /** Puts the dialect's version in each file that uses it. */
  writeVersion?(writer: ItemWriter): void;
  readVersion?(reader: ItemReader): unknown;
  /** Brings IR that was written at `version` up to date, before it is verified. */
  upgrade?(root: Operation, version: unknown): void;
}

export const BytecodeCodec = new DialectInterface<Codec>("BytecodeCodec");
