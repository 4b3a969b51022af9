// Makes a tool like mlir-opt from a set of dialects and passes.
import { splitAtMarkers } from "../../filecheck/expect/split";
import { decodeSavedText, encodeUtf8, writeBytes } from "../../support/bytes";
import { defineCommand, formatColumns } from "../../support/command";
import { readInput, writeOutput } from "../../support/files";
import { type Option, optionalText, type ParsedArguments } from "../../support/options";
import { SourceText } from "../../support/source";
import { MemoryOutput, type Tool, type ToolIO, UserError } from "../../support/tool";
import type { DialectRegistry } from "../ir/dialect";
import type { PassRegistry } from "../pass/pass";
import { FLAGS } from "./flags";
import { Job } from "./job";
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
    options: { ...FLAGS, ...passFlags(tool.passes) } as typeof FLAGS,
    wrongCallStatus: 1,
    run: (args, io) => (run(tool, args, io) ? 0 : 1),
  });
}

function passFlags(passes: PassRegistry): Record<string, Option<unknown>> {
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
  const source = new SourceText(path === "-" ? "<stdin>" : encodeUtf8(path), decodeSavedText(readInput(path, io)));
  const reporter = new Reporter(source, flags, io);
  const file = flags.o === "-" ? undefined : new MemoryOutput();
  const output = file ?? io.stdout;
  const passUses = uses.filter(({ name }) => Object.hasOwn(tool.passes, name));
  const job = new Job({ ...tool, flags, passUses, io, output, reporter });

  const { parts, warnings } = splitAtMarkers(source, encodeUtf8(flags["split-input-file"] ?? ""), reporter.color);
  writeBytes(io.stderr, warnings);
  const results = parts.map((span, index) => {
    if (index > 0) output.write(`${flags["output-split-marker"]}\n`);
    return job.run(source, span);
  });
  if (!reporter.finish(!results.includes(false))) return false;
  if (file) writeOutput(flags.o, file.contents(), io);
  return true;
}

function listDialects(dialects: DialectRegistry): string {
  return `Available Dialects: ${Object.keys(dialects).sort().join(",")}\n`;
}

function listPasses(passes: PassRegistry): string {
  const names = Object.keys(passes).sort();
  return `Passes:\n${formatColumns(names.map((name) => [`--${name}`, passes[name]().summary]))}`;
}
