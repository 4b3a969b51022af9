// The syntax of the internal shell: words, quotes, redirections, pipelines and lists. Nothing is expanded but globs.
import { ScriptError } from "../script/script-error";

export interface Word {
  readonly text: string;
  /** Set when the word has an unquoted `*` or `?`. What was quoted is escaped in it. */
  readonly glob?: string;
}

export interface Redirect {
  readonly descriptor: number;
  readonly operator: string;
  readonly target: Word;
}

export interface Command {
  readonly words: Word[];
  readonly redirects: Redirect[];
}

export interface ListItem {
  /** What joins this pipeline to the one before. */
  readonly operator: string;
  readonly pipeline: Command[];
}

const TOKEN = /\s*(?:(\d*(?:>>|>&|<&|<<|[<>])|&>>?)|(\|\||&&|\|&|[|&;])|(?=\S))/y;
const PLAIN_WORD = /[^\s|&;<>'"\\*?]+(?![^\s|&;<>])/y;
const WORD_PART = /([^\s|&;<>'"\\]+)|'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)/sy;
const STDERR_TO_STDOUT: Redirect = { descriptor: 2, operator: ">&", target: { text: "1" } };

class Scanner {
  private at = 0;

  constructor(private readonly line: string) {}

  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.line);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  word(): Word {
    const plain = this.take(PLAIN_WORD);
    if (plain) return { text: plain[0] };
    // lit keeps a backslash that starts a word, and tests pass `\.` and `\(` to grep that way.
    let text = this.take(/\\/y) ? "\\" : "";
    let glob = text + text;
    let isGlob = false;
    for (let part; (part = this.take(WORD_PART));) {
      const [, bare, single, double, escaped] = part;
      const piece = bare ?? single ?? escaped ?? double.replace(/\\(["\\$])/g, "$1");
      text += piece;
      glob += bare ?? piece.replace(/[*?[\]\\]/g, "\\$&");
      isGlob ||= bare !== undefined && /[*?]/.test(bare);
    }
    if (this.take(/['"\\]/y)) throw new ScriptError("a quote or an escape is not closed");
    return isGlob ? { text, glob } : { text };
  }
}

function parseRedirect(token: string, target: Word): Redirect[] {
  const [, digits, operator] = /^(\d*)(.*)/.exec(token)!;
  if (operator[0] === "&") return [{ descriptor: 1, operator: operator.slice(1), target }, STDERR_TO_STDOUT];
  if (token === ">&" && !/^(\d+|-)$/.test(target.text)) return parseRedirect("&>", target);
  return [{ descriptor: digits === "" ? Number(operator[0] === ">") : Number(digits), operator, target }];
}

export function parseCommandLine(line: string): ListItem[] {
  const scanner = new Scanner(line);
  let command: Command = { words: [], redirects: [] };
  const list: ListItem[] = [{ operator: ";", pipeline: [command] }];
  for (let token; (token = scanner.take(TOKEN));) {
    const [, redirect, operator] = token;
    if (redirect !== undefined) {
      const next = scanner.take(TOKEN);
      if (!next || next[1] || next[2]) throw new ScriptError(`'${redirect}' needs a file after it`);
      command.redirects.push(...parseRedirect(redirect, scanner.word()));
    } else if (operator === undefined) command.words.push(scanner.word());
    else {
      if (command.words.length === 0) throw new ScriptError(`'${operator}' needs a command before it`);
      if (operator === "&") throw new ScriptError("unsupported shell operator: '&'");
      if (operator === "|&") command.redirects.push(STDERR_TO_STDOUT);
      command = { words: [], redirects: [] };
      if (operator === "|" || operator === "|&") list.at(-1)!.pipeline.push(command);
      else list.push({ operator, pipeline: [command] });
    }
  }
  if (command.words.length === 0) throw new ScriptError("a command is missing at the end");
  return list;
}
