// The verifier, the accessors and the builder that come from a definition.
import assert from "node:assert/strict";
import { test } from "node:test";
import { FloatType } from "../../../mlir-core/builtin/types";
import { Builder } from "../../../mlir-core/ir/builder";
import { verify } from "../../../mlir-core/ir/verifier";
import { Box, Clauses, Groups, Jump, Knot, newContext, Paint, read, Scope, Split, Widen } from "./demo";

/** An op in generic form, with operands of the given types. */
function generic(name: string, inputs: string[], rest = "", outputs = "()"): string {
  const source = inputs.length === 0 ? "" : `%v:${inputs.length} = "test.source"() : () -> (${inputs})\n`;
  return `${source}"demo.${name}"(${inputs.map((_, i) => `%v#${i}`)}) ${rest} : (${inputs}) -> ${outputs}`;
}
const segments = (sizes: string) => `<{operandSegmentSizes = array<i32: ${sizes}>}>`;
const END = '"demo.end"() : () -> ()';

for (const [text, message] of [
  [generic("paint", []), "requires attribute 'colour'"],
  [generic("paint", ["i8"]), "requires zero operands"],
  [generic("paint", [], "({})"), "requires zero regions"],
  [generic("split", ["i8"]), "expected 2 results"],
  [generic("widen", [], "", "i8"), "requires a single operand"],
  [generic("jump", []), "requires at least 1 successors but found 0"],
  [generic("widen", ["f32"], "", "i8"), "operand #0 must be integer, but got 'f32'"],
  [generic("split", ["i8"], "", "(i8, i8)"), "result #1 must be 1-bit signless integer, but got 'i8'"],
  [generic("split", ["i8"], "", "(i16, i1)"), "failed to verify that all of {whole, low} have same type"],
  [generic("unbox", ["!demo.box<i8>"], "", "i16"), "failed to verify that the value is the box's element"],
  [generic("widen", ["i8"], "", "i8"), "inferred type(s) 'i16' are incompatible with return type(s) of operation 'i8'"],
  [generic("widen", ["i64"], "", "i8"), "failed to infer returned types"],
  [generic("clauses", ["i8"], segments("0, 2")), "operand count (1) does not match with the total size (2)"],
  [generic("clauses", [], segments("1, -1")), "'operandSegmentSizes' attribute cannot have negative elements"],
  [
    generic("clauses", ["index", "index"], segments("2, 0")),
    "operand group starting at #0 requires 0 or 1 element, but found 2",
  ],
  [generic("groups", ["i8"], "<{sizes = array<i32: 2>}>"), "lists count (1) does not match with the total size (2)"],
  [generic("pair", ["i8"]), "requires every variadic operand group to have the same size"],
  [generic("call", [], "<{callee = @f, weight = 10 : i32}>"), "whose minimum value is 1 whose maximum value is 9"],
  [generic("cases", [], "({})"), "region #0 ('cases') failed to verify constraint: region with 1 blocks"],
  [generic("scope", [], `({ ${END} ^b: ${END} }, {})`), "expects region #0 to have 0 or 1 blocks"],
  [generic("scope", [], "({ ^a: }, {})"), "expects a non-empty block"],
  [generic("scope", [], `({ ^a(%a: i8): ${END} }, {})`), "region #0 should have no arguments"],
  [
    generic("scope", [], '({ "test.end"() : () -> () }, {})'),
    "expects regions to end with 'demo.end', found 'test.end'",
  ],
  [END, "expects parent op to be one of 'demo.scope, demo.cases'"],
  [generic("SameTypeOperands", ["i8", "i16"]), "requires all operands to have the same type"],
  [generic("SameOperandsAndResultType", []), "expected 1 or more operands, but found 0"],
  [generic("SameOperandsAndResultType", ["i8"]), "expected 1 or more results"],
  [generic("SameOperandsAndResultType", ["tensor<2xi8>"], "", "tensor<3xi8>"), "requires the same type for all"],
  [generic("SameOperandsAndResultType", ["tensor<2xi8>"], "", "tensor<2xi8, 1>"), "requires the same encoding for all"],
  [
    generic("SameOperandsAndResultShape", ["tensor<2xi8>", "tensor<?xi8>"], "", "tensor<3xi1>"),
    "requires the same shape",
  ],
  [generic("SameOperandsElementType", ["tensor<2xi8>", "i16"]), "requires the same element type for all operands"],
  [generic("Elementwise", ["i8"], "", "vector<2xi8>"), "at least one operand must be non-scalar"],
  [generic("Elementwise", ["vector<2xi8>"], "", "i8"), "there must be at least one non-scalar result"],
  [generic("Elementwise", ["vector<2xi8>"], "", "(vector<2xi8>, i8)"), "all results must be non-scalar"],
  [generic("Elementwise", ["vector<2xi8>"], "", "tensor<2xi8>"), "must have the same shape and base type"],
]) {
  test(`verifies: ${message}`, () =>
    assert.throws(
      () => read(text),
      (error: Error) => error.message.includes(message),
    ));
}

