// The parts of `Printer` that follow from `write` and from printing one item.
import type { ByteString } from "../../../support/bytes";
import { floatFromNumber } from "../../builtin/float/convert";
import { formatFloat } from "../../builtin/float/decimal";
import { FLOAT_FORMATS } from "../../builtin/float/formats";
import { UnitAttr } from "../../builtin/attributes";
import { FunctionType } from "../../builtin/types";
import type { DialectAttribute, DialectType } from "../../ir/dialect";
import type { NamedAttribute } from "../../ir/dictionary";
import type { Printer } from "../../ir/syntax";
import type { Attribute, Type, Uniqued } from "../../ir/uniqued";
import { keywordOrString, quoted, sizeText, symbolName } from "./tokens";

/** How much of a type or attribute is printed. */
export type Form =
  | "full"
  /** Without `: i64` or `: f64`, which the parser assumes. */
  | "short"
  | "untyped"
  /** What follows a dialect item's mnemonic. */
  | "stripped"
  /** `loc(...)` after an op, where an alias goes inside the brackets. */
  | "op location"
  /** `loc(...)` after an argument, which is never an alias itself. */
  | "argument location";

export abstract class BasePrinter implements Printer {
  protected indentation = 0;

  abstract get inProgress(): Set<Uniqued>;
  abstract write(text: ByteString): void;
  abstract printItem(item: Uniqued, form: Form): void;

  newline(): void {
    this.write("\n".padEnd(this.indentation + 1));
  }

  indented(print: () => void): void {
    this.indentation += 2;
    print();
    this.indentation -= 2;
  }

  printList<T>(items: readonly T[], printItem: (item: T, index: number) => void): void {
    for (let i = 0; i < items.length; i++) {
      if (i > 0) this.write(", ");
      printItem(items[i], i);
    }
  }

  printString(text: ByteString): void {
    this.write(quoted(text));
  }

  printKeywordOrString(text: ByteString): void {
    this.write(keywordOrString(text));
  }

  printSymbolName(name: ByteString): void {
    this.write(symbolName(name));
  }

  printFloat(value: number): void {
    this.write(formatFloat(FLOAT_FORMATS.f64, floatFromNumber(FLOAT_FORMATS.f64, value)));
  }

  printDimensions(shape: readonly number[]): void {
    this.write(shape.map(sizeText).join("x"));
  }

  printType(type: Type): void {
    this.printItem(type, "full");
  }

  printTypes(types: readonly Type[]): void {
    for (let i = 0; i < types.length; i++) {
      if (i > 0) this.write(", ");
      this.printItem(types[i], "full");
    }
  }

  printArrowTypes(types: readonly Type[]): void {
    const isBare = types.length === 1 && !(types[0] instanceof FunctionType);
    this.write(isBare ? " -> " : " -> (");
    this.printTypes(types);
    if (!isBare) this.write(")");
  }

  printFunctionalType(inputs: readonly Type[], results: readonly Type[]): void {
    this.write("(");
    this.printTypes(inputs);
    this.write(")");
    this.printArrowTypes(results);
  }

  printAttribute(attribute: Attribute): void {
    this.printItem(attribute, "full");
  }

  printAttributeWithoutType(attribute: Attribute): void {
    this.printItem(attribute, "untyped");
  }

  printStripped(item: DialectType | DialectAttribute): void {
    this.printItem(item, "stripped");
  }

  /** `{name = value, flag}`. */
  printEntries(entries: readonly NamedAttribute[]): void {
    this.write("{");
    for (let i = 0; i < entries.length; i++) {
      if (i > 0) this.write(", ");
      const value = entries[i][1];
      this.printKeywordOrString(entries[i][0]);
      if (value instanceof UnitAttr) continue;
      this.write(" = ");
      this.printItem(value, "full");
    }
    this.write("}");
  }
}
