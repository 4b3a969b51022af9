// The inside of a worker thread: takes batches of tests and reports each as it ends.
import { parentPort, workerData } from "node:worker_threads";
import type { Test, TestConfig } from "../config/model";
import { ProcessGroups } from "../shell/groups";
import type { Batch, WorkerMessage, WorkerSetup } from "./protocol";
import type { Verdict } from "./result";
import { type CommandLoader, Workspace } from "./workspace";

type Execute = (test: Test, workspace: Workspace) => Promise<Verdict>;

export function testServer(execute: Execute): (loadCommand: CommandLoader) => void {
  return (loadCommand) => serve(execute, loadCommand);
}

function serve(execute: Execute, loadCommand: CommandLoader): void {
  const port = parentPort!;
  const send = (message: WorkerMessage): void => port.postMessage(message);
  const { settings, folders, groups, claimed } = workerData as WorkerSetup;
  const workspace = new Workspace(settings, new ProcessGroups(groups), folders, loadCommand, () => send("begin"));
  const saveCoverage =
    settings.coverageFolder &&
    (require("./coverage") as typeof import("./coverage")).startCoverage(settings.coverageFolder);
  const configs: TestConfig[] = [];
  let queue = Promise.resolve();

  async function runBatch({ jobs, firstNumber }: Batch): Promise<void> {
    // With the port out of the count, a tool that waits for nothing ends the thread instead of hanging it.
    port.unref();
    for (let i = 0; i < jobs.length && !workspace.spent; i++) {
      const number = firstNumber + i;
      if (Atomics.compareExchange(claimed, 0, number, number + 1) !== number) continue;
      const start = Date.now() / 1000;
      const clock = process.hrtime.bigint();
      workspace.calledUserTool = false;
      const verdict = await execute({ ...jobs[i], config: configs[jobs[i].config] }, workspace);
      const elapsed = Number(process.hrtime.bigint() - clock) / 1e9;
      if (workspace.calledUserTool) {
        // An unhandled rejection surfaces only now, while it is still this test's.
        await new Promise(setImmediate);
        workspace.spent ||= !workspace.userTools!.finishTest();
        if (saveCoverage) saveCoverage();
      }
      send({ verdict, start, elapsed, last: workspace.spent });
    }
    port.ref();
  }

  port.on("message", (batch: Batch) => {
    configs.push(...batch.configs);
    queue = queue.then(() => runBatch(batch));
  });
  for (const name of settings.preload ?? []) workspace.command(name);
  send("begin");
}
