// Each case lists the ops that canonicalization leaves, but for constants. The interpreter judges that nothing changed.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { programs } from "../../../../fuzz";
import { assertRefines } from "../../../helpers/refinement";
import { MEMORY_CASES } from "./memory-cases";
import { type Case, programOf } from "./program";
import { VALUE_CASES } from "./value-cases";

function check([name, left, type, ...body]: Case): void {
  test(name, () => {
    const output = assertRefines(programOf(type, body), "canonicalize{test-convergence}", {
      exhaustiveUpTo: 0,
      samples: 24,
      mayBeUndefined: left === "poison",
    });
    const ops = [...output.matchAll(/\b(?:vector|arith|tensor|memref|ub)\.(\w+)/g)].map((match) => match[1]);
    assert.equal(ops.filter((op) => op !== "constant" && op !== "kind").join(" "), left, output);
  });
}

VALUE_CASES.forEach(check);
MEMORY_CASES.forEach(check);

test("canonicalize keeps the results of generated programs", () => {
  const texts = fc.sample(programs({ ops: ["vector"], mustRun: true }), { seed: 1, numRuns: 60 });
  const options = { exhaustiveUpTo: 4, samples: 4, mayBeUndefined: true };
  assert.ok(texts.filter((text) => assertRefines(text, "canonicalize", options).trim() !== text.trim()).length > 30);
});
