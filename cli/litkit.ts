#!/usr/bin/env node
// The bin: picks a command, loads its bundle and runs it on this process's streams.
import { formatColumns, VERSION } from "../support/command";
import type { Tool } from "../support/tool";
import { COMMANDS } from "./commands";
import { loadCommand } from "./host/load-command";
import { runOnProcess } from "./host/process-io";

const usage = (): string => `litkit: a toolkit for testing compilers.

Usage: litkit COMMAND [ARGUMENTS]

Commands:
${formatColumns(Object.entries(COMMANDS))}
Each command answers --help.
`;

const litkit: Tool = ([name = "", ...argv], io) => {
  if (Object.hasOwn(COMMANDS, name)) return loadCommand(name)(argv, io);
  if (/^--?version$/.test(name)) io.stdout.write(`litkit ${VERSION}\n`);
  else if (/^(--?)?(h|help)$/.test(name)) io.stdout.write(usage());
  else {
    io.stderr.write(name === "" ? usage() : `litkit: unknown command '${name}'. Try --help.\n`);
    return 2;
  }
  return 0;
};

void runOnProcess(litkit, process.argv.slice(2));
