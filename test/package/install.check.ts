// litkit as a new user gets it: packed or cloned, and installed outside the checkout. It needs the npm registry.
import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { quoteWord } from "../../support/quote";
import { needs } from "../helpers/needs";
import { startRedis, startWorker } from "../helpers/redis";
import { ROOT } from "../helpers/run";
import { startProgram } from "../lit/helpers";
import { pack, Project } from "./project";
import { playWorkflow, PYTHON } from "./workflow";

const USER_FILES = {
  "package.json": "{}",
  "python suite/lit.cfg.py":
    'import lit.formats\nconfig.name = "old"\nconfig.suffixes = [".txt"]\nconfig.test_format = lit.formats.ShTest()\n',
  "python suite/echo.txt": "RUN: echo hello | FileCheck %s\nCHECK: hello\n",
  "use.mts": `
    import fc from "fast-check";
    import { assertChecks } from "litkit/filecheck";
    import { programs } from "litkit/fuzz";
    import { runTests } from "litkit/lit";
    import { createContext, parseModule, printModule, runPasses } from "litkit/mlir";

    const [program]: string[] = fc.sample(programs(), { numRuns: 1, seed: 1 });
    const module = parseModule(createContext(), program);
    runPasses(module, "canonicalize");
    assertChecks(printModule(module), "CHECK: module");
    // @ts-expect-error The entry points have real types.
    const wrong: number = printModule(module);
    console.log((await runTests(["python suite"])).passed ? "all four work" : wrong);`,
};

function tryAsNewUser(project: Project, source: string): void {
  project.run(`npm install --save-dev ${quoteWord(source)} @types/node@20 && litkit init`);
  const reports = "--xunit-xml-output=junit.xml --html-output=report.html";
  assert.match(project.run(`litkit lit test 'python suite' ${reports}`), /Passed: 3 /);
  assert.match(project.read("junit.xml"), /name="echo.txt"/);
  assert.match(project.read("report.html"), /0 of 3 tests failed/);
  project.run("litkit lint test && litkit fuzz canonicalize --runs=50 --seed=1 --out=findings");

  project.write({ "test/new.mlir": "// RUN: mlir-opt %s | FileCheck %s\nfunc.func private @declared()\n" });
  project.run("litkit update-checks test/new.mlir && litkit lit --strict test");

  project.run(`node ${quoteWord(require.resolve("typescript/bin/tsc"))} --strict --module node20 --types node use.mts`);
  assert.equal(project.run("node use.mjs"), "all four work\n");
}

const tarball = pack();
const project = new Project(USER_FILES);

test("from a tarball", needs("python3"), () => tryAsNewUser(project, tarball));

test("from a git URL", needs("python3", "git"), () => tryAsNewUser(new Project(USER_FILES), `git+file://${ROOT}`));

test("Toy builds against the tarball, and passes its suite", () => {
  const toy = new Project({});
  cpSync(join(ROOT, "examples/toy"), toy.folder, { recursive: true });
  toy.run(`npm install ${quoteWord(tarball)} && npm run build`);
  assert.match(toy.run("npm test"), /Passed: 4[^]*canonicalize: [1-9]\d* programs passed, 0 findings/);
});

// The rest go on in the project that has the tarball.

const recipe = (language: string) =>
  new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "ms").exec(readFileSync(join(ROOT, "docs/ci.md"), "utf8"))![1];

const GOOD = "# RUN: echo ready | FileCheck %s\n# CHECK: ready\n";
const STALE = "# RUN: echo ready | FileCheck %s\n# CHECK: steady\n";

function writeSuite(name: string, tests: Record<string, string>): void {
  const files = { "lit.config.json": JSON.stringify({ name, suffixes: [".t"] }), ...tests };
  project.write(Object.fromEntries(Object.entries(files).map(([path, text]) => [`${name}/${path}`, text])));
}

test("the package holds no path of the machine that built it", () => {
  assert.equal(project.run(`grep -rlF ${quoteWord(join(ROOT, "dist"))} node_modules/litkit/dist`, 1), "");
});

test("the manual's CMake recipe runs a suite through the shims", needs("cmake", "make"), () => {
  project.write({ "CMakeLists.txt": `cmake_minimum_required(VERSION 3.20)\nproject(mine NONE)\n${recipe("cmake")}` });
  const noLitkit = { PATH: process.env.PATH };
  assert.match(project.run("cmake -B build && ctest --test-dir build -V", 0, noLitkit), /Passed: 3 [^]*100% tests/);
  writeSuite("shimmed", { "a.t": STALE });
  assert.match(project.run("echo ready | build/litkit-shims/FileCheck shimmed/a.t", 1), /a.t:2:10: error: /);
  assert.match(project.run("build/litkit-shims/llvm-lit shimmed", 1), /FAIL: shimmed :: a.t/);
});

