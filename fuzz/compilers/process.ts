// Runs someone else's program under caps, in a process group of its own so that nothing it starts is left behind.
import { spawn } from "node:child_process";
import type { Socket } from "node:net";
import { constants } from "node:os";
import { type ByteString, toBuffer, toByteString } from "../../support/bytes";
import { describeError } from "../../support/files";
import { type Environment, UserError } from "../../support/tool";

const MAX_OUTPUT_BYTES = 1 << 26;

interface ProcessOptions {
  readonly cwd: string;
  readonly env: Environment;
  readonly input: ByteString;
  readonly timeoutMs: number;
  /** Once the program has written something, the longest that it may then be silent. */
  readonly stallMs?: number;
  readonly signal?: AbortSignal;
}

export interface Ending {
  /** The exit status, as a shell gives it, or why the program was killed. */
  readonly status: number | "timeout" | "flood";
  readonly stdout: ByteString;
  readonly stderr: ByteString;
}

/**
 * The arguments of `sh` that run the shell text `command`, with `args` appended. The cap is on the data segment:
 * runtimes such as V8 reserve far more address space than they use.
 */
export function cappedShellArguments(command: string, args: readonly string[], memoryMegabytes: number): string[] {
  const memory = memoryMegabytes ? `ulimit -d ${memoryMegabytes * 1024} 2>/dev/null\n` : "";
  return ["-c", `ulimit -c 0\n${memory}${command.trimEnd()} "$@"`, "sh", ...args];
}

function killGroup(pid: number | undefined): void {
  try {
    if (pid !== undefined) process.kill(-pid, "SIGKILL");
  } catch {
    // The group has ended by itself.
  }
}

/** The groups that are running. */
const groups = new Set<number>();
let guardian: Socket | undefined;

/** Tells a shell which groups to end if this process is killed, which it learns from the end of its input. */
function guardGroups(): void {
  if (!guardian) {
    const script = 'while read -r line; do groups=$line; done; for id in $groups; do kill -s KILL -- "-$id"; done';
    const shell = spawn("/bin/sh", ["-c", script], { cwd: "/", detached: true, stdio: ["pipe", "ignore", "ignore"] });
    shell.on("error", () => {}).unref();
    guardian = (shell.stdin as Socket).on("error", () => {}).unref();
  }
  guardian.write(`${[...groups].join(" ")}\n`);
}

/** Rejects with the signal's reason if it is aborted. */
export function runProcess(program: string, args: readonly string[], options: ProcessOptions): Promise<Ending> {
  const { cwd, env, input, timeoutMs, stallMs, signal } = options;
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const child = spawn(program, args, { cwd, env, detached: true });
    if (child.pid !== undefined) groups.add(child.pid);
    guardGroups();
    let killedFor: "timeout" | "flood" | undefined;
    const kill = (reason: "timeout" | "flood"): void => {
      killedFor ??= reason;
      killGroup(child.pid);
      // A process that has left the group may still hold the pipes.
      child.stdout.destroy();
      child.stderr.destroy();
    };
    const abort = (): void => kill("timeout");
    const timer = setTimeout(abort, Math.min(timeoutMs, 2 ** 31 - 1));
    let stallTimer: NodeJS.Timeout | undefined;
    if (stallMs !== undefined)
      child.stdout.on("data", () => (stallTimer = stallTimer?.refresh() ?? setTimeout(abort, stallMs)));
    signal?.addEventListener("abort", abort);
    let outputBytes = 0;
    const outputs = [child.stdout, child.stderr].map((stream) => {
      const chunks: Buffer[] = [];
      stream.on("data", (chunk: Buffer) =>
        (outputBytes += chunk.length) > MAX_OUTPUT_BYTES ? kill("flood") : chunks.push(chunk),
      );
      return chunks;
    });
    // The program need not read its input.
    child.stdin.on("error", () => {}).end(toBuffer(input));
    child.on("error", (error) => reject(new UserError(`cannot run '${program}': ${describeError(error)}`)));
    child.on("exit", () => {
      killGroup(child.pid);
      groups.delete(child.pid!);
      guardGroups();
    });
    child.on("close", (code, name) => {
      clearTimeout(timer);
      clearTimeout(stallTimer);
      signal?.removeEventListener("abort", abort);
      if (signal?.aborted) return reject(signal.reason as Error);
      const [stdout, stderr] = outputs.map((chunks) => toByteString(Buffer.concat(chunks)));
      resolve({ status: killedFor ?? code ?? 128 + constants.signals[name!], stdout, stderr });
    });
  });
}
