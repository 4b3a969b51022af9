// What the custom forms of calls share: the callee and its arguments, operand bundles, and the signature.
import { ArrayAttr, StringAttr, TypeAttr } from "../../../builtin/attributes";
import {
  AnyArrayAttr,
  DenseI32Array,
  type Directive,
  FlatSymbolRefProp,
  optional,
  packSignatureAttributes,
  parseAttributeFor,
  parseResultList,
  printResultList,
  signatureAttributes,
  variadicOfVariadic,
} from "../../../define";
import { type Problem, ReportedError } from "../../../ir/diagnostic";
import type { DictionaryAttr } from "../../../ir/dictionary";
import type { Operation } from "../../../ir/operation";
import type { OperandRef, OpParser, OpPrinter } from "../../../ir/syntax";
import type { Attribute, Type } from "../../../ir/uniqued";
import { typesOf, type Value } from "../../../ir/value";
import { isOwnType, LlvmType } from "../types";
import { parseClause, printClause, printOtherAttributes } from "./syntax";

export const BUNDLE_OPERANDS = { op_bundle_operands: variadicOfVariadic(LlvmType, "op_bundle_sizes") };
export const BUNDLE_PROPERTIES = { op_bundle_sizes: DenseI32Array, op_bundle_tags: optional(AnyArrayAttr) };

interface Bundled {
  readonly op: Operation;
  readonly op_bundle_operands: readonly (readonly Value[])[];
  readonly op_bundle_tags: ArrayAttr | undefined;
}

export function checkBundles({ op, op_bundle_operands: { length }, op_bundle_tags }: Bundled): Problem {
  const tags = op_bundle_tags?.elements ?? [];
  if (!tags.every((tag) => tag instanceof StringAttr)) return op.error("operand bundle tag must be a StringAttr");
  if (tags.length === length) return undefined;
  return op.error(`expected ${length} operand bundle tags, but actually got ${tags.length}`);
}

type ParsedBundles = [refs: OperandRef[][], types: Type[][], tags: ArrayAttr | undefined];

/** `["tag"(%a, %b : T, U), ...]`, if it is there. */
function parseBundles(parser: OpParser): ParsedBundles {
  const [refs, types]: ParsedBundles = [[], [], undefined];
  const tags = parser.parseList("[]?", () => {
    const tag = parser.parseOptionalString();
    if (tag === undefined) throw parser.error("expect operand bundle tag");
    parser.expect("(");
    const isEmpty = parser.isAt(")");
    refs.push(isEmpty ? [] : parser.parseOperands());
    types.push(isEmpty ? [] : (parser.expect(":"), parser.parseTypeList()));
    parser.expect(")");
    return StringAttr.get(parser.context, tag);
  });
  return [refs, types, tags.length > 0 ? ArrayAttr.get(parser.context, tags) : undefined];
}

function printBundles(printer: OpPrinter, bundles: Bundled["op_bundle_operands"], tags: ArrayAttr): void {
  printer.write("[");
  printer.printList(bundles, (operands, i) => {
    printer.printString((tags.elements[i] as StringAttr).value);
    printer.write("(");
    printer.printOperands(operands);
    if (operands.length > 0) printer.write(" : ");
    printer.printTypes(typesOf(operands));
    printer.write(")");
  });
  printer.write("]");
}

/** `custom<Bundles>($op_bundle_operands, type($op_bundle_operands), $op_bundle_tags)`. */
export const Bundles: Directive = {
  parse: parseBundles,
  print: (printer, _op, bundles: Value[][], _types: never, tags: ArrayAttr) => printBundles(printer, bundles, tags),
};

export interface ParsedCallee {
  /** Undefined for an indirect call, whose first operand is the address. */
  readonly callee: Attribute | undefined;
  readonly refs: readonly OperandRef[];
}

export function parseCallee(parser: OpParser): ParsedCallee {
  const address = parser.parseOptionalOperand();
  const callee = address ? undefined : parseAttributeFor(parser, { canStore: FlatSymbolRefProp.canStore });
  return { callee, refs: [...(address ? [address] : []), ...parser.parseOperands("()")] };
}

export function printArguments(printer: OpPrinter, args: readonly Value[]): void {
  printer.write("(");
  printer.printOperands(args);
  printer.write(")");
}