test("shapes that could agree at run time pass", () => {
  read(generic("SameOperandsAndResultType", ["tensor<?xi8>", "tensor<*xi8>"], "", "tensor<3xi8>"));
  assert.ok(verify(read(generic("Elementwise", ["i1", "tensor<?x2xi8>"], "", "tensor<3x?xf32>"))));
});

function startBuilding() {
  const module = read("");
  const block = module.regions[0].entry;
  const [index, i8, f32] = block.firstOp.results;
  return { module, builder: new Builder(module.context).insertAtEnd(block), index, i8, f32 };
}

test("a builder works out result types, defaults and segment sizes", () => {
  const { module, builder, index, i8, f32 } = startBuilding();
  assert.deepEqual(Split.create(builder, { whole: f32 }).op.resultTypes.map(String), ["f32", "i1"]);
  assert.equal(`${Widen.create(builder, { input: i8 }).output.type}`, "i16");
  const paint = Paint.create(builder, { colour: "green" });
  assert.deepEqual([paint.colour, paint.rights, paint.mask], ["green", 0, undefined]);
  const clauses = Clauses.create(builder, { size: index, inputs: [i8, f32], quick: true });
  assert.equal(`${clauses.op.attribute("operandSegmentSizes")}`, "array<i32: 1, 2>");
  assert.equal(`${Groups.create(builder, { lists: [[], [i8, f32]] }).op.attribute("sizes")}`, "array<i32: 0, 2>");
  assert.ok(verify(module));
  assert.equal(Scope.create(builder, {}).op.regions.length, 2);
});

test("assigning to a view keeps the op whole", () => {
  const { module, builder, index, i8, f32 } = startBuilding();
  const clauses = Clauses.create(builder, { inputs: [i8], quick: true });
  Object.assign(clauses, { size: index, inputs: [f32, f32], quick: false });
  assert.equal(`${clauses.op}`, "demo.clauses size %0#0 in %0#2, %0#2 : f32, f32");
  assert.equal(i8.isUsed, false);
  const groups = Groups.create(builder, { lists: [[i8]] });
  groups.lists = [[f32], [], [i8]];
  assert.deepEqual(
    groups.lists.map((list) => list.length),
    [1, 0, 1],
  );
  const split = Split.create(builder, { whole: i8 });
  assert.equal(Split.defining(split.low)?.op, split.op);
  assert.equal(Widen.defining(split.low), undefined);
  assert.ok(verify(module));

  const { body } = Scope.create(builder, {});
  const [entry, one, two] = [body.addBlock(), body.addBlock(), body.addBlock()];
  const jump = Jump.create(builder.insertAtEnd(entry), { first: one, others: [one] });
  jump.first = two;
  assert.deepEqual(
    jump.op.successors.map((block) => body.blocks.indexOf(block)),
    [2, 1],
  );
});

test("types are uniqued by their parameters, and their state is no part of that", () => {
  const context = newContext();
  const [f32, f64] = [FloatType.get(context, "f32"), FloatType.get(context, "f64")];
  const box = Box.get(context, { element: f32 });
  assert.ok(box === Box.get(context, { element: f32, size: 1 }));
  assert.equal(`${box.withChildren([f64])}`, "!demo.box<f64>");
  const knot = Knot.get(context, { name: "k" });
  knot.state.body = Box.get(context, { element: knot });
  assert.ok(Knot.get(context, { name: "k" }).children()[0].children()[0] === knot);
});
