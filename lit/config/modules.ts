// Loads a user's TypeScript, JavaScript and JSON: configs, and the tools that they register.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type ByteString, decodeSavedText, decodeUtf8, toBuffer, toByteString } from "../../support/bytes";
import { describeError } from "../../support/files";
import { type Tool, UserError } from "../../support/tool";
import { type ConfigArguments, defineConfig } from "./define";
import type { ToolReference } from "./model";

function isInstalledFor(file: string): boolean {
  try {
    createRequire(file).resolve("litkit/lit");
    return true;
  } catch {
    return false;
  }
}

export function loaderFor(file: string, moduleCache: boolean): import("jiti").Jiti {
  const { createJiti } = require("jiti") as typeof import("jiti");
  // A suite can import `defineConfig` even where litkit is installed globally.
  const virtualModules = isInstalledFor(file) ? {} : { "litkit/lit": { defineConfig } };
  return createJiti(file, { moduleCache, virtualModules, sourceMaps: true, interopDefault: true });
}

/** One line, with the place in `file` if the error's stack has it. */
function loadError(file: string, error: unknown): UserError {
  const stack = error instanceof Error ? (error.stack ?? "") : "";
  const place = stack.includes(file) ? (/^:\d+:\d+/.exec(stack.split(file)[1])?.[0] ?? "") : "";
  return new UserError(`${file}${place}: ${describeError(error).split("\n")[0].trim()}`);
}

const defaultOf = (exports: unknown): unknown => (exports as { default?: unknown } | undefined)?.default ?? exports;

function configIn(exports: unknown, given: ConfigArguments): unknown {
  const config = defaultOf(exports);
  return typeof config === "function" ? config(given) : config;
}

/** Bytes of another encoding would turn into other characters without a word. */
function requireUtf8(text: ByteString): void {
  if (/^(?:\xff\xfe|\xfe\xff)/.test(text)) throw new UserError("it is UTF-16: save it as UTF-8");
  const line = text.split("\n").findIndex((each) => !isUtf8(toBuffer(each)));
  if (line >= 0) throw new UserError(`line ${line + 1} is not UTF-8: save the file as UTF-8`);
}

/** What a config file gives, not yet checked. It is read afresh on each call. */
export async function evaluateConfig(file: string, given: ConfigArguments): Promise<unknown> {
  try {
    const bytes = readFileSync(file);
    const isJson = file.endsWith(".json");
    requireUtf8(isJson ? decodeSavedText(bytes) : toByteString(bytes));
    if (isJson) return JSON.parse(decodeUtf8(decodeSavedText(bytes)));
    return await configIn(loaderFor(file, false)(file), given);
  } catch (error) {
    throw loadError(file, error);
  }
}

/** The tool among the exports of its file. */
export async function toolIn(exports: unknown, { keys }: ToolReference, given: ConfigArguments): Promise<Tool> {
  let tool = keys ? await configIn(exports, given) : defaultOf(exports);
  for (const key of keys ?? []) tool = (tool as Record<string, unknown> | undefined)?.[key];
  if (typeof tool !== "function") throw new UserError("the default export must be a tool function");
  return tool as Tool;
}

export async function loadTool(reference: ToolReference, given: ConfigArguments): Promise<Tool> {
  try {
    return await toolIn(await loaderFor(reference.file, true).import(reference.file), reference, given);
  } catch (error) {
    throw loadError(reference.file, error);
  }
}
