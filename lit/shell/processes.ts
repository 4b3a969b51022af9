// Runs the outside programs of one test, each in a process group of its own, and ends them when its time is up.
import { closeSync } from "node:fs";
import { describeError } from "../../support/files";
import { toTimerDelay } from "../../support/interrupt";
import { type Capture, MAX_PIPE_BYTES } from "./capture";
import { MAX_GROUPS, type ProcessGroups } from "./groups";
import type { Pipe, Pipes } from "./pipes";
import { ShellError, type Stage } from "./state";

/** What outlives a test. */
export interface ProcessHost {
  readonly groups: ProcessGroups;
  readonly pipes: Pipes;
  /** Called before a program is looked for. */
  prepare(): void;
}

const NUDGE_MILLISECONDS = 100;

export class Processes {
  /** Settles when the time is up. */
  readonly expiry: Promise<undefined>;
  /** Whether a tool threw or was left running, so that its worker cannot be trusted. */
  tainted = false;
  private readonly deadline: number;
  private timer: NodeJS.Timeout | undefined;
  private expired = false;
  private started = false;
  private leftSomeRunning = false;

  constructor(
    readonly host: ProcessHost,
    seconds: number,
  ) {
    this.deadline = seconds > 0 ? Date.now() + seconds * 1000 : Infinity;
    this.expiry = new Promise((resolve) => {
      if (seconds === 0) return;
      this.timer = setTimeout(() => {
        this.expired = true;
        host.groups.killAll();
        resolve(undefined);
      }, toTimerDelay(seconds));
    });
  }

  /** A tool that runs in process can keep the timer from firing, so the clock counts too. */
  get timedOut(): boolean {
    return this.expired || Date.now() > this.deadline;
  }

  /** Kills what the test left running. */
  finish(): void {
    clearTimeout(this.timer);
    if (this.started) this.host.groups.killAll();
  }

  /** Runs `stages` at once, each piped to the next. With `feedsTool`, what the last one writes must be kept whole. */
  async run(stages: readonly Stage[], input: Uint8Array, cwd: string, feedsTool = false): Promise<void> {
    const { pipes, groups } = this.host;
    const opened: Pipe[] = [];
    const ours: number[] = [];
    const waits: Promise<void>[] = [];
    const openPipe = (capture?: Capture, mustFit = false): Pipe => {
      const pipe = pipes.open();
      opened.push(pipe);
      ours.push(pipe.writeEnd);
      if (capture) waits.push(this.drain(pipe.readEnd, capture, mustFit));
      else ours.push(pipe.readEnd);
      return pipe;
    };
    this.started = true;
    try {
      let source: number | "ignore" = "ignore";
      if (input.length > 0) ours.push((source = pipes.fileOf(input)));
      for (const stage of stages) {
        const stdout = stage === stages.at(-1) ? openPipe(stage.stdout, feedsTool) : openPipe();
        const ends = { stdout: stdout.writeEnd, stderr: openPipe(stage.stderr).writeEnd };
        const sinks = [stage.output, stage.errors].map((sink) => (typeof sink === "number" ? sink : ends[sink]));
        waits.push(this.spawn(stage, [stage.input ?? source, ...sinks], cwd));
        source = stdout.readEnd;
      }
    } catch (error) {
      waits.push(Promise.reject(error));
    }
    for (const descriptor of ours) closeSync(descriptor);
    const nudger = stages.length > 1 ? setInterval(() => opened.forEach(pipes.nudge), NUDGE_MILLISECONDS) : undefined;
    try {
      await Promise.all(waits);
    } catch (error) {
      groups.killAll();
      await Promise.allSettled(waits);
      throw error;
    } finally {
      clearInterval(nudger);
    }
    if (!this.leftSomeRunning && !this.expired) for (const pipe of opened) pipes.release(pipe);
  }

  private spawn(stage: Stage, stdio: (number | "ignore")[], cwd: string): Promise<void> {
    const { spawn } = require("node:child_process") as typeof import("node:child_process");
    const { signals } = (require("node:os") as typeof import("node:os")).constants;
    const [argv0, ...rest] = stage.argv;
    // Node would add its own NODE_V8_COVERAGE to an environment that does not name it.
    const options = { argv0, cwd, env: { NODE_V8_COVERAGE: undefined, ...stage.env }, stdio, detached: true };
    return new Promise<void>((resolve, reject) => {
      const child = this.host.groups.start(() => spawn(stage.target as string, rest, options));
      if (!child) throw new Error(`a test may have at most ${MAX_GROUPS} programs running`);
      child.on("error", reject).on("exit", (code, signal) => {
        stage.status = code ?? -signals[signal!];
        if (this.host.groups.leaderEnded(child.pid!)) this.leftSomeRunning = true;
        resolve();
      });
    }).catch((error: unknown) => {
      throw new ShellError(`Could not create process (${stage.target}) in '${cwd}': ${describeError(error)}`);
    });
  }

  private drain(descriptor: number, capture: Capture, mustFit: boolean): Promise<void> {
    const { Socket } = require("node:net") as typeof import("node:net");
    const socket = new Socket({ fd: descriptor, readable: true, writable: false });
    // A process that escaped the kill may hold the pipe for ever.
    void this.expiry.then(() => setTimeout(() => socket.destroy(), NUDGE_MILLISECONDS).unref());
    return new Promise((resolve, reject) => {
      socket.on("close", resolve).on("error", reject);
      socket.on("data", (bytes: Buffer) => {
        capture.append(bytes);
        if (mustFit && capture.dropped > 0) socket.destroy(floodError());
      });
    });
  }
}

export function floodError(): ShellError {
  return new ShellError(`more than ${MAX_PIPE_BYTES} bytes were written to or by a tool that runs in process`);
}
