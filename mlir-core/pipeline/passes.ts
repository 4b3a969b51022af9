// The pass that runs pipelines. It loads on first use.
import type { PassRegistry } from "../pass/pass";

export const PIPELINE_PASSES: PassRegistry = {
  "run-pipeline": () => (require("./pass") as typeof import("./pass")).runPipelinePass,
};
