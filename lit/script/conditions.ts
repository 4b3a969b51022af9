// The boolean expressions of REQUIRES, UNSUPPORTED, XFAIL and %if.
import { escapeRegex } from "../../support/quote";
import { compilePythonRegex } from "./python-regex";
import { ScriptError } from "./script-error";

const TOKEN = /\s*([()!]|&&|\|\||(?:[-+=.\w]+|\{\{.+?\}\})+)\s*/y;
const OPERATORS = ["(", ")", "!", "&&", "||"];
const MAX_NESTING = 500;

function fail(expression: string, problem: string): never {
  throw new ScriptError(`${problem}\nin expression: '${expression}'`);
}

function tokenize(expression: string): string[] {
  const tokens: string[] = [];
  for (let at = 0; at < expression.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    tokens.push(TOKEN.exec(expression)?.[1] ?? fail(expression, `couldn't parse text: '${expression.slice(at)}'`));
  }
  return tokens;
}

export function featuresNamedIn(expression: string): string[] {
  return expression === "*" ? [] : tokenize(expression).filter((token) => !OPERATORS.includes(token));
}

function hasFeature(token: string, features: readonly string[]): boolean {
  if (!token.includes("{{")) return token === "true" || features.includes(token);
  const parts = token.split(/\{\{(.+?)\}\}/).map((part, i) => (i % 2 ? `(?:${part})` : escapeRegex(part)));
  const pattern = compilePythonRegex(`^${parts.join("")}\\Z`);
  return pattern.test("true") || features.some((feature) => pattern.test(feature));
}

export function evaluateCondition(expression: string, features: readonly string[]): boolean {
  const tokens = tokenize(expression);
  let at = 0;
  const accept = (token: string): boolean => tokens[at] === token && ++at > 0;
  const expected = (what: string): never =>
    fail(expression, `expected: ${what}\nhave: ${at < tokens.length ? `'${tokens[at]}'` : "<end of expression>"}`);

  function operand(depth: number): boolean {
    if (depth > MAX_NESTING) fail(expression, `nested more than ${MAX_NESTING} deep`);
    if (accept("!")) return !operand(depth + 1);
    if (accept("(")) {
      const value = disjunction(depth + 1);
      return accept(")") ? value : expected("')'");
    }
    if (at === tokens.length || OPERATORS.includes(tokens[at])) expected("'!', '(', '{{', or identifier");
    return hasFeature(tokens[at++], features);
  }

  function conjunction(depth: number): boolean {
    let value = operand(depth);
    while (accept("&&")) value = operand(depth) && value;
    return value;
  }

  function disjunction(depth: number): boolean {
    let value = conjunction(depth);
    while (accept("||")) value = conjunction(depth) || value;
    return value;
  }

  const value = disjunction(0);
  return at === tokens.length ? value : expected("<end of expression>");
}

/** Keeps one branch of each `%if condition %{ … %} %else %{ … %}`. */
export function chooseBranches(line: string, features: readonly string[]): string {
  if (!line.includes("%if ")) return line;
  let rest = line;

  function branch(keyword: string, depth: number): string {
    if (depth > MAX_NESTING) throw new ScriptError(`%if is nested more than ${MAX_NESTING} deep`);
    const body = text(depth);
    if (!rest.startsWith("%}")) throw new ScriptError(`'%}' is missing for ${keyword} substitution`);
    rest = rest.slice(2);
    return body;
  }

  /** Removes `opening` and the `%{` that must follow it, and returns what is between. */
  function open(keyword: string, opening: RegExp): string {
    const match = opening.exec(rest);
    if (!match) throw new ScriptError(`'%{' is missing for ${keyword} substitution`);
    rest = rest.slice(match[0].length);
    return match[1];
  }

  function text(depth: number): string {
    for (let result = ""; ;) {
      const stop = rest.search(depth > 0 ? /%if |%\}|$/ : /%if |$/);
      result += rest.slice(0, stop);
      rest = rest.slice(stop);
      if (!rest.startsWith("%if ")) return result;
      const condition = open("%if", /^%if (.*?)%\{/s);
      const whenTrue = branch("%if", depth + 1);
      const whenFalse = /^\s*%else/.test(rest) ? open("%else", /^\s*%else\s*()%\{/) + branch("%else", depth + 1) : "";
      result += evaluateCondition(condition, features) ? whenTrue : whenFalse;
    }
  }

  return text(0);
}
