// Runs a pipeline on an op, verifies after each pass, and tells instruments what happens.
import { encodeUtf8 } from "../../support/bytes";
import { UserError } from "../../support/tool";
import { childrenOf } from "../ir/children";
import type { Context } from "../ir/context";
import { Diagnostic, ReportedError } from "../ir/diagnostic";
import type { OpKind } from "../ir/op-kind";
import type { Operation } from "../ir/operation";
import { IsolatedFromAbove } from "../ir/trait";
import { findErrors, verify } from "../ir/verifier";
import { walk } from "../ir/walk";
import { parsePasses } from "./parse-pipeline";
import type { Pass, PassIO, PassRegistry } from "./pass";
import { ANY_OP, mergeNeighbours, type PassStep, type Pipeline } from "./pipeline";

/** Watches a run. Calls nest: each `before` is followed by its `after`, even if the pass crashes. */
export interface Instrument {
  beforePass?(step: PassStep, op: Operation): void;
  afterPass?(step: PassStep, op: Operation, succeeded: boolean): void;
  /** Only for nested pipelines. */
  beforePipeline?(pipeline: Pipeline): void;
  afterPipeline?(pipeline: Pipeline): void;
  counted?(step: PassStep, statistic: string, amount: number): void;
}

export interface PassManagerOptions {
  /** The passes that a pass may name in a pipeline of its own. */
  readonly passes?: PassRegistry;
  /** True by default. */
  readonly verifiesEach?: boolean;
  readonly instruments?: readonly Instrument[];
  /** By default, what passes print is dropped. */
  readonly io?: PassIO;
}

const DISCARD = { write: (): void => {} };

/** Returns whether every pass succeeded. What went wrong has been reported to the op's context. */
export function runPipeline(pipeline: Pipeline, op: Operation, options: PassManagerOptions = {}): boolean {
  const { passes = {}, verifiesEach = true, instruments = [] } = options;
  const io = options.io ?? { stdout: DISCARD, stderr: DISCARD, cwd: "." };
  return new PassManager(op.context, { passes, verifiesEach, instruments, io }).start(mergeNeighbours(pipeline), op);
}

function accepts({ anchor }: Pass, kind: OpKind): boolean {
  return anchor === undefined || (typeof anchor === "string" ? anchor === kind.name : kind.traits.has(anchor));
}

function isScheduledOn({ anchor, steps }: Pipeline, op: Operation): boolean {
  if (anchor !== ANY_OP) return anchor === op.name;
  return op.has(IsolatedFromAbove) && steps.every((step) => !("pass" in step) || accepts(step.pass, op.kind));
}

/** Reports `error`, for a caller that then fails. */
function refuse(error: Diagnostic): false {
  error.location.context.report(error);
  return false;
}

/** No pass can know which operands an op refuses, so such ops get a chance to put that right. */
function settleAfterPass(root: Operation, verifies: boolean): boolean {
  if (verifies && findErrors(root).length === 0) return true;
  walk(root, (op) => op.kind.mend?.(op));
  return !verifies || verify(root);
}

class PassManager {
  private readonly parsed = new Map<string, Pipeline>();

  constructor(
    private readonly context: Context,
    private readonly options: Required<PassManagerOptions>,
  ) {}

  start(pipeline: Pipeline, op: Operation): boolean {
    if (pipeline.anchor === ANY_OP || pipeline.anchor === op.name)
      return this.prepare(pipeline) && this.run(pipeline, op);
    const message = `can't run '${encodeUtf8(pipeline.anchor)}' pass manager on '${op.name}' op`;
    return refuse(new Diagnostic("error", op.location, message));
  }

  /** Loads the dialects that the passes need, and checks that each pass can run where it stands. */
  private prepare({ anchor, steps }: Pipeline): boolean {
    const { context } = this;
    return steps.every((step) => {
      if (!("pass" in step)) return this.prepare(step);
      for (const name of step.pass.dialects) context.loadDialect(name);
      const kind = step.pass.anchor && anchor !== ANY_OP ? context.opKind(anchor) : undefined;
      if (!kind?.isRegistered || accepts(step.pass, kind)) return true;
      const message = `unable to schedule pass '${step.pass.title}' on a PassManager intended to run on '${anchor}'!`;
      return refuse(new Diagnostic("error", context.unknownLocation, message));
    });
  }

  private run({ steps }: Pipeline, op: Operation): boolean {
    if (steps.length === 0) return true;
    if (!op.kind.isRegistered) return refuse(op.opError("trying to schedule a pass on an unregistered operation"));
    if (!op.has(IsolatedFromAbove)) {
      return refuse(op.opError("trying to schedule a pass on an operation not marked as 'IsolatedFromAbove'"));
    }
    return steps.every((step) => ("pass" in step ? this.runPass(step, op) : this.runNested(step, op)));
  }

  /** An op that fails does not keep the pipeline from its siblings, so that all their errors show. */
  private runNested(pipeline: Pipeline, parent: Operation): boolean {
    const results = childrenOf(parent)
      .filter((child) => isScheduledOn(pipeline, child))
      .map((child) => this.asNested(pipeline, () => this.run(pipeline, child)));
    if (results.includes(false)) return false;
    // The children have been verified. What is left is what the parent asks of them, such as valid symbol uses.
    const problem = this.options.verifiesEach
      ? (parent.kind.verify(parent) ?? parent.kind.verifyRegions(parent))
      : undefined;
    return problem === undefined || refuse(typeof problem === "string" ? parent.opError(problem) : problem);
  }

  private asNested(pipeline: Pipeline, work: () => boolean): boolean {
    const { instruments } = this.options;
    for (const instrument of instruments) instrument.beforePipeline?.(pipeline);
    try {
      return work();
    } finally {
      for (const instrument of instruments.toReversed()) instrument.afterPipeline?.(pipeline);
    }
  }

  private runPass(step: PassStep, op: Operation): boolean {
    const { instruments, io, verifiesEach } = this.options;
    if (!accepts(step.pass, op.kind))
      return refuse(op.opError("trying to schedule a pass on an unsupported operation"));
    for (const instrument of instruments) instrument.beforePass?.(step, op);
    let succeeded = false;
    try {
      step.pass.run(op, {
        context: this.context,
        options: step.options,
        io,
        count: (statistic, amount = 1) => instruments.forEach((each) => each.counted?.(step, statistic, amount)),
        runPipeline: (passes, target) => this.runForPass(passes, target),
      });
      succeeded = settleAfterPass(op, verifiesEach);
    } catch (error) {
      if (!(error instanceof ReportedError)) throw error;
    } finally {
      for (const instrument of instruments.toReversed()) instrument.afterPass?.(step, op, succeeded);
    }
    return succeeded;
  }

  private runForPass(passes: string, op: Operation): void {
    const key = `${op.name}(${passes})`;
    let pipeline = this.parsed.get(key);
    try {
      pipeline ??= mergeNeighbours(parsePasses(op.name, passes, this.options.passes));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      throw new Diagnostic("error", op.location, encodeUtf8(error.message)).report();
    }
    this.parsed.set(key, pipeline);
    if (!this.asNested(pipeline, () => this.start(pipeline, op))) {
      throw new ReportedError(new Diagnostic("error", op.location, `'${key}' failed`));
    }
  }
}
