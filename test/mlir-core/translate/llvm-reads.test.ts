import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { translate } from "../../../mlir-core/opt/translate";
import { needs } from "../../helpers/needs";
import { runProgram, runTool } from "../../helpers/run";

test("LLVM reads and verifies what the translation writes", needs("llvm-as-22"), async () => {
  const { status, stdout } = await runTool(translate, ["--mlir-to-llvmir", join(__dirname, "module.mlir")]);
  assert.equal(status, 0);
  const assembled = runProgram("llvm-as-22", ["--disable-output"], { input: stdout });
  assert.deepEqual([assembled.status, assembled.stderr], [0, ""]);
});
