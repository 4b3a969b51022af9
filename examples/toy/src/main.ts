// Runs one of Toy's tools from the command line: `node dist/main.js toyc FILE`.
import { readFileSync } from "node:fs";
import { TOOLS } from "./tools";

async function main([name = "", ...argv]: string[]): Promise<number> {
  const { stdout, stderr, env } = process;
  if (Object.hasOwn(TOOLS, name))
    return TOOLS[name](argv, { stdin: { read: () => readFileSync(0) }, stdout, stderr, cwd: process.cwd(), env });
  stderr.write(`expected one of ${Object.keys(TOOLS).join(", ")}\n`);
  return 2;
}

void main(process.argv.slice(2)).then((status) => (process.exitCode = status));
