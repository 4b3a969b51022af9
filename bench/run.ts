// Runs the benchmarks that the arguments name, or all of them.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { type Benchmark, inScratchFolder } from "./measure";

const folder = join(__dirname, "cases");
const known = readdirSync(folder).map((file) => basename(file, ".ts"));
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined) {
  process.stderr.write(`bench: '${unknown}' is not one of ${known.join(", ")}\n`);
  process.exit(2);
}
for (const name of names) {
  const { default: benchmark } = require(join(folder, name)) as { default: Benchmark };
  for (const line of inScratchFolder(benchmark)) process.stdout.write(`${line}\n`);
}
