// A Redis server of a test's own, on a loopback port, and workers for it. They end with the test.
import { type AddressInfo, createServer } from "node:net";
import type { TestContext } from "node:test";
import { startProgram } from "../lit/helpers";
import { BIN, scratchFolder } from "./run";

export async function freePort() {
  const server = createServer();
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const { port } = server.address() as AddressInfo;
  await new Promise((closed) => server.close(closed));
  return port;
}

export async function startRedis(t: TestContext) {
  const port = await freePort();
  const argv = ["--bind", "127.0.0.1", "--port", String(port), "--save", ""];
  const redis = startProgram("redis-server", argv, scratchFolder());
  t.after(() => redis.child.kill("SIGKILL"));
  await redis.says(/Ready to accept/);
  return { redis, url: `redis://127.0.0.1:${port}` };
}

export async function startWorker(t: TestContext, url: string, cwd: string, flags: string[] = [], bin = BIN) {
  const worker = startProgram(process.execPath, [bin, "worker", "-j2", "--queue", url, ...flags], cwd);
  t.after(() => worker.child.kill("SIGKILL"));
  await worker.says(/Waiting for jobs/);
  return worker;
}
