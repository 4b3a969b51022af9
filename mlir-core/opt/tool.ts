// Makes a tool like mlir-opt from a set of dialects and passes.
import { encodeUtf8, writeBytes } from "../../support/bytes";
import { formatHeadline } from "../../support/caret";
import { defineCommand, formatColumns } from "../../support/command";
import { readInput, writeOutput } from "../../support/files";
import { type Option, optionalText, type ParsedArguments } from "../../support/options";
import { MemoryOutput, type Tool, type ToolIO, UserError } from "../../support/tool";
import type { DialectRegistry } from "../ir/dialect";
import type { PassRegistry } from "../pass/pass";
import { BufferedOutput } from "./buffered-output";
import { explainUnsupportedFlag, FLAGS } from "./flags";
import { toInput } from "./formats";
import { type Job, processPart } from "./job";
import { PassRunner } from "./pass-runner";
import { Reporter } from "./reporter";

export interface OptToolOptions {
  /** What messages and `--help` call the tool. */
  readonly name: string;
  /** It must have `builtin`. */
  readonly dialects: DialectRegistry;
  /** Each becomes a flag, and may stand in a `--pass-pipeline`. */
  readonly passes: PassRegistry;
}

export function createOptTool(tool: OptToolOptions): Tool {
  return defineCommand({
    name: tool.name,
    summary: "Parses and verifies MLIR, runs passes on it, and prints it.",
    usage: "[OPTIONS] [FILE]",
    options: { ...FLAGS, ...flagsOfPasses(tool.passes) } as typeof FLAGS,
    wrongCallStatus: 1,
    explainUnknown: explainUnsupportedFlag,
    run: (args, io) => (run(tool, args, io) ? 0 : 1),
  });
}

function flagsOfPasses(passes: PassRegistry): Record<string, Option<unknown>> {
  const template = optionalText("", "", { valueName: "OPTIONS" });
  const flagFor = (name: string): Option<unknown> => ({
    ...template,
    // Only `--help` should load every pass.
    get help() {
      return passes[name]().summary;
    },
  });
  return Object.fromEntries(Object.keys(passes).map((name) => [name, flagFor(name)]));
}

function run(tool: OptToolOptions, args: ParsedArguments<typeof FLAGS>, io: ToolIO): boolean {
  const { options: flags, positionals, uses } = args;
  if (flags["show-dialects"] || flags["list-passes"]) {
    io.stdout.write(flags["show-dialects"] ? listDialects(tool.dialects) : listPasses(tool.passes));
    return true;
  }
  if (positionals.length > 1) throw new UserError(`expected one input file, but got ${positionals.join(", ")}`);
  const [path = "-"] = positionals;
  const timer = flags["mlir-timing"]
    ? new (require("../pass/timing") as typeof import("../pass/timing")).Timer()
    : undefined;
  let passRunner: PassRunner;
  try {
    if (flags["emit-bytecode-version"] !== undefined && !flags["emit-bytecode"]) {
      throw new UserError("bytecode version while not emitting bytecode");
    }
    passRunner = new PassRunner(tool.passes, uses, flags, io, timer);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    writeBytes(io.stderr, formatHeadline("<unknown>:0", "error", encodeUtf8(error.message)));
    return false;
  }
  const input = toInput(path === "-" ? "<stdin>" : encodeUtf8(path), readInput(path, io));
  const reporter = new Reporter(input.source, flags, io);
  const stdout = new BufferedOutput(io.stdout);
  const file = flags.o === "-" ? undefined : new MemoryOutput();
  const succeeded = processParts({
    dialects: tool.dialects,
    flags,
    input,
    output: file ?? stdout,
    reporter,
    passRunner,
    timer,
  });
  if (timer) io.stderr.write(timer.report(flags["mlir-timing-display"], flags["mlir-output-format"]));
  const passed = reporter.finish(succeeded);
  stdout.flush();
  if (passed && file) writeOutput(flags.o, file.contents(), io);
  return passed;
}

function processParts(job: Job): boolean {
  const { flags, output, reporter } = job;
  const results = reporter.split().map((span, index) => {
    if (index > 0) output.write(`${flags["output-split-marker"]}\n`);
    return processPart(job, span);
  });
  return !results.includes(false);
}

function listDialects(dialects: DialectRegistry): string {
  return `Available Dialects: ${Object.keys(dialects).sort().join(",")}\n`;
}

function listPasses(passes: PassRegistry): string {
  const names = Object.keys(passes).sort();
  return `Passes:\n${formatColumns(names.map((name) => [`--${name}`, passes[name]().summary]))}`;
}
