// Where a test worker starts. Node loads this file with no code cache, so it holds only the way to the rest.
import { workerData } from "node:worker_threads";
import type { WorkerSetup } from "../../lit/run/protocol";
import { loadBundle } from "../host/load-bundle";
import { loadCommand } from "../host/load-command";

const { strict, updateTests } = (workerData as WorkerSetup).settings;
const { serve } = loadBundle<typeof import("./lit-tests")>(
  strict || updateTests ? "workers/lit-review" : "workers/lit-tests",
);
serve(loadCommand);
