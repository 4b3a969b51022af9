// Tools and programs that misbehave fail their own test alone, and leave nothing behind.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { scratchFolder } from "../helpers/run";
import {
  codesOf,
  hasEnded,
  isWritten,
  nativeSuite,
  resultsOf,
  runLit,
  startLitkit,
  until,
  untilWritten,
} from "./helpers";

const TOOL = `let calls = 0;
module.exports = async ([what], io) => {
  calls++;
  if (what === "throw") throw new TypeError("broken");
  if (what === "spin") for (;;);
  if (what === "sleep") await new Promise((done) => setTimeout(done, 1e6));
  if (what === "never") await new Promise(() => {});
  if (what === "exit") process.exit(0);
  if (what === "flood") for (const block = Buffer.alloc(1 << 24); ; ) io.stdout.write(block);
  const throwInLaterTest = () => { if (require("node:fs").existsSync(io.cwd + "/later")) throw new Error(what); };
  if (what === "late") setInterval(throwInLaterTest, 5);
  if (what === "faint") setInterval(throwInLaterTest, 5).unref();
  if (what === "reject") Promise.reject(new Error("dropped"));
  if (what === "pollute") try { io.env.LEAK = "1"; } catch {}
  if (what === "first") return calls - 1;
  return what === "nothing" ? undefined : 0;
};`;
const toolSuite = (files: Record<string, string>, config = {}) =>
  nativeSuite({ "tool.cjs": TOOL, ...files }, { tools: { tool: "tool.cjs" }, ...config });
const SLEEPER = "RUN: echo started\nRUN: sh -c 'sleep 600 & echo $! > %S/pid; wait'";

test("a tool that goes wrong fails alone", async () => {
  const cases = [
    ["not tool throw", "FAIL", /tool threw TypeError: broken/],
    ["tool first", "PASS", /Exit Code: 0/],
    ["not --crash tool throw", "PASS", /Exit Code: 0/],
    ["not tool flood", "FAIL", /more than \d+ bytes/],
    ["not tool nothing", "FAIL", /returned undefined/],
    ["tool exit", "UNRESOLVED", /process.exit/],
    ["tool never", "UNRESOLVED", /could never happen/],
    ["tool reject", "UNRESOLVED", /dropped/],
    ["tool late", "PASS", /Exit Code: 0/],
    ["tool faint", "PASS", /Exit Code: 0/],
    ["tool pollute && echo > later && sleep 0.1 && not printenv LEAK", "PASS", /Exit Code: 0/],
  ] as const;
  const folder = toolSuite(Object.fromEntries(cases.map(([line], i) => [`${i + 10}.t`, `RUN: ${line}`])));
  const results = await resultsOf(folder, ["-j1", "."]);
  cases.forEach(([line, code, output], i) => {
    assert.equal(results[`${i + 10}.t`].code, code, line);
    assert.match(results[`${i + 10}.t`].output, output);
  });
});

test("a tool that cannot be loaded is not the failure that `not` expects", async () => {
  const results = await resultsOf(toolSuite({ "tool.cjs": "module.exports = 5;", "a.t": "RUN: not tool" }));
  assert.equal(results["a.t"].code, "UNRESOLVED");
  assert.match(results["a.t"].output, /tool.cjs: the default export must be a tool/);
});

test("a time-out ends programs with their children, and tools that spin or wait", async () => {
  const files = {
    "a.t": SLEEPER,
    "b.t": "RUN: tool spin",
    "c.t": "XFAIL: *\nRUN: not tool sleep",
    "fast/d.t": "RUN: :",
  };
  let folder: string | undefined;
  // On a busy machine the time may be up before there is a child to kill.
  for (let timeout = 0.5; !folder || !isWritten(join(folder, "pid")); timeout *= 2) {
    folder = toolSuite(files, { timeout, overrides: { fast: { timeout: 0 } } });
    const results = await resultsOf(folder, ["-j3", "."]);
    assert.deepEqual(codesOf(results), { "a.t": "TIMEOUT", "b.t": "TIMEOUT", "c.t": "TIMEOUT", "fast/d.t": "PASS" });
    assert.match(results["a.t"].output, new RegExp(`Timeout: Reached timeout of ${timeout} seconds[^]*\\| started`));
  }
  await until("the child's end", () => hasEnded(join(folder!, "pid")));
});

