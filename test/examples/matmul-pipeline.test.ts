// The example's pipeline tiles a matmul and lowers it, and LLVM computes what the interpreter does.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { needs } from "../helpers/needs";
import { ROOT, runLitkit, runProgram } from "../helpers/run";

const cwd = join(ROOT, "examples/matmul-pipeline");

function litkit(argv: string[], input?: string): string {
  const { status, stdout, stderr } = runLitkit(argv, { cwd, input });
  assert.equal(status, 0, stderr);
  return stdout;
}

/** What matmul.mlir says that it computes. */
function expectedHash(): number {
  const element = (i: number, j: number) => i * i + j;
  let hash = 0;
  for (let i = 0; i < 10; i++) {
    for (let j = 0; j < 13; j++) {
      const terms = Array.from({ length: 7 }, (_, k) => element(i, k) * element(k, j));
      hash = (hash * 31 + terms.reduce((sum, term) => sum + term)) % 251;
    }
  }
  return hash;
}

test("lli gives the interpreter's result for the tiled matmul", needs("lli-22"), () => {
  const interpreted = Number(litkit(["run", "matmul.mlir", "--entry-point-result=i32"]));
  assert.equal(interpreted, expectedHash());
  const lowered = litkit(["opt", "matmul.mlir", "--pipeline-file=pipeline.json"]);
  // The last tile of each loop is short.
  assert.equal(lowered.match(/llvm\.intr\.smin/g)?.length, 3);
  const { status, stderr } = runProgram("lli-22", [], { input: litkit(["translate", "--mlir-to-llvmir"], lowered) });
  assert.deepEqual([status, stderr], [interpreted, ""]);
});
