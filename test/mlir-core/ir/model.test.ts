// Ops, blocks, uses, cloning, order and dominance.
import fc from "fast-check";
import assert from "node:assert/strict";
import { test } from "node:test";
import { UnitAttr } from "../../../mlir-core/builtin/attributes";
import { Builder } from "../../../mlir-core/ir/builder";
import { cloneOperation, Mapping } from "../../../mlir-core/ir/clone";
import { Dominance } from "../../../mlir-core/ir/dominance";
import { DialectInterface, ItemInterface, OpInterface } from "../../../mlir-core/ir/interface";
import { FileLoc, Location } from "../../../mlir-core/ir/location";
import { OpKind } from "../../../mlir-core/ir/op-kind";
import { Operation } from "../../../mlir-core/ir/operation";
import { Region } from "../../../mlir-core/ir/region";
import { findErrors } from "../../../mlir-core/ir/verifier";
import { someOp, walk, walkPreorder } from "../../../mlir-core/ir/walk";
import { createBundledContext } from "../../../mlir-core/opt/context";
import { parseSource } from "../../../mlir-core/text/parse";
import { printOperation } from "../../../mlir-core/text/print";
import { SourceText } from "../../../support/source";

const SEEDED = { seed: 5, numRuns: 100 };
const namesOf = (ops) => ops.map((op) => op.name.slice("test.".length)).join(" ");

function sample() {
  const text = `
    %a = "test.a"() : () -> i8
    "test.outer"() ({
      "test.br"(%a)[^second] : (i8) -> ()
    ^first:
      "test.early"(%late, %x) : (i8, f32) -> ()
    ^second(%x: f32):
      %late = "test.late"(%a) : (i8) -> i8
      "test.back"()[^first] : () -> ()
    }) : () -> ()
    %b = "test.b"() : () -> i8`;
  const { op: module } = parseSource(createBundledContext(), new SourceText("text", text));
  const ops = {};
  walk(module, (op) => (ops[op.name.split(".")[1]] = op));
  return ops;
}

test("walks go in and out in order, and can skip or stop", () => {
  const { outer, module } = sample();
  const [after, before] = [[], []];
  walk(outer, (op) => after.push(op));
  assert.equal(namesOf(after), "br early late back outer");
  walkPreorder(module.regions[0], (op) => (before.push(op), op === outer ? "skip" : undefined));
  assert.equal(namesOf(before), "a outer b");
  assert.deepEqual(
    ["test.late", "test.b"].map((name) => someOp(outer, (op) => op.name === name)),
    [true, false],
  );
});

test("use lists follow every change, newest first", () => {
  const { a, b, late, outer } = sample();
  const [from, to] = [a.results[0], b.results[0]];
  assert.equal(namesOf(from.users), "late br");
  from.reorderUses(from.uses.reverse());
  assert.equal(namesOf(from.users), "br late");
  late.setOperands([to, to]);
  assert.deepEqual([from.hasOneUse, to.uses.length], [true, 2]);
  a.replaceAllUsesWith([to]);
  assert.deepEqual([a.isUsed, to.uses.length], [false, 3]);
  outer.erase();
  assert.deepEqual([b.isUsed, namesOf(a.block.operations)], [false, "a b"]);
});

test("a clone is the same text, and shares only what is defined outside", () => {
  const { module, outer, a, b, late } = sample();
  assert.equal(printOperation(cloneOperation(module)), printOperation(module));
  const seen: string[] = [];
  const listener = { opInserted: (op) => seen.push(op.name), blockInserted: () => seen.push("block") };
  const mapping = new Mapping().set(a.results[0], b.results[0]);
  new Builder(module.context, listener).insertAfterValue(b.results[0]).clone(outer, mapping);
  assert.equal(seen.join(" ").replaceAll("test.", ""), "outer block br block early block late back");
  assert.deepEqual(
    [a, b, late].map((op) => op.results[0].uses.length),
    [2, 2, 1],
  );
  assert.deepEqual(findErrors(module), []);
});

test("blocks split, and their arguments keep their numbers", () => {
  const { back, late, a } = sample();
  const { block, location } = late;
  const tail = block.splitBefore(back);
  assert.deepEqual([block.next === tail, namesOf(block.operations), namesOf(tail.operations)], [true, "late", "back"]);
  const [old] = block.arguments;
  const added = block.addArgument(a.results[0].type, location, 0);
  assert.deepEqual([added.index, old.index], [0, 1]);
  block.eraseArguments((argument) => argument === added);
  assert.deepEqual([old.index, block.argumentTypes.map(String)], [0, ["f32"]]);
});

