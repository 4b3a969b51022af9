// Structs. A literal one is its fields. An identified one is its name: it gets a body once, and may hold itself.
import type { ByteString } from "../../../../support/bytes";
import { BoolParam, listParam, optional, StringParam, TypeParam } from "../../../define";
import type { Context } from "../../../ir/context";
import type { Parser, Printer } from "../../../ir/syntax";
import { NONE, sameItems, type Type } from "../../../ir/uniqued";
import { llvm } from "../dialect";
import { isValidElement, parseNestedType, printNestedType } from "./nested";

export interface Body {
  /** Undefined while the struct is opaque. */
  fields: readonly Type[] | undefined;
  isPacked: boolean | undefined;
}

export const StructType = llvm.type("struct", {
  summary: "Fields in order, perhaps packed. One with a name may be opaque, or hold itself.",
  description: "LLVM structure type",
  parameters: { name: optional(StringParam), fields: optional(listParam(TypeParam)), isPacked: optional(BoolParam) },
  state: (): Body & { isDeclaredOpaque: boolean } => ({
    fields: undefined,
    isPacked: undefined,
    isDeclaredOpaque: false,
  }),
  syntax: {
    parse: (parser): never => parseStruct(parser) as never,
    print: (printer, struct): void => printStruct(printer, struct),
  },
});
export type StructType = typeof StructType.prototype;

export function literalStruct(context: Context, fields: readonly Type[], isPacked = false): StructType {
  return StructType.get(context, { fields, isPacked });
}

function identifiedStruct(context: Context, name: ByteString): StructType {
  return StructType.get(context, { name });
}

function bodyOf({ params, state }: StructType): Readonly<Body> {
  return params.name === undefined ? params : state;
}

/** None for an opaque struct. */
export const fieldsOf = (struct: StructType): readonly Type[] => bodyOf(struct).fields ?? NONE;
export const isPackedStruct = (struct: StructType): boolean => bodyOf(struct).isPacked === true;
export const isOpaqueStruct = (struct: StructType): boolean => bodyOf(struct).fields === undefined;

/** Gives an identified struct its body. False if it has another already, or was declared opaque. */
function setStructBody({ state }: StructType, fields: readonly Type[], isPacked = false): boolean {
  if (state.isDeclaredOpaque) return false;
  if (!state.fields) Object.assign(state, { fields, isPacked });
  return state.isPacked === isPacked && sameItems(state.fields!, fields);
}

function parseStruct(parser: Parser): StructType {
  const start = parser.offset;
  parser.expect("<");
  const name = parser.parseOptionalString();
  if (name !== undefined) return parseIdentified(parser, identifiedStruct(parser.context, name));
  const { offset } = parser;
  if (parser.acceptKeyword("opaque")) throw parser.error("only identified structs can be opaque", offset);
  const { fields, isPacked } = parseBody(parser, start);
  return literalStruct(parser.context, fields, isPacked);
}

function parseIdentified(parser: Parser, struct: StructType): StructType {
  const { inProgress, offset: afterName } = parser;
  if (parser.accept(">")) {
    if (inProgress.has(struct)) return struct;
    throw parser.error("struct without a body only allowed in a recursive struct", afterName);
  }
  parser.expect(",");
  const { offset } = parser;
  if (parser.acceptKeyword("opaque")) {
    parser.expect(">");
    if (!isOpaqueStruct(struct)) throw parser.error("redeclaring defined struct as opaque", offset);
    struct.state.isDeclaredOpaque = true;
    return struct;
  }
  if (inProgress.has(struct)) throw parser.error("identifier already used for an enclosing struct", offset);
  inProgress.add(struct);
  try {
    const body = parseBody(parser);
    if (setStructBody(struct, body.fields, body.isPacked)) return struct;
    const message = "identified type already used with a different body";
    throw parser.error(message, body.fields.length > 0 ? body.offset : offset);
  } finally {
    inProgress.delete(struct);
  }
}

/** Through the closing `>`. `offset` is that of the first field. */
function parseBody(parser: Parser, errorOffset?: number): { fields: Type[]; isPacked: boolean; offset: number } {
  const isPacked = parser.acceptKeyword("packed");
  parser.expect("(");
  const { offset } = parser;
  const fields = parser.isAt(")") ? [] : parser.parseList("none", () => parseNestedType(parser));
  parser.expect(")");
  parser.expect(">");
  const wrong = fields.find((field) => !isValidElement(field));
  if (wrong) throw parser.error(`invalid LLVM structure element type: '${wrong}'`, errorOffset ?? offset);
  return { fields, isPacked, offset };
}

function printStruct(printer: Printer, struct: StructType): void {
  const { name } = struct.params;
  printer.write("<");
  if (name === undefined) return printBody(printer, struct);
  const { inProgress } = printer;
  printer.printString(name);
  if (inProgress.has(struct)) return printer.write(">");
  if (isOpaqueStruct(struct)) return printer.write(", opaque>");
  printer.write(", ");
  inProgress.add(struct);
  printBody(printer, struct);
  inProgress.delete(struct);
}

function printBody(printer: Printer, struct: StructType): void {
  printer.write(isPackedStruct(struct) ? "packed (" : "(");
  printer.printList(fieldsOf(struct), (field) => printNestedType(printer, field));
  printer.write(")>");
}
