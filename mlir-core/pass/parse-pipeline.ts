// Reads textual pipelines such as `builtin.module(func.func(cse,canonicalize{top-down=false}))`.
import { decodeUtf8, encodeUtf8 } from "../../support/bytes";
import { formatCaretMessage } from "../../support/caret";
import { SourceText } from "../../support/source";
import { UserError } from "../../support/tool";
import { loadOnce } from "../ir/load-once";
import { parsePassOptions, skipGroup } from "./options";
import type { PassRegistry } from "./pass";
import { ANY_OP, type PassStep, type Pipeline, type Step } from "./pipeline";

const MAX_NESTING = 500;

/** A pass or a nested pipeline as it is written, before any name is looked up. */
interface Element {
  readonly name: string;
  readonly offset: number;
  options: string;
  inner: Element[] | undefined;
}

/** Throws a `UserError` in MLIR's words. */
export function parsePipeline(text: string, registry: PassRegistry): Pipeline {
  const [, anchor, passes] = /^([^(]+)\((.*)\)$/s.exec(text.trim()) ?? [];
  if (anchor === undefined) {
    throw new UserError(
      "expected pass pipeline to be wrapped with the anchor operation type, e.g. 'builtin.module(...)'",
    );
  }
  return parsePasses(anchor.trim(), passes, registry);
}

/** The pipeline on `anchor` whose text, without the anchor's parentheses, is `text`. */
export function parsePasses(anchor: string, text: string, registry: PassRegistry): Pipeline {
  const elements = readElements(text);
  const checkNames = ({ name, offset, inner }: Element): void => {
    if (inner) inner.forEach(checkNames);
    else if (!Object.hasOwn(registry, name)) {
      throw syntaxError(text, offset, `'${name}' does not refer to a registered pass or pass pipeline`);
    }
  };
  elements.forEach(checkNames);
  return { anchor, steps: elements.map((element) => toStep(element, anchor, registry)) };
}

/** The registered pass `name`, with the options that `options` sets. */
export function configurePass(registry: PassRegistry, name: string, options: string): PassStep {
  const pass = loadOnce(registry[name]);
  return { pass, options: parsePassOptions(pass.options, options) };
}

function toStep({ name, options, inner }: Element, anchor: string, registry: PassRegistry): Step {
  try {
    if (inner) return { anchor: name, steps: inner.map((element) => toStep(element, name, registry)) };
    const step = configurePass(registry, name, options);
    const wanted = step.pass.anchor;
    if (typeof wanted !== "string" || anchor === ANY_OP || wanted === anchor) return step;
    throw new UserError(
      `Can't add pass '${step.pass.title}' restricted to '${wanted}' on a PassManager intended to run on ` +
        `'${anchor}', did you intend to nest?`,
    );
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const failure = `failed to add \`${name}\` with options \`${options}\`${inner ? " to inner pipeline" : ""}`;
    throw new UserError(`${error.message}\n${failure}`);
  }
}

function readElements(text: string): Element[] {
  const open: Element[][] = [[]];
  let at = 0;
  const skip = (pattern: RegExp): void => {
    while (at < text.length && pattern.test(text[at])) at++;
  };
  skip(/\s/);
  if (at === text.length) return [];
  for (;;) {
    skip(/\s/);
    const offset = at;
    skip(/[^,(){]/);
    const element: Element = { name: text.slice(offset, at).trim(), offset, options: "", inner: undefined };
    open.at(-1)!.push(element);
    if (text[at] === "(") {
      if (open.push((element.inner = [])) > MAX_NESTING) {
        throw syntaxError(text, at, `pipelines nest more than ${MAX_NESTING} deep`);
      }
      at++;
      skip(/\s/);
      if (text[at] !== ")") continue;
    } else if (text[at] === "{") {
      const end = skipGroup(text, at);
      if (end < 0) throw syntaxError(text, at, "missing closing '}' while processing pass options");
      element.options = text.slice(at + 1, end - 1);
      at = end;
    }
    for (skip(/\s/); text[at] === ")"; skip(/\s/)) {
      if (open.length === 1) {
        throw syntaxError(
          text,
          at,
          "encountered extra closing ')' creating unbalanced parentheses while parsing pipeline",
        );
      }
      open.pop();
      at++;
    }
    if (at === text.length) break;
    if (text[at++] !== ",") throw syntaxError(text, at - 1, "expected ',' after parsing pipeline");
  }
  if (open.length > 1) throw syntaxError(text, at, "encountered unbalanced parentheses while parsing pipeline");
  return open[0];
}

function syntaxError(text: string, offset: number, message: string): UserError {
  const source = new SourceText("MLIR Textual PassPipeline Parser", encodeUtf8(text));
  const byteOffset = encodeUtf8(text.slice(0, offset)).length;
  return new UserError(decodeUtf8(formatCaretMessage(source, byteOffset, "error", encodeUtf8(message))));
}
