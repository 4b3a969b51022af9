// The builtins `mkdir`, `rm` and `cat`.
import { lstatSync, mkdirSync, rmSync, statSync, unlinkSync } from "node:fs";
import { toByteString, writeBytes } from "../../../support/bytes";
import { defineCommand } from "../../../support/command";
import { describeError, pathFrom, readInput } from "../../../support/files";
import { argumentParser, flag, type OptionTable, type OptionValues } from "../../../support/options";
import { type Tool, UserError } from "../../../support/tool";
import { ShellError } from "../state";

/** A builtin that does one thing to each of its paths. A wrong call ends the script, so `not` cannot hide it. */
function forEachPath<Table extends OptionTable>(
  name: string,
  table: Table,
  act: (path: string, options: OptionValues<Table>) => void,
): Tool {
  const parse = argumentParser(table);
  return (argv, { cwd, stderr }) => {
    let call;
    try {
      call = parse(argv);
    } catch (error) {
      throw new ShellError(`Unsupported: '${name}': ${describeError(error).replace(" Try --help.", "")}`);
    }
    if (call.positionals.length === 0) throw new ShellError(`Error: '${name}' is missing an operand`);
    let status = 0;
    for (const path of call.positionals) {
      try {
        if (path === "") throw new UserError("the path is empty");
        act(pathFrom(cwd, path), call.options);
      } catch (error) {
        stderr.write(`Error: '${name}' command failed, ${describeError(error)}: '${path}'\n`);
        status = 1;
      }
    }
    return status;
  };
}

export const mkdir = forEachPath("mkdir", { p: flag("Make parents too.") }, (path, { p }) => {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) mkdirSync(path, { recursive: p });
});

export const rm = forEachPath(
  "rm",
  { f: flag("Allow missing files."), recursive: flag("Remove folders.", false, { aliases: ["r", "R"] }) },
  (path, { f, recursive }) => {
    const found = lstatSync(path, { throwIfNoEntry: !f });
    if (found?.isDirectory() && !recursive) throw new UserError("Is a directory");
    if (found?.isDirectory()) rmSync(path, { recursive });
    else if (found) unlinkSync(path);
  },
);

function showByte(character: string): string {
  const code = character.charCodeAt(0) & 0x7f;
  const shown = code < 0x20 || code === 0x7f ? `^${String.fromCharCode(code ^ 0x40)}` : String.fromCharCode(code);
  return character >= "\x80" ? `M-${shown}` : shown;
}

export const cat = defineCommand({
  name: "cat",
  summary: "Print files.",
  usage: "[FILE…]",
  options: { "show-nonprinting": flag("Use ^ and M- notation.", false, { aliases: ["v"] }) },
  wrongCallStatus: 1,
  run({ options, positionals }, io) {
    for (const path of positionals.length === 0 ? ["-"] : positionals) {
      const bytes = readInput(path, io);
      if (options["show-nonprinting"]) writeBytes(io.stdout, toByteString(bytes).replace(/[^\t\n -~]/g, showByte));
      else io.stdout.write(bytes);
    }
    return 0;
  },
});
