// Skips a stage of the build when neither its inputs nor its outputs have changed since it last ran.
import { globSync } from "glob";
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const STAMPS = "dist/.stamps.json";

export interface Stage {
  readonly name: string;
  /** Globs, from the project's root. */
  readonly inputs: readonly string[];
  /** Whatever else decides what it writes. */
  readonly settings: readonly unknown[];
  /** Files and folders, which are removed before it runs. */
  readonly outputs: readonly string[];
  run(): void | Promise<void>;
}

/** By contents, since a checkout or a restored cache can give a changed file any date. */
function hashFiles(patterns: readonly string[], cwd: string): string {
  const hash = createHash("sha256");
  for (const file of globSync([...patterns], { cwd, nodir: true, posix: true }).sort()) {
    const contents = readFileSync(join(cwd, file));
    hash.update(`${file}\0${contents.length}\0`).update(contents);
  }
  return hash.digest("hex");
}

function readStamps(path: string): Record<string, string> {
  try {
    return JSON.parse(readFileSync(path, "utf8")) as Record<string, string>;
  } catch {
    return {};
  }
}

export async function runIfStale(stage: Stage, root = "."): Promise<void> {
  const path = join(root, STAMPS);
  const inputs = hashFiles(stage.inputs, root);
  const outputs = stage.outputs.map((output) => `${output}/**`).concat(stage.outputs);
  const stamp = (): string => JSON.stringify([inputs, hashFiles(outputs, root), ...stage.settings]);
  if (readStamps(path)[stage.name] === stamp()) return;
  for (const output of stage.outputs) rmSync(join(root, output), { recursive: true, force: true });
  await stage.run();
  writeFileSync(path, JSON.stringify({ ...readStamps(path), [stage.name]: stamp() }));
}
