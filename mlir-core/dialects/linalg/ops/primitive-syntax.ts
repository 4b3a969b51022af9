// The custom forms of `map`, `reduce`, `transpose` and `broadcast`, whose inits give their result types.
import { elementTypeOf, RankedTensorType } from "../../../builtin/shaped-types";
import { DenseI64Array } from "../../../define";
import type { Block } from "../../../ir/block";
import { Builder } from "../../../ir/builder";
import { Diagnostic } from "../../../ir/diagnostic";
import type { DictionaryAttr } from "../../../ir/dictionary";
import type { Location } from "../../../ir/location";
import type { OpKind } from "../../../ir/op-kind";
import type { Operation } from "../../../ir/operation";
import { Region } from "../../../ir/region";
import type { OpParser, OpPrinter } from "../../../ir/syntax";
import { sameItems, type Type } from "../../../ir/uniqued";
import { typesOf, type Value } from "../../../ir/value";
import { FastMathAttr } from "../../arith/dialect";
import { Yield } from "./body";
import { joinAttributes, onlyAttribute, parseOperands, printOperands } from "./syntax";

export interface Parsed {
  /** The inputs and then the inits. The verifier counts them. */
  readonly operands: Value[];
  readonly result: Type[];
  readonly attributes: DictionaryAttr;
}

/** `ins(...) outs(...) list = [...] {attributes}`. */
export function parsePrimitive(parser: OpParser, mnemonic: string, list?: string): Parsed {
  const { context } = parser;
  const { inputs, outputs, attributes: leading } = parseOperands(parser, context.opKind(`linalg.${mnemonic}`));
  let attributes = leading;
  if (list) {
    parser.expectKeyword(list);
    parser.expect("=");
    const numbers = parser.parseList("[]", () => Number(parser.parseInteger()));
    attributes = joinAttributes(parser, attributes, onlyAttribute(list, DenseI64Array.encode(context, numbers)!));
  }
  return {
    operands: [...inputs, ...outputs],
    result: typesOf(outputs).filter((type) => type instanceof RankedTensorType),
    attributes: joinAttributes(parser, attributes, parser.parseOptionalAttrDict()),
  };
}

export function printPrimitive(printer: OpPrinter, op: Operation, list?: string): void {
  printOperands(printer, op);
  if (list) printer.write(` ${list} = [${DenseI64Array.decode(op.attribute(list)!).join(", ")}] `);
  printer.printAttrDict(op.attributes.entries);
}

/** A body that yields the element of the first operand. */
export function passingBody(operands: readonly Value[], location: Location): Region {
  const region = new Region();
  const block = region.addBlock();
  const args = operands.map((operand) => block.addArgument(elementTypeOf(operand.type), operand.location));
  Yield.create(new Builder(location.context).insertAtEnd(block), { values: args.slice(0, 1), location });
  return region;
}

/** Which of the body's arguments the one op of a short form takes. */
type PayloadOperands = (args: readonly Value[]) => Value[];

function parsePayload(parser: OpParser): { kind: OpKind; attributes: DictionaryAttr } | undefined {
  if (!parser.accept("{")) return undefined;
  const name = parser.parseOptionalKeyword();
  if (!name) {
    throw new Diagnostic("error", parser.locationAt(parser.offset), "expected bare identifier or keyword").report();
  }
  parser.context.loadDialect(name.split(".")[0]);
  const attributes = parser.parseOptionalAttrDict();
  parser.expect("}");
  return { kind: parser.context.opKind(name), attributes };
}

/** The body is either `{ op.name }` before the operands, or `(%a: T, ...) { ... }` after them. */
export function parseWithBody(
  parser: OpParser,
  location: Location,
  payloadOperands: PayloadOperands,
  parseRest: () => Parsed,
): Parsed & { readonly body: Region } {
  const payload = parsePayload(parser);
  const parsed = parseRest();
  if (!payload) {
    return { ...parsed, body: parser.parseRegion(parser.parseArguments("()", { hasType: true, hasAttributes: true })) };
  }
  const body = new Region();
  const types = typesOf(parsed.operands).map(elementTypeOf);
  if (types.length === 0) return { ...parsed, body };
  const builder = new Builder(parser.context);
  builder.fillBlock(body, types, (args) => {
    const op = builder.create({ ...payload, location, operands: payloadOperands(args), resultTypes: types.slice(-1) });
    Yield.create(builder, { values: op.results, location });
  });
  return { ...parsed, body };
}

function payloadOf(body: Block, payloadOperands: PayloadOperands): Operation | undefined {
  const [op, last] = [body.firstOp!, body.terminator];
  const isWhole = op.next === last && op.regions.length === 0 && op.results.length === 1 && last.attributes.size === 0;
  const fits = isWhole && op.uses.length > 0 && sameItems(op.operands, payloadOperands(body.arguments));
  return fits && sameItems(last.operands, op.results) ? op : undefined;
}

export function printWithBody(
  printer: OpPrinter,
  op: Operation,
  payloadOperands: PayloadOperands,
  list?: string,
): void {
  const [region] = op.regions;
  const payload = payloadOf(region.entry, payloadOperands);
  if (payload) {
    const noFlags = FastMathAttr.encode(op.context, 0);
    printer.write(` { ${payload.name}`);
    printer.printAttrDict(payload.allAttributes().filter(([name, value]) => name !== "fastmath" || value !== noFlags));
    printer.write(" }");
  }
  printPrimitive(printer, op, list);
  if (payload) return;
  printer.indented(() => {
    printer.newline();
    printer.write("(");
    printer.printList(region.arguments, (argument) => printer.printArgument(argument));
    printer.write(") ");
    printer.printRegion(region, { entryArguments: false });
  });
}
