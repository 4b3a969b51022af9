// What a tool that runs in process stores in one test does not reach the next.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { scratchFolder } from "../helpers/run";
import { codesOf, resultsOf } from "./helpers";

const FILES = {
  "state.ts": "export const seen: string[] = [];",
  "state.cjs": "exports.seen = [];",
  "state.mjs": "export const seen = [];",
  "state.json": "[]",
  "lazy.mjs": "export const seen = [];",
  "native.cjs": "exports.seen = [];",
  "node_modules/kept/index.js": "exports.seen = [];",
  "waits.mjs": "const seen = await Promise.resolve([]);\nexport default () => seen.push(1) - 1;",
  "tool.ts": `import { createRequire } from "node:module";
import { appendFileSync, readFileSync } from "node:fs";
import { threadId } from "node:worker_threads";
import { seen as typed } from "./state.js";
import common from "./state.cjs";
import { seen as modern } from "./state.mjs";
import data from "./state.json";
import kept from "kept";

const mark = (object) => (object.mark = Number(object.mark ?? -1) + 1);
const PLACES = {
  typed: () => mark(typed),
  common: () => mark(common.seen),
  modern: () => mark(modern),
  data: () => mark(data),
  lazy: async () => mark((await import("./lazy.mjs")).seen),
  native: () => mark(createRequire(import.meta.url)("./native.cjs").seen),
  package: () => mark(kept.seen),
  global: () => mark(globalThis),
  environment: () => mark(process.env),
  prototype: () => mark(Set.prototype),
  listener: () => process.on("warning2", () => {}).listenerCount("warning2") - 1,
  thread(cwd) {
    appendFileSync(cwd + "/threads", threadId + " ");
    return new TextDecoder().decode(readFileSync(cwd + "/threads")).startsWith(threadId + " ") ? 0 : 1;
  },
};
export default ([place], { cwd }) => PLACES[place](cwd);`,
};

const CONFIG = `let calls = 0;
const tools = { tool: "tool.ts", waits: "waits.mjs", inline: () => calls++ };
export default ({ params }) => ({ name: "s", suffixes: [".t"], tools, ...params });`;
// One folder for all, so that its TypeScript is compiled once.
const suite = scratchFolder({ ...FILES, "lit.config.mjs": CONFIG });

/** Runs each command in two tests on one worker. A tool's status is how often it has found its own mark. */
async function failuresOf(commands: string[], ...flags: string[]) {
  const paths = commands.flatMap((_, i) => [`${i + 10}-1.t`, `${i + 10}-2.t`]);
  paths.forEach((path, i) => writeFileSync(join(suite, path), `RUN: ${commands[i >> 1]}`));
  const codes = codesOf(await resultsOf(suite, ["-j1", "--order=lexical", ...flags, ...paths]));
  return commands.filter((_, i) => codes[`${i + 10}-1.t`] !== "PASS" || codes[`${i + 10}-2.t`] !== "PASS");
}

test("by default each call has modules of its own, and its worker is kept", async () => {
  const calls = ["typed", "common", "modern", "data", "lazy", "native"].map((place) => `tool ${place}`);
  const commands = ["tool thread", ...calls.map((call) => `${call} && ${call}`), "inline", "tool package"];
  assert.deepEqual(await failuresOf([...commands, ": && tool thread"]), ["tool package"]);
});

test("a change to the globals, and a module that only Node can load, cost the worker", async () => {
  const calls = ["global", "environment", "prototype", "listener"].map((place) => `tool ${place}`);
  assert.deepEqual(await failuresOf([...calls, "waits"]), []);
});

test("`worker` renews packages too, and `none` renews nothing", async () => {
  assert.deepEqual(await failuresOf(["tool package"], "-Disolate=worker"), []);
  assert.deepEqual(await failuresOf(["tool typed", "inline"], "-Disolate=none"), ["tool typed", "inline"]);
});
