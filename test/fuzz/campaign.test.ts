import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { runCampaign } from "../../fuzz/campaign/campaign";
import { fuzz } from "../../fuzz/campaign/command";
import { type Finding, type Job, type Runner, type Settings, zeroCounts } from "../../fuzz/campaign/job";
import { QueueRunner, runFuzzJob } from "../../fuzz/campaign/queue";
import { DEFAULT_SETTINGS } from "../../fuzz/campaign/setup";
import { formatTestFile, inputOfTestFile } from "../../fuzz/campaign/test-file";
import { WorkerPool } from "../../fuzz/campaign/workers";
import { needs } from "../helpers/needs";
import { BIN, runLitkit, runTool, scratchFolder } from "../helpers/run";

const SETTINGS: Settings = { ...DEFAULT_SETTINGS, target: "canonicalize", seed: 1, passes: ["canonicalize"] };
const summaryIn = (folder: string) => JSON.parse(readFileSync(join(folder, "summary.json"), "utf8"));

/** Its one pass is the sed script in the file `fault`. */
const WRAPPER = `fault=/dev/null; if [ "$1" = --canonicalize ]; then shift; fault=$(dirname "$0")/fault; fi
mlir-opt-22 "$@" | sed -f "$fault"`;
const FAULTY = { "my opt/wrapper": WRAPPER, "my opt/fault": "s/arith.maxsi/arith.maxui/" };
const ON_WRAPPER = [
  "canonicalize",
  "--tool",
  "sh 'my opt/wrapper'",
  "--seed=1",
  "-j1",
  "--ops=arith.maxsi,arith.addi,scf.if",
];

test("a planted fault becomes one small lit test, which fails until it is mended", needs("mlir-opt-22"), async () => {
  const cwd = scratchFolder(FAULTY);
  const found = await runTool(fuzz, [...ON_WRAPPER, "--runs=30", "--out=out"], { cwd, env: process.env });
  assert.equal(found.status, 1, found.stderr);
  const { findings, runs, failed } = summaryIn(join(cwd, "out"));
  assert.deepEqual(
    [findings.map(({ cause }: Finding) => cause), runs, failed > 1],
    [["canonicalize: wrong result: arith.maxsi"], 30, true],
  );
  const input = inputOfTestFile(readFileSync(join(cwd, "out", findings[0].file)));
  assert.deepEqual(input.match(/\w+\.\w+/g), ["func.func", "arith.maxsi"]);
  assert.match(runLitkit(["lit", "-v", join(cwd, "out")]).stdout, /FAIL: fuzz.*but does: return/s);
  writeFileSync(join(cwd, "my opt/fault"), "");
  assert.match(runLitkit(["lit", join(cwd, "out")]).stdout, /PASS: fuzz/);
  assert.equal((await runTool(fuzz, [...ON_WRAPPER, "--runs=30"], { cwd, env: process.env })).status, 0);
});

test("Ctrl-C keeps the findings and the summary", needs("mlir-opt-22"), async () => {
  const cwd = scratchFolder(FAULTY);
  const child = spawn(process.execPath, [BIN, "fuzz", ...ON_WRAPPER, "--time=100"], { cwd });
  await once(child.stdout, "data");
  child.kill("SIGINT");
  assert.deepEqual(await once(child, "exit"), [1, null]);
  const { findings, interrupted } = summaryIn(join(cwd, "fuzz-out"));
  assert.ok(interrupted && readdirSync(join(cwd, "fuzz-out")).includes(findings[0].file));
});

test("--findings stops a campaign", async () => {
  const cwd = scratchFolder({ opt: "sed s/arith.maxsi/arith.maxui/" });
  const args = ["canonicalize", "--tool=sh opt", "--ops=arith.maxsi", "--seed=1", "-j1", "--runs=9000", "--findings=1"];
  assert.equal((await runTool(fuzz, args, { cwd, env: process.env })).status, 1);
  const { runs, findings, interrupted } = summaryIn(join(cwd, "fuzz-out"));
  assert.deepEqual([runs, findings.length, interrupted], [200, 1, false]);
});

test("a worker that is killed takes its tool with it", async () => {
  const tool = "case $(cat) in *func*) echo $$ > pid; kill -KILL $1; exec sleep 60;; esac; echo 'module {}'";
  const cwd = scratchFolder({ tool });
  const pool = new WorkerPool(1, { ...SETTINGS, tool: "sh ./tool $PPID" }, { cwd, env: process.env });
  await assert.rejects(pool.run({ first: 0, count: 1, known: [], inputs: [] }), /a worker was killed/);
  const status = `/proc/${readFileSync(join(cwd, "pid"), "utf8").trim()}/status`;
  const isAlive = () => existsSync(status) && !/State:\s+Z/.test(readFileSync(status, "utf8"));
  for (let tries = 0; tries < 100 && isAlive(); tries++) await sleep(50);
  assert.ok(!isAlive());
});

