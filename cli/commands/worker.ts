import { createWorkerCommand, type JobHost } from "../../lit/queue/worker";
import { loadBundle } from "../host/load-bundle";

type FuzzBundle = { runFuzzJob(payload: unknown, host: JobHost): Promise<unknown> };

export default createWorkerCommand((payload, host) =>
  loadBundle<FuzzBundle>("commands/fuzz").runFuzzJob(payload, host),
);
