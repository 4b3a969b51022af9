// The passes of ml_program. Each loads on first use.
import type { PassRegistry } from "../../pass/pass";

export const ML_PROGRAM_PASSES: PassRegistry = {
  "mlprogram-pipeline-globals": () =>
    (require("./pipeline-globals") as typeof import("./pipeline-globals")).pipelineGlobals,
};