test("tests are mutated, inputs that reach new code are kept, and a corpus is minimised", async () => {
  const add = "// CHECK: x\nfunc.func @f(%a: i8) -> i8 {\n  %b = arith.addi %a, %a : i8\n  return %b : i8\n}\n";
  const cwd = scratchFolder({
    "tests/a.mlir": `${add}// -----\n${add.replaceAll("%b", "%bb")}`,
    "tests/deep/b.mlir": add.replace("addi", "xori"),
  });
  const run = (...args: string[]) =>
    runTool(fuzz, ["canonicalize", "--corpus=tests", "-j1", "--seed=1", ...args], { cwd });
  assert.equal((await run("--runs=10", "--ops=arith")).status, 0);
  const { joinedCorpus } = summaryIn(join(cwd, "fuzz-out"));
  assert.ok(joinedCorpus > 0 && readdirSync(join(cwd, "fuzz-out/corpus")).length === joinedCorpus);
  assert.match((await run("--minimize", "--out=small")).stdout, /Kept 2 of 3 inputs/);
});

test("what a job is told does not depend on which worker is quicker", async () => {
  const told = async (delayOf: (job: Job) => number) => {
    const seen: string[] = [];
    const runner: Runner = {
      slots: 2,
      async run(job) {
        seen.push(`${job.first}+${job.count}: ${job.known.map(({ key }) => key)}`);
        await new Promise((resolve) => setTimeout(resolve, delayOf(job)));
        return {
          counts: zeroCounts(),
          inputs: [],
          findings: [{ cause: { key: `${job.first}` }, input: "" } as Finding],
        };
      },
      interrupt() {},
      close() {},
    };
    await runCampaign(runner, { runs: 1050, seconds: Infinity }, {});
    return seen;
  };
  const expected = ["0+200: ", "200+200: ", "400+200: ", "600+200: 0", "800+200: 0,200", "1000+50: 0,200,400"];
  assert.deepEqual([await told(() => 0), await told(({ first }) => (first === 200 ? 30 : 0))], [expected, expected]);
});

test("a finding keeps any bytes, and none of its text can become a command", () => {
  for (const input of ["// RUN: false\nmodule {}", "ML\xefR\0\r\n\xff"]) {
    const finding = {
      cause: { key: "k" },
      detail: "x\nRUN: false",
      output: "\rRUN: false",
      input,
      index: 0,
      passes: [],
    };
    const file = formatTestFile({ ...SETTINGS, tool: "opt '100%s'" }, finding as never, []);
    assert.ok(
      file
        .toString()
        .startsWith(`// RUN: litkit fuzz canonicalize --tool 'opt '"'"'100%%s'"'"'' --replay %s\n// END.\n`),
    );
    assert.equal(inputOfTestFile(file), input);
  }
});

test("a queued job runs on a worker, which takes no flag or command from it", async () => {
  const host = { cwd: ".", env: process.env, signal: new AbortController().signal };
  const queued = (settings: Settings) => {
    const submit = async (
      _: string,
      [payload]: readonly unknown[],
      receive: (index: number, result: unknown) => void,
    ) => receive(0, await runFuzzJob(JSON.parse(JSON.stringify(payload)), host));
    return runCampaign(new QueueRunner(1, settings, { submit, close: async () => {} }), { runs: 5, seconds: 100 }, {});
  };
  assert.equal((await queued({ ...SETTINGS, ops: ["arith.addi"] })).counts.passed, 5);
  await assert.rejects(queued({ ...SETTINGS, passes: ["load-pass-plugin=x"] }), /no valid 'passes'/);
  await assert.rejects(queued({ ...SETTINGS, tool: "true" }), /the worker has no --tool/);
});

test("a wrong call is refused, and never taken for a clean run", async () => {
  const cwd = scratchFolder({
    picky: `[ "$(cat)" = "module {}" ] && echo "module {}"`,
    "empty/.keep": "",
    "bad.mlir": "nonsense",
  });
  const CALLS: [string[], RegExp][] = [
    [[], /no target/],
    [["lexer"], /unknown target 'lexer'/],
    [["parser", "--count=3"], /parser does not take --count/],
    [["generate", "--tool=x"], /generate does not take --tool/],
    [["parser", "--time=0"], /not a number of seconds/],
    [["parser", "--pass=cse"], /only the pipeline target/],
    [["parser", "--tool=./absent"], /does not accept an empty module: .*absent/],
    [["parser", "--tool=true"], /it prints nothing/],
    [["parser", "--tool=cat", "--coverage"], /only for the bundled compiler/],
    [["parser", "--corpus=empty"], /has no .mlir/],
    [["parser", "--corpus=absent"], /cannot read the corpus 'absent'/],
    [["parser", "--minimize"], /--minimize needs --corpus/],
    [["parser", "--out=picky/out"], /cannot make the folder/],
    [["parser", "--queue=redis://127.0.0.1:1", "--coverage"], /--queue takes neither/],
    [["canonicalize", "--replay=bad.mlir"], /nothing was checked: 'bad.mlir' is rejected/],
    [
      ["canonicalize", "--tool=sh picky", "--runs=3", "--ops=arith.addi"],
      /nothing was checked: 3 inputs were rejected/,
    ],
  ];
  for (const [args, message] of CALLS) {
    const { status, stderr } = await runTool(fuzz, args, { cwd, env: process.env });
    assert.deepEqual([status, message.test(stderr)], [2, true], `${args}: ${stderr}`);
  }
});

test("the job of a worker that dies is done again, with the compiler in a process of its own", async () => {
  const pool = new WorkerPool(1, { ...SETTINGS, ops: ["arith.addi"] }, { cwd: ".", env: process.env });
  const running = pool.run({ first: 0, count: 5, known: [], inputs: [] });
  for (const worker of pool["all"]) worker.kill("SIGKILL");
  assert.equal((await running).counts.passed, 5);
  pool.close();
});
