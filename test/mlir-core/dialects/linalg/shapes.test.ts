// What linalg ops say of their results' sizes.
import assert from "node:assert/strict";
import { test } from "node:test";
import { reifyShape } from "../../../../mlir-core/interfaces/shape-reification";
import { Builder } from "../../../../mlir-core/ir/builder";
import { createBundledContext } from "../../../../mlir-core/opt/context";
import { parseSource } from "../../../../mlir-core/text/parse";
import { SourceText } from "../../../../support/source";

/** A number, or `argument.dimension` for a size that is asked of an argument. */
function sizesOf(op: string): (number | string)[] {
  const text = `func.func @f(%a: tensor<?x?xf32>, %b: tensor<?x5xf32>, %c: tensor<?x?xf32>) { %r = ${op} return }`;
  const context = createBundledContext();
  const made = parseSource(context, new SourceText("test", text)).op.regions[0].entry.firstOp.regions[0].entry.firstOp;
  return reifyShape(new Builder(context).insertBefore(made), made.results[0]).map((size) => {
    if (typeof size === "number") return size;
    const [source, index] = size.definingOp.operands;
    return `${"abc"[source.index]}.${parseInt(`${index.definingOp.attribute("value")}`)}`;
  });
}

const operands = "ins(%a, %b : tensor<?x?xf32>, tensor<?x5xf32>) outs(%c : tensor<?x?xf32>) -> tensor<?x?xf32>";

test("the inputs give the sizes that they can", () => {
  assert.deepEqual(sizesOf(`linalg.matmul ${operands}`), ["a.0", 5]);
  assert.deepEqual(sizesOf(`linalg.conv_2d ${operands}`), ["c.0", "c.1"]);
});

test("an op that is not structured has the sizes of its destination", () => {
  const softmax = "linalg.softmax dimension(0) ins(%a : tensor<?x?xf32>) outs(%b : tensor<?x5xf32>) -> tensor<?x5xf32>";
  assert.deepEqual(sizesOf(softmax), ["b.0", 5]);
});
