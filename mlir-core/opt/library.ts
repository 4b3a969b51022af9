// The compiler as a library: the bundled dialects and passes, with a user's own added.
import { decodeUtf8, encodeUtf8 } from "../../support/bytes";
import type { Tool } from "../../support/tool";
import { BUNDLED_DIALECTS } from "../dialects/registry";
import { BUNDLED_SEMANTICS } from "../dialects/semantics";
import type { SemanticsRegistry } from "../interpreter/semantics";
import { Context } from "../ir/context";
import { ReportedError } from "../ir/diagnostic";
import type { DialectRegistry } from "../ir/dialect";
import type { Operation } from "../ir/operation";
import { findErrors } from "../ir/verifier";
import { runPipeline } from "../pass/manager";
import { parsePasses } from "../pass/parse-pipeline";
import type { PassRegistry } from "../pass/pass";
import { printOperation, type PrintOptions, TEXT_FORMATTER } from "../text/print";
import { readIr, toInput } from "./formats";
import { BUNDLED_PASSES } from "./passes";
import * as runner from "./run";
import * as driver from "./tool";

/** What a compiler adds to the bundled one. `litkit/fuzz` takes the same object. */
export interface Extension {
  readonly dialects?: DialectRegistry;
  readonly passes?: PassRegistry;
  readonly semantics?: SemanticsRegistry;
}

const dialectsOf = ({ dialects }: Extension): DialectRegistry => ({ ...BUNDLED_DIALECTS, ...dialects });
const passesOf = ({ passes }: Extension): PassRegistry => ({ ...BUNDLED_PASSES, ...passes });

/** Until its `onDiagnostic` is set, the context throws each error as a `ReportedError`. */
export function createContext(extension: Extension = {}): Context {
  return new Context(dialectsOf(extension), TEXT_FORMATTER);
}

/** A tool with mlir-opt's flags. */
export function createOptTool(name: string, extension: Extension = {}): Tool {
  return driver.createOptTool({ name, dialects: dialectsOf(extension), passes: passesOf(extension) });
}

/** A tool with the flags of `litkit run`. */
export function createRunTool(name: string, extension: Extension = {}): Tool {
  return runner.createRunTool(name, dialectsOf(extension), { ...BUNDLED_SEMANTICS, ...extension.semantics });
}

/** Reports what is wrong with `op`, and then throws. */
export function verifyModule(op: Operation): void {
  const [first] = findErrors(op).map((error) => error.report());
  if (first) throw first;
}

/** Reads text or bytecode, and verifies it. */
export function parseModule(context: Context, source: string | Uint8Array, fileName = "<input>"): Operation {
  const { op } = readIr(context, toInput(encodeUtf8(fileName), Buffer.from(source)));
  verifyModule(op);
  return op;
}

export function printModule(op: Operation, options?: PrintOptions): string {
  return decodeUtf8(printOperation(op, options));
}

/** Runs passes such as `cse,func.func(canonicalize)`. If one fails, it reports why, and then throws. */
export function runPasses(op: Operation, passes: string, extension: Extension = {}): void {
  if (!runPipeline(parsePasses(op.name, passes, passesOf(extension)), op))
    throw new ReportedError(op.error(`'${passes}' failed`));
}
