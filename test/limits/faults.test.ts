// A full disk, a closed pipe, a killed worker and Ctrl-C end each command with a message, and leave nothing half done.
import assert from "node:assert/strict";
import { closeSync, existsSync, openSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { needs } from "../helpers/needs";
import { BIN, runProgram, scratchFolder } from "../helpers/run";
import { hasEnded, nativeSuite, startProgram, until, untilWritten } from "../lit/helpers";

const STALE = "RUN: cat %S/out | FileCheck %s\nCHECK: old\n";
const FILES = {
  "a.t": `${STALE}${"A remark that makes the file long.\n".repeat(40)}`,
  out: "new\n",
  "in.mlir": Array.from({ length: 200 }, (_, i) => `func.func private @f${i}()\n`).join(""),
  kept: "as it was",
};

/** Runs litkit in a suite, with a temporary folder of its own, after a shell has run `setUp`. */
function start(setUp: string, argv: string[], files = {}) {
  const [folder, temporary] = [nativeSuite({ ...FILES, ...files }), scratchFolder()];
  const script = `export TMPDIR='${temporary}'\n${setUp}\nexec "$@"`;
  const run = startProgram("/bin/sh", ["-c", script, "sh", process.execPath, BIN, ...argv], folder);
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  async function endsWith(status: number, message: RegExp) {
    assert.equal(await run.ended, status, run.output);
    assert.match(run.output, message);
    assert.doesNotMatch(run.output, /^\s+at |internal error/m);
    const left = [...readdirSync(temporary), ...readdirSync(folder, { recursive: true }).map(String)];
    assert.deepEqual(
      left.filter((name) => /^litkit-|\.partial$/.test(name)),
      [],
    );
    assert.equal(read("kept"), FILES.kept);
  }
  return { run, folder, read, endsWith };
}

/** Each command, with its status for a fault that is not the input's. */
const PRINTERS: [string, number][] = [
  ["lit -j1 a.t", 2],
  ["opt in.mlir", 1],
  ["filecheck --dump-input=help", 1],
  ["update-checks --dry-run a.t", 2],
  ["fuzz generate --count 3 --seed 1", 2],
];
const hasFullDevice = { skip: !existsSync("/dev/full") && "needs /dev/full" };
const CLOSE_OUTPUT = "mkfifo pipe; exec 3<>pipe >pipe 3<&-";

for (const [command, status] of PRINTERS) {
  const argv = command.split(" ");
  test(`${argv[0]} says that its output is full`, hasFullDevice, () =>
    start("exec >/dev/full", argv).endsWith(
      status,
      /^[^\n]*cannot write to standard output: No space left on device\n$/,
    ),
  );
  test(`${argv[0]} says that its reader has gone`, () =>
    start(CLOSE_OUTPUT, argv).endsWith(141, /^[^\n]*cannot write to standard output: Broken pipe\n$/));
}

test("a failing FileCheck fails though it cannot say why", hasFullDevice, () =>
  start("exec 2>/dev/full", ["filecheck", "a.t", "--input-file=out"]).endsWith(2, /^$/),
);

// A limit on the size of files stops a write part of the way, as a full disk does.
const WRITERS: [string, number][] = [
  ["lit -j1 --html-output kept a.t", 2],
  ["opt in.mlir -o kept", 1],
  ["opt in.mlir --emit-bytecode -o kept", 1],
  ["update-checks a.t", 1],
];
// V8 could not save the coverage of a process under that limit.
const limitFiles = (blocks: number) => `unset NODE_V8_COVERAGE; ulimit -f ${blocks}`;

for (const [command, status] of WRITERS) {
  test(`${command} keeps the old file when the disk fills`, async () => {
    const { endsWith, read } = start(limitFiles(1), command.split(" "));
    await endsWith(status, /cannot .*: File too large/);
    assert.equal(read("a.t"), FILES["a.t"]);
  });
}

test("fuzz keeps the old summary when the disk fills", async () => {
  const { endsWith, read } = start(limitFiles(0), "fuzz parser -j1 --runs 1 --seed 1 --out o".split(" "), {
    "o/summary.json": "{}",
  });
  await endsWith(2, /cannot write .*: File too large/);
  assert.equal(read("o/summary.json"), "{}");
});

/** It waits once it has its new checks, which is halfway through an update. */
const WAITS_WHEN_UPDATED = `RUN: sh -c 'if grep -q "CHECK:.*ne[w]" %s; then echo $$ > pid; exec sleep 600; fi'\n${STALE}`;

for (const command of ["update-checks", "lit -j1 --update-tests"]) {
  test(`Ctrl-C in the middle of ${command} leaves the test as it was, and no child`, async () => {
    const { run, folder, read, endsWith } = start("", [...command.split(" "), "a.t"], { "a.t": WAITS_WHEN_UPDATED });
    await untilWritten(join(folder, "pid"));
    run.child.kill("SIGINT");
    await endsWith(130, /interrupted/);
    assert.equal(read("a.t"), WAITS_WHEN_UPDATED);
    await until("the child's end", () => hasEnded(join(folder, "pid")));
  });
}

/** Each waits for input that never comes, from a named pipe or from standard input. */
const READERS = [
  ["opt pipe -o kept", ""],
  ["opt -o kept", "exec <pipe"],
  ["filecheck a.t --input-file=pipe", ""],
];
/** More than a pipe holds, so the command is reading by the time that it is all written. */
const FEED = "(exec 3>pipe; head -c 2000000 /dev/zero >&3; echo $$ > fed; while kill -0 $$; do sleep 0.1; done)";

for (const [command, redirect] of READERS) {
  test(`Ctrl-C ends ${command} by the signal, with nothing written`, async (t) => {
    const { run, folder, read } = start(`mkfifo pipe; ${FEED} >/dev/null 2>&1 &\n${redirect}`, command.split(" "));
    t.after(() => run.child.kill("SIGKILL"));
    await untilWritten(join(folder, "fed"));
    run.child.kill("SIGINT");
    await until("the command's end", () => run.child.signalCode ?? run.child.exitCode);
    await run.ended;
    assert.deepEqual([run.child.signalCode, run.output, read("kept")], ["SIGINT", "litkit: interrupted\n", FILES.kept]);
  });
}

test("Ctrl-C ends lint --fix between two files", async (t) => {
  const dead = "RUN: echo a | FileCheck %s\nCHECK-NEXT a\n";
  const argv = ["lint", "--fix", "b.t", "c.t", "d.t"];
  const { run, folder, read } = start("rm lit.config.json; mkfifo c.t", argv, { "b.t": dead, "d.t": dead });
  t.after(() => run.child.kill("SIGKILL"));
  await run.says(/b.t:2:1: fixed/);
  run.child.kill("SIGINT");
  await until("the command's end", () => {
    // The pipe has held it back until now.
    closeSync(openSync(join(folder, "c.t"), "r+"));
    return run.child.signalCode ?? run.child.exitCode;
  });
  assert.deepEqual([run.child.signalCode, read("d.t")], ["SIGINT", dead]);
});

test("a program that is killed under update-checks gets no checks", async () => {
  const text = "RUN: sh -c 'echo half; kill -9 $$' | FileCheck %s\nCHECK: whole\n";
  const { endsWith, read } = start("", ["update-checks", "a.t"], { "a.t": text });
  await endsWith(1, /not updated: a RUN line fails/);
  assert.equal(read("a.t"), text);
});

test("fuzz says that a worker was killed", needs("ps"), async () => {
  const { run, endsWith } = start("", [..."fuzz parser -j1 --seed 1 --tool".split(" "), "sh tool"], { tool: "cat" });
  const worker = () =>
    new RegExp(`^ *(\\d+) +${run.child.pid} .*workers/fuzz`, "m").exec(
      runProgram("ps", ["-Ao", "pid,ppid,args"]).stdout,
    )?.[1];
  await until("a worker", worker);
  process.kill(Number(worker()), "SIGKILL");
  await endsWith(2, /worker/);
});
