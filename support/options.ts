// Command-line syntax: one dash or two, and `=value` or a next word. A table of options gives typed values.
import { UserError } from "./tool";

export interface OptionSyntax {
  /** Other names. A one-letter name also takes its value attached (`-j4`) and groups with others (`-sv`). */
  readonly aliases?: readonly string[];
  /** What `--help` calls the value. */
  readonly valueName?: string;
}

export interface Option<T> extends OptionSyntax {
  readonly help: string;
  /** An optional value is given only with `=`. */
  readonly value: "optional" | "required";
  readonly initial: T;
  /** The value after one more use. Throws a `UserError` that says what is wrong with `text`. */
  read(text: string | undefined, previous: T): T;
}

export type OptionTable = Readonly<Record<string, Option<unknown>>>;
export type OptionValues<Table extends OptionTable> = { readonly [Name in keyof Table]: Table[Name]["initial"] };

export interface ParsedArguments<Table extends OptionTable> {
  readonly options: OptionValues<Table>;
  /** The words that are not options, those after `--` included. */
  readonly positionals: readonly string[];
  /** How many of `positionals` came before `--`, if it was given. */
  readonly separatorIndex: number | undefined;
  /** Every use of an option, in order, under its name in the table. */
  readonly uses: readonly { readonly name: string; readonly text: string | undefined }[];
}

function parseBoolean(text: string): boolean {
  if (["", "true", "TRUE", "True", "1"].includes(text)) return true;
  if (["false", "FALSE", "False", "0"].includes(text)) return false;
  throw new UserError(`'${text}' is invalid value for boolean argument! Try 0 or 1`);
}

export function flag(help: string, initial = false, syntax?: OptionSyntax): Option<boolean> {
  return { ...syntax, help, value: "optional", initial, read: (text) => parseBoolean(text ?? "") };
}

/** A flag that has no value unless it is given. */
export function flagOrAuto(help: string): Option<boolean | undefined> {
  return { ...flag(help), initial: undefined };
}

/** An option with a value, of which the last use wins. */
export function valued<T, Initial = T>(
  help: string,
  initial: Initial,
  parse: (text: string) => T,
  syntax?: OptionSyntax,
): Option<T | Initial> {
  return { valueName: "VALUE", ...syntax, help, value: "required", initial, read: (text) => parse(text ?? "") };
}

export function text<Initial extends string | undefined>(
  help: string,
  initial: Initial,
  syntax?: OptionSyntax,
): Option<string | Initial> {
  return valued(help, initial, (value) => value, syntax);
}

export function integer<Initial extends number | undefined>(
  help: string,
  initial: Initial,
  { min = 0, ...syntax }: OptionSyntax & { readonly min?: number } = {},
): Option<number | Initial> {
  const parse = (value: string): number => {
    if (/^-?\d{1,15}$/.test(value) && Number(value) >= min) return Number(value);
    throw new UserError(`'${value}' is not a whole number${min === -Infinity ? "" : ` of at least ${min}`}`);
  };
  return valued(help, initial, parse, { valueName: "N", ...syntax });
}

export function choice<const Choice extends string, Initial extends Choice | undefined>(
  help: string,
  choices: readonly Choice[],
  initial: Initial,
  syntax?: OptionSyntax,
): Option<Choice | Initial> {
  const parse = (value: string): Choice => {
    const found = choices.find((known) => known === value);
    if (found === undefined) throw new UserError(`'${value}' is not one of ${choices.join(", ")}`);
    return found;
  };
  return valued(help, initial, parse, { valueName: choices.join("|"), ...syntax });
}

/** An option that may be repeated. With a `separator`, one use may give several values. */
export function list(
  help: string,
  { separator, ...syntax }: OptionSyntax & { readonly separator?: string } = {},
): Option<readonly string[]> {
  const read = (value = "", previous: readonly string[]): readonly string[] => [
    ...previous,
    ...(separator === undefined ? [value] : value.split(separator)),
  ];
  return { valueName: "VALUE", ...syntax, help, value: "required", initial: [], read };
}

/** `--name` gives `bare`, and `--name=value` the value. */
export function optionalText(help: string, bare: string, syntax?: OptionSyntax): Option<string | undefined> {
  return { valueName: "VALUE", ...syntax, help, value: "optional", initial: undefined, read: (value) => value ?? bare };
}

/** Indexes `table` once, and returns its parser. */
export function argumentParser<Table extends OptionTable>(
  table: Table,
  explainUnknown?: (word: string) => string | undefined,
): (argv: readonly string[]) => ParsedArguments<Table> {
  const names = new Map<string, string>();
  for (const name in table) {
    names.set(name, name);
    table[name].aliases?.forEach((alias) => names.set(alias, name));
  }
  // Built key by key, it would become a hash table, which is fifty times slower to copy.
  const initial = Object.fromEntries(Object.keys(table).map((name) => [name, table[name].initial]));

  /** The options that one word names, each with the value that the word itself gives it. */
  function splitWord(word: string): [string, string | undefined][] {
    const body = word.slice(word[1] === "-" ? 2 : 1);
    const equals = body.indexOf("=");
    const whole = names.get(equals < 0 ? body : body.slice(0, equals));
    if (whole !== undefined) return [[whole, equals < 0 ? undefined : body.slice(equals + 1)]];
    const explanation = explainUnknown?.(word);
    if (explanation !== undefined) throw new UserError(explanation);
    const letters: [string, string | undefined][] = [];
    for (let i = 0; i < body.length; i++) {
      const name = names.get(body[i]);
      // `--Dx=y` defines x, but `--output` is no `-o utput`.
      if (name === undefined || (word.startsWith("--") && !/^[A-Z]/.test(body)))
        throw new UserError(describeUnknown(word, names));
      if (table[name].value === "required") return [...letters, [name, body.slice(i + 1) || undefined]];
      letters.push([name, undefined]);
    }
    return letters;
  }

  return (argv) => {
    const options = { ...initial };
    const positionals: string[] = [];
    const uses: { name: string; text: string | undefined }[] = [];
    let separatorIndex: number | undefined;
    for (let i = 0; i < argv.length; i++) {
      const word = argv[i];
      if (separatorIndex !== undefined || word === "-" || !word.startsWith("-")) positionals.push(word);
      else if (word === "--") separatorIndex = positionals.length;
      else {
        for (const [name, attached] of splitWord(word)) {
          const option = table[name];
          const value = attached ?? (option.value === "required" ? argv[++i] : undefined);
          options[name] = readValue(name, option, value, options[name]);
          uses.push({ name, text: value });
        }
      }
    }
    return { options: options as OptionValues<Table>, positionals, separatorIndex, uses };
  };
}

export function spellOption(name: string): string {
  return (name.length === 1 ? "-" : "--") + name;
}

function readValue(name: string, option: Option<unknown>, value: string | undefined, previous: unknown): unknown {
  try {
    if (value === undefined && option.value === "required") throw new UserError("requires a value!");
    return option.read(value, previous);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(`for the ${spellOption(name)} option: ${error.message}`, error.status);
  }
}

function describeUnknown(word: string, names: ReadonlyMap<string, string>): string {
  const { closest, distance } = require("fastest-levenshtein") as typeof import("fastest-levenshtein");
  const given = word.replace(/^--?|=.*/gs, "");
  const near = closest(given, [...names.keys()]);
  const hint = distance(given, near) <= given.length / 3 ? `Did you mean '${spellOption(near)}'?` : "Try --help.";
  return `Unknown command line argument '${word}'. ${hint}`;
}
