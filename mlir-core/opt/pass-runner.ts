// Runs the passes that the command line asks for, under the instruments that it asks for.
import { type ToolIO, UserError } from "../../support/tool";
import type { Operation } from "../ir/operation";
import type { ExternalResources } from "../ir/resources";
import { type Instrument, runPipeline } from "../pass/manager";
import { configurePass, parsePipeline } from "../pass/parse-pipeline";
import type { PassRegistry } from "../pass/pass";
import { nestUnder, type PassStep, type Pipeline } from "../pass/pipeline";
import type { Timer } from "../pass/timing";
import { type Flags, INSTRUMENT_FLAGS } from "./flags";

/** An option as it was given. For a pass, `text` holds its own options. */
interface Use {
  readonly name: string;
  readonly text: string | undefined;
}

export class PassRunner {
  private readonly steps: readonly PassStep[];
  private readonly pipeline: Pipeline | undefined;
  private readonly isInstrumented: boolean;

  /** Throws a `UserError` if the flags name no valid pipeline. */
  constructor(
    private readonly passes: PassRegistry,
    uses: readonly Use[],
    private readonly flags: Flags,
    private readonly io: ToolIO,
    private readonly timer: Timer | undefined,
  ) {
    const passFlags = uses.filter(({ name }) => Object.hasOwn(passes, name));
    this.isInstrumented = uses.some(({ name }) => Object.hasOwn(INSTRUMENT_FLAGS, name));
    const text = flags["pass-pipeline"];
    const file = flags["pipeline-file"];
    if (text !== undefined && (passFlags.length > 0 || file !== undefined)) {
      throw new UserError("'-pass-pipeline' option can't be used with individual pass options");
    }
    this.steps = passFlags.map(({ name, text: options = "" }) => configurePass(passes, name, options));
    if (file !== undefined) {
      const { pass, options } = configurePass(passes, "run-pipeline", "");
      this.steps = [...this.steps, { pass, options: { ...options, file } }];
    }
    this.pipeline = text === undefined ? undefined : parsePipeline(text, passes);
    const dumped = [...flags["mlir-print-ir-before"], ...flags["mlir-print-ir-after"]];
    const unknown = dumped.find((name) => !Object.hasOwn(passes, name));
    if (unknown !== undefined) throw new UserError(`cannot print IR around '${unknown}', which is no pass`);
  }

  /** Says whether the passes failed, and if not, whether what they made has been verified. */
  run(op: Operation, resources: ExternalResources): "failed" | "verified" | "unverified" {
    const { flags, io, passes } = this;
    const stored = flags["run-reproducer"]
      ? (require("../pass/reproducer") as typeof import("../pass/reproducer")).takeReproducer(resources)
      : undefined;
    if (flags["run-reproducer"] && !stored) throw new UserError("--run-reproducer: the input holds no pipeline");
    const pipeline = this.pipelineOn(op, stored?.pipeline);
    const verifiesEach = stored?.verifiesEach ?? flags["verify-each"];
    const run = (given: readonly (Instrument | undefined)[]): boolean => {
      const instruments = [...given, this.timer].filter((each) => each !== undefined);
      return runPipeline(pipeline, op, { passes, io, verifiesEach, instruments });
    };
    const watcher = this.isInstrumented ? (require("./instruments") as typeof import("./instruments")) : undefined;
    if (!(watcher?.runInstrumented(op, pipeline, { flags, io, verifiesEach }, run) ?? run([]))) return "failed";
    return verifiesEach || pipeline.steps.length === 0 ? "verified" : "unverified";
  }

  /** `--pass-pipeline` takes the place of a reproducer's pipeline, and single passes come after it. */
  private pipelineOn(op: Operation, stored: string | undefined): Pipeline {
    if (this.pipeline) return this.pipeline;
    const { anchor, steps } =
      stored === undefined ? { anchor: op.name, steps: [] } : parsePipeline(stored, this.passes);
    return { anchor, steps: [...steps, ...this.steps.map((step) => nestUnder(anchor, step))] };
  }
}
