// Runs someone else's program under caps, in a process group of its own so that nothing it starts is left behind.
import { spawn } from "node:child_process";
import { availableParallelism, constants } from "node:os";
import { type ByteString, toBuffer, toByteString } from "../../support/bytes";
import { describeError } from "../../support/files";
import { type Environment, UserError } from "../../support/tool";

const MAX_OUTPUT_BYTES = 1 << 26;

export interface ProcessOptions {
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
export function cappedShellArguments(
  command: string,
  args: readonly string[],
  memoryMegabytes: number,
  timeoutSeconds?: number,
): string[] {
  const memory = memoryMegabytes ? `ulimit -d ${memoryMegabytes * 1024} 2>/dev/null\n` : "";
  // More processor time than the time limit can hold. It ends a program that spins on after its fuzzer is killed.
  const time = timeoutSeconds
    ? `ulimit -t ${Math.ceil(timeoutSeconds * availableParallelism()) + 1} 2>/dev/null\n`
    : "";
  return ["-c", `ulimit -c 0\n${memory}${time}${command.trimEnd()} "$@"`, "sh", ...args];
}

function killGroup(pid: number | undefined): void {
  try {
    if (pid !== undefined) process.kill(-pid, "SIGKILL");
  } catch {
    // The group has ended by itself.
  }
}

/** Rejects with the signal's reason if it is aborted. */
export function runProcess(program: string, args: readonly string[], options: ProcessOptions): Promise<Ending> {
  const { cwd, env, input, timeoutMs, stallMs, signal } = options;
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const child = spawn(program, args, { cwd, env, detached: true });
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
    child.on("exit", () => killGroup(child.pid));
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
