// This process's streams. They are read and written by descriptor: Node's stream objects cost start-up time, and queue
// output without bound when the reader is slow.
import { constants, fstatSync } from "node:fs";
import { describeError } from "../../support/files";
import { type ToolOutput, UserError } from "../../support/tool";
import { readToEnd, withoutBlocking, writeAll, type Writer, writerOf } from "./descriptors";

const BROKEN_PIPE_STATUS = 141;

export const readStandardInput = (): Buffer => readToEnd(withoutBlocking(0, constants.O_RDONLY) ?? 0);

export function standardOutput(descriptor: 1 | 2): ToolOutput {
  let writer: Writer | undefined;
  return {
    write(data) {
      try {
        if (data.length > 0) writeAll((writer ??= writerOf(descriptor)), data);
      } catch (error) {
        const status = (error as NodeJS.ErrnoException).code === "EPIPE" ? BROKEN_PIPE_STATUS : undefined;
        // With nowhere left to say so, the status alone must tell.
        if (descriptor === 2) process.exit(status ?? 2);
        throw new UserError(`cannot write to standard output: ${describeError(error)}`, status);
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
