// The flags of `lit`, and what it prints.
import assert from "node:assert/strict";
import { chmodSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { lit } from "../../lit/command";
import { needs } from "../helpers/needs";
import { ROOT, runProgram, scratchFolder } from "../helpers/run";
import { codesOf, ENV, nativeSuite, PYTHON_CONFIG, resultsOf, runLit, startLitkit } from "./helpers";

const FILES = {
  "a.t": "RUN: echo hello",
  "b.t": "RUN: echo x=1 | count 2",
  "c.t": "REQUIRES: fig || {{d.*}}\nRUN: true",
  "d.t": "XFAIL: *\nRUN: false",
};
const namesRun = (stdout: string) => [...stdout.matchAll(/^[A-Z]+: s :: (\w+)/gm)].map((match) => match[1]).join("");

test("the log and the summary are laid out as lit's", needs("lit-22"), async () => {
  const folder = scratchFolder({
    "lit.cfg.py": PYTHON_CONFIG,
    ...FILES,
    "b.t": "RUN: sh -c 'echo no >&2; exit 3' > %t",
  });
  const argv = ["-a", "-j1", "--order=lexical", "--show-unsupported", "."];
  const comparable = (text: string) => text.replace(/Testing Time.*/, "").replace(/^ {4}.*\n(\n(?=\w))?/gm, "");
  assert.equal(
    comparable((await runLit(folder, argv)).stdout),
    comparable(runProgram("lit-22", argv, { cwd: folder }).stdout),
  );
});

test("a failure explains itself", async () => {
  const folder = nativeSuite({
    "a b.t": "RUN: echo -e 'let v7\\nadd v7, 2' | FileCheck %s\nCHECK: let [[V:v.]]\nCHECK: add [[V]], 3\n",
  });
  const { status, stdout } = await runLit(folder, ["-Dx=a b", "."]);
  assert.equal(status, 1);
  assert.match(stdout, /^ {4}a b.t:3: CHECK: expected string not found in input\n {4}RUN: at line 1: echo/m);
  assert.match(stdout, /with "V" equal to "v7"/);
  assert.match(
    stdout,
    /- expected: add v7, 3\n {4}\+ nearest: {2}add v7, 2\n {4}To run it again: litkit lit -v '--param=x=a b' 'a b.t'\n/,
  );
});

test("flags choose the tests and their order", async () => {
  const folder = nativeSuite(FILES);
  const ran = async (argv: string[], env = {}) => namesRun((await runLit(folder, [...argv, "."], env)).stdout);
  assert.equal(await ran(["--max-failures=1"]), "ab");
  assert.equal(await ran(["--filter-failed"]), "b");
  assert.equal(await ran(["--max-tests", "1"]), "b");
  assert.equal(await ran(["--filter=[A-C]\\.T", "--order=lexical"], { LIT_FILTER_OUT: "b", LIT_FILTER: "d" }), "ac");
  writeFileSync(join(folder, "flags"), "--filter\r\nc.t\r\n");
  assert.equal(await ran(["@flags", "--shuffle"]), "c");
  assert.equal(await ran(["--filter=a.t"], { LIT_OPTS: "--filter ':: d'" }), "d");
  // b failed last time and so runs first, but that does not move it to another shard.
  assert.equal(await ran(["--num-shards=2", "--run-shard=2"]), "bd");
});

test("flags change the verdicts", async () => {
  const folder = nativeSuite(FILES);
  const codes = async (...argv: string[]) =>
    Object.values(codesOf(await resultsOf(folder, ["-j1", ...argv, "."]))).join(" ");
  assert.equal(await codes("--xfail=a.t;s :: b.t", "--xfail-not=d.t"), "XPASS XFAIL UNSUPPORTED FAIL");
  assert.equal(await codes("--exclude-xfail", "--no-execute"), "PASS PASS UNSUPPORTED EXCLUDED");
  assert.equal((await runLit(folder, ["--xfail=a.t", "a.t"])).status, 1);
  assert.equal((await runLit(folder, ["--ignore-fail", "b.t"])).status, 0);
  const { stdout } = await runLit(folder, ["--max-retries-per-test=2", "--per-test-coverage", "-v", "b.t"]);
  assert.match(stdout, /FAIL: s :: b.t \(1 of 1, 3 of 3 attempts\)[^]*export LLVM_PROFILE_FILE=b0.profraw; echo/);
});

test("flags choose what is printed", async () => {
  const folder = nativeSuite(FILES, { features: ["pear"], substitutions: { "%x": "y" } });
  const printed = async (...argv: string[]) =>
    (await runLit(folder, ["--skip-test-time-recording", ...argv, "."])).stdout;
  assert.match(
    await printed("-qr"),
    /^-- Testing: 4 tests, 1 workers --\nFAIL: s :: b.t \(2 of 4\)\n\*+\nFailed Tests \(1\):\n {2}b.t\n\n\nTotal Discovered Tests: 4\n {2}Failed: 1 \(25.00%\)\n$/,
  );
  assert.match(
    await printed("-s", "--time-tests"),
    /Testing: {2}0\.\. 10\.\.[^]*Slowest Tests:[^]*s: s :: a.t[^]*\[\d\/4\]/,
  );
  assert.match(await printed("-a", "--print-result-after=off"), /^\*+\nFailed/);
  assert.match(await printed("--show-suites"), /s - 4 tests[^]*Features: pear\n.*Substitutions: %x => y/);
  assert.equal(await printed("--show-used-features"), "fig {{d.*}}\n");
  assert.ok(!existsSync(join(folder, ".lit_test_times.txt")));
});

test("a terminal gets colour and a progress bar", async () => {
  let text = "";
  const stdout = { isTerminal: true, write: (data: string | Uint8Array) => void (text += data) };
  await lit(["-j1", "."], {
    stdin: { read: () => Buffer.alloc(0) },
    stdout,
    stderr: stdout,
    cwd: nativeSuite(FILES),
    env: ENV,
  });
  assert.match(text, /\x1b\[31mFAIL.*[^]*█+░+ 2\/4, 1 failed, \d+s left\r\x1b\[K/);
});

test("a run that --max-time cuts short does not pass", async () => {
  const { status, stdout, stderr } = await runLit(nativeSuite({ "a.t": "RUN: sleep 600" }), ["--max-time=1", "."]);
  assert.equal(status, 1);
  assert.match(stderr + stdout, /reached timeout[^]*Skipped: 1/);
});

test("a wrong call gets one line and status 2", async () => {
  const folder = nativeSuite(FILES);
  const calls: [string[], RegExp][] = [
    [[], /expected the path/],
    [["a.t", "missing.t"], /'missing.t': No such file/],
    [["--verbos", "."], /Did you mean '--verbose'/],
    [["--filter=(", "."], /--filter option: invalid regular expression/],
    [["--filter=zzz", "."], /filter did not match any tests \(of 4/],
    [["--num-shards=2", "."], /must be used together/],
    [["--num-shards=2", "--run-shard=3", "."], /between 1 and/],
    [["--watch-path=x", "."], /needs --watch/],
    [["--watch", "--watch-path=x", "."], /'x': No such file/],
    [["--coverage", "--queue=redis://127.0.0.1:1", "."], /this machine only/],
    [["--baseline=a.t", "."], /'a.t' is not a JSON report/],
    [["-o", "a.t/x.json", "a.t"], /cannot write 'a.t\/x.json'/],
  ];
  for (const [argv, message] of calls) {
    const { status, stderr } = await runLit(folder, argv);
    assert.equal(status, 2, argv.join(" "));
    assert.match(stderr, /^lit: .*\n$/);
    assert.match(stderr, message);
  }
  assert.equal((await runLit(folder, ["--filter=zzz", "--allow-empty-runs", "."])).status, 0);
  assert.match((await runLit(folder, ["lit.config.json"])).stderr, /contained no tests\n.*did not discover any tests/);
});

test("--vg runs the external shell under the valgrind that --path finds", async () => {
  const files = { "bin/valgrind": '#!/bin/sh\necho "$@"; exit 123', "a.t": "REQUIRES: vg_leak\nRUN: true" };
  const folder = nativeSuite(files, { shell: "external" });
  chmodSync(join(folder, "bin/valgrind"), 0o755);
  const results = await resultsOf(folder, ["--vg", "--vg-leak", "--vg-arg=-x", "--path=bin", "."]);
  assert.match(results["a.t"].output, /Exit Code: 123[^]*--leak-check=full -x \S*bash /);
});

test("input past a limit is refused by name", async () => {
  const files = {
    "a.t": `REQUIRES: ${"!".repeat(501)}x\nRUN: true`,
    "b.t": `RUN: ${"%if x %{".repeat(501)}`,
    "c.t": `RUN: %grow`,
    "d.t": `RUN: sleep 600${" | sleep 600".repeat(256)}`,
    "e.t": "RUN: seq 3000 > %t.1 && seq 3000 6000 > %t.2 && not diff -u %t.1 %t.2 | count 6004",
  };
  const results = await resultsOf(
    nativeSuite(files, { substitutions: { "%grow": "%grow %grow" + " ".repeat(1e6) }, recursiveExpansionLimit: 1000 }),
  );
  assert.match(results["a.t"].output, /nested more than 500 deep/);
  assert.match(results["b.t"].output, /nested more than 500 deep/);
  assert.match(results["d.t"].output, /at most 256 programs/);
  assert.equal(results["e.t"].code, "PASS");
  assert.match(results["c.t"].output, /grows past 16777216 characters/);
});

test("--strict fails a test whose check can never fail", async () => {
  const folder = nativeSuite({ "a.t": "// RUN: echo a | FileCheck %s\n// CHECK: a\n// CHECK-NEXT b\n" });
  assert.equal((await runLit(folder, ["."])).status, 0);
  const { status, stdout } = await runLit(folder, ["--strict", "."]);
  assert.equal(status, 1);
  assert.match(stdout, /a.t:3: --strict has findings\n {4}a.t:3:\d+: [^]*litkit lit -v --strict a.t/);
});

test("--update-tests rewrites the checks of failing tests only", async () => {
  const stale = "// RUN: echo new | FileCheck %s\n// CHECK: old\n";
  const files = { "a.t": stale, "b.t": `// XFAIL: *\n${stale}`, "c.t": `${stale}// RUN: false\n` };
  const folder = nativeSuite(files);
  const { status, stdout } = await runLit(folder, ["--update-tests", "."]);
  assert.equal(status, 1);
  assert.match(stdout, /--update-tests: its checks were updated[^]*--update-tests: not updated/);
  assert.deepEqual(codesOf(await resultsOf(folder)), { "a.t": "PASS", "b.t": "XFAIL", "c.t": "FAIL" });
  for (const name of ["b.t", "c.t"] as const) assert.equal(readFileSync(join(folder, name), "utf8"), files[name]);
});

test("--watch runs again what a change can affect", async (t) => {
  const folder = nativeSuite({
    "a.t": "RUN: true",
    "sub/b.t": "RUN: grep yes %S/Inputs/word",
    "sub/Inputs/word": "yes",
  });
  const run = startLitkit(["lit", "-j1", "--watch", "."], folder);
  t.after(() => run.child.kill());
  const after = async (file: string, text: string) => {
    run.output = "";
    writeFileSync(join(folder, file), text);
    await run.says(/Watching/);
    return run.output;
  };
  await run.says(/Passed: 2[^]*Watching/);
  assert.match(await after("a.t", "RUN: false"), /Testing: 1 of 2[^]*FAIL: s :: a.t/);
  assert.match(await after("sub/Inputs/word", "no"), /Testing: 1 of 2[^]*FAIL: s :: sub\/b.t/);
  assert.match(await after("lit.config.json", "{"), /lit.config.json: /);
  assert.match(await after("lit.config.json", '{"suffixes": [".t"]}'), /Testing: 2 tests/);
  assert.match(await after("a.t", "RUN: echo x >> %S/litter"), /Passed/);
  run.child.kill("SIGINT");
  assert.equal(await run.ended, 130);
});

test("the example compiler passes its tests, and --coverage finds the lines that they leave out", async () => {
  const [suite, target] = [join(ROOT, "examples/typescript-compiler/test"), scratchFolder()];
  assert.deepEqual(Object.values(codesOf(await resultsOf(suite, ["-j1", "."]))), ["PASS", "PASS", "PASS"]);
  const { stdout } = await runLit(suite, [`--coverage=${target}`, "precedence.calc"]);
  assert.match(stdout, /generate.ts .*\| 12-20 /);
  assert.match(readFileSync(join(target, "lcov.info"), "utf8"), /SF:.*src\/parse.ts/);
});

test("--coverage measures tools that run as programs", async () => {
  const files = {
    "a.t": `RUN: '${process.execPath}' %S/cc.js`,
    "b.t": "RUN: true",
    "cc.js": "if (process.argv[2]) {\n  process.exit(1);\n}\n",
  };
  const folder = nativeSuite(files);
  assert.match((await runLit(folder, ["--coverage", "a.t"])).stdout, /cc.js .*\| 2-3 /);
  assert.match((await runLit(folder, ["--coverage", "b.t"])).stdout, /No coverage/);
});
