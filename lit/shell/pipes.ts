// Real pipes for child processes. Node's own are sockets, which a program cannot reopen as /dev/stdout, and which
// cannot be both stdout and stderr. So these are named pipes, made in batches and used again.
import { closeSync, constants, mkdirSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ShellError } from "./state";

export interface Pipe {
  readonly path: string;
  readonly readEnd: number;
  readonly writeEnd: number;
}

const BATCH = 8;
const PIPE_CAPACITY = 1 << 16;

/** A pipe keeps its bytes while any process has it open, as another thread's child does until it has called exec. */
function discardUnread(descriptor: number): void {
  try {
    readSync(descriptor, Buffer.allocUnsafe(PIPE_CAPACITY));
  } catch {
    // It is empty, as it nearly always is.
  }
}

export class Pipes {
  private readonly free: string[] = [];
  private made = 0;

  constructor(private readonly folder: string) {}

  open(): Pipe {
    if (this.free.length === 0) this.makeBatch();
    const path = this.free.pop()!;
    // Opening one end waits for the other, unless something holds both.
    const both = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
    discardUnread(both);
    const pipe = { path, readEnd: openSync(path, "r"), writeEnd: openSync(path, constants.O_WRONLY) };
    closeSync(both);
    return pipe;
  }

  /** For a pipe that no process holds any more. */
  release({ path }: Pipe): void {
    this.free.push(path);
  }

  /** Frees a program that reopened /dev/stdin or /dev/stdout after the other end was closed, and now waits for it. */
  nudge({ path }: Pipe): void {
    closeSync(openSync(path, constants.O_RDWR));
  }

  /** An open file with no name, which holds `bytes`. */
  fileOf(bytes: Uint8Array): number {
    const path = join(this.folder, "input");
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(path, bytes);
    const descriptor = openSync(path, "r");
    unlinkSync(path);
    return descriptor;
  }

  private makeBatch(): void {
    const { spawnSync } = require("node:child_process") as typeof import("node:child_process");
    const paths = Array.from({ length: BATCH }, () => join(this.folder, `pipe${this.made++}`));
    mkdirSync(this.folder, { recursive: true });
    const done = spawnSync("mkfifo", paths, { env: { PATH: `/usr/bin:/bin:${process.env.PATH}` } });
    if (done.status !== 0) throw new ShellError(`cannot make pipes with mkfifo: ${done.error?.message ?? done.stderr}`);
    this.free.push(...paths);
  }
}
