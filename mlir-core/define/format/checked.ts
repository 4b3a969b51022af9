// Parsing and printing a type or an attribute whose class is known.
import type { DialectType } from "../../ir/dialect";
import type { Parser, Printer } from "../../ir/syntax";
import type { Attribute, Type } from "../../ir/uniqued";
import type { PropertyConstraint } from "../constraints/property";
import type { TypeConstraint } from "../constraints/types";

function wrongKind(what: string, expected: string | undefined, found: string): string {
  return `invalid kind of ${what} specified${expected ? `: expected ${expected}, but found ${found}` : ""}`;
}

/** A type in full form, which must be of the constraint's class. */
export function parseTypeFor<T extends Type>(parser: Parser, { typeClass }: TypeConstraint<T>): T {
  const { offset } = parser;
  const type = parser.parseType();
  if (!typeClass || typeClass.has(type)) return type as T;
  throw parser.error(wrongKind("type", typeClass.name, `'${type}'`), offset);
}

/** `parseTypeFor`, where a dialect's type may lack its `!dialect.mnemonic`. */
export function parseStrippedType<T extends Type>(parser: Parser, constraint: TypeConstraint<T>): T {
  const kind = constraint.typeClass?.stripped;
  return kind && !parser.isAtSigil("!")
    ? (parser.nested(() => kind.parse(parser)) as Type as T)
    : parseTypeFor(parser, constraint);
}

export function printStrippedType(printer: Printer, type: Type, { typeClass }: TypeConstraint): void {
  if (typeClass?.stripped && typeClass.has(type)) printer.printStripped(type as DialectType);
  else printer.printType(type);
}

type AttributeClass = Pick<PropertyConstraint, "canStore" | "className" | "valueType">;

/** An attribute in full form, which must be of the constraint's class. */
export function parseAttributeFor(parser: Parser, constraint: AttributeClass): Attribute {
  const { offset } = parser;
  return checkClass(parser, parser.parseAttribute(constraint.valueType?.(parser.context)), constraint, offset);
}

export function parseOptionalAttributeFor(parser: Parser, constraint: AttributeClass): Attribute | undefined {
  const { offset } = parser;
  const attribute = parser.parseOptionalAttribute(constraint.valueType?.(parser.context));
  return attribute && checkClass(parser, attribute, constraint, offset);
}

function checkClass(parser: Parser, attribute: Attribute, constraint: AttributeClass, offset: number): Attribute {
  if (constraint.canStore(attribute)) return attribute;
  throw parser.error(wrongKind("attribute", constraint.className, `${attribute}`), offset);
}
