// Intrinsics that compute little: hints, debug information, annotations, traps and coroutines.
import { FloatType } from "../../../builtin/types";
import {
  allTypesMatch,
  AnyFloatAttr,
  AnySignlessInteger,
  AnyType,
  I1,
  I32,
  I8Prop,
  parseTypeFor,
  restricted,
  SameOperandsAndResultType,
  type TypeConstraint,
  withDefault,
} from "../../../define";
import type { TypeConstraints } from "../../../define/op/spec";
import { Pure } from "../../../interfaces/effects";
import type { Context } from "../../../ir/context";
import { DIExpression, DILabel, DILocalVariable } from "../attributes";
import { llvm } from "../dialect";
import { BUNDLE_OPERANDS, BUNDLE_PROPERTIES, checkBundles, parseBundles, printBundles } from "../ops/call-syntax";
import { LlvmType, PointerType, TokenType } from "../types";
import { intrinsics, RESULT, SIGNATURE_FORMAT } from "./define";

export const Assume = llvm.op("intr.assume", {
  summary: "Lets the optimizer take it that a condition, and what the bundles say, holds.",
  operands: { cond: I1, ...BUNDLE_OPERANDS },
  properties: BUNDLE_PROPERTIES,
  syntax: {
    parse(parser) {
      const ref = parser.parseOperand();
      const resolveBundles = parseBundles(parser);
      parser.expect(":");
      const type = parseTypeFor(parser, I1);
      return { attributes: parser.parseOptionalAttrDict(), cond: parser.resolve(ref, type), ...resolveBundles() };
    },
    print(printer, assume): void {
      printer.write(" ");
      printer.printOperand(assume.cond);
      printBundles(printer, assume);
      printer.write(" : i1");
      printer.printAttrDict(assume.op.attributes.entries);
    },
  },
  verify: checkBundles,
});

intrinsics(
  { "ssa.copy": "Its operand, under a new name." },
  {
    operands: { operand: AnyType },
    results: RESULT,
    traits: [Pure, SameOperandsAndResultType],
    format: "$operand attr-dict `:` type($operand)",
  },
);

intrinsics(
  { "is.constant": "Whether the optimizer found the value to be constant." },
  { operands: { val: LlvmType }, results: { res: I1 }, traits: [Pure] },
);

const EXPECTED = { operands: { val: AnySignlessInteger, expected: AnySignlessInteger }, results: RESULT };
const f64 = (context: Context): FloatType => FloatType.get(context, "f64");
const Probability = restricted(
  { ...AnyFloatAttr, valueType: f64 },
  "64-bit float attribute",
  (it) => it.type === f64(it.context),
);

intrinsics(
  { expect: "Its first operand, which is likely to equal the second." },
  { ...EXPECTED, traits: [Pure, SameOperandsAndResultType], format: "$val `,` $expected attr-dict `:` type($val)" },
);
intrinsics(
  { "expect.with.probability": "Its first operand, which equals the second with a stated probability." },
  {
    ...EXPECTED,
    properties: { prob: Probability },
    traits: [Pure, allTypesMatch("val", "expected", "res")],
    format: "$val `,` $expected `,` $prob attr-dict `:` type($val)",
  },
);

const VARIABLE = {
  properties: {
    varInfo: DILocalVariable,
    locationExpr: withDefault(DIExpression, (context) => DIExpression.get(context)),
  },
  format: "qualified($varInfo) (qualified($locationExpr)^)? `=` $value `:` qualified(type($value)) attr-dict",
};

export const { "dbg.declare": DbgDeclare } = intrinsics(
  { "dbg.declare": "Says at which address a source variable lives." },
  { ...VARIABLE, operands: { value: PointerType } },
);
export const { "dbg.value": DbgValue } = intrinsics(
  { "dbg.value": "Says what a source variable holds from here on." },
  { ...VARIABLE, operands: { value: LlvmType } },
);
intrinsics(
  { "dbg.label": "Marks the place of a source label." },
  { properties: { label: DILabel }, format: "$label attr-dict" },
);

const NOTE = { annotation: PointerType, fileName: PointerType, line: I32 };
const SameNotePointers = allTypesMatch("annotation", "fileName", "attr");

intrinsics(
  { "var.annotation": "Attaches a note to a local variable." },
  { operands: { val: PointerType, ...NOTE, attr: PointerType }, traits: [SameNotePointers] },
);
intrinsics(
  { "ptr.annotation": "Its pointer, with a note attached." },
  {
    operands: { ptr: PointerType, ...NOTE, attr: PointerType },
    results: { res: PointerType },
    traits: [allTypesMatch("res", "ptr"), SameNotePointers],
  },
);
intrinsics(
  { annotation: "Its integer, with a note attached." },
  {
    operands: { integer: AnySignlessInteger, ...NOTE },
    results: { res: AnySignlessInteger },
    traits: [allTypesMatch("res", "integer"), allTypesMatch("annotation", "fileName")],
  },
);

export const { trap: Trap } = intrinsics(
  { trap: "Stops the program.", debugtrap: "Stops the program for a debugger." },
  { format: "attr-dict" },
);
intrinsics(
  { ubsantrap: "Stops the program, with a code for the sanitizer's check that failed." },
  { properties: { failureKind: I8Prop }, format: "prop-dict attr-dict" },
);

/** One that is written as its operands and its signature. */
function listed(name: string, summary: string, operands: TypeConstraints, res: TypeConstraint = LlvmType): void {
  const list = Object.keys(operands).map((operand) => `$${operand}`);
  intrinsics({ [name]: summary }, { operands, results: { res }, format: `${list.join(" `,` ")} ${SIGNATURE_FORMAT}` });
}

const handle = PointerType;

listed("eh.typeid.for", "The number by which a landing pad knows a type of exception.", { type_info: PointerType });
listed("coro.id", "Identifies a coroutine.", {
  align: I32,
  promise: PointerType,
  coroaddr: PointerType,
  fnaddrs: PointerType,
});
listed("coro.begin", "Sets up a coroutine's frame, and gives its handle.", { token: TokenType, mem: PointerType });
listed("coro.save", "Marks where a coroutine is ready to be suspended.", { handle });
listed("coro.end", "Marks where a coroutine stops using its frame.", { handle, unwind: I1, retvals: TokenType });
listed("coro.free", "The memory of a coroutine's frame, if it must be freed.", { id: TokenType, handle });
listed(
  "coro.promise",
  "A coroutine's promise from its handle, or the reverse.",
  { handle, align: I32, from: I1 },
  PointerType,
);

intrinsics(
  { "coro.size": "The size of a coroutine's frame.", "coro.align": "The alignment of a coroutine's frame." },
  { results: RESULT, format: "attr-dict `:` type($res)" },
);
intrinsics(
  { "coro.suspend": "Suspends a coroutine, and says how it went on." },
  { operands: { save: TokenType, final: I1 }, results: RESULT, format: "$save `,` $final attr-dict `:` type($res)" },
);
