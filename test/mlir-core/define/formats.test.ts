import assert from "node:assert/strict";
import { test } from "node:test";
import * as d from "../../../mlir-core/define";
import { Context } from "../../../mlir-core/ir/context";
import { parseSource } from "../../../mlir-core/text/parse";
import { printOperation, TEXT_FORMATTER } from "../../../mlir-core/text/print";
import { SourceText } from "../../../support/source";
import { newContext, read } from "./demo";

const bodyOf = (module) =>
  printOperation(module, { localScope: true })
    .split("\n")
    .slice(2, -1)
    .map((line) => line.trim())
    .join(" ");
const holding = (item: string) => `"test.op"() {k = ${item}} : () -> ()`;

// Each is the text to read and, if it differs, what is printed.
for (const [text, printed = text] of [
  ["demo.paint red"],
  ['demo.paint "green" rights <run|read|write> mask "read|run"', 'demo.paint green rights <both|run> mask "read|run"'],
  ["demo.paint red rights #demo.rights<none>", "demo.paint red"],
  ["demo.paint red {colour = 1 : i32, test.note}", "demo.paint green {test.note}"],
  ["demo.clauses"],
  ["demo.clauses quick in %0#1, %0#2 : i8, f32 size %0#0", "demo.clauses size %0#0 in %0#1, %0#2 : i8, f32 quick"],
  ["demo.clauses tuned <box = <i8, 2>, level = 3, fast = false>", "demo.clauses tuned <level = 3, box = <i8, 2>>"],
  ["demo.groups (%0#1, %0#2), () : (i8, f32), ()"],
  ["%low, %fits = demo.split %0#2 : f32"],
  ["%1 = demo.widen %0#1 : i8"],
  ["%1 = demo.unbox %0#3 : !demo.box<i8, 1>", "%1 = demo.unbox %0#3 : <i8>"],
  ["%1 = demo.call @f(%0#1) <{weight = 2 : i32}> attributes {test.note} : (i8) -> f32"],
  ["%firsts, %seconds:2 = demo.pair[%0#1] [%0#2] : i8, f32 -> i1 and i2, i3"],
  ['demo.table @t [1, -2] [true, false] named ["a"] of f32'],
  ["demo.table @t [] of i1"],
  ["demo.slice 4 times %0#0"],
  ["demo.scope { demo.end }", "demo.scope { }"],
  ["demo.scope { } cleanup { demo.end %0#1 : i8 }"],
  ["demo.cases { demo.end }, { demo.end }"],
  [
    '"test.region"() ({ demo.jump ^a or ^a, ^a ^a: demo.jump ^a }) : () -> ()',
    '"test.region"() ({ demo.jump ^bb1 or ^bb1, ^bb1 ^bb1:  // 4 preds: ^bb0, ^bb0, ^bb0, ^bb1 demo.jump ^bb1 }) : () -> ()',
  ],
  [holding('[!demo.token, !demo.row<"r" : 1, -2>, !demo.row<unnamed 0>]')],
  [holding("#demo<span<2 + 5>>"), holding("#demo.span<2 + 5>")],
  [holding("#demo.tuning<level = 1, fast = true, note = [unit]>")],
]) {
  test(`reads and prints ${text}`, () => {
    const module = read(text);
    assert.equal(bodyOf(module), printed);
    assert.equal(bodyOf(read(printOperation(module, { generic: true }))), printed);
  });
}

for (const [text, message] of [
  [
    "demo.paint blue",
    "expected string or keyword containing one of the following enum values for attribute 'colour' [red, green]",
  ],
  ['demo.paint "blue"', 'invalid colour attribute specification: "blue"'],
  ["demo.paint red rights <all>", "expected Rights to be one of: none, read, write, both, run"],
  ["demo.paint red rights #demo.span<1 + 1>", "invalid kind of attribute specified"],
  ["demo.paint red {colour = 2 : i32}", "'demo.paint' op attribute 'colour' failed to satisfy constraint: a colour"],
  ["demo.clauses quick quick", "`quick` clause can appear at most once in the expansion of the oilist directive"],
  ["demo.clauses in %0#1, %0#2 : i8, f32, i1", "number of operands and types do not match: got 2 operands and 3 types"],
  ["demo.widen %x : i64", "failed to infer returned types"],
  ["demo.unbox %0#1 : !demo.token", "invalid kind of type specified"],
  ["demo.call @f() <1> : () -> ()", "expected DictionaryAttr to set properties"],
  ["demo.call @f() <{height = 1}> : () -> ()", `unknown key '"height"' when parsing properties dictionary`],
  ["demo.call @f() <{weight = []}> : () -> ()", "Invalid attribute `weight` in property conversion: []"],
  ["demo.table @t [18446744073709551616] of i1", "integer value too large"],
  ["demo.Elementwise", "custom op 'demo.Elementwise' has no custom assembly form"],
  [holding("!demo.box<i8, 0>"), "a box cannot be empty"],
  [holding("!demo.box<i8, 4294967296>"), "integer value too large"],
  [holding("!demo.crate"), "unknown  type `crate` in dialect `demo`"],
  [holding("#demo.tuning<fast = true>"), "struct is missing required parameter: level"],
  [holding("#demo.tuning<level = 1, level = 2>"), "duplicate or unknown struct parameter name: level"],
  [holding("#demo.tuning<1>"), "expected valid keyword"],
  ["{-# dialect_resources: { demo: { key: true } } #-}", "unknown 'resource' key 'key' for dialect 'demo'"],
]) {
  test(`refuses ${text}`, () =>
    assert.throws(
      () => read(text),
      (error: Error) => error.message.includes(message),
    ));
}

test("a parameter that does not parse is named in a second error", () => {
  const context = newContext();
  const messages: string[] = [];
  context.onDiagnostic = ({ message }) => void messages.push(message);
  assert.throws(() => read(holding("!demo.box<i8, many>"), context));
  assert.deepEqual(messages, [
    "expected integer value",
    "failed to parse demo.box parameter 'size' which is to be a `unsigned`",
  ]);
});

for (const [format, message] of [
  ["$nothing", "'$nothing' is no operand, property, region or successor"],
  ["type($nothing)", "'$nothing' is no operand or result"],
  ["(`a` $x)?", "an optional group needs one anchor, marked with ^"],
  ["(`a` $x^", "expected ')', but found 'the end'"],
  ["$x )", "unexpected ')'"],
  ["custom<Missing>($x)", "'Missing' is not among the op's directives"],
  ["results", "'results' cannot be used here"],
  ["$x", "nothing gives the operand types of '$x'"],
  ["$x type($x)", "nothing gives the type of '$y'"],
]) {
  test(`the format ${format} is a fault of its definition`, () => {
    const faulty = d.defineDialect("faulty", { summary: "" });
    faulty.op("op", { summary: "", operands: { x: d.AnyType }, results: { y: d.AnyType }, format });
    const context = new Context({ faulty: () => faulty }, TEXT_FORMATTER);
    assert.throws(() => parseSource(context, new SourceText("text", "faulty.op")), {
      message: `in the format of 'faulty.op': ${message}`,
    });
    assert.throws(() => faulty.op("op", { summary: "" }), /'faulty.op' is defined twice/);
  });
}
