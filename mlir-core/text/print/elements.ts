// The text of dense, sparse and resource elements, and of dense arrays.
import type { DenseArrayAttr } from "../../builtin/dense-array";
import {
  type DenseElementsAttr,
  DenseResourceAttr,
  DenseStringsAttr,
  type ElementsAttr,
  SparseElementsAttr,
} from "../../builtin/elements";
import { formatFloat } from "../../builtin/float/decimal";
import { packBits, readScalar } from "../../builtin/packed";
import { FloatType, IntegerType, type ScalarType } from "../../builtin/types";
import type { ItemPrinter } from "./item-printer";
import { quoted } from "./tokens";

const DEFAULT_HEX_LIMIT = 100;

export function printElements(printer: ItemPrinter, attribute: ElementsAttr): void {
  const { elideElementsAbove = Infinity, hexElementsAbove = DEFAULT_HEX_LIMIT } = printer.options;
  const hexLimit = hexElementsAbove === -1 ? Infinity : hexElementsAbove;
  if (attribute instanceof DenseResourceAttr) {
    printer.resources.add(attribute.resource);
    printer.write("dense_resource<");
    printer.printKeywordOrString(attribute.resource.key);
  } else if (isLargerThan(attribute, elideElementsAbove)) {
    printer.write("dense_resource<__elided__");
  } else if (attribute instanceof SparseElementsAttr) {
    printer.write("sparse<");
    if (attribute.indices.type.elementCount > 0) {
      printDense(printer, attribute.indices, Infinity);
      printer.write(", ");
      printDense(printer, attribute.values, hexLimit);
    }
  } else {
    printer.write("dense<");
    printDense(printer, attribute as DenseElementsAttr | DenseStringsAttr, hexLimit);
  }
  printer.write(">");
}

function isLargerThan(attribute: ElementsAttr, limit: number): boolean {
  const stored = attribute instanceof SparseElementsAttr ? [attribute.indices, attribute.values] : [attribute];
  return stored.some(({ type, isSplat }) => type.elementCount > limit && !isSplat);
}

export function printDenseArray(printer: ItemPrinter, { elementType, length, data }: DenseArrayAttr): void {
  printer.write("array<");
  printer.printType(elementType);
  const textAt = scalarTexts(elementType, data);
  for (let i = 0; i < length; i++) printer.write((i === 0 ? ": " : ", ") + textAt(i));
  printer.write(">");
}

function printDense(printer: ItemPrinter, attribute: DenseElementsAttr | DenseStringsAttr, hexLimit: number): void {
  if (attribute instanceof DenseStringsAttr) {
    return printNested(printer, attribute, (i) => quoted(attribute.strings[i]));
  }
  const { type, scalarType, data } = attribute;
  const isComplex = scalarType !== type.elementType;
  if (!attribute.isSplat && type.elementCount > hexLimit) {
    printer.write('"0x');
    printer.output.writeHex(scalarType.width === 1 && !isComplex ? packBits(data) : data);
    return printer.write('"');
  }
  const textAt = scalarTexts(scalarType, data);
  printNested(printer, attribute, isComplex ? (i) => `(${textAt(2 * i)},${textAt(2 * i + 1)})` : textAt);
}

function scalarTexts(type: ScalarType, data: Buffer): (index: number) => string {
  const { width } = type;
  if (type instanceof FloatType) return (i) => formatFloat(type.format, readScalar(data, width, i));
  if (width === 1) return (i) => (data[i] === 0 ? "false" : "true");
  if (type instanceof IntegerType && type.signedness === "unsigned") return (i) => String(readScalar(data, width, i));
  if (width === 32) return (i) => String(data.readInt32LE(i * 4));
  return (i) => String(BigInt.asIntN(width, readScalar(data, width, i)));
}

/** The elements in one pair of brackets for each dimension. */
function printNested(printer: ItemPrinter, { type, isSplat }: ElementsAttr, textAt: (index: number) => string): void {
  if (isSplat) return printer.write(textAt(0));
  const { shape, rank, elementCount } = type;
  const position = shape.map(() => 0);
  let closed = rank;
  for (let index = 0; index < elementCount; index++) {
    if (index > 0) printer.write(", ");
    for (; closed > 0; closed--) printer.write("[");
    printer.write(textAt(index));
    for (let axis = rank - 1; axis >= 0 && ++position[axis] === shape[axis]; axis--, closed++) {
      position[axis] = 0;
      printer.write("]");
    }
  }
}
