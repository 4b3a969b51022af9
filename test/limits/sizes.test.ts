// The limits that only very much data reaches. Each is met with as little real memory and work as it allows.
import assert from "node:assert/strict";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { verify } from "../../filecheck/expect/verify-tool";
import { fuzz } from "../../fuzz/campaign/command";
import { formatAnnotations, formatStepSummary } from "../../lit/report/github";
import { notRun } from "../../lit/report/model";
import { TextOutput } from "../../mlir-core/text/print/output";
import { runTool, scratchFolder } from "../helpers/run";
import { ENV, nativeSuite, resultsOf } from "../lit/helpers";

test("the printer refuses to write past 2 GB", () => {
  const output = new TextOutput();
  output.length = 2 ** 31 - 1;
  assert.throws(() => output.write("x"), { name: "UserError", message: "the printed IR would be larger than 2 GB" });
});

test("verify ends a compiler that prints more than 512 MB", async () => {
  const cwd = scratchFolder({ a: "" });
  const { status, stdout, stderr } = await runTool(verify, ["a", "--", "cat", "/dev/zero"], { cwd, env: ENV });
  assert.deepEqual([status, stdout], [1, ""]);
  assert.match(stderr, /^litkit verify: cannot run 'cat': it prints more than the limit of 536870888 bytes\n$/);
});

test("a test fails if it pipes more than 512 MB into a tool that runs in process", async () => {
  const folder = nativeSuite({ "a.t": "RUN: head -c 600000000 %S/huge | count 0", huge: "" });
  truncateSync(join(folder, "huge"), 2 ** 30);
  const { code, output } = (await resultsOf(folder, ["-j1", "."]))["a.t"];
  assert.equal(code, "FAIL");
  assert.match(output, /more than 536870888 bytes were written to or by a tool/);
});

test("a corpus whose inputs are all past 64 KB is refused", async () => {
  const cwd = scratchFolder({ "c/a.mlir": "module {}\n".repeat(7000) });
  const { status, stderr } = await runTool(fuzz, ["parser", "--corpus=c"], { cwd });
  assert.equal(status, 2);
  assert.match(stderr, /no .mlir or .mlirbc input of at most 65536 bytes/);
});

test("GitHub is shown 50 failures, in less than the 1 MB that it takes", () => {
  const failure = { ...notRun("FAIL"), name: "s :: a", file: "/a", output: "<".repeat(100_000) };
  const tests = Array(53).fill(failure);
  assert.equal(formatAnnotations(tests, "/").match(/^::error/gm)!.length, 50);
  const summary = formatStepSummary({ elapsed: 0, tests }, tests, []);
  assert.match(summary, /\n3 more failures are in the log/);
  assert.ok(Buffer.byteLength(summary) < 2 ** 20);
});
