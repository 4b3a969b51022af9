// `not [--crash] COMMAND…` as a program of its own. RUN lines have it built in.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { defineCommand } from "../../support/command";
import { describeError } from "../../support/files";
import { withInterrupt } from "../../support/interrupt";
import { flag } from "../../support/options";
import { type Tool, UserError } from "../../support/tool";

const command = defineCommand({
  name: "not",
  summary: "Run a command and expect it to fail.",
  usage: "[--crash] COMMAND [ARGUMENTS]",
  options: { crash: flag("Expect a signal to end the command.") },
  wrongCallStatus: 1,
  run({ options: { crash }, positionals: [program, ...argv] }, { cwd, env, stderr }) {
    if (program === undefined) throw new UserError("expected a command. Try --help.");
    const quiet = crash ? { LLVM_DISABLE_CRASH_REPORT: "1", LLVM_DISABLE_SYMBOLIZATION: "1" } : {};
    return withInterrupt(async (interruption) => {
      let status: number | null, signal: NodeJS.Signals | null;
      try {
        const child = spawn(program, argv, { cwd, env: { ...env, ...quiet }, stdio: "inherit", signal: interruption });
        [status, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals | null];
      } catch (error) {
        if (interruption.aborted) throw new UserError("interrupted", interruption.reason as number);
        throw new UserError(`error: unable to run '${program}': ${describeError(error)}`);
      }
      if (signal) stderr.write(`error: ${program} was ended by ${signal}\n`);
      return Number(crash ? signal === null : status === 0 || signal !== null);
    });
  },
});

/** The flags after the command's name are the command's own. */
export const not: Tool = (argv, io) => {
  const start = argv.findIndex((word) => !word.startsWith("-"));
  return command(start < 0 || argv[start - 1] === "--" ? argv : argv.toSpliced(start, 0, "--"), io);
};
