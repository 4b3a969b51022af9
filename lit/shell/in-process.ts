// Calls a tool as one command of a pipeline. Whatever it does wrong is that command's failure.
import { readFileSync, writeFileSync } from "node:fs";
import { describeError } from "../../support/files";
import type { Tool, ToolIO, ToolOutput } from "../../support/tool";
import { ScriptError } from "../script/script-error";
import { MAX_PIPE_BYTES, NO_BYTES } from "./capture";
import { floodError } from "./processes";
import { type Shell, ShellError, type Sink, type Stage } from "./state";

/** A tool that throws has crashed, as a program that aborts has. */
const ABORTED = -6;

/** A full disk is neither the tool's crash nor the failure that `not` expects. */
function writeRedirected(descriptor: number, bytes: Uint8Array): void {
  try {
    writeFileSync(descriptor, bytes);
  } catch (error) {
    throw new ShellError(`cannot write to a redirection's file: ${describeError(error)}`);
  }
}

export async function callTool(stage: Stage, input: Buffer, { cwd, processes }: Shell): Promise<void> {
  let unread = input;
  let written = 0;
  let running = true;
  const output = (sink: Sink): ToolOutput => ({
    write(data) {
      if (!running) return;
      const bytes = typeof data === "string" ? Buffer.from(data) : data;
      if ((written += bytes.length) > MAX_PIPE_BYTES) throw floodError();
      if (typeof sink === "number") writeRedirected(sink, bytes);
      else stage[sink].append(bytes);
    },
  });
  const read = (): Buffer => {
    const bytes = running && stage.input !== undefined ? readFileSync(stage.input) : unread;
    unread = NO_BYTES;
    return bytes;
  };
  const io: ToolIO = {
    stdin: { read },
    stdout: output(stage.output),
    stderr: output(stage.errors),
    cwd,
    env: stage.env,
  };

  let status: number | undefined;
  try {
    const returned = (stage.target as Tool)(stage.argv.slice(1), io);
    status = typeof returned === "number" ? returned : await Promise.race([returned, processes.expiry]);
  } catch (error) {
    if (error instanceof ScriptError || (error instanceof ShellError && written <= MAX_PIPE_BYTES)) throw error;
    processes.tainted = true;
    status = ABORTED;
    stage.stderr.append(
      Buffer.from(`${stage.argv[0]} threw ${(error as Error | undefined)?.stack ?? String(error)}\n`),
    );
  } finally {
    running = false;
  }
  if (written <= MAX_PIPE_BYTES && Number.isInteger(status)) {
    stage.status = status === ABORTED && processes.tainted ? ABORTED : Math.abs(status!);
    return;
  }
  processes.tainted = true;
  if (written > MAX_PIPE_BYTES) throw floodError();
  if (!processes.timedOut) throw new ShellError(`'${stage.argv[0]}' returned ${String(status)}, not an exit status`);
  stage.status = ABORTED;
}
