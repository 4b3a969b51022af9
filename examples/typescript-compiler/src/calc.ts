// `calc [-O] FILE` as a tool: it takes its streams and its folder from `io`, never from `process`.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Tool } from "litkit/lit";
import { fold, generate } from "./generate";
import { CompileError, parse } from "./parse";

const calc: Tool = (argv, io) => {
  const [file = "-"] = argv.filter((word) => word !== "-O");
  const source = (file === "-" ? io.stdin.read() : readFileSync(resolve(io.cwd, file))).toString();
  let status = 0;
  for (const [index, line] of source.split("\n").entries()) {
    const code = line.split("#")[0];
    if (code.trim() === "") continue;
    try {
      const expression = argv.includes("-O") ? fold(parse(code)) : parse(code);
      io.stdout.write(`${[...generate(expression), "print"].join("\n")}\n`);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      io.stderr.write(`${file}:${index + 1}:${error.column}: error: ${error.message}\n`);
      status = 1;
    }
  }
  return status;
};

export default calc;
