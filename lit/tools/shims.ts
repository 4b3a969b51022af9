// Scripts that stand in for LLVM's programs, for build systems and shells that call them by name.
import { chmodSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { defineCommand } from "../../support/command";
import { distFolder } from "../../support/dist";
import { describeError, writeFileByRename } from "../../support/files";
import { flag } from "../../support/options";
import { quoteWords } from "../../support/quote";
import { UserError } from "../../support/tool";
import { COMPILER_TOOLS, TEST_TOOLS } from "./names";

const HEADER = "#!/bin/sh\n# A litkit shim.\n";

/** It is valid as sh and as Python, because LLVM's CMake modules hand their lit to the Python interpreter. */
function shimText(words: readonly string[]): string {
  return `${HEADER}''':'
LITKIT_ABORT=1 exec ${quoteWords(words)} "$@"
'''
import os, sys
words = ${JSON.stringify(words)}
os.execv(words[0], words + sys.argv[1:])
`;
}

/** `commands` gives each script's name and the command that it calls; an empty one calls litkit itself. */
export function writeShims(folder: string, commands: Readonly<Record<string, string>>): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new UserError(`cannot make '${folder}': ${describeError(error)}`);
  }
  for (const [name, command] of Object.entries(commands)) {
    const words = [process.execPath, join(distFolder(), "litkit.js"), command].filter(Boolean);
    writeFileByRename(join(folder, name), shimText(words));
    chmodSync(join(folder, name), 0o755);
  }
}

export const shims = defineCommand({
  name: "shims",
  summary: "Write lit, FileCheck and mlir-opt scripts that call litkit.",
  usage: "DIR",
  options: { "no-compiler": flag("Leave out mlir-opt and the other compiler tools.") },
  run({ options, positionals }, io) {
    if (positionals.length !== 1) throw new UserError("expected one folder. Try --help.");
    const folder = resolve(io.cwd, positionals[0]);
    const compiler = options["no-compiler"] ? {} : COMPILER_TOOLS;
    const commands = { lit: "lit", "llvm-lit": "lit", ...TEST_TOOLS, ...compiler };
    for (const path of Object.keys(commands).map((name) => join(folder, name))) {
      if (existsSync(path) && !isShim(path))
        throw new UserError(`'${path}' exists and is not a shim; nothing was written`);
    }
    writeShims(folder, commands);
    io.stdout.write(`Wrote ${Object.keys(commands).join(", ")} to ${folder}\n`);
    return 0;
  },
});

function isShim(path: string): boolean {
  try {
    return readFileSync(path).toString("latin1", 0, HEADER.length) === HEADER;
  } catch {
    return false;
  }
}
