// FileCheck as a tool: reads the flags and the files, matches, and reports.
import { decodeSavedText, decodeUtf8, encodeUtf8, toBuffer, writeBytes } from "../support/bytes";
import { defineCommand } from "../support/command";
import { readInput } from "../support/files";
import { SourceText } from "../support/source";
import { type Tool, type ToolIO, type ToolOutput, UserError } from "../support/tool";
import { canonicalText } from "./directives/canonical";
import { validatePrefixes } from "./directives/checks";
import { expandArguments, FLAGS, type Flags, optionsOf } from "./flags";
import { isFailure } from "./match/result";
import { runChecks } from "./match/run";
import { MalformedChecks } from "./pattern/fault";
import { explainDump } from "./report/dump";
import { formatFault } from "./report/messages";
import { DEFAULT_CONTEXT, writeReport } from "./report/report";

/** A call that cannot be carried out. FileCheck words these without its name in front. */
class Refusal extends Error {}

export const fileCheck: Tool = defineCommand({
  name: "FileCheck",
  summary: "Check a program's output against the directives in a file. Flags are also read from FILECHECK_OPTS.",
  usage: "[options] CHECK-FILE",
  options: FLAGS,
  wrongCallStatus: 1,
  expandArguments,
  run(flags, io) {
    try {
      return run(flags, io);
    } catch (error) {
      if (error instanceof Refusal) io.stderr.write(`${error.message}\n`);
      else if (!(error instanceof MalformedChecks)) throw error;
      else for (const fault of error.faults) writeBytes(io.stderr, formatFault(fault, usesColor(flags, io, io.stderr)));
      return error instanceof MalformedChecks ? error.status : 2;
    }
  },
});

function run(flags: Flags, io: ToolIO): number {
  const { options: given, positionals } = flags;
  if (positionals.length > 1)
    throw new UserError(`Too many positional arguments specified! '${positionals[1]}' is a second check file.`);
  const dump = given["dump-input"] ?? "fail";
  if (dump === "help") {
    io.stdout.write(explainDump(usesColor(flags, io, io.stdout)));
    return 0;
  }
  const [checkFile = ""] = positionals;
  if (checkFile === "") throw new Refusal("<check-file> not specified");
  validateDefines(given.D);
  const options = optionsOf(flags);
  validatePrefixes(options);

  const done = runChecks(readSource(checkFile, "check", flags, io), options, () => readChecked(flags, io));
  const { results } = done;
  if (results.length === 0 && dump !== "always") return 0;

  const filter = given["dump-input-filter"] ?? (dump === "always" ? "all" : "error");
  const context = given["dump-input-context"] ?? DEFAULT_CONTEXT;
  const style = {
    dump,
    filter,
    context,
    checkFile,
    color: usesColor(flags, io, io.stderr),
    verbose: given.v || given.vv,
  };
  writeReport(done, style, (text) => writeBytes(io.stderr, text));
  return results.some(isFailure) ? 1 : 0;
}

function validateDefines(defines: readonly string[]): void {
  const complaints = defines
    .filter((define) => define.indexOf("=") <= 0)
    .map(
      (define) =>
        `Missing ${define[0] === "=" ? "variable name" : "equal sign"} in command-line definition '-D${define}'`,
    );
  if (complaints.length > 0) throw new Refusal(complaints.join("\n"));
}

function readChecked(flags: Flags, io: ToolIO): SourceText {
  const input = readSource(flags.options["input-file"], "input", flags, io);
  if (input.text !== "" || flags.options["allow-empty"]) return input;
  throw new Refusal(
    `FileCheck error: '${decodeUtf8(input.name)}' is empty.\nFileCheck command line:  ${spellCall(flags)}`,
  );
}

function readSource(path: string, role: "check" | "input", { options }: Flags, io: ToolIO): SourceText {
  const name = path === "-" ? "<stdin>" : path;
  let bytes: Buffer;
  try {
    bytes = readInput(path, io, (cause) => `Could not open ${role} file '${name}': ${cause}`);
  } catch (error) {
    throw error instanceof UserError ? new Refusal(error.message) : error;
  }
  // A check file is text that an editor saved. The input is whatever bytes a program printed.
  if (role === "check" && bytes[0] >= 0xfe) bytes = toBuffer(decodeSavedText(bytes));
  return new SourceText(encodeUtf8(name), canonicalText(bytes, options["strict-whitespace"]));
}

function spellCall({ uses, positionals }: Flags): string {
  const words = uses.map(({ name, text }) =>
    name === "D" ? `-D${text}` : `--${name}${text === undefined ? "" : `=${text}`}`,
  );
  return ["FileCheck", ...words, ...positionals].join(" ");
}

function usesColor({ options }: Flags, { env }: ToolIO, output: ToolOutput): boolean {
  return options.color ?? (output.isTerminal === true && env.TERM !== "dumb" && !env.NO_COLOR);
}
