// Compares litkit's output with LLVM's, for many inputs in one run of each.
import assert from "node:assert/strict";
import { runLitkit, runProgram } from "../../../helpers/run";

const MARKER = "// -----\n";

export function assertSameAsLlvm(inputs: readonly string[], ...flags: string[]): void {
  const argv = ["--split-input-file", ...flags];
  const input = inputs.join(`\n${MARKER}`);
  const [ours, theirs] = [runLitkit(["opt", ...argv], { input }), runProgram("mlir-opt-22", argv, { input })];
  assert.equal(ours.stderr + theirs.stderr, "");
  const expected = theirs.stdout.split(MARKER);
  assert.equal(expected.length, inputs.length);
  ours.stdout.split(MARKER).forEach((output, i) => assert.equal(output, expected[i]));
}
