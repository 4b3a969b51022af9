// This process's streams. They are read and written by descriptor: Node's stream objects cost start-up time, and queue
// output without bound when the reader is slow.
import { constants, fstatSync, lstatSync, openSync, readSync, writeSync } from "node:fs";
import { describeError, MAX_INPUT_BYTES } from "../../support/files";
import { isCtrlCCaught, releaseCtrlC, sleep } from "../../support/interrupt";
import { type ToolOutput, UserError } from "../../support/tool";
import { runUntilCtrlC } from "./ctrl-c";

const BROKEN_PIPE_STATUS = 141;
/** The device /dev/ptmx. To open it again would make a new terminal, which nobody reads. */
const TERMINAL_MASTER = 0x502;
const CHUNK_BYTES = 1 << 16;
const SHORTEST_WAIT_MILLISECONDS = 0.02;
const LONGEST_WAIT_MILLISECONDS = 10;
/** A command's own listener cannot hear Ctrl-C during a wait. After this long, the host takes over from it. */
const STALL_MILLISECONDS = 1000;

/** The stream under a descriptor on which no call blocks, so that Ctrl-C can be heard. Only Linux can give one. */
function withoutBlocking(descriptor: number, mode: number): number | undefined {
  const stats = fstatSync(descriptor);
  if (stats.isFile() || stats.isBlockDevice()) return descriptor;
  if (stats.rdev === TERMINAL_MASTER || process.platform !== "linux") return undefined;
  const link = `/proc/self/fd/${descriptor}`;
  try {
    // On the wrong end of a pipe a call fails at once. Opened anew, it would wait for this very process.
    const allows = lstatSync(link).mode & (mode === constants.O_RDONLY ? constants.S_IRUSR : constants.S_IWUSR);
    return allows ? openSync(link, mode | constants.O_NONBLOCK | constants.O_NOCTTY) : descriptor;
  } catch {
    // It is a socket, or another user's.
    return undefined;
  }
}

/** A signal breaks off a read, but Node starts a write again, so a write that may block needs Ctrl-C's own action. */
function openOutput(descriptor: number): number {
  const opened = withoutBlocking(descriptor, constants.O_WRONLY);
  if (opened === undefined) releaseCtrlC();
  return opened ?? descriptor;
}

/** Repeats a call that would have blocked, or that a signal broke off, until it can be done. */
function whenReady(call: () => number): number {
  for (let waited = 0; ;) {
    if (waited > STALL_MILLISECONDS && !isCtrlCCaught()) return runUntilCtrlC(() => whenReady(call), writeLastWords);
    try {
      return call();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "EAGAIN" && code !== "EINTR") throw error;
      const pause = Math.min(SHORTEST_WAIT_MILLISECONDS + waited / 5, LONGEST_WAIT_MILLISECONDS);
      // Ctrl-C is on its way here through another thread, and must arrive before the call blocks again.
      const wait = code === "EINTR" ? STALL_MILLISECONDS : pause;
      sleep(wait);
      waited += wait;
    }
  }
}

export function readStandardInput(): Buffer {
  const descriptor = withoutBlocking(0, constants.O_RDONLY) ?? 0;
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let total = 0; total <= MAX_INPUT_BYTES;) {
    const count = whenReady(() => readSync(descriptor, chunk));
    if (count === 0) break;
    chunks.push(Buffer.from(chunk.subarray(0, count)));
    total += count;
  }
  return Buffer.concat(chunks);
}

/** To standard error, for a process that is about to be killed. It throws if the reader is not keeping up. */
export function writeLastWords(message: string): void {
  writeSync(withoutBlocking(2, constants.O_WRONLY) ?? 2, message);
}

export function standardOutput(descriptor: 1 | 2): ToolOutput {
  let opened: number | undefined;
  return {
    write(data) {
      const bytes = typeof data === "string" ? Buffer.from(data) : data;
      try {
        const target = (opened ??= openOutput(descriptor));
        for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(target, bytes, done));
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
