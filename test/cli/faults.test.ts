// Every command under Ctrl-C, a closed pipe and a full disk. test/limits has the cases that are one command's own.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { setTimeout as delay } from "node:timers/promises";
import { COMMANDS } from "../../cli/commands";
import { BIN, ROOT, scratchFolder } from "../helpers/run";
import { hasEnded, nativeSuite, PYTHON_CONFIG, startProgram, until, untilWritten } from "../lit/helpers";

const FILES = {
  "a.t": "RUN: echo a | FileCheck %s\nCHECK: a\nCHEKC: b\n",
  "main.mlir": "func.func @main() -> i1 {\n  %0 = arith.constant true\n  return %0 : i1\n}\n",
  "llvm.mlir": "llvm.func @f()\n",
  parts: "//--- kept\nnew\n",
  "report.json": '{"tests": [], "elapsed": 0}',
  kept: "as it was",
};

/** Runs `program` in a suite, after a shell has run `setUp`. */
function start(setUp: string, argv: string[], files = {}, program = [BIN]) {
  const [folder, temporary] = [nativeSuite({ ...FILES, ...files }), scratchFolder()];
  const script = `export TMPDIR='${temporary}'\n${setUp}\nexec "$@"`;
  const run = startProgram("/bin/sh", ["-c", script, "sh", process.execPath, ...program, ...argv], folder);
  async function endsWith(ending: number | "SIGINT", message: RegExp) {
    assert.equal((await run.ended) ?? run.child.signalCode, ending, run.output);
    assert.match(run.output, message);
    const left = [...readdirSync(temporary), ...readdirSync(folder, { recursive: true }).map(String)];
    assert.doesNotMatch(left.join("\n"), /^litkit-|\.partial$/m);
    assert.equal(readFileSync(join(folder, "kept"), "utf8"), FILES.kept);
  }
  async function interrupt() {
    await untilWritten(join(folder, "pid"));
    run.child.kill("SIGINT");
  }
  return { folder, endsWith, interrupt };
}

const INTERRUPTED = /^litkit: interrupted\n$/;
/** A pipe that stays open and silent. `pid` is written once more has been read from it than it can hold. */
const STALLED =
  "mkfifo pipe; (head -c 200000 /dev/zero; echo $$ > pid; while kill -0 $$; do sleep 0.1; done) >pipe 2>&- &";

for (const command of ["count 1", "split-file - .", "run", "translate --mlir-to-llvmir -o kept", "merge-reports -"]) {
  test(`Ctrl-C ends ${command} as it waits for input`, async () => {
    const { interrupt, endsWith } = start(`${STALLED}\nexec <pipe`, command.split(" "));
    await interrupt();
    await endsWith("SIGINT", INTERRUPTED);
  });
}

const LONG = {
  "long.mlir": Array.from({ length: 9000 }, (_, i) => `func.func private @f${i}()\n`).join(""),
  "long.t": "RUN: cat %S/long.mlir",
};
/** A reader that takes one line and then no more. `pid` is written when that has lasted for `seconds`. */
const stuckReader = (seconds: number) =>
  `mkfifo pipe; (read line; sleep ${seconds}; echo $$ > pid; while kill -0 $$; do sleep 0.1; done) <pipe >&- 2>&- &`;

const STUCK_WRITERS: [string, string, RegExp][] = [
  ["opt long.mlir", `${stuckReader(0)}\nexec >pipe`, INTERRUPTED],
  ["opt long.mlir", `${stuckReader(0.2)}\nexec >pipe 2>&1`, /^$/],
  ["opt long.mlir -o pipe", stuckReader(0), INTERRUPTED],
  ["lit -qa long.t", `${stuckReader(4).replace("read line", "head -c 9999 >/dev/null")}\nexec >pipe`, INTERRUPTED],
];

for (const [command, setUp, message] of STUCK_WRITERS) {
  test(`Ctrl-C ends ${command} as it waits to write, and it says ${message}`, async () => {
    const { interrupt, endsWith } = start(setUp, command.split(" "), LONG);
    await interrupt();
    await endsWith("SIGINT", message);
  });
}

test("Ctrl-C ends a command as it waits for input on a socket", async () => {
  const child = spawn(process.execPath, [BIN, "count", "1"]);
  const said = text(child.stderr);
  // More than a socket holds, so it has begun to read once this is written.
  await new Promise((resolve) => child.stdin.write(Buffer.alloc(1 << 20), resolve));
  await delay(200);
  child.kill("SIGINT");
  assert.match(await said, INTERRUPTED);
});

test("Ctrl-C ends a command as it waits to write to a socket", async () => {
  const child = spawn(process.execPath, [BIN, "fuzz", "generate", "--count", "99999999"]);
  const said = text(child.stderr);
  await once(child.stdout, "readable");
  await delay(1000);
  child.kill("SIGINT");
  assert.deepEqual(await once(child, "exit"), [null, "SIGINT"]);
  assert.match(await said, INTERRUPTED);
  child.stdout.destroy();
});

test("a socket still blocks for others that share it, and gets all that is written", async () => {
  const script = `"$@" && grep flags /proc/self/fdinfo/1`;
  const argv = ["-c", script, "sh", process.execPath, "--pending-deprecation", BIN, "opt", "long.mlir"];
  const child = spawn("/bin/sh", argv, { cwd: nativeSuite(LONG) });
  await once(child.stdout, "readable");
  await delay(200);
  const [output, said] = await Promise.all([text(child.stdout), text(child.stderr)]);
  assert.equal(output.match(/func.func/g)?.length, 9000);
  if (process.platform === "linux") assert.deepEqual([output.endsWith("flags:\t02\n"), said], [true, ""]);
});

