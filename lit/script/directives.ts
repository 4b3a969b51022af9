// Reads the directives of a test file: RUN, DEFINE, REDEFINE, XFAIL, REQUIRES, UNSUPPORTED, ALLOW_RETRIES and END.
import { isUtf8 } from "node:buffer";
import { type ByteString, decodeUtf8, toBuffer } from "../../support/bytes";
import { evaluateCondition } from "./conditions";
import { ScriptError } from "./script-error";

/** A RUN, DEFINE or REDEFINE directive, with its continuations joined. */
export interface Step {
  readonly keyword: "RUN:" | "DEFINE:" | "REDEFINE:";
  readonly line: number;
  lastLine: number;
  text: string;
}

export interface Script {
  readonly steps: Step[];
  readonly conditions: Record<"XFAIL:" | "REQUIRES:" | "UNSUPPORTED:", string[]>;
  retries: number | undefined;
  /** Latin-1 if a directive is not valid UTF-8. */
  encoding: "utf8" | "latin1";
}

const DIRECTIVE = /(RUN:|XFAIL:|REQUIRES:|UNSUPPORTED:|ALLOW_RETRIES:|END\.|DEFINE:|REDEFINE:)(.*)/g;
const DEFINED_NAME = /^%\{[_a-zA-Z][-:\w]*\}$/;

export const describeLines = ({ line, lastLine }: Step): string =>
  line === lastLine ? `at line ${line}` : `from line ${line} to ${lastLine}`;

const isContinued = (text: string | undefined): boolean => text?.endsWith("\\") ?? false;

/** The name and the value of a DEFINE or REDEFINE. */
export function splitDefinition({ text }: Step): [string, string] {
  const equals = text.indexOf("=");
  if (equals < 0) throw new ScriptError("Substitution's definition does not contain '='");
  const name = text.slice(0, equals).trim();
  if (!DEFINED_NAME.test(name)) {
    throw new ScriptError(
      `Substitution name '${name}' is malformed: it must be %{NAME}, where NAME starts with a letter or '_' ` +
        "and goes on with letters, digits, '-', '_' and ':'",
    );
  }
  return [name, text.slice(equals + 1).trim()];
}

function addStep(steps: Step[], keyword: Step["keyword"], line: number, body: string): void {
  const text = body
    .replace(/%\(line(?: *([+-]) *(\d+))?\)/g, (_, sign = "+", offset = "0") => String(line + Number(sign + offset)))
    .trimEnd();
  let step = steps.at(-1);
  if (step?.keyword === keyword && isContinued(step.text)) {
    if (keyword !== "RUN:" && text === "") throw new ScriptError("Substitution's continuation is empty");
    const start = step.text.slice(0, -1);
    step.text = keyword === "RUN:" ? start + text : `${start.trimEnd()} ${text.trimStart()}`;
    step.lastLine = line;
  } else steps.push((step = { keyword, line, lastLine: line, text }));
  if (keyword !== "RUN:" && !isContinued(step.text)) splitDefinition(step);
}

function addConditions(list: string[], body: string): void {
  for (const part of body.split(",").map((text) => text.trim())) {
    if (part === "") continue;
    const condition = isContinued(list.at(-1)) ? list.pop()!.slice(0, -1) + part : part;
    if (condition !== "*" && !isContinued(condition)) evaluateCondition(condition, []);
    list.push(condition);
  }
}

function addDirective(script: Script, keyword: string, line: number, body: string): void {
  if (keyword in script.conditions) addConditions(script.conditions[keyword as keyof Script["conditions"]], body);
  else if (keyword !== "ALLOW_RETRIES:") addStep(script.steps, keyword as Step["keyword"], line, body);
  else if (script.retries !== undefined) throw new ScriptError("Test has more than one ALLOW_RETRIES lines");
  else if (/^\s*\+?\d+\s*$/.test(body)) script.retries = Number(body);
  else throw new ScriptError(`ALLOW_RETRIES needs a whole number (got '${body.trim()}')`);
}

function checkTerminated({ steps, conditions }: Script): void {
  const open = steps.find((step) => isContinued(step.text));
  if (open) {
    const message = `Test has unterminated '${open.keyword}' directive (with '\\') ${describeLines(open)}`;
    throw new ScriptError(message, open.line);
  }
  for (const [keyword, list] of Object.entries(conditions)) {
    if (isContinued(list.at(-1))) throw new ScriptError(`Test has unterminated '${keyword}' lines (with '\\')`);
  }
}

export function parseScript(text: ByteString): Script {
  const conditions = { "XFAIL:": [], "REQUIRES:": [], "UNSUPPORTED:": [] };
  const script: Script = { steps: [], conditions, retries: undefined, encoding: "utf8" };
  let line = 1;
  let lineEnd = text.indexOf("\n");
  for (const { 1: keyword, 2: bytes, index } of text.matchAll(DIRECTIVE)) {
    for (; lineEnd >= 0 && lineEnd < index; line++) lineEnd = text.indexOf("\n", lineEnd + 1);
    if (keyword === "END.") {
      if (bytes.trim() === "") break;
      continue;
    }
    let body = decodeUtf8(bytes);
    if (body !== bytes && !isUtf8(toBuffer(bytes))) [body, script.encoding] = [bytes, "latin1"];
    try {
      addDirective(script, keyword, line, body);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      throw new ScriptError(`${error.message}\nin ${keyword} directive on test line ${line}`, line);
    }
  }
  checkTerminated(script);
  return script;
}
