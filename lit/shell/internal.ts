// The internal shell: runs a test's command lines until one fails.
import { ScriptError } from "../script/script-error";
import type { CommandLine } from "../script/substitute";
import { type ListItem, parseCommandLine } from "./parse";
import { runPipeline } from "./pipeline";
import { type CommandRecord, type Shell, ShellError } from "./state";
import { describeOrigin, formatTranscript, type LineRecord, type ScriptRun } from "./transcript";

function parse(command: CommandLine): ListItem[] {
  try {
    return command.text === "" ? [] : parseCommandLine(command.text);
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    const message = `shell parser error on ${describeOrigin(command)}: ${command.text}\n${error.message}`;
    throw new ScriptError(message, command.line);
  }
}

async function runList(list: readonly ListItem[], shell: Shell, log: CommandRecord[]): Promise<number> {
  let status = 0;
  try {
    for (const { operator, pipeline } of list) {
      if (operator === ";" || (operator === "&&") === (status === 0)) status = await runPipeline(pipeline, shell, log);
      if (shell.processes.timedOut) return status || 1;
    }
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
    return 127;
  }
  return status;
}

export async function runInternally(commands: readonly CommandLine[], shell: Shell): Promise<ScriptRun> {
  const lists = commands.map(parse);
  const lines: LineRecord[] = [];
  let status = 0;
  for (let i = 0; i < commands.length && status === 0; i++) {
    const records: CommandRecord[] = [];
    lines.push({ command: commands[i], records });
    try {
      status = await runList(lists[i], shell, records);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      throw new ScriptError(`${describeOrigin(commands[i])}: ${error.message}`, commands[i].line);
    }
  }
  return { status, last: lines.at(-1), streams: () => ({ stdout: formatTranscript(lines), stderr: "" }) };
}
