// The text of attributes.
import { formatAffineMap, formatIntegerSet } from "../../builtin/affine/text";
import {
  AffineMapAttr,
  ArrayAttr,
  DistinctAttr,
  FloatAttr,
  IntegerAttr,
  IntegerSetAttr,
  OpaqueAttr,
  StridedLayoutAttr,
  StringAttr,
  SymbolRefAttr,
  TypeAttr,
  UnitAttr,
} from "../../builtin/attributes";
import { DenseArrayAttr } from "../../builtin/dense-array";
import { ElementsAttr } from "../../builtin/elements";
import { formatFloat } from "../../builtin/float/decimal";
import { isSignlessInteger, NoneType } from "../../builtin/types";
import type { DialectAttribute } from "../../ir/dialect";
import { DictionaryAttr } from "../../ir/dictionary";
import { type Attribute, isTyped } from "../../ir/uniqued";
import type { Form } from "./base-printer";
import { printDenseArray, printElements } from "./elements";
import type { ItemPrinter } from "./item-printer";
import { sizeText, symbolName } from "./tokens";

export function printAttributeBody(printer: ItemPrinter, attribute: Attribute, form: Form): void {
  if (attribute instanceof IntegerAttr) {
    if (isSignlessInteger(attribute.type, 1)) return printer.write(attribute.value === 0n ? "false" : "true");
    printer.write(attribute.value.toString());
    if (form === "short" && isSignlessInteger(attribute.type, 64)) return;
  } else if (attribute instanceof FloatAttr) {
    const text = formatFloat(attribute.type.format, attribute.bits);
    printer.write(text);
    if (form === "short" && attribute.type.format.name === "f64" && !text.startsWith("0x")) return;
  } else printWithoutType(printer, attribute);
  if (form === "untyped" || !isTyped(attribute) || attribute.type instanceof NoneType) return;
  printer.write(" : ");
  printer.printType(attribute.type);
}

function printWithoutType(printer: ItemPrinter, attribute: Attribute): void {
  if (attribute instanceof StringAttr) printer.printString(attribute.value);
  else if (attribute instanceof TypeAttr) printer.printType(attribute.value);
  else if (attribute instanceof UnitAttr) printer.write("unit");
  else if (attribute instanceof DictionaryAttr) printer.printEntries(attribute.entries);
  else if (attribute instanceof ElementsAttr) printElements(printer, attribute);
  else if (attribute instanceof DenseArrayAttr) printDenseArray(printer, attribute);
  else if (attribute instanceof AffineMapAttr) printer.write(`affine_map<${formatAffineMap(attribute.value)}>`);
  else if (attribute instanceof IntegerSetAttr) printer.write(`affine_set<${formatIntegerSet(attribute.value)}>`);
  else if (attribute instanceof SymbolRefAttr) {
    printer.write([attribute.root, ...attribute.nested].map(symbolName).join("::"));
  } else if (attribute instanceof ArrayAttr) {
    printer.write("[");
    printer.printList(attribute.elements, (element) => printer.printItem(element, "short"));
    printer.write("]");
  } else if (attribute instanceof StridedLayoutAttr) {
    const offset = attribute.offset === 0 ? "" : `, offset: ${sizeText(attribute.offset)}`;
    printer.write(`strided<[${attribute.strides.map(sizeText).join(", ")}]${offset}>`);
  } else if (attribute instanceof DistinctAttr) {
    printer.write(`distinct[${printer.distinctId(attribute)}]<`);
    if (!(attribute.referenced instanceof UnitAttr)) printer.printAttribute(attribute.referenced);
    printer.write(">");
  } else if (attribute instanceof OpaqueAttr) {
    printer.printUnderDialect(`#${attribute.dialectName}`, () => printer.write(attribute.data));
  } else printer.printDialectItem("#", attribute as DialectAttribute);
}
