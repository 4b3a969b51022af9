// Runs a tool as this process: on its streams, and to its exit status.
import { describeError, type InputIO, SPECIAL_FILES } from "../../support/files";
import { type Tool, type ToolIO, UserError } from "../../support/tool";
import { LONG_JOB_FLAGS, setV8Flags } from "../../support/v8-tuning";
import { runUntilCtrlC } from "./ctrl-c";
import { writeLastWords } from "./descriptors";
import { specialFiles } from "./special-files";
import { readStandardInput, standardOutput } from "./streams";

const INTERNAL_ERROR_STATUS = 70;
const FULL_DISK_CODES = ["ENOSPC", "EDQUOT", "EFBIG"];

export async function runOnProcess(tool: Tool, argv: readonly string[]): Promise<void> {
  Reflect.set(globalThis, SPECIAL_FILES, specialFiles);
  const stderr = standardOutput(2);
  try {
    const stdout = standardOutput(1);
    const io: ToolIO & InputIO = {
      stdin: { read: readStandardInput },
      stdout,
      stderr,
      cwd: process.cwd(),
      env: process.env,
      onLargeInput: () => setV8Flags(LONG_JOB_FLAGS),
    };
    const status = runUntilCtrlC(() => tool(argv, io), writeLastWords);
    // All is written by now, and a normal exit would first collect garbage and take the heap apart.
    if (typeof status === "number") process.exit(status);
    process.exitCode = await status;
  } catch (error) {
    if (process.env.LITKIT_DEBUG) throw error;
    const isFull = FULL_DISK_CODES.includes((error as NodeJS.ErrnoException | undefined)?.code ?? "");
    const isOurs = !isFull && !(error instanceof UserError);
    process.exitCode = isOurs ? INTERNAL_ERROR_STATUS : ((error as Partial<UserError>).status ?? 2);
    const cause = `${isFull ? "cannot write a file: " : ""}${describeError(error)}`;
    stderr.write(`litkit: ${isOurs ? `internal error: ${cause} (LITKIT_DEBUG=1 shows where)` : cause}\n`);
    // A shim stands for a program that would crash here, and `not` must not take that for the failure it expects.
    if (isOurs && process.env.LITKIT_ABORT) process.kill(process.pid, "SIGABRT");
  }
}