export function parseVariadicType(parser: OpParser): Attribute | undefined {
  return parseClause(parser, "vararg", (attribute) => attribute instanceof TypeAttr);
}

interface TypeWithAttributes {
  readonly type: Type;
  readonly attributes?: DictionaryAttr;
}

/** `(T {attrs}, ...) -> U`. `complaint` follows the error if it is malformed. */
function parseCallSignature(parser: OpParser, complaint: string, offset: number): TypeWithAttributes[][] {
  try {
    const inputs = parser.parseList("()", () => ({
      type: parser.parseType(),
      attributes: parser.parseOptionalAttrDict(),
    }));
    return [inputs, parser.accept("->") ? parseResultList(parser) : []];
  } catch (error) {
    throw error instanceof ReportedError ? parser.error(complaint, offset) : error;
  }
}

interface CallTail {
  readonly operands: Value[];
  readonly result: Type | undefined;
  readonly parts: Record<"arg_attrs" | "res_attrs" | "op_bundle_tags", Attribute | undefined> & {
    readonly attributes: DictionaryAttr;
    readonly op_bundle_operands: Value[][];
  };
}

/** From the bundles to the end. */
export function parseCallTail(parser: OpParser, refs: readonly OperandRef[], isDirect: boolean): CallTail {
  const bundlesOffset = parser.offset;
  const [bundleRefs, bundleTypes, op_bundle_tags] = parseBundles(parser);
  const attributes = parser.parseOptionalAttrDict();
  const { offset, context } = parser;
  parser.expect(":");
  const addressTypes = isDirect ? [] : [parser.parseType()];
  if (!isDirect && !parser.accept(",")) throw parser.error("expected indirect call to have 2 trailing types", offset);
  const complaint = isDirect ? "expected direct call to have 1 trailing types" : "expected trailing function type";
  const [inputs, results] = parseCallSignature(parser, complaint, offset);
  const result = results.at(0)?.type;
  if (results.length > 1) throw parser.error("expected function with 0 or 1 result", offset);
  if (result && isOwnType(result, "void")) throw parser.error("expected a non-void result type", offset);
  const operands = parser.resolveAll(refs, [...addressTypes, ...inputs.map(({ type }) => type)], parser.nameOffset);
  const op_bundle_operands = bundleRefs.map((bundle, i) => {
    const { length } = bundleTypes[i];
    if (bundle.length === length) return parser.resolveAll(bundle, bundleTypes[i]);
    const expected = `${bundle.length} types for operand bundle operands for operand bundle #${i}`;
    throw parser.error(`expected ${expected}, but actually got ${length}`, bundlesOffset);
  });
  const [arg_attrs, res_attrs] = [inputs, results].map((list) =>
    packSignatureAttributes(
      context,
      list.map((item) => item.attributes),
    ),
  );
  return { operands, result, parts: { attributes, op_bundle_operands, op_bundle_tags, arg_attrs, res_attrs } };
}

const SHOWN = [
  ...["callee", "intrin", "CConv", "TailCallKind", "var_callee_type", "operandSegmentSizes"],
  ...["op_bundle_sizes", "op_bundle_tags", "arg_attrs", "res_attrs"],
];

/** From `vararg(...)` to the end. */
export function printCallTail(printer: OpPrinter, call: Bundled, args: readonly Value[], address?: Value): void {
  const { op, op_bundle_operands: bundles } = call;
  const isOwn = (name: string): boolean => op.kind.slotOf(name) >= 0;
  if (isOwn("var_callee_type")) printClause(printer, "vararg", op.attribute("var_callee_type"));
  if (bundles.length > 0) {
    printer.write(" ");
    printBundles(printer, bundles, call.op_bundle_tags!);
  }
  printOtherAttributes(printer, op, SHOWN.filter(isOwn));
  printer.write(" : ");
  if (address) {
    printer.printType(address.type);
    printer.write(", ");
  }
  const attributes = signatureAttributes(op, "argument");
  printer.write("(");
  printer.printList(args, ({ type }, i) => {
    printer.printType(type);
    printer.printAttrDict(attributes[i]?.entries ?? []);
  });
  printer.write(") -> ");
  printResultList(printer, op.resultTypes, signatureAttributes(op, "result"));
}
