import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { OutsideCompiler } from "../../fuzz/compilers/outside";
import { mapWithinTime } from "../../fuzz/compilers/watchdog";
import { scratchFolder } from "../helpers/run";

/** Echoes its input line by line, and does what certain lines say. */
const FAKE = `echo run >> runs
[ -n "$NO_BATCHES" ] && [ "$1" = --split-input-file ] && exit 1
while read -r line || [ -n "$line" ]; do case $line in
  crash) echo 'fake: f.cpp:12: Assertion \`n < 31'"'"' failed.' >&2; kill -ABRT $$;;
  segv) printf '0 libLLVM.so 0x7f01 llvm::sys::Print() + 5\\n1 libc.so.6 0x7f02\\n2 opt 0x7f03 a::fold(int) + 4\\n3 opt 0x7fab123\\n' >&2; kill -SEGV $$;;
  hang) sleep 60 & echo $! > sleeper; wait;;
  flood) yes;;
  hog) dd if=/dev/zero of=/dev/null bs=300M count=1 2>/dev/null || { echo 'out of memory' >&2; kill -ABRT $$; };;
  refuse) echo 'error: no' >&2; status=1;;
  *) echo "$line";;
esac; done
exit \${status:-0}`;

function fakeCompiler(env = {}, timeoutSeconds = 3) {
  const cwd = scratchFolder({ fake: FAKE });
  const compiler = new OutsideCompiler(
    "sh fake",
    { timeoutSeconds, memoryMegabytes: 100 },
    { cwd, env: { ...process.env, ...env } },
  );
  const run = async (inputs: string[]) =>
    (await compiler.run(inputs, { isHasty: true })).map((reply) =>
      reply.kind === "output" ? reply.text.trim() : `${reply.kind}: ${reply.detail.split("\n")[0]}`,
    );
  return { cwd, run, runs: () => readFileSync(join(cwd, "runs"), "utf8").split("\n").length - 1 };
}

const NUMBERS = Array.from({ length: 30 }, (_, i) => String(i));

test("a batch takes one process, and a refusal in it stays with its input", async () => {
  const { run, runs } = fakeCompiler();
  assert.deepEqual(await run(NUMBERS.with(7, "refuse")), NUMBERS.with(7, "refused: "));
  // The first run finds out whether it takes batches.
  assert.equal(runs(), 2);
});

test("a compiler that takes no batches gets one input at a time", async () => {
  assert.deepEqual(await fakeCompiler({ NO_BATCHES: "1" }).run(["a", "refuse", "b"]), ["a", "refused: error: no", "b"]);
});

test("each crash is traced to its input, and named without what varies", async () => {
  const replies = await fakeCompiler().run(NUMBERS.with(0, "crash").with(20, "segv"));
  assert.deepEqual(replies, NUMBERS.with(0, "crash: Assertion `n < N' failed").with(20, "crash: a::fold in 123"));
});

test("a hang is ended, with all that it started", async () => {
  const { cwd, run } = fakeCompiler();
  assert.deepEqual(await run(["a", "hang", "b"]), ["a", "hang: it does not end", "b"]);
  await setTimeout(50);
  const status = `/proc/${readFileSync(join(cwd, "sleeper"), "utf8").trim()}/status`;
  assert.ok(!existsSync(status) || /State:\s+Z/.test(readFileSync(status, "utf8")));
});

test("output and memory are capped", async () => {
  assert.deepEqual(await fakeCompiler({}, 60).run(["flood"]), ["out of memory: its output does not end"]);
  assert.deepEqual(await fakeCompiler({}, 60).run(["hog"]), ["out of memory: it runs out of memory"]);
});

test("the watchdog ends only the work that hangs", () => {
  const work = (item: number): number => {
    while (item < 0);
    return item * 2;
  };
  assert.deepEqual(mapWithinTime([1, -1, 3], 50, work, NaN), [2, NaN, 6]);
});
