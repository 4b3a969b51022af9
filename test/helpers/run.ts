// Ways for a test to run a tool in process, or the built command.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { MemoryOutput, type Tool } from "../../support/tool";

export const ROOT = resolve(__dirname, "../..");
export const BIN = join(ROOT, "dist/litkit.js");

export interface RunOptions {
  input?: string | Uint8Array;
  cwd?: string;
  env?: Record<string, string | undefined>;
}

/** Runs a tool from source, in this process. */
export async function runTool(tool: Tool, argv: string[], { input = "", cwd = ROOT, env = {} }: RunOptions = {}) {
  const stdout = new MemoryOutput();
  const stderr = new MemoryOutput();
  const status = await tool(argv, { stdin: { read: () => Buffer.from(input) }, stdout, stderr, cwd, env });
  const bytes = stdout.contents();
  return { status, stdout: bytes.toString(), stderr: stderr.contents().toString(), bytes };
}

export function runProgram(program: string, argv: string[], { input = "", cwd = ROOT, env }: RunOptions = {}) {
  const done = spawnSync(program, argv, { input, cwd, env: { ...process.env, ...env }, maxBuffer: 1 << 28 });
  if (done.error && done.status === null) throw done.error;
  return { status: done.status, stdout: done.stdout.toString(), stderr: done.stderr.toString(), bytes: done.stdout };
}

/** Runs the built `litkit`. */
export function runLitkit(argv: string[], options?: RunOptions) {
  return runProgram(process.execPath, [BIN, ...argv], options);
}

let scratchRoot: string | undefined;

/** A new folder that holds `files`. It is removed when the test file ends. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}): string {
  if (scratchRoot === undefined) {
    const root = (scratchRoot = realpathSync(mkdtempSync(join(tmpdir(), "litkit-test-"))));
    process.on("exit", () => rmSync(root, { recursive: true, force: true }));
  }
  const folder = mkdtempSync(join(scratchRoot, "t"));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}
