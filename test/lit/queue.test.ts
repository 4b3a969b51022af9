// --queue and `worker`, on a Redis server of the test's own.
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { toTestJob } from "../../lit/queue/job";
import { openQueue } from "../../support/queue";
import { needs } from "../helpers/needs";
import { freePort, startRedis, startWorker } from "../helpers/redis";
import { scratchFolder } from "../helpers/run";
import { nativeSuite, runLit, startLitkit, until } from "./helpers";

test(
  "each test is reported once, from a worker's own checkout, though a worker is killed",
  needs("redis-server"),
  async (t) => {
    const { url } = await startRedis(t);
    const marks = scratchFolder();
    const files = { "a.t": "RUN: true", "b.t": "RUN: false", "c.t": "RUN: false", "held.t": "RUN: true" };
    const held = `RUN: sh -c 'touch ${marks}/started; while [ -d ${marks} ] && [ ! -f ${marks}/go ]; do sleep 0.05; done'`;
    const [local, remote] = [
      nativeSuite({ ...files, "only-here.t": "RUN: true" }),
      nativeSuite({ ...files, "held.t": held }),
    ];
    const doomed = await startWorker(t, url, remote);
    const running = runLit(local, ["--queue", url, "--xfail=c.t", "-o", "report.json", "."]);
    await until("the held test", () => existsSync(join(marks, "started")));
    doomed.child.kill("SIGKILL");
    await doomed.ended;
    writeFileSync(join(marks, "go"), "");
    const survivor = await startWorker(t, url, remote);

    const { status, stdout } = await running;
    assert.equal(status, 1);
    const lines = stdout.match(/^[A-Z]+: s :: \S+/gm)!.map((line) => line.replace("s :: ", ""));
    assert.deepEqual(lines.sort(), ["FAIL: b.t", "PASS: a.t", "PASS: held.t", "UNRESOLVED: only-here.t", "XFAIL: c.t"]);
    assert.match(readFileSync(join(local, "report.json"), "utf8"), /checkout has 0 tests named/);
    assert.match(survivor.output, /PASS: s :: held.t/);

    const outside = nativeSuite({ "x.t": `RUN: touch ${marks}/outside` });
    const queue = await openQueue(url, "litkit");
    t.after(() => queue.close());
    await assert.rejects(queue.submit("test", [{ name: "s :: x.t", suite: outside }], assert.fail), /has 0 tests/);
    await assert.rejects(queue.submit("shell", ["true"], assert.fail), /'shell' is unknown/);
    await queue.close();
    assert.ok(!existsSync(join(marks, "outside")));
    survivor.child.kill("SIGTERM");
    assert.equal(await survivor.ended, 0);
  },
);

test("a job holds nothing that could start a program", () => {
  const job = toTestJob({
    name: "n",
    suite: "s",
    run: "x",
    settings: { valgrind: ["x"], params: { a: "x" }, updateTests: true, timeout: 5 },
  });
  assert.doesNotMatch(JSON.stringify(job), /"x"|update/);
  assert.equal(job.settings.timeout, 5);
});

test("a Redis that is down is named at once, without its password", async () => {
  const [port, folder] = [await freePort(), nativeSuite({ "a.t": "RUN: true" })];
  const { status, stderr } = await runLit(folder, [`--queue=redis://:secret@127.0.0.1:${port}`, "."]);
  assert.equal(status, 2);
  assert.equal(stderr, `lit: cannot reach Redis at 127.0.0.1:${port}: Connection refused\n`);
  assert.match((await runLit(folder, ["--queue=somewhere", "."])).stderr, /needs a URL such as/);
});

test("a Redis that goes down ends the run and the worker", needs("redis-server"), async (t) => {
  const { redis, url } = await startRedis(t);
  const folder = nativeSuite({ "a.t": "RUN: touch %S/started && sleep 600" });
  const worker = await startWorker(t, url, folder);
  const run = startLitkit(["lit", "--queue", url, "."], folder);
  await until("the test's start", () => existsSync(join(folder, "started")));
  redis.child.kill("SIGKILL");
  for (const each of [run, worker]) {
    assert.equal(await each.ended, 2);
    assert.match(each.output, /cannot reach Redis at 127.0.0.1/);
  }
});
