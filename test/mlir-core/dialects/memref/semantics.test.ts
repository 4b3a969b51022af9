import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { programs } from "../../../../fuzz";
import { DYNAMIC } from "../../../../mlir-core/builtin/shaped-types";
import { findCollapse } from "../../../../mlir-core/dialects/shaped-utils/reassociation";
import { assertRefines } from "../../../helpers/refinement";

for (const [ops, passes] of [
  ["memref", "canonicalize"],
  ["memref", "expand-strided-metadata"],
  ["memref,memref.alloca,cf", "mem2reg"],
  ["affine", "canonicalize"],
  ["affine", "lower-affine"],
]) {
  test(`${passes} keeps the results of programs of ${ops}`, () => {
    const texts = fc.sample(programs({ ops: ops.split(","), mustRun: true }), { seed: 1, numRuns: 60 });
    const outputs = texts.map((text) =>
      assertRefines(text, passes, { exhaustiveUpTo: 8, samples: 8, mayBeUndefined: true }),
    );
    assert.ok(outputs.some((output, i) => output.trim() !== texts[i].trim()));
  });
}

test("a collapse is found only where the shapes settle it", () => {
  assert.deepEqual(findCollapse([DYNAMIC, 1, 2, 3, 1], [DYNAMIC, 6]), [[0], [1, 2, 3, 4]]);
  assert.deepEqual(findCollapse([1, 1], []), []);
  assert.equal(findCollapse([DYNAMIC, 3, DYNAMIC], [DYNAMIC, DYNAMIC]), undefined);
  assert.equal(findCollapse([2, 3, 5], [3, 10]), undefined);
});
