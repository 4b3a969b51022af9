// Runs one pipeline. Neighbouring programs run at once, joined by pipes. A tool that runs in process gets all of its
// input first and writes to memory, so it can neither block nor be blocked.
import { readFileSync } from "node:fs";
import { describeError, pathFrom } from "../../support/files";
import type { Tool } from "../../support/tool";
import { diff } from "./builtins/diff";
import { echoIn, printEnvironment } from "./builtins/echo";
import { cat, mkdir, rm } from "./builtins/files";
import { STATE_BUILTINS } from "./builtins/shell-state";
import { Capture, MAX_LOG_BYTES, MAX_PIPE_BYTES, NO_BYTES } from "./capture";
import { findProgram } from "./find-program";
import { callTool } from "./in-process";
import type { Command, Word } from "./parse";
import { applyNegations, type Negation, type Prefixes, readPrefixes } from "./prefixes";
import { expandWord, Redirections } from "./redirect";
import { type CommandRecord, type Shell, ShellError, type Stage } from "./state";

const FILTERS = new Map<string, Tool>([
  ["cat", cat],
  ["diff", diff],
]);

const textOf = (word: Word): string => word.text;
const isGlob = (word: Word): boolean => word.glob !== undefined;

/** Expands `%{readfile:PATH}`, which waits until its command runs. */
function readFiles(word: Word, cwd: string): Word {
  if (!word.text.includes("%{readfile:")) return word;
  const text = word.text.replace(/%\{readfile:([^}]*)\}/g, (_, path: string) => {
    try {
      return readFileSync(pathFrom(cwd, path), "utf8");
    } catch (error) {
      throw new ShellError(`cannot read '${path}' for a readfile substitution: ${describeError(error)}`);
    }
  });
  return { text };
}

/** The builtins that are no programs: `env` and `not --crash` cannot call them, and only `echo` can be piped. */
function findBuiltin(name: string, shell: Shell, { negations, usesEnv }: Prefixes, alone: boolean): Tool | undefined {
  let builtin: Tool;
  if (name === "echo" || name === "@echo") builtin = echoIn(shell.encoding);
  else if (name === "mkdir") builtin = mkdir;
  else if (name === "rm") builtin = rm;
  else if (Object.hasOwn(STATE_BUILTINS, name)) builtin = (argv) => (STATE_BUILTINS[name](argv, shell), 0);
  else return undefined;
  if (name === "echo" && !alone) return builtin;
  if (usesEnv) throw new ShellError(`Error: 'env' cannot call '${name}'`);
  if (negations.includes("not --crash")) throw new ShellError(`Error: 'not --crash' cannot call '${name}'`);
  if (!alone) throw new ShellError(`Unsupported: '${name}' cannot be part of a pipeline`);
  return builtin;
}

function resolveCommand(shell: Shell, prefixes: Prefixes, alone: boolean): Pick<Stage, "target" | "argv"> {
  if (prefixes.rest.length === 0) return { target: printEnvironment, argv: ["env"] };
  const { rest } = prefixes;
  const argv = rest.some(isGlob) ? rest.flatMap((word) => expandWord(word, shell.cwd)) : rest.map(textOf);
  const name = shell.tools.nameOf(argv[0]);
  const tool = shell.tools.find(name, argv[1] ?? "") ?? FILTERS.get(name) ?? findBuiltin(name, shell, prefixes, alone);
  if (tool) return { target: tool, argv };

  shell.processes.host.prepare();
  const program = findProgram(argv[0], prefixes.env.PATH ?? shell.env.PATH, shell.cwd);
  if (program === undefined) throw new ShellError(`'${argv[0]}': command not found`);
  if (shell.limits.length === 0) return { target: program, argv };
  const script = [...shell.limits.map((limit) => `${limit} || exit 127`), 'exec "$@"'].join("; ");
  return { target: "/bin/sh", argv: ["sh", "-c", script, "sh", program, ...argv.slice(1)] };
}

const isProgram = (stage: Stage | undefined): boolean => typeof stage?.target === "string";

/** Adds a record of each command to `log`, and returns the pipeline's status. */
export async function runPipeline(commands: readonly Command[], shell: Shell, log: CommandRecord[]): Promise<number> {
  const redirections = new Redirections(shell.cwd);
  const stages: Stage[] = [];
  const negations: (readonly Negation[])[] = [];
  let current = commands[0];
  try {
    for (current of commands) {
      const words = current.words.map((word) => readFiles(word, shell.cwd));
      const prefixes = readPrefixes(words, shell);
      const { target, argv } = resolveCommand(shell, prefixes, commands.length === 1);
      const { input, output, errors } = redirections.open(current.redirects);
      const stdout = new Capture(current === commands.at(-1) ? MAX_LOG_BYTES : MAX_PIPE_BYTES);
      const stderr = new Capture(MAX_LOG_BYTES);
      const texts = words.map(textOf);
      stages.push({ words: texts, target, argv, env: prefixes.env, input, output, errors, stdout, stderr, status: 0 });
      negations.push(prefixes.negations);
    }

    let input: Buffer = NO_BYTES;
    let ran = 0;
    while (ran < stages.length && (ran === 0 || !shell.processes.timedOut)) {
      const first = ran++;
      current = commands[first];
      if (isProgram(stages[first])) {
        while (isProgram(stages[ran])) ran++;
        await shell.processes.run(stages.slice(first, ran), input, shell.cwd, ran < stages.length);
      } else await callTool(stages[first], input, shell);
      input = stages[ran - 1].stdout.contents();
    }

    let result = 0;
    for (let i = 0; i < ran; i++) {
      const { words, stdout, stderr } = stages[i];
      const status = applyNegations(stages[i].status, negations[i]);
      const files = status === 0 ? undefined : redirections.previews();
      log.push({ words, status, stdout: i === stages.length - 1 ? stdout.text() : "", stderr: stderr.text(), files });
      if (status !== 0 || !shell.pipefail) result = status;
    }
    return result;
  } catch (error) {
    if (error instanceof ShellError) {
      log.push({ words: current.words.map(textOf), status: 127, stdout: "", stderr: error.message });
    }
    throw error;
  } finally {
    redirections.close();
  }
}
