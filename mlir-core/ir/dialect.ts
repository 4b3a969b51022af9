// What the core knows of a dialect. `define/` makes them.
import type { ByteString } from "../../support/bytes";
import type { Problem } from "./diagnostic";
import type { NamedAttribute } from "./dictionary";
import type { OpKind } from "./op-kind";
import type { Operation } from "./operation";
import type { Parser, Printer } from "./syntax";
import { Attribute, Type, type Uniqued } from "./uniqued";

/** Each dialect's name, and how to load it on first use. */
export type DialectRegistry = Readonly<Record<string, () => Dialect>>;

/** What is said of an op, type or attribute whose dialect is not registered. */
export const UNREGISTERED =
  "created with unregistered dialect. If this is intended, please call allowUnregisteredDialects() on the " +
  "MLIRContext, or use -allow-unregistered-dialect with the MLIR opt tool used";

export interface DialectOptions {
  readonly summary: string;
  /** Dialects that load with this one, because its folds and patterns make their ops. */
  readonly dependencies?: readonly string[];
  /** An open dialect takes ops, types and attributes that it does not define, in generic or opaque form. */
  readonly isOpen?: boolean;
  /** Checks an op's attribute whose name starts with the dialect's. */
  verifyOpAttribute?(op: Operation, attribute: NamedAttribute): Problem;
  /** The same for an attribute of a function's argument or result. */
  verifySignatureAttribute?(
    op: Operation,
    attribute: NamedAttribute,
    of: "argument" | "result",
    index: number,
  ): Problem;
  /** Parses what follows `!dialect.` when no type has that mnemonic. */
  parseType?(parser: Parser): Type;
}

export class Dialect {
  readonly dependencies: readonly string[];
  /** By full name. */
  readonly ops = new Map<ByteString, OpKind>();
  /** By mnemonic. */
  readonly types = new Map<string, ItemKind<DialectType>>();
  readonly attributes = new Map<string, ItemKind<DialectAttribute>>();

  constructor(
    readonly name: string,
    readonly options: DialectOptions,
  ) {
    this.dependencies = options.dependencies ?? [];
  }
}

/** A kind of type or attribute that a dialect defines. */
export interface ItemKind<Item> {
  readonly dialect: Dialect;
  readonly mnemonic: string;
  /** Parses what follows the mnemonic. `type` is the `: type` after an attribute, or the one its place implies. */
  parse(parser: Parser, type?: Type): Item;
  /** Prints what follows the mnemonic. */
  print(printer: Printer, item: Item): void;
  /** The name under which the printer lifts the item to the top of the file, if it should. */
  alias?(item: Item): string | undefined;
  /** Which builtin types may have a type of this kind as their element. A tensor may have any. */
  readonly elementOf?: readonly ("vector" | "memref")[];
}

export abstract class DialectType extends Type {
  abstract get kind(): ItemKind<DialectType>;
}

export abstract class DialectAttribute extends Attribute {
  abstract get kind(): ItemKind<DialectAttribute>;
}

export function isDialectItem(item: Uniqued): item is DialectType | DialectAttribute {
  return item instanceof DialectType || item instanceof DialectAttribute;
}
