// The parameters of a dialect's types and attributes: how each kind of value is read and written.
import type { ByteString } from "../../../support/bytes";
import type { Parser, Printer } from "../../ir/syntax";
import type { Attribute, Type } from "../../ir/uniqued";
import type { PropertyConstraint } from "../constraints/property";
import { AnyType, type TypeConstraint } from "../constraints/types";
import { parseAttributeFor, parseStrippedType, printStrippedType } from "../format/checked";

/** A value is a type, an attribute, a primitive, an object with a `key`, or a list of such values. */
export interface Parameter<V = unknown> {
  /** MLIR's name for the value's type, which its parse errors show. */
  readonly typeName: string;
  parse(parser: Parser): V;
  /** For the start of an optional group. */
  parseOptional?(parser: Parser): V | undefined;
  print(printer: Printer, value: V): void;
  /** Never set: it carries `V` to the item's `params`. */
  readonly valueBrand?: V;
}

function bigIntegerParam(typeName: string, width: number, isSigned: boolean): Parameter<bigint> {
  const check = (parser: Parser, offset: number, value: bigint): bigint => {
    if (BigInt.asIntN(width, value) !== value && BigInt.asUintN(width, value) !== value) {
      throw parser.error("integer value too large", offset);
    }
    return isSigned ? BigInt.asIntN(width, value) : BigInt.asUintN(width, value);
  };
  return {
    typeName,
    parse: (parser) => check(parser, parser.offset, parser.parseInteger()),
    parseOptional(parser) {
      const { offset } = parser;
      const value = parser.parseOptionalInteger();
      return value === undefined ? undefined : check(parser, offset, value);
    },
    print: (printer, value) => printer.write(String(value)),
  };
}

/** Of at most 53 bits. */
export function integerParam(typeName: string, width: number, isSigned: boolean): Parameter<number> {
  const exact = bigIntegerParam(typeName, width, isSigned);
  return {
    typeName,
    parse: (parser) => Number(exact.parse(parser)),
    parseOptional(parser) {
      const value = exact.parseOptional!(parser);
      return value === undefined ? undefined : Number(value);
    },
    print: (printer, value) => printer.write(String(value)),
  };
}

export const UnsignedParam = integerParam("unsigned", 32, false);
export const I64Param = bigIntegerParam("int64_t", 64, true);
export const U64Param = bigIntegerParam("uint64_t", 64, false);

export const BoolParam: Parameter<boolean> = {
  typeName: "bool",
  parse: (parser) => parser.parseInteger() !== 0n,
  print: (printer, value) => printer.write(String(value)),
};

export const StringParam: Parameter<ByteString> = {
  typeName: "::llvm::StringRef",
  parse: (parser) => parser.parseString(),
  parseOptional: (parser) => parser.parseOptionalString(),
  print: (printer, value) => printer.printString(value),
};

/** A dialect's type is written without its `!dialect.mnemonic`, unless the format says `qualified`. */
export function typeParam<T extends Type>(constraint: TypeConstraint<T>, typeName: string): Parameter<T> {
  return {
    typeName,
    parse: (parser) => parseStrippedType(parser, constraint),
    parseOptional: (parser) => parser.parseOptionalType() as T | undefined,
    print: (printer, type) => printStrippedType(printer, type, constraint),
  };
}

export const TypeParam = typeParam(AnyType, "::mlir::Type");

/** The attribute itself, of the class that `constraint` stores. One of a dialect is written stripped. */
export function attributeParam<A extends Attribute>(constraint: PropertyConstraint<A>, typeName: string): Parameter<A> {
  const { syntax, className } = constraint;
  const attributeClass = { className, canStore: (attribute: Attribute) => constraint.canStore(attribute) };
  return {
    typeName,
    parse: (parser) => (syntax ? syntax.parse(parser, "value") : parseAttributeFor(parser, attributeClass)) as A,
    parseOptional: (parser) => parser.parseOptionalAttribute() as A | undefined,
    print: (printer, attribute) => (syntax ? syntax.print(printer, attribute) : printer.printAttribute(attribute)),
  };
}

/** One or more values, with commas. Give it the default `[]` to let a format leave it out. */
export function listParam<V>(
  element: Parameter<V>,
  typeName = `::llvm::ArrayRef<${element.typeName}>`,
): Parameter<readonly V[]> {
  return {
    typeName,
    parse: (parser) => parser.parseList("none", () => element.parse(parser)),
    print: (printer, values) => printer.printList(values, (value) => element.print(printer, value)),
  };
}
