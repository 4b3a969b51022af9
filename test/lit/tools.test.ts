// not, count, split-file, shims and init.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { count } from "../../lit/tools/count";
import { init } from "../../lit/tools/init";
import { not } from "../../lit/tools/not";
import { shims } from "../../lit/tools/shims";
import { splitFile } from "../../lit/tools/split-file";
import { llvmBinFolder, needs } from "../helpers/needs";
import { runProgram, runTool, scratchFolder } from "../helpers/run";
import { codesOf, ENV, resultsOf } from "./helpers";

const llvm = (name: string) => join(llvmBinFolder(), name);

test("not and count exit as LLVM's do", needs("FileCheck-22"), async () => {
  const crash = ["sh", "-c", "kill -KILL $$"];
  for (const argv of [
    ["true"],
    ["false", "--help=x"],
    crash,
    ["--crash", ...crash],
    ["--crash", "false"],
    ["no-such-program"],
    [],
  ]) {
    assert.equal((await runTool(not, argv, { env: ENV })).status, runProgram(llvm("not"), argv).status, argv.join(" "));
  }
  for (const argv of [["2"], ["3"], ["0x2"], ["02"], ["2x"], []]) {
    const options = { input: "a\n\nb" };
    assert.equal(
      (await runTool(count, argv, options)).status,
      runProgram(llvm("count"), argv, options).status,
      argv.join(" "),
    );
  }
});

test("split-file writes what LLVM's writes", needs("FileCheck-22"), async () => {
  const inputs = [
    "x\n//--- a\n1\n;--- b/c\n2\n ;--- no\n#--- d\n3",
    "#--- a\r\n1\r\n#--- b\r\n2",
    "none\n",
    "#--- a\n#--- a\n#--- \n#---  b\n",
  ];
  const filesIn = (cwd: string) =>
    readdirSync(cwd, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => [name, readFileSync(join(parentPath, name), "utf8")]);
  for (const text of inputs) {
    for (const argv of [
      ["in", "out"],
      ["--leading-lines", "in", "out"],
    ]) {
      const [ours, theirs] = [0, 1].map(() => scratchFolder({ in: text, out: "a file" }));
      const [done, expected] = [
        await runTool(splitFile, argv, { cwd: ours }),
        runProgram(llvm("split-file"), argv, { cwd: theirs }),
      ];
      assert.equal(done.status, expected.status);
      if (done.status === 0) assert.deepEqual(filesIn(ours), filesIn(theirs));
      else assert.deepEqual(done.stderr.match(/in:.*/g), expected.stderr.match(/in:.*/g));
    }
  }
});

test("split-file stays inside its folder", async () => {
  const cwd = scratchFolder({ in: "#--- ../escaped\nx\n" });
  assert.match((await runTool(splitFile, ["in", "out"], { cwd })).stderr, /in:1: error: part '..\/escaped' is outside/);
  assert.deepEqual(readdirSync(cwd), ["in"]);
});

test("Python can run the lit shim, as LLVM's CMake modules do", needs("python3"), async () => {
  const cwd = scratchFolder();
  await runTool(shims, ["--no-compiler", "."], { cwd });
  assert.deepEqual(readdirSync(cwd), ["FileCheck", "count", "lit", "llvm-lit", "not", "split-file"]);
  assert.match(runProgram("python3", ["lit", "--version"], { cwd }).stdout, /^lit \(litkit/);
});

test("an internal error is a crash behind a shim, and one line elsewhere", () => {
  const tool = 'require("./cli/host/process-io").runOnProcess(() => null.x, [])';
  const run = (env = {}) =>
    runProgram("sh", ["-c", 'ulimit -c 0; exec "$@"', "sh", process.execPath, "--import=tsx", "-e", tool], { env });
  const plain = run();
  assert.equal(plain.status, 70);
  assert.match(plain.stderr, /^litkit: internal error: .*\n$/);
  assert.equal(run({ LITKIT_ABORT: "1" }).status, null);
});

test("init writes a suite that passes, through the shims too, and overwrites nothing", async () => {
  const cwd = scratchFolder();
  assert.equal((await runTool(init, [], { cwd })).status, 0);
  assert.deepEqual(codesOf(await resultsOf(cwd, ["test"])), { "errors.mlir": "PASS", "fold.mlir": "PASS" });
  assert.match((await runTool(init, [], { cwd })).stderr, /'test\/lit.config.ts' exists; nothing was written/);

  for (let i = 0; i < 2; i++) assert.equal((await runTool(shims, ["my bin"], { cwd })).status, 0);
  const line =
    "'my bin/mlir-opt' test/fold.mlir --canonicalize | 'my bin/FileCheck' test/fold.mlir && 'my bin/lit' --version";
  assert.match(runProgram("sh", ["-c", line], { cwd }).stdout, /^lit \(litkit/);
  writeFileSync(join(cwd, "my bin/not"), "the real one");
  assert.match((await runTool(shims, ["my bin"], { cwd })).stderr, /not' exists and is not a shim/);
});