test("Ctrl-C ends a command as it waits for a pipe's reader", async () => {
  const parts = "//--- pid\n1\n//--- pipe\ntext\n//--- kept\nnew\n";
  const { interrupt, endsWith } = start("mkfifo pipe", ["split-file", "parts", "."], { parts });
  await interrupt();
  await endsWith("SIGINT", INTERRUPTED);
});

test("a pipe's other end may come late, and may have nothing to say", async () => {
  const late = (command: string) => `mkfifo pipe; (sleep 0.5; ${command}) &`;
  await start(late("cat main.mlir >pipe"), ["opt", "pipe"]).endsWith(0, /arith.constant true/);
  await start(late(": >pipe"), ["opt", "pipe"]).endsWith(0, /^module {\n}\n+$/);
  await start(late("wc -l <pipe"), ["opt", "long.mlir", "-o", "pipe"], LONG).endsWith(0, /^ *9003\n$/);
});

test("the writing end of a pipe, given as input, is an error", () =>
  start("mkfifo pipe; exec 3<>pipe 0>pipe", ["opt"]).endsWith(1, /Bad file descriptor\n$/));

test("Ctrl-C in the middle of a write leaves the old file, and no other", async () => {
  const tool = `
    const fs = require("node:fs");
    fs.renameSync = () => { for (fs.writeFileSync("pid", "1"); ; ); };
    const { writeFileByRename } = require("${ROOT}/support/files");
    require("${ROOT}/cli/host/process-io").runOnProcess(() => writeFileByRename("kept", "new"), []);`;
  const { interrupt, endsWith } = start("", [], {}, ["--require", require.resolve("tsx/cjs"), "-e", tool]);
  await interrupt();
  await endsWith("SIGINT", INTERRUPTED);
});

const SLEEPER = ["sh", "-c", "echo $$ > pid; exec sleep 600"];

for (const command of ["verify main.mlir --", "reduce main.mlir --", "not"]) {
  test(`Ctrl-C ends ${command} and its child`, async () => {
    const { folder, interrupt, endsWith } = start("", [...command.split(" "), ...SLEEPER]);
    await interrupt();
    await endsWith(130, /interrupted|^Reduced 72 bytes to 72/m);
    await until("the child's end", () => hasEnded(join(folder, "pid")));
  });
}

const pythonSuite = (last: string) => ({
  "py/lit.cfg.py": `${PYTHON_CONFIG}import time\nwith open("pid", "w") as file: print(os.getpid(), file=file)\n${last}`,
  "py/a.t": FILES["a.t"],
});

for (const command of ["lit", "lit --watch", "lint", "update-checks"]) {
  test(`Ctrl-C ends ${command} and Python while a config runs`, async () => {
    const { folder, interrupt, endsWith } = start("", [...command.split(" "), "py"], pythonSuite("time.sleep(600)"));
    await interrupt();
    await endsWith(command.startsWith("lit") ? 130 : "SIGINT", /^lit(kit)?: interrupted\n$/);
    await until("Python's end", () => hasEnded(join(folder, "pid")));
  });
}

test("lit says that Python was killed", () =>
  start("", ["lit", "py"], pythonSuite("os.kill(os.getpid(), 9)")).endsWith(2, /^[^\n]*ended with SIGKILL\n$/));

test("a full disk under a redirection is not what `not` expects", { skip: !existsSync("/dev/full") }, () =>
  start("", ["lit", "a.t"], { "a.t": "RUN: not --crash cat %s > /dev/full" }).endsWith(1, /file: No space left/),
);

/** Each command that prints, with its status for a full disk. The others are asked for their help. */
const PRINTERS: Record<string, [string, number]> = {
  run: ["main.mlir", 1],
  translate: ["--mlir-to-llvmir llvm.mlir", 1],
  lint: ["a.t", 2],
  reduce: ["main.mlir -- grep -q main", 2],
  "merge-reports": ["report.json", 2],
  shims: ["bin", 2],
  init: ["suite", 2],
  not: ["--help", 1],
  count: ["--help", 2],
  "split-file": ["--help", 1],
  verify: ["--help", 2],
  worker: ["--help", 2],
};

test("every command is tried here or in test/limits", () => {
  const inLimits = ["lit", "opt", "filecheck", "update-checks", "fuzz"];
  assert.deepEqual([...Object.keys(PRINTERS), ...inLimits].sort(), Object.keys(COMMANDS).sort());
});

for (const [name, [words, status]] of Object.entries(PRINTERS)) {
  const argv = [name, ...words.split(" ")];
  test(`${name} says that its reader has gone, or that its output is full`, async () => {
    const closed = start("mkfifo pipe; exec 3<>pipe >pipe 3<&-", argv);
    await closed.endsWith(141, /cannot write to standard output: Broken pipe\n$/);
    if (existsSync("/dev/full")) await start("exec >/dev/full", argv).endsWith(status, /No space left on device\n$/);
  });
}

const WRITERS: [string, number][] = [
  ["split-file parts .", 1],
  ["translate --mlir-to-llvmir llvm.mlir -o kept", 1],
  ["reduce main.mlir -o kept -- true", 2],
  ["merge-reports report.json -o kept", 2],
  ["lint --fix a.t", 2],
  ["shims bin", 2],
  ["init suite", 2],
];

for (const [command, status] of WRITERS) {
  // A limit on the size of files fails a write as a full disk does. V8 could not save coverage under it.
  test(`${command} leaves nothing half written when the disk is full`, () =>
    start("unset NODE_V8_COVERAGE; ulimit -f 0", command.split(" ")).endsWith(status, /cannot .*: File too large\n/));
}
