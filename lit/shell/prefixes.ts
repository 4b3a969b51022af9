// The words that may stand before a command: `not`, `not --crash`, `!`, `env` and `NAME=value`.
import type { Word } from "./parse";
import { type Shell, ShellError } from "./state";

export type Negation = "!" | "not" | "not --crash";

export interface Prefixes {
  readonly negations: readonly Negation[];
  readonly env: Readonly<Record<string, string>>;
  readonly usesEnv: boolean;
  /** The command itself. It is empty for an `env` that only prints. */
  readonly rest: readonly Word[];
}

/** Applies `-i`, `-u NAME` and `NAME=value` from `words[start]` on. Returns the result and the first unused index. */
export function changeEnvironment(
  before: Readonly<Record<string, string>>,
  words: readonly string[],
  start: number,
): [Readonly<Record<string, string>>, number] {
  let env = { ...before };
  let at = start;
  for (; at < words.length; at++) {
    const equals = words[at].indexOf("=");
    if (words[at] === "-i") env = {};
    else if (words[at] === "-u") delete env[words[++at]];
    else if (equals > 0) env[words[at].slice(0, equals)] = words[at].slice(equals + 1);
    else break;
  }
  return [Object.freeze(env), at];
}

export function readPrefixes(words: readonly Word[], shell: Shell): Prefixes {
  const texts = words.map(({ text }) => text);
  const negations: Negation[] = [];
  let { env } = shell;
  let usesEnv = false;
  let at = 0;
  for (let last = ""; ;) {
    if (at >= words.length) {
      if (last === "env") break;
      throw new ShellError(`Error: '${last}' requires a subcommand`);
    }
    const word = shell.tools.nameOf(texts[at]);
    if (word === "env") {
      [env, at] = changeEnvironment(env, texts, at + 1);
      usesEnv = true;
    } else if (/^[A-Za-z_]\w*=/.test(word)) [env] = changeEnvironment(env, [texts[at++]], 0);
    else if (word === "not" && texts[at + 1] === "--crash") {
      [env] = changeEnvironment(env, ["LLVM_DISABLE_CRASH_REPORT=1", "LLVM_DISABLE_SYMBOLIZATION=1"], 0);
      negations.push("not --crash");
      at += 2;
    } else if (word === "not" || word === "!") {
      negations.push(word);
      at++;
    } else break;
    last = word;
  }
  return { negations, env, usesEnv, rest: words.slice(at) };
}

/** A crash is not the failure that `not` expects. `!` takes any failure. */
function negate(status: number, negation: Negation): number {
  if (negation === "not --crash") return status < 0 ? 0 : 1;
  return Number(negation === "not" ? status <= 0 : status === 0);
}

export function applyNegations(status: number, negations: readonly Negation[]): number {
  // Stacked, they only turn failure and success about: `not not` of a crash fails.
  const plain = negations.length > 1 && !negations.includes("not --crash");
  return negations.reduceRight((inner, negation) => negate(inner, plain ? "!" : negation), status);
}
