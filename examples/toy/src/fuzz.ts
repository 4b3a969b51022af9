// Fuzzes the toy dialect. Programs come from the ops' definitions, and their semantics judge the rewrites.
import { fuzz } from "litkit/fuzz";
import { TOY } from "./language";

async function main(): Promise<void> {
  for (const target of ["parser", "bytecode", "canonicalize"] as const) {
    const { passed, findings } = await fuzz({ ...TOY, target, runs: 300, ops: ["toy"] });
    process.stdout.write(`${target}: ${passed} programs passed, ${findings.length} findings\n`);
    for (const { detail, input } of findings) process.stdout.write(`${detail}\n${input}\n`);
    if (findings.length > 0) process.exitCode = 1;
  }
}

void main();