test("attributes are set and removed by name, and stay sorted", () => {
  const { module } = sample();
  for (const name of ["test.z", "sym_name", "a.b"]) module.setAttribute(name, UnitAttr.get(module.context));
  assert.deepEqual(
    module.allAttributes().map(([name]) => name),
    ["a.b", "sym_name", "test.z"],
  );
  module.setAttribute("test.z", undefined);
  assert.deepEqual([module.attributes.size, module.namedProperties().length], [1, 1]);
});

test("equal places in a file are one location, in whatever order they are asked for", () => {
  const place = fc.tuple(fc.constantFrom(0, 1, 7, 5000, 2 ** 32 - 1), fc.constantFrom(0, 1, 511, 512), fc.nat(1));
  const property = fc.property(fc.array(place, { minLength: 20 }), (places) => {
    const context = createBundledContext();
    const locations = places.map(([line, column, more]) =>
      FileLoc.get(context, "f", line, column, line, column + more),
    );
    assert.deepEqual(
      locations.map(({ line, column, endColumn }) => [line, column, endColumn - column]),
      places,
    );
    assert.equal(new Set(locations).size, new Set(places.map(String)).size);
  });
  fc.assert(property, SEEDED);
});

function newOp(context, more = {}) {
  return new Operation({ kind: context.opKind("test.op"), location: context.unknownLocation, ...more });
}

test("isBefore agrees with the list while ops are inserted and moved", () => {
  const context = createBundledContext();
  const step = fc.tuple(fc.boolean(), fc.nat(3), fc.nat());
  const property = fc.property(fc.array(step, { minLength: 60, maxLength: 80 }), (steps) => {
    const block = new Region().addBlock([], context.unknownLocation);
    block.insert(newOp(context));
    for (const [isMove, near, far] of steps) {
      let ops = block.operations;
      const op = isMove ? ops[far % ops.length] : newOp(context);
      if (isMove) op.moveAfter(ops[near % ops.length]);
      else op.moveBefore(ops[near % ops.length]);
      ops = block.operations;
      const other = ops[far % ops.length];
      assert.equal(op.isBefore(other), ops.indexOf(op) < ops.indexOf(other));
    }
  });
  fc.assert(property, SEEDED);
});

test("a block dominates those that cannot be reached without it", () => {
  const context = createBundledContext();
  const graph = fc.array(fc.array(fc.nat(), { minLength: 1, maxLength: 2 }), {
    minLength: 2,
    maxLength: 40,
    size: "max",
  });
  const property = fc.property(graph, (edges) => {
    const [region] = newOp(context, { regions: [new Region()] }).regions;
    const blocks = edges.map(() => region.addBlock());
    const target = (n) => blocks[1 + (n % (blocks.length - 1))];
    edges.forEach((targets, i) => blocks[i].insert(newOp(context, { successors: targets.map(target) })));
    const dominance = new Dominance();
    for (const gate of blocks) {
      const reached = new Set(gate.isEntry ? [] : [blocks[0]]);
      for (const block of reached) for (const next of block.successors) if (next !== gate) reached.add(next);
      for (const block of blocks) assert.equal(dominance.blockDominates(gate, block), !reached.has(block));
    }
  });
  fc.assert(property, SEEDED);
});

test("a model of an interface also serves the interfaces that it inherits", () => {
  const context = createBundledContext();
  const base = new OpInterface<number>("Base");
  const derived = new OpInterface<number>("Derived", { bases: [base], verify: (_, model) => `has model ${model}` });
  const op = newOp(context, { kind: new OpKind("test.own", true) });
  assert.throws(() => base.require(op), /'test.own' does not implement Base/);
  derived.attach(op.kind, () => 7);
  assert.deepEqual([base.of(op), op.has(base), derived.verify(op)], [7, true, "has model 7"]);

  const ofItems = new ItemInterface<string>("Items");
  new ItemInterface<string>("Derived", [ofItems]).implement(Location, () => "a location");
  assert.deepEqual([ofItems.of(context.unknownLocation), ofItems.of(UnitAttr.get(context))], ["a location", undefined]);

  const ofDialects = new DialectInterface<number>("Dialects");
  ofDialects.implement(op.dialect, 1);
  assert.deepEqual([ofDialects.of(op.dialect), ofDialects.of(context.loadDialect("func"))], [1, undefined]);
});

test("a question of dominance leaves the numbers that its caller has put in the blocks", () => {
  const { blocks } = sample().outer.regions[0];
  blocks.forEach((block, i) => (block.scratch = 10 + i));
  assert.equal(new Dominance().blockDominates(blocks[2], blocks[1]), true);
  assert.deepEqual(
    blocks.map((block) => block.scratch),
    [10, 11, 12],
  );
});

test("a new op gets its defaults without a change to the properties that it was given", () => {
  const context = createBundledContext();
  const properties = [undefined];
  const op = newOp(context, { kind: context.opKind("arith.addi"), properties });
  assert.deepEqual([String(op.properties[0]), properties[0]], ["#arith.overflow<none>", undefined]);
});
