// The parts of the parser's interface that only hand-written syntax calls.
import assert from "node:assert/strict";
import { test } from "node:test";
import { DYNAMIC } from "../../../../mlir-core/builtin/shaped-types";
import { createBundledContext } from "../../../../mlir-core/opt/context";
import { TextParser } from "../../../../mlir-core/text/parse/parser";
import { SourceText } from "../../../../support/source";

function read(text: string, parse: (parser: TextParser) => unknown) {
  const context = createBundledContext();
  const parser = new TextParser(context, new SourceText("text", text));
  parser.advance();
  return parse(parser);
}

const bare = { hasTrailingX: false };
const mapOf = ({ map, operands }) => `${map} ${operands.map(({ name, number }) => `${name}#${number}`)}`;

for (const [text, parse, expected] of [
  ["-0x10, true, false", (p) => p.parseList("none", () => p.parseInteger()), [-16n, 1n, 0n]],
  ["x", (p) => p.parseOptionalInteger(), undefined],
  ["<-1.5, 0x4000000000000000>", (p) => p.parseList("<>", () => p.parseFloat()), [-1.5, 2]],
  ['word "two words"', (p) => [p.parseKeywordOrString(), p.parseKeywordOrString()], ["word", "two words"]],
  [
    '"text" @name',
    (p) => [p.parseString(), p.parseOptionalSymbolName(), p.parseOptionalSymbolName()],
    ["text", "name", undefined],
  ],
  ["... / |", (p) => [p.accept("..."), p.accept("/"), p.accept("|")], [true, true, true]],
  ["2x?x0 rest", (p) => [p.parseDimensions(bare), p.parseKeyword()], [[2, DYNAMIC, 0], "rest"]],
  ["-> (i8, f32)", (p) => p.parseOptionalArrowTypes().map(String), ["i8", "f32"]],
  ["(d) -> (d * 2)", (p) => `${p.parseAffineMap()}`, "affine_map<(d0) -> (d0 * 2)>"],
  [
    "[symbol(%n) + %i#1, %i#0, %i#1]",
    (p) => mapOf(p.parseAffineMapOfOperands("[]")),
    "affine_map<(d0, d1)[s0] -> (d0 + s0, d1, d0)> %i#1,%i#0,%n#0",
  ],
  ["%i mod 4", (p) => mapOf(p.parseAffineExprOfOperands()), "affine_map<(d0) -> (d0 mod 4)> %i#0"],
  [
    "%a: i8 {k}, %b: f32",
    (p) => p.parseArguments("none", { hasType: true, hasAttributes: true }).map((a) => a.attributes.size),
    [1, 0],
  ],
  ["(%a = %b)", (p) => p.parseAssignments().map(({ argument, value }) => argument.ref.name + value.name), ["%a%b"]],
  [
    "^next(%a, %b : i8, f32)",
    (p) => p.parseSuccessorAndOperands().operands.map(({ type }) => `${type}`),
    ["i8", "f32"],
  ],
  ['"test.op"() : () -> i8', (p) => p.parseGenericOperation().name, "test.op"],
]) {
  test(`reads ${text}`, () => assert.deepEqual(read(text, parse), expected));
}

for (const [text, parse, message] of [
  ["x", (p) => p.parseInteger(), "expected integer value"],
  ["-x", (p) => p.parseOptionalInteger(), "expected integer value"],
  ["7", (p) => p.parseString(), "expected string"],
  ["7", (p) => p.parseKeywordOrString(), "expected valid keyword or string"],
  ["from", (p) => p.expectKeyword("to", " in range"), "expected 'to' in range"],
  ["?x", (p) => p.parseDimensions({ allowsDynamic: false }), "expected static shape"],
  ["2xf32", (p) => p.parseDimensions(bare), "invalid dimension"],
  ["(%a)", (p) => p.parseOperands("none", 1), "unexpected delimiter"],
  ["x", (p) => p.parseOperands("none", 1), "expected operand"],
  ["[%a]", (p) => p.parseOperands("[]", 2), "expected 2 operands"],
  [
    "%a",
    (p) => p.resolveAll(p.parseOperands(), []),
    "number of operands and types do not match: got 1 operands and 0 types",
  ],
  ["%a = %b", (p) => p.parseAssignments(), "expected '('"],
  ["^next(%a : i8, i8)", (p) => p.parseSuccessorAndOperands(), "expected 1 types to match operand list"],
  ["[symbol(n)]", (p) => p.parseAffineMapOfOperands("[]"), "expected ssa identifier"],
  ["op", (p) => p.parseGenericOperation(), "expected operation name in quotes"],
  ["!t.type", (p) => p.parseType(), /^`!t<"type">` type created with unregistered dialect/],
  ["#t<text>", (p) => p.parseAttribute(), /^#t<"text"> : 'none' attribute created with unregistered dialect/],
  [
    "i8 #test.item : f32",
    (p) => p.parseAttribute(p.parseType()),
    "attribute type different than expected: expected 'i8', but got 'f32'",
  ],
]) {
  test(`refuses ${text}: ${message}`, () => assert.throws(() => read(text, parse), { message }));
}
