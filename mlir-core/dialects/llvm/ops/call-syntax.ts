// What the custom forms of calls share: the callee and its arguments, operand bundles, and the signature.
import { ArrayAttr, StringAttr, TypeAttr } from "../../../builtin/attributes";
import {
  AnyArrayAttr,
  DenseI32Array,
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

/** `["tag"(%a, %b : T, U), ...]`, if it is there. The function that it gives resolves the operands. */
export function parseBundles(parser: OpParser): () => Omit<Bundled, "op"> {
  const { context, offset } = parser;
  const bundles = parser.parseList("[]?", () => {
    const tag = parser.parseOptionalString();
    if (tag === undefined) throw parser.error("expect operand bundle tag");
    parser.expect("(");
    const isEmpty = parser.isAt(")");
    const refs = isEmpty ? [] : parser.parseOperands();
    const types = isEmpty ? [] : (parser.expect(":"), parser.parseTypeList());
    parser.expect(")");
    return { tag: StringAttr.get(context, tag), refs, types };
  });
  const tags = bundles.map(({ tag }) => tag);
  return () => ({
    op_bundle_tags: tags.length > 0 ? ArrayAttr.get(context, tags) : undefined,
    op_bundle_operands: bundles.map(({ refs, types }, i) => {
      if (refs.length === types.length) return parser.resolveAll(refs, types);
      const expected = `${refs.length} types for operand bundle operands for operand bundle #${i}`;
      throw parser.error(`expected ${expected}, but actually got ${types.length}`, offset);
    }),
  });
}

export function printBundles(printer: OpPrinter, { op_bundle_operands: bundles, op_bundle_tags: tags }: Bundled): void {
  if (bundles.length === 0) return;
  printer.write(" [");
  printer.printList(bundles, (operands, i) => {
    printer.printString((tags!.elements[i] as StringAttr).value);
    printer.write("(");
    printer.printOperands(operands);
    if (operands.length > 0) printer.write(" : ");
    printer.printTypes(typesOf(operands));
    printer.write(")");
  });
  printer.write("]");
}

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
  readonly parts: Record<"arg_attrs" | "res_attrs", Attribute | undefined> &
    Omit<Bundled, "op"> & {
      readonly attributes: DictionaryAttr;
    };
}

/** From the bundles to the end. */
export function parseCallTail(parser: OpParser, refs: readonly OperandRef[], isDirect: boolean): CallTail {
  const resolveBundles = parseBundles(parser);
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
  const bundleParts = resolveBundles();
  const [arg_attrs, res_attrs] = [inputs, results].map((list) =>
    packSignatureAttributes(
      context,
      list.map((item) => item.attributes),
    ),
  );
  return { operands, result, parts: { attributes, ...bundleParts, arg_attrs, res_attrs } };
}

const SHOWN = [
  "callee",
  "intrin",
  "CConv",
  "TailCallKind",
  "var_callee_type",
  "operandSegmentSizes",
  "op_bundle_sizes",
  "op_bundle_tags",
];

/** The properties that the form shows. Attributes for arguments or results that are not there go in the dictionary instead. */
function shownBy(op: Operation, argumentCount: number): string[] {
  const fits = (of: "argument" | "result", count: number): boolean => {
    const dictionaries = signatureAttributes(op, of);
    return dictionaries.length === count || dictionaries.every(({ size }) => size === 0);
  };
  return [
    ...SHOWN.filter((name) => op.kind.slotOf(name) >= 0),
    ...(fits("argument", argumentCount) ? ["arg_attrs"] : []),
    ...(fits("result", op.results.length) ? ["res_attrs"] : []),
  ];
}

/** From `vararg(...)` to the end. */
export function printCallTail(printer: OpPrinter, call: Bundled, args: readonly Value[], address?: Value): void {
  const { op } = call;
  if (op.kind.slotOf("var_callee_type") >= 0) printClause(printer, "vararg", op.attribute("var_callee_type"));
  printBundles(printer, call);
  printOtherAttributes(printer, op, shownBy(op, args.length));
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
