// Runs the test files that the arguments name, or all of them. Node 20 does not expand globs for --test.
import { globSync } from "glob";
import { spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";

const patterns = process.argv.length > 2 ? process.argv.slice(2) : ["test"];
const files = globSync(patterns.map((path) => (path.endsWith(".ts") ? path : `${path}/**/*.test.ts`))).sort();
if (files.length === 0) throw new Error(`no test files in ${patterns.join(", ")}`);

const flags = ["--require=tsx/cjs", "--test", "--test-reporter=spec", `--test-concurrency=${availableParallelism()}`];
process.exitCode = spawnSync(process.execPath, [...flags, ...files], { stdio: "inherit" }).status ?? 1;
