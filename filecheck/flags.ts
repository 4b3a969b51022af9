// FileCheck's command line.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { decodeSavedText, decodeUtf8, encodeUtf8 } from "../support/bytes";
import { readInput } from "../support/files";
import { flag, flagOrAuto, list, type Option, type ParsedArguments, text } from "../support/options";
import { splitWords } from "../support/quote";
import { type Environment, type ToolIO, UserError } from "../support/tool";
import type { ReadOptions } from "./directives/checks";
import type { MatchOptions } from "./match/match";
import { DUMP_FILTERS } from "./report/dump";

/** Of several uses, the one that stands first in `choices` wins. */
function rankedChoice<const Choice extends string>(
  help: string,
  choices: readonly Choice[],
): Option<Choice | undefined> {
  const read = (value: string | undefined, previous: Choice | undefined): Choice | undefined => {
    if (!choices.some((known) => known === value)) throw new UserError(`Cannot find option named '${value}'!`);
    return choices.find((known) => known === value || known === previous);
  };
  return { help, value: "required", valueName: choices.join("|"), initial: undefined, read };
}

const largestContext: Option<number | undefined> = {
  help: "Lines to dump around each that the filter keeps (5). The largest wins.",
  value: "required",
  valueName: "N",
  initial: undefined,
  read(value = "", previous = 0) {
    if (!/^(?:\d+|0x[\da-f]+)$/i.test(value)) throw new UserError(`'${value}' value invalid for uint argument!`);
    return Math.max(previous, Number(value));
  },
};

export const FLAGS = {
  "input-file": text("The file to check. By default, standard input.", "-", { valueName: "FILE" }),
  "check-prefix": list("A prefix of directives (CHECK). May be repeated.", { valueName: "PREFIX" }),
  "check-prefixes": list("Several prefixes of directives.", { separator: ",", valueName: "A,B" }),
  "comment-prefixes": list("The prefixes of comments (COM,RUN).", { separator: ",", valueName: "A,B" }),
  "allow-unused-prefixes": flag("A prefix may have no directive."),
  "allow-empty": flag("The input may be empty."),
  "strict-whitespace": flag("Runs of spaces and tabs must match exactly."),
  "match-full-lines": flag("Each positive match must cover a whole line."),
  "ignore-case": flag("Letters match in either case."),
  "implicit-check-not": list("A NOT pattern that holds between all matches.", { valueName: "PATTERN" }),
  D: list("Define a variable, as -DNAME=TEXT or -D#NAME=NUMBER, with no space.", { valueName: "NAME=VALUE" }),
  "enable-var-scope": flag("At each label, undefine the variables that do not start with $."),
  "allow-deprecated-dag-overlap": flag("The matches of a group of DAG directives may overlap."),
  "dump-input": rankedChoice("When to show the input with marks (fail).", ["help", "always", "fail", "never"]),
  "dump-input-filter": rankedChoice("Which lines to dump (error, or all with --dump-input=always).", DUMP_FILTERS),
  "dump-input-context": largestContext,
  v: flag("Show good matches too."),
  vv: flag("Show every search."),
  color: flagOrAuto("Use colour. By default, only on a terminal."),
};

export type Flags = ParsedArguments<typeof FLAGS>;

/** Puts the words of `FILECHECK_OPTS` first, reads argument files if there is an `io`, and holds `-D` to its attached value. */
export function expandArguments(argv: readonly string[], env: Environment, io?: ToolIO): readonly string[] {
  const given = env.FILECHECK_OPTS ? [...splitWords(env.FILECHECK_OPTS), ...argv] : argv;
  const words = io ? readArgumentFiles(given, io) : given;
  return words.map((word, i) => {
    if (!/^--?(?:D(?:=|$)|help-)/.test(word) || /^--?implicit-check-not$/.test(words[i - 1])) return word;
    if (word.includes("help-")) return /^--?help-(?:hidden|list|list-hidden)$/.test(word) ? "--help" : word;
    if (word.endsWith("-D")) throw new UserError("for the -D option: requires a value!");
    return word.replace("D", "D=");
  });
}

const MAX_ARGUMENT_FILE_NESTING = 100;

/** Replaces each `@FILE` with the file's words. As in LLVM, a word that names no file stays: `@f` may be a pattern. */
function readArgumentFiles(argv: readonly string[], io: ToolIO, depth = 0): readonly string[] {
  if (!argv.some((word) => word[0] === "@")) return argv;
  return argv.flatMap((word) => {
    const path = word.slice(1);
    if (word[0] !== "@" || path === "" || !existsSync(resolve(io.cwd, path))) return word;
    if (depth === MAX_ARGUMENT_FILE_NESTING)
      throw new UserError(`'${word}': argument files nest deeper than the limit of ${depth}`);
    return readArgumentFiles(splitWords(decodeUtf8(decodeSavedText(readInput(path, io)))), io, depth + 1);
  });
}

export function optionsOf({ options, uses }: Flags): ReadOptions & MatchOptions {
  const prefixes = uses.flatMap(({ name, text: value = "" }) =>
    name === "check-prefix" ? [value] : name === "check-prefixes" ? value.split(",") : [],
  );
  return {
    prefixes: prefixes.map(encodeUtf8),
    commentPrefixes: options["comment-prefixes"].map(encodeUtf8),
    defines: options.D.map(encodeUtf8),
    implicitNots: options["implicit-check-not"].map(encodeUtf8),
    allowUnusedPrefixes: options["allow-unused-prefixes"],
    strictWhitespace: options["strict-whitespace"],
    matchFullLines: options["match-full-lines"],
    ignoreCase: options["ignore-case"],
    enableVarScope: options["enable-var-scope"],
    allowDagOverlap: options["allow-deprecated-dag-overlap"],
    verbosity: options.vv ? 2 : options.v ? 1 : 0,
  };
}
