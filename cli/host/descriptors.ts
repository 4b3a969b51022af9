// Reads and writes that Ctrl-C can end. V8 cannot break off a system call, and Node starts any but a read again after a
// signal, so no other call here may block.
import { constants, fstatSync, lstatSync, openSync, readSync, writeSync } from "node:fs";
import { MAX_INPUT_BYTES } from "../../support/files";
import { sleep } from "../../support/interrupt";
import { isCtrlCCaught, runUntilCtrlC } from "./ctrl-c";

/** The device /dev/ptmx. To open it again would make a new terminal, which nobody reads. */
const TERMINAL_MASTER = 0x502;
const CHUNK_BYTES = 1 << 16;
const SHORTEST_WAIT_MILLISECONDS = 0.02;
const LONGEST_WAIT_MILLISECONDS = 10;
/** A command's own listener cannot hear Ctrl-C during a wait. After this long, the host takes over from it. */
const STALL_MILLISECONDS = 1000;

/** Writes what fits of `bytes` from `offset` on, and gives the count. It throws EAGAIN if nothing fits. */
export type Writer = (bytes: Uint8Array, offset: number) => number;

interface PipeHandle {
  open(descriptor: number): void;
  setBlocking(blocking: boolean): void;
}

/** The same stream under a descriptor of this process's own, on which no call blocks. Only Linux can give one. */
export function withoutBlocking(descriptor: number, mode: number): number | undefined {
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

/** libuv's handle, if this Node gives it out. `node:net` has one too, but takes a tenth of a short run to load. */
function newPipeHandle(): PipeHandle | undefined {
  const node = process as unknown as { binding(name: "pipe_wrap"): { Pipe: new (kind: number) => PipeHandle } };
  const { noDeprecation } = process;
  // Under `--pending-deprecation` a warning would land in the tool's output.
  Reflect.set(process, "noDeprecation", true);
  try {
    return new (node.binding("pipe_wrap").Pipe)(0);
  } catch {
    return undefined;
  } finally {
    Reflect.set(process, "noDeprecation", noDeprecation);
  }
}

/** For a descriptor that other programs may share. They expect it to block, so it does again after each call. */
function sharedWriter(descriptor: number): Writer {
  const pipe = newPipeHandle();
  pipe?.open(descriptor);
  return (bytes, offset) => {
    pipe?.setBlocking(false);
    try {
      return writeSync(descriptor, bytes, offset);
    } finally {
      pipe?.setBlocking(true);
    }
  };
}

export function writerOf(descriptor: number): Writer {
  const own = withoutBlocking(descriptor, constants.O_WRONLY);
  return own === undefined ? sharedWriter(descriptor) : (bytes, offset) => writeSync(own, bytes, offset);
}

/** To standard error, for a process that is about to be killed. It throws if the reader is not keeping up. */
export function writeLastWords(message: string): void {
  writerOf(2)(Buffer.from(message), 0);
}

/** Repeats a call that gives nothing, would have blocked, or was broken off by a signal, until it can be done. */
export function whenReady(call: () => number | undefined): number {
  for (let waited = 0; ;) {
    if (waited > STALL_MILLISECONDS && !isCtrlCCaught()) return runUntilCtrlC(() => whenReady(call), writeLastWords);
    let wait = Math.min(SHORTEST_WAIT_MILLISECONDS + waited / 5, LONGEST_WAIT_MILLISECONDS);
    try {
      const result = call();
      if (result !== undefined) return result;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "EAGAIN" && code !== "EINTR") throw error;
      // Ctrl-C is on its way here through another thread, and must arrive before the call blocks again.
      if (code === "EINTR") wait = STALL_MILLISECONDS;
    }
    sleep(wait);
    waited += wait;
  }
}

/** It stops once it has more than any input may be. */
export function readToEnd(descriptor: number): Buffer {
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

export function writeAll(write: Writer, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length;) done += whenReady(() => write(bytes, done));
}