test("what a test leaves running is killed, and its temporary folder is removed", async () => {
  const folder = nativeSuite({
    "a.t": "RUN: sh -c 'sleep 600 > /dev/null 2>&1 & echo $! > %S/pid; echo $TMPDIR > %S/tmp'",
  });
  assert.equal((await runLit(folder, ["."])).status, 0);
  await until("the child's end", () => hasEnded(join(folder, "pid")));
  assert.ok(!existsSync(readFileSync(join(folder, "tmp"), "utf8").trim()));
});

test("Ctrl-C prints the summary so far and leaves no child", async () => {
  const folder = nativeSuite({ "a.t": "RUN: true", "b.t": SLEEPER, "c.t": "RUN: true" });
  const run = startLitkit(["lit", "-j1", "-o", "report.json", "."], folder);
  await untilWritten(join(folder, "pid"));
  run.child.kill("SIGINT");
  assert.equal(await run.ended, 130);
  assert.match(run.output, /Skipped: 2 .*\n +Passed : 1/);
  assert.equal(JSON.parse(readFileSync(join(folder, "report.json"), "utf8")).incomplete, true);
  await until("the child's end", () => hasEnded(join(folder, "pid")));
});

test("a retried test keeps the log of each attempt, and a long log is cut", async () => {
  const results = await resultsOf(
    nativeSuite({
      "a.t": "ALLOW_RETRIES: 3\nRUN: echo x >> %t\nRUN: count 2 < %t",
      "b.t": "RUN: head -c 3000000 /dev/zero",
    }),
  );
  assert.match(results["a.t"].output, /^Attempt 1 of 4:[^]*Expected 2 lines, got 1[^]*Attempt 2 of 4:\nExit Code: 0/);
  assert.match(results["b.t"].output, /\[1951424 more bytes were left out\]/);
});

test("tests that wait behind a slow one go to another worker, and each runs once", async () => {
  const marks = scratchFolder();
  const names = Array.from({ length: 300 }, (_, i) => String(i).padStart(3, "0"));
  const files = Object.fromEntries(names.map((name) => [`${name}.t`, `RUN: echo x >> ${marks}/${name}`]));
  files["100.t"] += `\nRUN: sh -c 'until [ $(ls ${marks} | wc -l) = 300 ]; do sleep 0.05; done'`;
  const results = await resultsOf(nativeSuite(files, { timeout: 60 }));
  assert.deepEqual(new Set(Object.values(codesOf(results))), new Set(["PASS"]));
  assert.deepEqual(
    new Set(readdirSync(marks).map((name) => readFileSync(join(marks, name), "utf8"))),
    new Set(["x\n"]),
  );
});

test("an endless program ends when its reader does", async () => {
  const folder = nativeSuite({ "a.t": "RUN: yes | head -n 2 | count 2" }, { pipefail: false, timeout: 60 });
  assert.deepEqual(codesOf(await resultsOf(folder)), { "a.t": "PASS" });
});

test("maxParallel keeps a folder's tests apart", async () => {
  const script = "RUN: sh -c 'mkdir %S/lock && sleep 0.05 && rmdir %S/lock'";
  const folder = nativeSuite(Object.fromEntries([1, 2, 3, 4].map((i) => [`${i}.t`, script])), { maxParallel: 1 });
  assert.deepEqual(Object.values(codesOf(await resultsOf(folder))), ["PASS", "PASS", "PASS", "PASS"]);
});
