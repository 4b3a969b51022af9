// Checks a native config key by key, since JSON and JavaScript ones have no compiler to do it.
import { closest } from "fastest-levenshtein";
import { isRegExp } from "node:util/types";
import { UserError } from "../../support/tool";
import type { FolderConfig, SuiteConfig } from "./define";

type Test = (value: unknown) => boolean;
type Rule = readonly [expected: string, test: Test];

const isString: Test = (value) => typeof value === "string";
const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const listOf = (test: Test, value: unknown): boolean => Array.isArray(value) && value.every(test);
const tableOf = (test: Test, value: unknown): boolean => isTable(value) && Object.values(value).every(test);
const isPair: Test = (pair) => Array.isArray(pair) && (isString(pair[0]) || isRegExp(pair[0])) && isString(pair[1]);
const atLeast = (least: number): Rule => [
  `a whole number of at least ${least}`,
  (value) => Number.isInteger(value) && (value as number) >= least,
];
const oneOf = (...choices: string[]): Rule => [
  choices.map((choice) => `'${choice}'`).join(" or "),
  (value) => choices.some((choice) => choice === value),
];

const STRING: Rule = ["a string", isString];
const STRINGS: Rule = ["a list of strings", (value) => listOf(isString, value)];
const BOOLEAN: Rule = ["true or false", (value) => typeof value === "boolean"];

const FOLDER_RULES: Record<keyof FolderConfig, Rule> = {
  suffixes: STRINGS,
  excludes: STRINGS,
  ignore: STRINGS,
  substitutions: [
    "a table of strings or a list of pairs",
    (value) => tableOf(isString, value) || listOf(isPair, value),
  ],
  recursiveExpansionLimit: atLeast(0),
  features: STRINGS,
  environment: ["a table of strings", (value) => tableOf((text) => isString(text ?? ""), value)],
  path: STRINGS,
  tools: [
    "a table of functions or module paths",
    (value) => tableOf((tool) => isString(tool) || typeof tool === "function", value),
  ],
  isolate: oneOf("modules", "worker", "none"),
  bundledCompiler: BOOLEAN,
  shell: oneOf("internal", "external"),
  pipefail: BOOLEAN,
  preamble: STRINGS,
  unsupported: BOOLEAN,
  retries: atLeast(0),
  timeout: ["a number of seconds", (value) => typeof value === "number" && value >= 0],
  maxParallel: atLeast(1),
};

const SUITE_RULES: Record<keyof SuiteConfig, Rule> = {
  ...FOLDER_RULES,
  name: STRING,
  sourceRoot: STRING,
  execRoot: STRING,
  overrides: ["a table of folders' settings", (value) => tableOf(isTable, value)],
};

function checkKeys(table: object, rules: Record<string, Rule>, place: string): void {
  for (const [key, value] of Object.entries(table)) {
    if (!Object.hasOwn(rules, key)) {
      throw new UserError(`${place}: unknown key '${key}'. Did you mean '${closest(key, Object.keys(rules))}'?`);
    }
    const [expected, test] = rules[key];
    if (value !== undefined && !test(value)) throw new UserError(`${place}: '${key}' must be ${expected}`);
  }
}

export function validateConfig(config: unknown, file: string): SuiteConfig {
  if (!isTable(config)) throw new UserError(`${file}: the config must be an object, given as the default export`);
  checkKeys(config, SUITE_RULES, file);
  for (const [folder, settings] of Object.entries((config as SuiteConfig).overrides ?? {})) {
    checkKeys(settings, FOLDER_RULES, `${file}: overrides of '${folder}'`);
  }
  return config;
}
