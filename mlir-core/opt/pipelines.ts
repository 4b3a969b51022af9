// Pipelines in the library, where they run with the bundled passes and a user's own.
import type { Operation } from "../ir/operation";
import type { PassIO } from "../pass/pass";
import { type Pipeline, runSteps } from "../pipeline/pipeline";
import { type Extension, runPasses } from "./library";

export { readPipeline } from "../pipeline/file";
export { Pipeline, type PipelineStep } from "../pipeline/pipeline";
export { bundledPipelines, PipelineRegistry } from "../pipeline/registry";

const DISCARD = { write: (): void => {} };
const SILENT: PassIO = { stdout: DISCARD, stderr: DISCARD, cwd: "." };

/** Runs each step on `op`. If one fails, it reports why, and then throws an error that names the step. */
export function runPipeline(op: Operation, pipeline: Pipeline, extension: Extension = {}): void {
  runSteps(pipeline, op, { io: SILENT, runPipeline: (passes, target) => runPasses(target, passes, extension) });
}
