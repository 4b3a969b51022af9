// Runs the passes that the command line asks for, under the instruments that it asks for.
import { resolve } from "node:path";
import { type ByteString, toBuffer, writeBytes } from "../../support/bytes";
import { writeOutput } from "../../support/files";
import { type ToolIO, UserError } from "../../support/tool";
import type { Operation } from "../ir/operation";
import type { ExternalResources } from "../ir/resources";
import { IrDumper, treeWriter } from "../pass/dump";
import { type Instrument, runPipeline } from "../pass/manager";
import { configurePass, parsePipeline } from "../pass/parse-pipeline";
import type { PassRegistry } from "../pass/pass";
import { formatPipeline, nestUnder, type PassStep, type Pipeline } from "../pass/pipeline";
import { CrashRecorder, formatReproducer, takeReproducer } from "../pass/reproducer";
import { Statistics } from "../pass/statistics";
import type { Timer } from "../pass/timing";
import { type Flags, printOptionsOf } from "./flags";

/** A pass's flag, with the options after its `=`. */
export interface PassFlag {
  readonly name: string;
  readonly text: string | undefined;
}

export class PassRunner {
  private readonly steps: readonly PassStep[];
  private readonly pipeline: Pipeline | undefined;

  /** Throws a `UserError` if the flags name no valid pipeline. */
  constructor(
    private readonly passes: PassRegistry,
    passFlags: readonly PassFlag[],
    private readonly flags: Flags,
    private readonly io: ToolIO,
    private readonly timer: Timer | undefined,
  ) {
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
    const stored = flags["run-reproducer"] ? takeReproducer(resources) : undefined;
    if (flags["run-reproducer"] && !stored) throw new UserError("--run-reproducer: the input holds no pipeline");
    const pipeline = this.pipelineOn(op, stored?.pipeline);
    const verifiesEach = stored?.verifiesEach ?? flags["verify-each"];
    if (flags["dump-pass-pipeline"]) {
      io.stderr.write(`Pass Manager with ${pipeline.steps.length} passes:\n${formatPipeline(pipeline, "")}\n\n`);
    }
    const statistics = flags["mlir-pass-statistics"] ? new Statistics() : undefined;
    const recorder = this.crashRecorder(op, pipeline, verifiesEach);
    const instruments = [recorder, this.dumper(), statistics, this.timer].filter((each) => each !== undefined);
    const succeeded = runPipeline(pipeline, op, { passes, io, verifiesEach, instruments });
    if (statistics) io.stderr.write(statistics.report(pipeline, flags["mlir-pass-statistics-display"]));
    if (!succeeded) return "failed";
    const path = flags["mlir-generate-reproducer"];
    if (path) this.save(path, formatReproducer(op, pipeline, { verifiesEach, printOptions: printOptionsOf(flags) }));
    return verifiesEach || pipeline.steps.length === 0 ? "verified" : "unverified";
  }

  /** `--pass-pipeline` takes the place of a reproducer's pipeline, and single passes come after it. */
  private pipelineOn(op: Operation, stored: string | undefined): Pipeline {
    if (this.pipeline) return this.pipeline;
    const { anchor, steps } =
      stored === undefined ? { anchor: op.name, steps: [] } : parsePipeline(stored, this.passes);
    return { anchor, steps: [...steps, ...this.steps.map((step) => nestUnder(anchor, step))] };
  }

  private crashRecorder(op: Operation, pipeline: Pipeline, verifiesEach: boolean): Instrument | undefined {
    const { flags } = this;
    const path = flags["mlir-pass-pipeline-crash-reproducer"];
    if (!path) return undefined;
    return new CrashRecorder(op, pipeline, {
      path,
      verifiesEach,
      isLocal: flags["mlir-pass-pipeline-local-reproducer"],
      printOptions: printOptionsOf(flags),
      save: (text) => this.save(path, text),
    });
  }

  private dumper(): Instrument {
    const { flags, io } = this;
    const folder = flags["mlir-print-ir-tree-dir"];
    const afterAll = flags["mlir-print-ir-after-all"] || flags["mlir-print-ir-after-failure"];
    return new IrDumper({
      before: ({ name }) => flags["mlir-print-ir-before-all"] || flags["mlir-print-ir-before"].includes(name),
      after: ({ name }) => afterAll || flags["mlir-print-ir-after"].includes(name),
      onlyAfterChange: flags["mlir-print-ir-after-change"],
      onlyAfterFailure: flags["mlir-print-ir-after-failure"],
      showsTopLevel: flags["mlir-print-ir-module-scope"],
      printOptions: printOptionsOf(flags),
      write: folder ? treeWriter(resolve(io.cwd, folder)) : (text) => writeBytes(io.stderr, text),
    });
  }

  private save(path: string, text: ByteString): void {
    writeOutput(path, toBuffer(text), this.io);
  }
}
