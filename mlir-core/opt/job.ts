// What the driver does with each part of its input: read it, verify it, run the passes and write it.
import type { ToolOutput } from "../../support/tool";
import { Context } from "../ir/context";
import { ReportedError } from "../ir/diagnostic";
import type { DialectRegistry } from "../ir/dialect";
import { verify } from "../ir/verifier";
import type { Timer } from "../pass/timing";
import type { ParsedSource } from "../text/parse";
import type { Span } from "../text/parse/lexer";
import { textFormatter, writeOperation } from "../text/print";
import { type Flags, printOptionsOf } from "./flags";
import { type Input, loadBytecode, readIr, verifyRoundTrips } from "./formats";
import type { PassRunner } from "./pass-runner";
import type { Reporter } from "./reporter";

export interface Job {
  readonly dialects: DialectRegistry;
  readonly flags: Flags;
  readonly input: Input;
  readonly output: ToolOutput;
  readonly reporter: Reporter;
  readonly passRunner: PassRunner;
  readonly timer: Timer | undefined;
}

/** Returns whether all went well. Each part has a context of its own. */
export function processPart(job: Job, span: Span): boolean {
  const { flags, timer } = job;
  const timed = <T>(stage: string, work: () => T): T => (timer ? timer.measure(stage, work) : work());
  const verifiesInput = !flags["mlir-very-unsafe-disable-verifier-on-parsing"];
  try {
    const parsed = timed("Parser", () => {
      const read = readIr(createContext(job), job.input, { span, implicitModule: !flags["no-implicit-module"] });
      return !verifiesInput || verify(read.op) ? read : undefined;
    });
    if (!parsed) return false;
    if (flags["verify-roundtrip"]) verifyRoundTrips(parsed.op);
    const outcome = job.passRunner.run(parsed.op, parsed.externalResources);
    if (outcome === "failed") return false;
    timed("Output", () => write(job, parsed, verifiesInput && outcome === "verified"));
    return true;
  } catch (error) {
    if (error instanceof ReportedError) return false;
    throw error;
  }
}

function createContext({ dialects, flags, reporter }: Job): Context {
  const context = new Context(dialects, textFormatter(printOptionsOf(flags)));
  context.allowsUnregisteredDialects = flags["allow-unregistered-dialect"];
  context.showsOpInDiagnostics = flags["mlir-print-op-on-diagnostic"] && !flags["verify-diagnostics"];
  // V8 puts an arrow that is assigned to a property straight into its old space, with all that it holds.
  context.onDiagnostic = reporter.report.bind(reporter);
  return context;
}

function write({ flags, output }: Job, { op, externalResources }: ParsedSource, isVerified: boolean): void {
  if (flags["emit-bytecode"]) {
    const version = flags["emit-bytecode-version"];
    const elideResources = flags["elide-resource-data-from-bytecode"];
    return output.write(loadBytecode().writeBytecode(op, { version, elideResources, externalResources }));
  }
  const options = { externalResources, ...printOptionsOf(flags) };
  options.assumeVerified ||= isVerified;
  writeOperation(op, (bytes) => output.write(bytes), options);
  output.write("\n");
}