test("the manual's workflow shards a suite, merges the reports, and tells GitHub what failed", needs("python3"), () => {
  project.write({ "test/wrong.mlir": `\n${STALE}` });
  const { logs, artifacts } = playWorkflow(recipe("yaml"), project, (command) => Number(/merge-reports/.test(command)));
  assert.deepEqual(logs.shard.match(/size \d\/\d/g), ["size 2/4", "size 2/4"]);
  assert.doesNotMatch(logs.shard, /^::error/m);
  assert.match(logs.verdict, /Passed: 3 [^]*Failed: 1 [^]*^::error file=test\/wrong.mlir,line=3,title=FAIL/m);
  assert.match(project.read("summary.md"), /^### litkit: 1 of 4 tests failed\n(?![^]*###)/);
  assert.match(artifacts.get("report")!["report.html"], /1 of 4 tests failed/);
});

test("--strict finds a dead check, --fix brings it to life, its failure explains itself, --update-tests mends it", () => {
  writeSuite("mend", { "a.t": "# RUN: echo ready steady | FileCheck %s\n# CHECK: [[W:r[a-z]+]]\n# CHECK [[W]]y\n" });
  assert.match(project.run("litkit lit --strict mend", 1), /a.t:3:3: .*\[missing-colon\]/);
  assert.match(project.run("litkit lint --fix mend"), /a.t:3:3: fixed/);
  const failure = project.run("litkit lit mend", 1);
  for (const part of [
    /echo ready steady \| FileCheck/,
    /a.t:3:\d+: error: CHECK/,
    /"W" equal to "ready"/,
    /\+ nearest: /,
  ])
    assert.match(failure, part);
  assert.match(project.run(`${/To run it again: (.*)/.exec(failure)![1]} --update-tests`, 1), /checks were updated/);
  project.run("litkit lit --strict mend");
});

test("--baseline fails on regressions only", () => {
  writeSuite("known", { "a.t": STALE, "b.t": STALE });
  project.run("litkit lit known -o base.json", 1);
  writeSuite("known", { "b.t": GOOD });
  assert.match(project.run("litkit lit known --baseline base.json"), /known :: b.t\n+.* 1 still failing, 1 fixed/);
  writeSuite("known", { "c.t": STALE });
  assert.match(project.run("litkit lit known --baseline base.json", 1), /1 newly failing/);
});

test("--coverage measures a compiler in TypeScript, and nothing of litkit", () => {
  cpSync(join(ROOT, "examples/typescript-compiler"), join(project.folder, "calc"), { recursive: true });
  assert.match(project.run("litkit lit calc/test/precedence.calc --coverage"), /generate.ts .*\| 12-20 /);
  const measured = project.read("coverage/lcov.info").match(/(?<=^SF:).*/gm);
  assert.deepEqual(measured, ["calc/src/calc.ts", "calc/src/generate.ts", "calc/src/parse.ts"]);
});

test("a terminal gets a progress bar", needs("python3"), () => {
  writeSuite("slow", { "a.t": STALE, "b.t": "RUN: sleep 0.1" });
  const atTerminal = `${PYTHON} -c 'import pty, sys; pty.spawn(sys.argv[1:])'`;
  const shown = project.run(`${atTerminal} litkit lit -j1 slow`, 0, { TERM: "xterm" });
  assert.match(shown, /░ 0\/2[^]*█░+ 1\/2, 1 failed.* left[^]*Failed: 1/);
});

test("--watch reruns the test that changed", async (t) => {
  writeSuite("watched", { "a.t": GOOD, "b.t": GOOD });
  const run = startProgram(project.bin, ["lit", "--watch", "watched"], project.folder);
  t.after(() => run.child.kill());
  await run.says(/Passed: 2[^]*Watching/);
  project.write({ "watched/b.t": STALE });
  await run.says(/Testing: 1 of 2[^]*FAIL: watched :: b.t[^]*Watching/);
  run.child.kill("SIGINT");
  assert.equal(await run.ended, 130);
});

test("a worker takes tests and fuzz seeds from a queue", needs("redis-server"), async (t) => {
  const { url } = await startRedis(t);
  writeSuite("queued", { "a.t": GOOD, "b.t": STALE });
  const worker = await startWorker(t, url, project.folder, [], project.bin);
  assert.match(project.run(`litkit lit queued --queue ${url}`, 1), /on a queue[^]*Passed: 1 [^]*Failed: 1 /);
  await worker.says(/PASS: queued :: a.t/);
  project.run(`litkit fuzz canonicalize --runs 20 --seed 1 --out queued-findings --queue ${url}`);
  assert.equal(JSON.parse(project.read("queued-findings/summary.json")).runs, 20);
});
