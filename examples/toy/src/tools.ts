// Toy's commands, as tools that lit can run in process.
import {
  createContext,
  createOptTool,
  createRunTool,
  FileLoc,
  printModule,
  ReportedError,
  type Tool,
  verifyModule,
} from "litkit/mlir";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { generate } from "./front/generate";
import { ToyParser } from "./front/parser";
import { tokenize } from "./front/tokens";
import { TOY } from "./language";

/** `toyc FILE` prints the program in the toy dialect, with its locations, so that later errors point into FILE. */
const toyc: Tool = ([file, extra], { stdout, stderr, cwd }) => {
  let source;
  try {
    if (file === undefined || extra !== undefined) throw new Error("usage: toyc FILE");
    source = readFileSync(resolve(cwd, file), "utf8");
  } catch (error) {
    stderr.write(`toyc: ${(error as Error).message}\n`);
    return 2;
  }
  const context = createContext(TOY);
  context.onDiagnostic = ({ location, severity, message }) => {
    const place = location instanceof FileLoc ? `${file}:${location.line}:${location.column}` : file;
    stderr.write(`${place}: ${severity}: ${message}\n`);
  };
  try {
    const module = generate(
      context,
      new ToyParser(tokenize(context, Buffer.from(file).toString("latin1"), source)).program(),
    );
    verifyModule(module);
    stdout.write(printModule(module, { debugInfo: true }));
    return 0;
  } catch (error) {
    if (error instanceof ReportedError) return 1;
    throw error;
  }
};

export const TOOLS: Readonly<Record<string, Tool>> = {
  toyc,
  "toy-opt": createOptTool("toy-opt", TOY),
  "toy-run": createRunTool("toy-run", TOY),
};
