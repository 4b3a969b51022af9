// Toy builds against the entry points alone, and every command of its tutorial works.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { runShownCommands } from "../helpers/docs";
import { ROOT, runProgram, scratchFolder } from "../helpers/run";

test("Toy's tutorial", () => {
  const cwd = scratchFolder();
  cpSync(join(ROOT, "examples/toy"), cwd, { recursive: true });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/litkit"));
  symlinkSync(join(ROOT, "node_modules/@types"), join(cwd, "node_modules/@types"));
  const build = runProgram(process.execPath, [require.resolve("typescript/bin/tsc")], { cwd });
  assert.equal(build.status, 0, build.stdout);
  assert.ok(runShownCommands(join(cwd, "README.md"), cwd) >= 5);
});
