// Finds what a test's RUN lines ask of FileCheck. It reads any shell's commands loosely, and never refuses one.
import { argumentParser } from "../../support/options";
import { type Environment, UserError } from "../../support/tool";
import { unquote } from "../../support/quote";
import { expandArguments, FLAGS, type Flags } from "../flags";

export interface Word {
  readonly text: string;
  /** Its place in the RUN line, quotes included. */
  readonly start: number;
  readonly end: number;
}

export interface FileCheckCall {
  /** From the tool's name to its last argument, without redirections. */
  readonly words: readonly Word[];
  /** There are none if they cannot be read, or are known only when the test runs. */
  readonly flags: Flags | undefined;
  /** It runs under `not`. */
  readonly negated: boolean;
}

const TOKEN = /(\d?(?:>>?|<|&>>?)(?:&[\d-])?)|([|&;()])|(?:\\.|"(?:\\.|[^"])*"|'[^']*'|%\([^)]*\)|[^\s|&;()<>])+/gs;
export const FILECHECK = /(?:^|[/%])filecheck(?:-[\d.]+)?(?:\.exe)?$/i;
const parseFlags = argumentParser(FLAGS);

/** The words of each simple command of a line. */
export function simpleCommands(line: string): Word[][] {
  const commands: Word[][] = [[]];
  let isTarget = false;
  for (const { 0: token, 1: redirection, 2: operator, index: start } of line.matchAll(TOKEN)) {
    if (operator) commands.push([]);
    else if (!redirection && !isTarget)
      commands.at(-1)!.push({ text: unquote(token), start, end: start + token.length });
    isTarget = redirection !== undefined && !/&[\d-]$/.test(redirection);
  }
  return commands.filter((words) => words.length > 0);
}

/** Programs that run the command in their arguments, and the words that they take first. */
const WRAPPER =
  /(?:^|\/)(?:not|env|node|npx|time|timeout|xargs|litkit(?:\.js)?)$|^%|^[-!{]|^\w+=|^\d+$|^(?:then|do|else|if)$/;

export function fileCheckCalls(line: string, env: Environment): FileCheckCall[] {
  return simpleCommands(line).flatMap((command) => {
    const at = command.findIndex(
      ({ text }, i) => FILECHECK.test(text) || !(WRAPPER.test(text) || command[i - 1]?.text === "-u"),
    );
    if (at < 0 || !FILECHECK.test(command[at].text)) return [];
    const before = command.slice(0, at).map(({ text }) => text);
    const assigned = before.findLast((word) => word.startsWith("FILECHECK_OPTS"))?.slice("FILECHECK_OPTS=".length);
    const argv = command.slice(at + 1).map(({ text }) => text);
    const flags = readFlags(argv, { FILECHECK_OPTS: assigned ?? env.FILECHECK_OPTS });
    const launcher =
      command[at].text === "filecheck" ? before.findIndex((word) => /(?:^|[/%])(?:node|npx|litkit)/.test(word)) : -1;
    const negated = before.filter((word) => /(?:^|\/)not$|^!$/.test(word)).length % 2 === 1;
    return [{ words: command.slice(launcher < 0 ? at : launcher), flags, negated }];
  });
}

function readFlags(argv: readonly string[], env: Environment): Flags | undefined {
  try {
    const flags = parseFlags(expandArguments(argv, env));
    const { "check-prefix": one, "check-prefixes": several, "comment-prefixes": comments } = flags.options;
    const isPlain = [...one, ...several, ...comments].every((prefix) => /^[\w-]+$/.test(prefix));
    return isPlain && flags.positionals.length === 1 && !flags.positionals[0].startsWith("@") ? flags : undefined;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
