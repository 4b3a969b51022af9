// A pipeline: bundles of passes and transform schedules, in the order in which they run.
import { encodeUtf8 } from "../../support/bytes";
import { SourceText } from "../../support/source";
import { UserError } from "../../support/tool";
import { Diagnostic, ReportedError } from "../ir/diagnostic";
import type { Operation } from "../ir/operation";
import { verify } from "../ir/verifier";
import type { PassRun } from "../pass/pass";
import { parseSource } from "../text/parse";

export interface PassBundle {
  /** What a failure calls the step. By default, its passes. */
  readonly name?: string;
  /** Such as `cse,func.func(canonicalize)`. */
  readonly passes: string;
}

export interface Schedule {
  /** What a failure calls the step. By default, `fileName`. */
  readonly name?: string;
  /** The text of a module of named sequences. It stays out of the payload. */
  readonly schedule: string;
  /** The sequence to run. By default `__transform_main`. */
  readonly entryPoint?: string;
  /** What locations in the text call it. */
  readonly fileName?: string;
}

export type PipelineStep = PassBundle | Schedule;

/** It never changes, and belongs to no context. `new Pipeline(first, { passes: "cse" }, last)` joins pipelines. */
export class Pipeline {
  readonly steps: readonly PipelineStep[];

  constructor(...parts: readonly (PipelineStep | Pipeline)[]) {
    this.steps = parts.flatMap((part) => (part instanceof Pipeline ? part.steps : [part]));
  }
}

type Host = Pick<PassRun, "io" | "runPipeline">;

const fileNameOf = ({ fileName = "<schedule>" }: Schedule): string => fileName;

function requireValid(op: Operation): void {
  if (!verify(op)) throw new ReportedError(op.error("is not valid"));
}

function applySchedule(step: Schedule, payload: Operation, host: Host): void {
  const interpreter =
    require("../dialects/transform/run/sequences") as typeof import("../dialects/transform/run/sequences");
  const { op } = parseSource(payload.context, new SourceText(encodeUtf8(fileNameOf(step)), encodeUtf8(step.schedule)));
  requireValid(op);
  const entry = interpreter.findEntryPoint(op, encodeUtf8(step.entryPoint ?? interpreter.DEFAULT_ENTRY_POINT));
  interpreter.runSchedule(entry, payload, host);
  requireValid(payload);
}

/** The message of the first error that `work` reports or throws, if it fails. */
function failureOf({ context }: Operation, work: () => void): string | undefined {
  const { onDiagnostic } = context;
  let first: string | undefined;
  context.onDiagnostic = (diagnostic) => {
    if (diagnostic.severity === "error") first ??= diagnostic.message;
    onDiagnostic(diagnostic);
  };
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof UserError) return encodeUtf8(error.message);
    if (error instanceof ReportedError) return first ?? error.message;
    throw error;
  } finally {
    context.onDiagnostic = onDiagnostic;
  }
}

/** Stops at the first step that fails. After that step's own errors, it reports and throws one that names the step. */
export function runSteps({ steps }: Pipeline, op: Operation, host: Host): void {
  steps.forEach((step, i) => {
    const cause = failureOf(op, () =>
      "passes" in step ? host.runPipeline(step.passes, op) : applySchedule(step, op, host),
    );
    if (cause === undefined) return;
    const name = encodeUtf8(step.name ?? ("passes" in step ? step.passes : fileNameOf(step)));
    throw new Diagnostic(
      "error",
      op.location,
      `pipeline step ${i + 1} of ${steps.length}, '${name}', failed: ${cause}`,
    ).report();
  });
}
