// Ways for the runner's tests to start it and to read what it did.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { lit } from "../../lit/command";
import { runTests } from "../../lit/index";
import { llvmBinFolder } from "../helpers/needs";
import { BIN, runProgram, runTool, scratchFolder } from "../helpers/run";

type Files = Record<string, string | Uint8Array>;

/** No variable of the caller's, such as GITHUB_ACTIONS or LIT_OPTS, may change these runs. */
export const ENV = { PATH: process.env.PATH };

export const PYTHON_CONFIG = `import lit.formats
config.name = "s"
config.test_format = lit.formats.ShTest()
config.suffixes = [".t"]
`;

export const nativeSuite = (files: Files, config = {}) =>
  scratchFolder({ "lit.config.json": JSON.stringify({ name: "s", suffixes: [".t"], ...config }), ...files });

export const runLit = (cwd: string, argv: string[], env = {}) =>
  runTool(lit, ["-j1", ...argv], { cwd, env: { ...ENV, ...env } });

const byPath = <T extends { name: string }>(tests: readonly T[]) =>
  Object.fromEntries(tests.map((test) => [test.name.split(" :: ")[1], test]));

/** Each test's result, by its path. */
export async function resultsOf(cwd: string, argv = ["."], env = {}) {
  return byPath((await runTests(["-j2", ...argv], { cwd, env: { ...ENV, ...env } })).tests);
}

export const codesOf = (results: Record<string, { code: string }>) =>
  Object.fromEntries(Object.entries(results).map(([path, { code }]) => [path, code]));

export const withLlvm = () => ({ PATH: llvmBinFolder() + delimiter + process.env.PATH });

/** The verdicts of LLVM's lit, with LLVM's tools. */
export function peerCodes(cwd: string, argv = ["."]) {
  const report = join(scratchFolder(), "report.json");
  const { stderr } = runProgram("lit-22", ["-o", report, ...argv], { cwd, env: withLlvm() });
  assert.doesNotMatch(stderr, /fatal|Traceback/);
  return codesOf(byPath<{ name: string; code: string }>(JSON.parse(readFileSync(report, "utf8")).tests));
}

/** Reads a fixture in which `=== CODE name`, or `=== CODE name (lit: CODE)`, starts each test. */
export function readCases(name: string) {
  const parts = readFileSync(join(__dirname, "fixtures", name), "utf8").split(
    /^=== (\w+) (\S+)(?: \(lit: (\w+)\))?\n/m,
  );
  const cases = { files: {} as Files, ours: {} as Record<string, string>, peer: {} as Record<string, string> };
  for (let i = 1; i < parts.length; i += 4) {
    const [code, path, peerCode = code, text] = parts.slice(i, i + 4);
    cases.files[path] = text;
    if (code !== "FILE") [cases.ours[path], cases.peer[path]] = [code, peerCode];
  }
  return cases;
}

export async function until(what: string, holds: () => unknown) {
  for (const deadline = Date.now() + 90_000; !holds(); await sleep(20))
    assert.ok(Date.now() < deadline, `never saw ${what}`);
}

/** Starts a program that the test ends itself. */
export function startProgram(program: string, argv: string[], cwd?: string) {
  const child = spawn(program, argv, { cwd, env: { ...ENV, NODE_V8_COVERAGE: process.env.NODE_V8_COVERAGE } });
  const running = {
    child,
    output: "",
    ended: new Promise<number | null>((resolve) => child.on("close", resolve)),
    says: (pattern: RegExp) => until(String(pattern), () => pattern.test(running.output)),
  };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (running.output += text));
  return running;
}

export const startLitkit = (argv: string[], cwd: string) => startProgram(process.execPath, [BIN, ...argv], cwd);

/** A zombie has ended too, though a container may have nothing to collect it. */
export function hasEnded(pidFile: string) {
  const pid = readFileSync(pidFile, "utf8").trim();
  if (process.platform !== "linux") return /^\s*(Z.*)?$/s.test(runProgram("ps", ["-o", "stat=", "-p", pid]).stdout);
  try {
    return readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z ");
  } catch {
    return true;
  }
}

export const isWritten = (file: string) => existsSync(file) && readFileSync(file).length > 0;
export const untilWritten = (file: string) => until(file, () => isWritten(file));
