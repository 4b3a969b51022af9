// The custom form of a function: `private @name(%a: T {attrs}) -> U attributes {...} { body }`.
import { StringAttr, TypeAttr } from "../../builtin/attributes";
import { FunctionType } from "../../builtin/types";
import { Callable } from "../../interfaces/calls";
import { symbolName } from "../../interfaces/symbols";
import type { DictionaryAttr } from "../../ir/dictionary";
import type { Operation } from "../../ir/operation";
import { Region } from "../../ir/region";
import type { ArgumentRef, OpParser, OpPrinter } from "../../ir/syntax";
import type { Attribute, Type } from "../../ir/uniqued";
import { packSignatureAttributes, signatureAttributes } from "./function-like";

export interface ParsedSignature {
  /** The `ref` of an argument with no name has an empty name. */
  readonly arguments: readonly ArgumentRef[];
  readonly isVariadic: boolean;
  readonly inputs: readonly Type[];
  readonly results: readonly Type[];
  readonly arg_attrs: Attribute | undefined;
  readonly res_attrs: Attribute | undefined;
}

export function parseSignature(parser: OpParser, allowsVariadic = false): ParsedSignature {
  const args: ArgumentRef[] = [];
  let isVariadic = false;
  parser.parseList("()", () => {
    if (isVariadic) throw parser.error("variadic arguments must be in the end of the argument list");
    if (allowsVariadic && parser.accept("...")) isVariadic = true;
    else args.push(parseFunctionArgument(parser, args.at(-1)));
  });
  const results = parser.accept("->") ? parseResultList(parser) : [];
  return {
    arguments: args,
    isVariadic,
    inputs: args.map(({ type }) => type!),
    results: results.map(({ type }) => type),
    arg_attrs: packSignatureAttributes(
      parser.context,
      args.map(({ attributes }) => attributes),
    ),
    res_attrs: packSignatureAttributes(
      parser.context,
      results.map(({ attributes }) => attributes),
    ),
  };
}

function parseFunctionArgument(parser: OpParser, previous: ArgumentRef | undefined): ArgumentRef {
  const { offset } = parser;
  const named = parser.parseOptionalArgument({ hasType: true, hasAttributes: true });
  if (previous && (previous.ref.name !== "") !== (named !== undefined)) {
    throw parser.error(named ? "expected type instead of SSA identifier" : "expected SSA identifier", offset);
  }
  if (named) return named;
  const ref = { name: "", number: 0, offset };
  const type = parser.parseType();
  return { ref, type, attributes: parser.parseOptionalAttrDict(), location: parser.parseOptionalLocation() };
}

/** What follows `->`: one type, or in parentheses any number, each with attributes. */
export function parseResultList(parser: OpParser): { type: Type; attributes?: DictionaryAttr }[] {
  if (!parser.accept("(")) return [{ type: parser.parseType() }];
  if (parser.accept(")")) return [];
  const results = parser.parseList("none", () => ({
    type: parser.parseType(),
    attributes: parser.parseOptionalAttrDict(),
  }));
  parser.expect(")");
  return results;
}

export function printResultList(
  printer: OpPrinter,
  types: readonly Type[],
  attributes: readonly DictionaryAttr[],
): void {
  const isBare = types.length === 1 && !(types[0] instanceof FunctionType) && !attributes[0]?.size;
  if (!isBare) printer.write("(");
  printer.printList(types, (type, i) => {
    printer.printType(type);
    if (attributes[i]) printer.printAttrDict(attributes[i].entries);
  });
  if (!isBare) printer.write(")");
}

/** Of a `Callable` op. */
export function printSignature(printer: OpPrinter, op: Operation, isVariadic = false): void {
  const { body, argumentTypes, resultTypes } = Callable.require(op);
  const attributes = signatureAttributes(op, "argument");
  printer.write("(");
  printer.printList(argumentTypes, (type, i) => {
    if (!body.isEmpty) return printer.printArgument(body.arguments[i], { attributes: attributes[i] });
    printer.printType(type);
    if (attributes[i]) printer.printAttrDict(attributes[i].entries);
  });
  if (isVariadic) printer.write(argumentTypes.length > 0 ? ", ..." : "...");
  printer.write(resultTypes.length > 0 ? ") -> " : ")");
  if (resultTypes.length > 0) printResultList(printer, resultTypes, signatureAttributes(op, "result"));
}

/** Empty if no region follows. */
export function parseFunctionBody(parser: OpParser, signature: ParsedSignature): Region {
  if (!parser.isAt("{")) return new Region();
  return parser.parseRegion(signature.arguments[0]?.ref.name ? signature.arguments : []);
}

export function printFunctionBody(printer: OpPrinter, body: Region): void {
  if (body.isEmpty) return;
  printer.write(" ");
  printer.printRegion(body, { entryArguments: false });
}

const INFERRED = ["sym_visibility", "sym_name", "function_type"];
const ELIDED = [...INFERRED, "arg_attrs", "res_attrs"];

type FunctionParts = Record<"sym_name" | "function_type", Attribute> &
  Record<"sym_visibility" | "arg_attrs" | "res_attrs", Attribute | undefined> & {
    attributes: DictionaryAttr;
    body: Region;
  };

/** The `syntax` of a `FunctionLike` op that has `FUNCTION_PROPERTIES` and a region called `body`. */
export const FUNCTION_SYNTAX = {
  parse(parser: OpParser): FunctionParts {
    const { context } = parser;
    const visibility = parser.parseOptionalKeyword(["public", "private", "nested"]);
    const name = parser.parseSymbolName();
    const signature = parseSignature(parser);
    const attributesOffset = parser.offset;
    const attributes = parser.parseOptionalAttrDictWithKeyword();
    const inferred = INFERRED.find((each) => attributes.get(each));
    if (inferred) {
      const message = "is an inferred attribute and should not be specified in the explicit attribute dictionary";
      throw parser.error(`'${inferred}' ${message}`, attributesOffset);
    }
    const { offset } = parser;
    const hasBraces = parser.isAt("{");
    const body = parseFunctionBody(parser, signature);
    if (hasBraces && body.isEmpty) throw parser.error("expected non-empty function body", offset);
    return {
      sym_name: StringAttr.get(context, name),
      sym_visibility: visibility === undefined ? undefined : StringAttr.get(context, visibility),
      function_type: TypeAttr.get(FunctionType.get(context, signature.inputs, signature.results)),
      arg_attrs: signature.arg_attrs,
      res_attrs: signature.res_attrs,
      attributes,
      body,
    };
  },

  print(printer: OpPrinter, { op }: { readonly op: Operation }): void {
    const visibility = op.attribute("sym_visibility");
    printer.write(visibility instanceof StringAttr ? ` ${visibility.value} ` : " ");
    printer.printSymbolName(symbolName(op)!);
    printSignature(printer, op);
    printer.printAttrDictWithKeyword(op.allAttributes(), ELIDED);
    printFunctionBody(printer, op.regions[0]);
  },
};
