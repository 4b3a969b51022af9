// The text of types.
import {
  BaseMemRefType,
  MemRefType,
  RankedTensorType,
  ShapedType,
  TensorType,
  VectorType,
} from "../../builtin/shaped-types";
import {
  ComplexType,
  FloatType,
  FunctionType,
  IndexType,
  IntegerType,
  NoneType,
  OpaqueType,
  TupleType,
} from "../../builtin/types";
import type { DialectType } from "../../ir/dialect";
import type { Attribute, Type } from "../../ir/uniqued";
import type { Form } from "./base-printer";
import type { ItemPrinter } from "./item-printer";
import { sizeText } from "./tokens";

const INTEGER_PREFIXES = { signless: "i", signed: "si", unsigned: "ui" };

export function printTypeBody(printer: ItemPrinter, type: Type): void {
  if (type instanceof IntegerType) printer.write(INTEGER_PREFIXES[type.signedness] + type.width);
  else if (type instanceof FloatType) printer.write(type.format.name);
  else if (type instanceof IndexType) printer.write("index");
  else if (type instanceof NoneType) printer.write("none");
  else if (type instanceof ShapedType) printShapedType(printer, type);
  else if (type instanceof FunctionType) printer.printFunctionalType(type.inputs, type.results);
  else if (type instanceof ComplexType || type instanceof TupleType) {
    printer.write(type instanceof TupleType ? "tuple<" : "complex<");
    printer.printTypes(type instanceof TupleType ? type.types : [type.elementType]);
    printer.write(">");
  } else if (type instanceof OpaqueType) {
    printer.printUnderDialect(`!${type.dialectName}`, () => printer.write(type.data));
  } else printer.printDialectItem("!", type as DialectType);
}

function printShapedType(printer: ItemPrinter, type: ShapedType): void {
  const isVector = type instanceof VectorType;
  printer.write(isVector ? "vector<" : type instanceof TensorType ? "tensor<" : "memref<");
  if (!type.hasRank) printer.write("*x");
  type.shape.forEach((size, i) =>
    printer.write(isVector && type.scalableDims[i] ? `[${sizeText(size)}]x` : `${sizeText(size)}x`),
  );
  printer.printType(type.elementType);
  if (type instanceof RankedTensorType) printParameter(printer, type.encoding, "full");
  if (type instanceof MemRefType) printParameter(printer, type.layout, "short");
  if (type instanceof BaseMemRefType) printParameter(printer, type.memorySpace, "short");
  printer.write(">");
}

function printParameter(printer: ItemPrinter, parameter: Attribute | undefined, form: Form): void {
  if (!parameter) return;
  printer.write(", ");
  printer.printItem(parameter, form);
}
