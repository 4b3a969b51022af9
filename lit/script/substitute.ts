// Turns a test's steps into command lines: DEFINE and REDEFINE, %if, the config's substitutions and the built-in ones.
import { basename, delimiter, dirname } from "node:path";
import { NON_ASCII } from "../../support/bytes";
import { realPath } from "../../support/files";
import { escapeRegex } from "../../support/quote";
import { execPath, type ShellFormat, sourcePath, type Substitution, type Test, type TestConfig } from "../config/model";
import { chooseBranches } from "./conditions";
import { describeLines, splitDefinition, type Step } from "./directives";
import { escapeProtected, protectPath } from "./protect";
import { compilePythonRegex, translatePythonTemplate } from "./python-regex";
import { ScriptError } from "./script-error";

export interface CommandLine {
  /** The line of its RUN directive. A command of the preamble has none. */
  readonly line: number | undefined;
  readonly text: string;
}

interface Rule {
  readonly pattern: string;
  apply(line: string): string;
}

/** Stands for `%%` while substitutions run. */
const PERCENT = protectPath("%");

const BUILT_IN =
  /%(?:\{(?:pathsep|s:basename|t:stem|fs-src-root|fs-tmp-root|fs-sep|\/?[sSpt]:real|\/[sSpt]:regex_replacement)\}|basename_t|\/et|[/:]?[sSpt])/g;

/** `%t` without its `.tmp`. */
export function temporaryBase(test: Test): string {
  const path = execPath(test);
  const name = path.lastIndexOf("/");
  return `${path.slice(0, name)}/Output${path.slice(name)}`;
}

function builtInValue(name: string, test: Test): string {
  if (name === "%{pathsep}") return delimiter;
  if (name.startsWith("%{fs-")) return "/";
  if (name === "%{s:basename}" || name === "%{t:stem}" || name === "%basename_t") return basename(test.path);
  const letter = name[1] === "{" ? name[name.indexOf(":") - 1] : name.at(-1);
  const source = sourcePath(test);
  const path = letter === "t" ? `${temporaryBase(test)}.tmp` : letter === "s" ? source : dirname(source);
  if (name.endsWith(":real}")) return realPath(path);
  if (name.endsWith(":regex_replacement}")) return path.replace(/[@&]/g, "\\$&");
  return name[1] === ":" ? path.slice(1) : path;
}

function fixedRule(pattern: string, replacement: string): Rule {
  return { pattern, apply: (line) => line.replaceAll(pattern, () => replacement) };
}

function compileRule({ pattern, syntax, flags = "", replacement, captures }: Substitution, roots: string[]): Rule {
  const text = roots.reduce((value, root) => value.replaceAll(root, protectPath(root)), replacement);
  let template = text;
  if (!captures) template = text.replaceAll("$", "$$$$");
  else if (syntax === "python") template = translatePythonTemplate(text);
  if (syntax === "python") {
    const forms: RegExp[] = [];
    const formFor = (unicode: boolean): RegExp => (forms[+unicode] ??= compilePythonRegex(pattern, "g", unicode));
    return { pattern, apply: (line) => line.replace(formFor(NON_ASCII.test(line)), template) };
  }
  const word = `${/^\w/.test(pattern) ? "(?<![-\\w./%])" : ""}${escapeRegex(pattern)}${/\w$/.test(pattern) ? "\\b" : ""}`;
  const regex = new RegExp(syntax === "word" ? word : pattern, `${flags.replace(/[gy]/g, "")}g`);
  return { pattern, apply: (line) => line.replace(regex, template) };
}

const compiledRules = new WeakMap<TestConfig, readonly Rule[]>();

function rulesOf(config: TestConfig): readonly Rule[] {
  let rules = compiledRules.get(config);
  if (!rules) {
    // Configs build paths from these folders, and seldom think of quoting them.
    const roots = [config.suite.sourceRoot, config.suite.execRoot, dirname(config.suite.configFile)];
    const all = [...(config.format as ShellFormat).substitutions, ...config.substitutions];
    compiledRules.set(config, (rules = all.map((substitution) => compileRule(substitution, roots))));
  }
  return rules;
}

function define(rules: readonly Rule[], step: Step): readonly Rule[] {
  const [name, value] = splitDefinition(step);
  const rule = fixedRule(name, value);
  const matching = rules.filter(({ pattern }) => pattern.includes(name));
  const existing = matching.map(({ pattern }) => pattern);
  if (existing.length === 0 && name.replace(BUILT_IN, "") === "") existing.push(name);
  const refuse = (problem: string): never => {
    const patterns = existing.map((pattern) => `\nExisting pattern: ${pattern}`).join("");
    throw new ScriptError(`${problem} '${step.keyword}' directive ${describeLines(step)}${patterns}`, step.line);
  };
  if (step.keyword === "DEFINE:") {
    if (existing.length > 0) refuse(`Substitution whose pattern contains '${name}' is already defined before`);
    return [rule, ...rules];
  }
  if (existing.length === 0) refuse(`No substitution for '${name}' is defined before`);
  if (existing.length > 1) refuse(`Multiple substitutions whose patterns contain '${name}' are defined before`);
  if (existing[0] !== name) {
    refuse(`Existing substitution whose pattern contains '${name}' does not have the pattern specified by`);
  }
  return matching.length === 0 ? [...rules, rule] : rules.with(rules.indexOf(matching[0]), rule);
}

const hidePercents = (line: string): string => (line.includes("%%") ? line.replaceAll("%%", PERCENT) : line);

function substituteOnce(text: string, rules: readonly Rule[], test: Test): string {
  let line = chooseBranches(hidePercents(text), test.config.features);
  for (const rule of rules) line = hidePercents(rule.apply(line));
  line = line.replace(BUILT_IN, (name) => protectPath(builtInValue(name, test)));
  if (line.includes("%T")) {
    throw new ScriptError("%T is no longer supported. Please create directories with names based on %t.");
  }
  return line;
}

const MAX_LINE_LENGTH = 1 << 24;

function substitute(text: string, rules: readonly Rule[], test: Test): string {
  const limit = test.config.recursionLimit;
  let before = text;
  let after = substituteOnce(before, rules, test);
  for (let steps = 0; limit !== null && after !== before; steps++) {
    if (after.length > MAX_LINE_LENGTH) {
      throw new ScriptError(`Recursive substitution of '${text.trim()}' grows past ${MAX_LINE_LENGTH} characters`);
    }
    if (steps === limit) {
      const problem = `did not complete in the provided recursion limit (${limit})`;
      throw new ScriptError(`Recursive substitution of '${text.trim()}' ${problem}`);
    }
    before = after;
    after = substituteOnce(before, rules, test);
  }
  return escapeProtected(after.trim().replaceAll(PERCENT, "%"));
}

export function expandSteps(steps: readonly Step[], test: Test): CommandLine[] {
  let rules = rulesOf(test.config);
  const expand = (text: string, line?: number): CommandLine => {
    try {
      // In lit a command never starts its line, so patterns can rely on a space before it.
      return { line, text: substitute(` ${text}`, rules, test) };
    } catch (error) {
      throw error instanceof ScriptError ? new ScriptError(error.message, line) : error;
    }
  };
  const commands = (test.config.format as ShellFormat).preamble.map((text) => expand(text));
  for (const step of steps) {
    if (step.keyword === "RUN:") commands.push(expand(step.text, step.line));
    else rules = define(rules, step);
  }
  return commands;
}
