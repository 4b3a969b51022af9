import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { ArrayAttr } from "../../../mlir-core/builtin/attributes";
import { DenseArrayAttr } from "../../../mlir-core/builtin/dense-array";
import { IntegerType } from "../../../mlir-core/builtin/types";
import { readBytecode, writeBytecode } from "../../../mlir-core/bytecode";
import { ReportedError } from "../../../mlir-core/ir/diagnostic";
import { Operation } from "../../../mlir-core/ir/operation";
import { Region } from "../../../mlir-core/ir/region";
import { createBundledContext } from "../../../mlir-core/opt/context";
import { decode, encode, lenientContext, parse } from "./helpers";
import { randomModule } from "./random-ir";

const FUNCTION = "func.func @f(%c: i1) { cf.cond_br %c, ^a, ^a ^a: return }";

test("a file that is cut anywhere is refused", () => {
  const bytes = encode(FUNCTION);
  for (let end = 0; end < bytes.length; end++) assert.throws(() => decode(bytes.subarray(0, end)), ReportedError);
});

test("changed bytes give an error or IR that prints, and never a crash", () => {
  const files = fc.sample(randomModule, { seed: 4, numRuns: 20 }).map((source) => encode(FUNCTION + source));
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(255)), { minLength: 1, maxLength: 2 });
  let refused = 0;
  const property = fc.property(fc.constantFrom(...files), changes, (file, edits) => {
    const bytes = Buffer.from(file);
    for (const [offset, value] of edits) bytes[offset % bytes.length] = value;
    try {
      decode(bytes);
    } catch (error) {
      if (!(error instanceof ReportedError)) throw error;
      refused++;
    }
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
  assert.ok(refused > 300, `only ${refused} were refused`);
});

test("an error names the file, its version and who wrote it", () => {
  const bytes = encode('"other.op"() : () -> ()', { producer: "a tool", version: 3 });
  assert.throws(
    () => readBytecode(createBundledContext(), bytes, { fileName: "in.mlirbc" }),
    ({ diagnostic }: ReportedError) => {
      assert.match(diagnostic.message, /^dialect 'other' is unknown/);
      assert.equal(diagnostic.location.toString(), 'loc("in.mlirbc":0:0)');
      return diagnostic.notes[0].message === "in bytecode version 3 produced by: a tool";
    },
  );
});

test("nesting past the limit is refused", () => {
  const { op } = parse("");
  const { context, location } = op;
  let array = ArrayAttr.get(context, []);
  for (let depth = 0; depth < 20_000; depth++) array = ArrayAttr.get(context, [array]);
  op.setAttribute("test.deep", array);
  assert.throws(() => decode(writeBytecode(op)), /types and attributes nest more than \d+ deep/);

  op.setAttribute("test.deep", undefined);
  for (let depth = 0, block = op.regions[0].entry; depth < 700; depth++) {
    const inner = new Operation({ kind: context.opKind("test.nest"), location, regions: [new Region()] });
    block.insert(inner);
    block = inner.regions[0].addBlock();
  }
  assert.throws(() => decode(writeBytecode(op)), /regions nest more than \d+ deep/);
});

test("an attribute that holds itself is refused", () => {
  const bytes = encode("module attributes {test.a = [[]]} {}");
  // The outer array is its code, a count of 1 and the index of the next entry, which is the empty array.
  const found = /\x01\x03[^]\x01\x01/.exec(bytes.toString("latin1"))!;
  bytes[found.index + 2] -= 2;
  assert.throws(() => readBytecode(lenientContext(), bytes), /entry refers to itself/);
});

test("of two faults in an op, the one that comes first in the file is named", () => {
  const bytes = encode('%0 = "test.op"() : () -> i8');
  // The op is its name's index, a mask that says that it has results, its location, a count of 1 and a type.
  const found = /\x03\x02[^]\x03\x01/.exec(bytes.toString("latin1"))!;
  bytes[found.index + 4] = 0x7f;
  assert.throws(() => decode(bytes), /invalid Type index: 63/);
  bytes[found.index + 2] = 0x7f;
  assert.throws(() => decode(bytes), /invalid Attribute index: 63/);
});

test("an array of elements that take no bytes has a limit", () => {
  const { op } = parse("");
  op.setAttribute("test.a", DenseArrayAttr.fromData(IntegerType.get(op.context, 0), 2 ** 20 + 1, Buffer.alloc(0)));
  assert.throws(() => decode(writeBytecode(op)), /longer than the limit of 1048576 elements/);
});
