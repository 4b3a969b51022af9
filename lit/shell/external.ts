// The external shell: writes a test's command lines as a script, and runs it with bash.
import { writeFileSync } from "node:fs";
import { quoteWord } from "../../support/quote";
import type { CommandLine } from "../script/substitute";
import { Capture, MAX_LOG_BYTES, NO_BYTES } from "./capture";
import { findProgram } from "./find-program";
import { type CommandRecord, type Shell, ShellError, type Stage } from "./state";
import { describeOrigin, type ScriptRun } from "./transcript";

/** Runs one program to its end, with no input. */
export async function runProgram(
  argv: readonly string[],
  { cwd, env, processes }: Pick<Shell, "cwd" | "env" | "processes">,
  errors: "stdout" | "stderr" = "stderr",
): Promise<CommandRecord> {
  processes.host.prepare();
  const [stdout, stderr] = [new Capture(MAX_LOG_BYTES), new Capture(MAX_LOG_BYTES)];
  try {
    const target = findProgram(argv[0], env.PATH, cwd);
    if (target === undefined) throw new ShellError(`'${argv[0]}': command not found`);
    const stage: Stage = {
      words: argv,
      argv,
      env,
      target,
      input: undefined,
      output: "stdout",
      errors,
      stdout,
      stderr,
      status: 0,
    };
    await processes.run([stage], NO_BYTES, cwd);
    return { words: argv, status: stage.status, stdout: stdout.text(), stderr: stderr.text() };
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
    return { words: argv, status: 127, stdout: "", stderr: `${error.message}\n` };
  }
}

const marker = (command: CommandLine): string => ` # ${describeOrigin(command)}`;

function scriptLine(command: CommandLine): string {
  const announcement = `printf '%s\\n' ${quoteWord(command.text + marker(command))} >&2`;
  const announce = `{ set +x; } 2>/dev/null && ${announcement} && { set -x; } 2>/dev/null`;
  let checks = "";
  const text = command.text.replace(/%\{readfile:([^}]*)\}/g, (_, path: string) => {
    checks += ` && test -e ${path}`;
    return `$(cat ${path})`;
  });
  return text === "" ? announce : `${announce} && { ${text}${checks}\n}`;
}

export async function runExternally(
  commands: readonly CommandLine[],
  shell: Shell,
  scriptFile: string,
  runUnder: readonly string[],
): Promise<ScriptRun> {
  // macOS removes these from the environment of its own shells.
  const exports = Object.entries(shell.env)
    .filter(([name]) => /^DYLD_\w+$/.test(name))
    .map(([name, value]) => `export ${name}=${quoteWord(value)}\n`);
  const script = `${shell.pipefail ? "set -o pipefail\n" : ""}${exports.join("")}${commands.map(scriptLine).join(" &&\n")}\n`;
  writeFileSync(scriptFile, script);
  const bash = findProgram("bash", `${shell.env.PATH}:/bin:/usr/bin`, shell.cwd) ?? "/bin/sh";
  const record = await runProgram([...runUnder, bash, scriptFile], shell);
  const command = commands.findLast((line) => record.stderr.includes(`${marker(line)}\n`)) ?? commands[0];
  const stderr = record.stderr.split(`${marker(command)}\n`).at(-1)!;
  return { status: record.status, last: { command, records: [{ ...record, stderr }] }, streams: () => record };
}
