// What a dialect of one's own gets from the rewrite engine and the inliner.
import assert from "node:assert/strict";
import { test } from "node:test";
import { SourceText } from "../../../support/source";
import { IntegerAttr } from "../../../mlir-core/builtin/attributes";
import { AnyType, defineDialect, SymbolRefProp, variadic } from "../../../mlir-core/define";
import { buildIndex, materializeConstant } from "../../../mlir-core/dialects/arith/constants";
import { AddI } from "../../../mlir-core/dialects/arith/ops";
import { BUNDLED_DIALECTS } from "../../../mlir-core/dialects/registry";
import { Idempotent, Involution } from "../../../mlir-core/interfaces/algebra";
import { Call } from "../../../mlir-core/interfaces/calls";
import { ConstantMaterializer } from "../../../mlir-core/interfaces/constants";
import { Pure } from "../../../mlir-core/interfaces/effects";
import { INLINE_ANYWHERE, Inliner } from "../../../mlir-core/interfaces/inliner";
import { Block } from "../../../mlir-core/ir/block";
import { Builder } from "../../../mlir-core/ir/builder";
import { Context } from "../../../mlir-core/ir/context";
import { BUNDLED_PASSES } from "../../../mlir-core/opt/passes";
import { runPipeline } from "../../../mlir-core/pass/manager";
import { parsePasses } from "../../../mlir-core/pass/parse-pipeline";
import { canonicalizations } from "../../../mlir-core/rewrite/canonicalizations";
import { createOrFold } from "../../../mlir-core/rewrite/create-or-fold";
import { fold } from "../../../mlir-core/rewrite/fold";
import { pattern } from "../../../mlir-core/rewrite/pattern";
import { parseSource } from "../../../mlir-core/text/parse";
import { printOperation, TEXT_FORMATTER } from "../../../mlir-core/text/print";

const demo = defineDialect("demo", { summary: "Ops with odd folds.", dependencies: ["arith"] });
const UNARY = { summary: "", operands: { input: AnyType }, results: { result: AnyType } };
const Flip = demo.op("flip", { ...UNARY, traits: [Pure, Involution] });
const Clamp = demo.op("clamp", { ...UNARY, traits: [Pure, Idempotent] });
const Convert = demo.op("convert", UNARY);
const Careless = demo.op("careless", UNARY);
const Restless = demo.op("restless", UNARY);
const Pair = demo.op("pair", { summary: "", results: { first: AnyType, second: AnyType } });
const Invoke = demo.op("invoke", {
  summary: "",
  operands: { args: variadic(AnyType) },
  results: { results: variadic(AnyType) },
  properties: { callee: SymbolRefProp },
});

ConstantMaterializer.implement(demo, materializeConstant);
fold(Careless, ({ input }) => input);
fold(Pair, ({ context }) => [IntegerAttr.index(context, 1), IntegerAttr.index(context, 2)]);
canonicalizations(demo, {
  again: pattern(Restless, ({ input }, rewriter) => Restless.create(rewriter, { input, result: input.type })),
});
Call.implement(Invoke, ({ callee, args }) => ({ callee, arguments: args }));
Inliner.implement(demo, {
  ...INLINE_ANYWHERE,
  canInlineCall: () => true,
  convert: (builder, input, result) =>
    `${result}` === "f32" ? undefined : Convert.create(builder, { input, result }).result,
});

const newContext = () => new Context({ ...BUNDLED_DIALECTS, demo: () => demo }, TEXT_FORMATTER);

/** The output, or the errors if a pass fails. */
function run(passes: string, text: string): string {
  const context = newContext();
  let errors = "";
  context.onDiagnostic = ({ message }) => void (errors += message);
  const { op } = parseSource(context, new SourceText("test", text));
  const pipeline = parsePasses(op.name, passes, BUNDLED_PASSES);
  return runPipeline(pipeline, op, { passes: BUNDLED_PASSES }) ? printOperation(op) : errors;
}

function chain(names: string[], type = "i8"): string {
  const ops = names.map((name, i) => `%${i + 1} = "${name}"(%${i}) : (i8) -> ${type}`);
  return `func.func @f(%0: i8) -> ${type} {\n${ops.join("\n")}\nreturn %${names.length} : ${type} }`;
}

test("traits fold an op applied twice", () => {
  const output = run("canonicalize", chain([Flip.name, Flip.name, Clamp.name, Clamp.name]));
  assert.deepEqual(output.match(/demo\.\w+/g), ["demo.clamp"]);
});

test("a fold that changes the type fails the pass", () => {
  assert.match(run("canonicalize", chain([Careless.name], "i16")), /incorrect type: 'i8', expected: 'i16'/);
});

test("a fold is dropped whole if one of its constants cannot be made", () => {
  const pair = (type: string) => `func.func @f() -> (index, ${type}) {
    %0:2 = "demo.pair"() : () -> (index, ${type})
    return %0#0, %0#1 : index, ${type} }`;
  assert.match(run("canonicalize", pair("index")), /return %c1, %c2/);
  assert.deepEqual(run("canonicalize", pair("f32")).match(/(demo|arith)\.\w+/g), ["demo.pair"]);
});

test("a pattern that always matches does not hang the driver", () => {
  assert.match(run("canonicalize{max-iterations=-1 test-convergence}", chain([Restless.name])), /did not converge/);
});

test("createOrFold makes only what the op folds to", () => {
  const builder = new Builder(newContext()).insertAtEnd(new Block());
  builder.context.loadDialect("arith");
  const two = buildIndex(builder, 2);
  const unknown = builder.block!.addArgument(two.type, builder.location);
  assert.equal(`${createOrFold(builder, AddI, { lhs: two, rhs: two }).definingOp!.attribute("value")}`, "4 : index");
  const sum = AddI.defining(createOrFold(builder, AddI, { lhs: two, rhs: unknown }))!;
  assert.equal(sum.rhs, two);
  assert.equal(builder.block!.operations.length, 3);
});

test("the inliner converts arguments and results, or leaves the call as it was", () => {
  const program = (type: string) => `func.func private @flip(%x: i8) -> i8 {
      %0 = "demo.flip"(%x) : (i8) -> i8
      return %0 : i8 }
    func.func @f(%x: i4) -> ${type} {
      %0 = "demo.invoke"(%x) <{callee = @flip}> : (i4) -> ${type}
      return %0 : ${type} }`;
  assert.deepEqual(run("inline", program("i16")).match(/demo\.\w+/g), ["demo.convert", "demo.flip", "demo.convert"]);
  assert.deepEqual(run("inline", program("f32")).match(/demo\.\w+/g), ["demo.flip", "demo.invoke"]);
});
