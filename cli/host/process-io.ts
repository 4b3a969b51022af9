// Runs a tool on this process's streams. They are read and written by descriptor: Node's stream objects cost start-up
// time, and queue output without bound when the reader is slow.
import { fstatSync, readSync, writeSync } from "node:fs";
import { describeError, type InputIO, MAX_INPUT_BYTES } from "../../support/files";
import { sleep } from "../../support/interrupt";
import { type Tool, type ToolIO, type ToolOutput, UserError } from "../../support/tool";
import { LONG_JOB_FLAGS, setV8Flags } from "../../support/v8-tuning";
import { runUntilCtrlC } from "./ctrl-c";

const BROKEN_PIPE_STATUS = 141;
const INTERNAL_ERROR_STATUS = 70;
const FULL_DISK_CODES = ["ENOSPC", "EDQUOT", "EFBIG"];
const CHUNK_BYTES = 1 << 16;

/** Repeats a call on a descriptor that another process left non-blocking. */
function blocking(call: () => number): number {
  for (;;) {
    try {
      return call();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      sleep(1);
    }
  }
}

function readStandardInput(): Buffer {
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let total = 0; total <= MAX_INPUT_BYTES;) {
    const count = blocking(() => readSync(0, chunk));
    if (count === 0) break;
    chunks.push(Buffer.from(chunk.subarray(0, count)));
    total += count;
  }
  return Buffer.concat(chunks);
}

function descriptorOutput(descriptor: number, name: string): ToolOutput {
  return {
    write(data) {
      const bytes = typeof data === "string" ? Buffer.from(data) : data;
      try {
        for (let done = 0; done < bytes.length;) done += blocking(() => writeSync(descriptor, bytes, done));
      } catch (error) {
        const isClosed = (error as NodeJS.ErrnoException).code === "EPIPE";
        // With nowhere left to say so, the status alone must tell.
        if (descriptor === 2) process.exit(isClosed ? BROKEN_PIPE_STATUS : 2);
        throw new UserError(
          `cannot write to ${name}: ${describeError(error)}`,
          isClosed ? BROKEN_PIPE_STATUS : undefined,
        );
      }
    },
    get isTerminal() {
      return (
        fstatSync(descriptor).isCharacterDevice() &&
        (require("node:tty") as typeof import("node:tty")).isatty(descriptor)
      );
    },
  };
}

export async function runOnProcess(tool: Tool, argv: readonly string[]): Promise<void> {
  const stderr = descriptorOutput(2, "standard error");
  try {
    const stdout = descriptorOutput(1, "standard output");
    const io: ToolIO & InputIO = {
      stdin: { read: readStandardInput },
      stdout,
      stderr,
      cwd: process.cwd(),
      env: process.env,
      onLargeInput: () => setV8Flags(LONG_JOB_FLAGS),
    };
    const status = runUntilCtrlC(() => tool(argv, io), stderr);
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
