// The pass that runs a pipeline from a file, or a bundled one.
import { encodeUtf8 } from "../../support/bytes";
import { text } from "../../support/options";
import { UserError } from "../../support/tool";
import { Diagnostic } from "../ir/diagnostic";
import { definePass } from "../pass/pass";
import { readPipeline } from "./file";
import { type Pipeline, runSteps } from "./pipeline";
import { bundledPipelines, lookUp } from "./registry";

function load(file: string | undefined, name: string | undefined, cwd: string): Pipeline {
  if (file !== undefined && name === undefined) return readPipeline(file, { cwd });
  if (file === undefined && name !== undefined) return lookUp(bundledPipelines(), name);
  throw new UserError("run-pipeline takes either the option 'file' or the option 'name'");
}

export const runPipelinePass = definePass({
  name: "run-pipeline",
  summary: "Runs a pipeline of pass bundles and transform schedules.",
  options: {
    file: text("The pipeline's file.", undefined),
    name: text("Or a bundled pipeline, as STAGE/NAME.", undefined),
  },
  run(op, host) {
    let pipeline: Pipeline;
    try {
      pipeline = load(host.options.file, host.options.name, host.io.cwd);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      throw new Diagnostic("error", op.context.unknownLocation, encodeUtf8(error.message)).report();
    }
    runSteps(pipeline, op, host);
  },
});
