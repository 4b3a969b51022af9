// `litkit/lit`: the types of configs and tools, and a way to run a suite from code.
import { argumentParser } from "../support/options";
import { type Environment, type ToolOutput, UserError } from "../support/tool";
import { LIT_OPTIONS } from "./options";
import type { ReportedTest } from "./report/model";
import { Session } from "./session";

export type { Tool, ToolIO } from "../support/tool";
export { type ConfigArguments, defineConfig, type FolderConfig, type SuiteConfig } from "./config/define";
export type { ReportedTest } from "./report/model";
export type { Failure, ResultCode } from "./run/result";

export interface RunTestsOptions {
  /** Both default to this process's. */
  readonly cwd?: string;
  readonly env?: Environment;
  /** Gets what `litkit lit` would print. By default nothing is printed. */
  readonly output?: ToolOutput;
  /** Stops the run. The tests that had not ended are SKIPPED. */
  readonly signal?: AbortSignal;
}

export interface TestRun {
  /** Whether `litkit lit` would exit with 0. */
  readonly passed: boolean;
  readonly tests: readonly ReportedTest[];
}

/** Takes the paths and flags of `litkit lit`, but for `--watch`. Rejects on a wrong call or a broken config. */
export async function runTests(argv: readonly string[], options: RunTestsOptions = {}): Promise<TestRun> {
  const {
    cwd = process.cwd(),
    env = process.env,
    output = { write() {} },
    signal = new AbortController().signal,
  } = options;
  const args = argumentParser(LIT_OPTIONS)(argv);
  if (args.options.watch) throw new UserError("--watch is for the command line");
  const io = { stdin: { read: () => Buffer.alloc(0) }, stdout: output, stderr: output, cwd, env };
  let tests: readonly ReportedTest[] = [];
  const status = await new Session(args, io, signal, { onReport: (report) => (tests = report.tests) }).run();
  return { passed: status === 0, tests };
}
