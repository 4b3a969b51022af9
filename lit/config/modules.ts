// Loads a user's TypeScript, JavaScript and JSON: configs, and the tools that they register.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { decodeSavedText, decodeUtf8 } from "../../support/bytes";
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

/** What a config file gives, not yet checked. It is read afresh on each call. */
export async function evaluateConfig(file: string, given: ConfigArguments): Promise<unknown> {
  try {
    if (file.endsWith(".json")) return JSON.parse(decodeUtf8(decodeSavedText(readFileSync(file))));
    return await configIn(loaderFor(file, false)(file), given);
  } catch (error) {
    throw loadError(file, error);
  }
}

/** The tool among the exports of its file. */
export async function toolIn(exports: unknown, { file, keys }: ToolReference, given: ConfigArguments): Promise<Tool> {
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
