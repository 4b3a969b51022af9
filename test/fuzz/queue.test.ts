// `fuzz --queue` and `worker`, on a Redis server of the test's own.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fuzz } from "../../fuzz/campaign/command";
import { openQueue, serveQueue } from "../../support/queue";
import { needs } from "../helpers/needs";
import { startRedis, startWorker } from "../helpers/redis";
import { runTool, scratchFolder } from "../helpers/run";
import { ENV, hasEnded, until, untilWritten } from "../lit/helpers";

/** A compiler with one wrong rewrite. Beside a file `hold`, it stops in its pass. */
const COMPILER = `[ "$1" = --canonicalize ] || exec cat
if [ -f hold ]; then echo $$ > held; exec sleep 600; fi
exec sed s/arith.maxsi/arith.maxui/`;
const TOOL = "--tool=sh compiler";

async function campaign(cwd: string, ...flags: string[]) {
  const argv = ["canonicalize", "--seed=1", "--ops=arith.maxsi,arith.addi", "--out=out", ...flags];
  const done = await runTool(fuzz, argv, { cwd, env: ENV });
  return { ...done, read: (name: string) => readFileSync(join(cwd, "out", name), "utf8") };
}

test("a queued campaign finds what a local one does, though a worker is killed", needs("redis-server"), async (t) => {
  const { url } = await startRedis(t);
  const [here, first, second] = [{}, { hold: "" }, {}].map((more) => scratchFolder({ compiler: COMPILER, ...more }));
  const flags = [TOOL, "--runs=205", "--timeout=300", "-j1"];
  const doomed = await startWorker(t, url, first, [TOOL]);
  const running = campaign(here, `--queue=${url}`, ...flags);
  await untilWritten(join(first, "held"));
  doomed.child.kill("SIGKILL");
  const survivor = await startWorker(t, url, second, [TOOL]);

  const [queued, local] = await Promise.all([running, campaign(second, ...flags)]);
  const [found, expected] = [queued, local].map(({ status, read }) => {
    const { runs, passed, failed, findings } = JSON.parse(read("summary.json"));
    return { status, runs, passed, failed, causes: findings.map(({ cause }: { cause: string }) => cause) };
  });
  assert.deepEqual(found, expected);
  assert.deepEqual([found.status, found.runs, found.causes], [1, 205, ["canonicalize: wrong result: arith.maxsi"]]);
  await until("the end of the killed worker's compiler", () => hasEnded(join(first, "held")));
  survivor.child.kill("SIGTERM");
  assert.equal(await survivor.ended, 0);
});

test("a campaign that no worker can do is never taken for a clean one", needs("redis-server"), async (t) => {
  const { redis, url } = await startRedis(t);
  const cwd = scratchFolder({ compiler: COMPILER });
  const refusal = async (...flags: string[]) => {
    const { status, stderr } = await campaign(cwd, `--queue=${url}`, ...flags);
    assert.equal(status, 2, stderr);
    return stderr;
  };
  assert.match(await refusal("--time=0.1", "--shrink-time=0.1", "--timeout=2"), /nothing was checked/);

  const stop = new AbortController();
  const options = { concurrency: 1, signal: stop.signal, onReady() {} };
  const serving = serveQueue(url, "odd", async () => ({ counts: {}, findings: [], inputs: [] }), options);
  t.after(() => stop.abort());
  assert.match(await refusal("--runs=1", "--queue-name=odd"), /answer is no result/);
  stop.abort();
  await serving;

  const worker = await startWorker(t, url, cwd);
  assert.match(await refusal("--runs=1", TOOL), /the worker has no --tool/);
  const queue = await openQueue(url, "litkit");
  t.after(() => queue.close());
  await assert.rejects(queue.submit("fuzz", [{ target: "sh" }], assert.fail), /no valid 'target'/);
  await queue.close();

  redis.child.kill("SIGKILL");
  assert.equal(await worker.ended, 2);
  assert.match(await refusal("--runs=1"), /cannot reach Redis/);
});
