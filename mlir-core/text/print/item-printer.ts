// Prints types, attributes and locations, and keeps the text of those that always print the same.
import type { ByteString } from "../../../support/bytes";
import { DistinctAttr } from "../../builtin/attributes";
import { ElementsAttr } from "../../builtin/elements";
import { type DialectAttribute, type DialectType, type ItemKind, isDialectItem } from "../../ir/dialect";
import { Location } from "../../ir/location";
import type { Resource } from "../../ir/resources";
import { Type, type Attribute, type Uniqued } from "../../ir/uniqued";
import { aliasStem } from "./aliases";
import { printAttributeBody } from "./attributes";
import { BasePrinter, type Form } from "./base-printer";
import { printLocation } from "./locations";
import type { PrintOptions } from "./options";
import type { TextOutput } from "./output";
import { printTypeBody } from "./types";

const LONGEST_CACHED_TEXT = 400;
/** What may follow `!dialect.`. Anything else goes in `!dialect<...>`. */
const SIMPLE_BODY = /^[A-Za-z][\w.]*(<[^]*>)?$/;

export class ItemPrinter extends BasePrinter {
  /** The names of the aliases that may be used. */
  readonly aliases = new Map<Uniqued, string>();
  /** The builtin resources that the text names. */
  readonly resources = new Set<Resource>();
  private readonly distinctIds = new Map<DistinctAttr, number>();
  private readonly open = new Set<Uniqued>();
  /** Whether the item in hand depends on aliases, options or what is round it, so that its text cannot be kept. */
  private varies = false;
  private isTrial = false;

  constructor(
    public output: TextOutput,
    readonly options: PrintOptions,
  ) {
    super();
  }

  get inProgress(): Set<Uniqued> {
    this.varies = true;
    return this.open;
  }

  write(text: ByteString): void {
    this.output.write(text);
  }

  printItem(item: Uniqued, form: Form): void {
    if (item.cachedText !== undefined && form === "full") return this.output.write(item.cachedText);
    const { output, varies } = this;
    if (varies && this.isTrial) return;
    const start = output.length;
    this.varies =
      item.cachedText === undefined &&
      (item instanceof ElementsAttr || item instanceof DistinctAttr || aliasStem(item) !== undefined);
    if (this.varies && this.isTrial) return;
    const alias = this.varies ? this.aliases.get(item) : undefined;
    if (form === "op location" || form === "argument location") {
      printLocation(this, item as Location, form === "op location" ? alias : undefined);
    } else if (alias !== undefined) output.write(alias);
    else this.printBody(item, form);
    if (form === "full" && !this.varies && output.length - start <= LONGEST_CACHED_TEXT) {
      item.cachedText = output.textFrom(start);
    }
    this.varies ||= varies;
  }

  /** Prints the item if its text depends on nothing else, and says whether it did. */
  printIfFixed(item: Uniqued, form: Form): boolean {
    const start = this.output.length;
    this.varies = false;
    this.isTrial = true;
    this.printItem(item, form);
    this.isTrial = false;
    if (this.varies) this.output.length = start;
    return !this.varies;
  }

  /** The item itself, even if it has an alias. */
  printBody(item: Uniqued, form: Form): void {
    if (form === "stripped" && isDialectItem(item)) {
      const start = this.output.length;
      (item.kind as ItemKind<Uniqued>).print(this, item);
      if (this.output.length > start) return;
    }
    if (item instanceof Type) printTypeBody(this, item);
    else if (item instanceof Location) printLocation(this, item, undefined);
    else printAttributeBody(this, item as Attribute, form);
  }

  printDialectItem(sigil: "#" | "!", item: DialectType | DialectAttribute): void {
    const kind = item.kind as ItemKind<Uniqued>;
    this.printUnderDialect(sigil + kind.dialect.name, () => {
      this.write(kind.mnemonic);
      kind.print(this, item);
    });
  }

  printUnderDialect(prefix: ByteString, printBody: () => void): void {
    const { output } = this;
    output.write(`${prefix}.`);
    const start = output.length;
    printBody();
    if (SIMPLE_BODY.test(output.textFrom(start))) return;
    output.replaceCharacter(start - 1, "<");
    output.write(">");
  }

  /** Distinct attributes are numbered as they first appear. */
  distinctId(attribute: DistinctAttr): number {
    if (!this.distinctIds.has(attribute)) this.distinctIds.set(attribute, this.distinctIds.size);
    return this.distinctIds.get(attribute)!;
  }
}
