// One worker thread as the pool sees it: the jobs that it holds, and the clock on the one that it runs.
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { distFolder } from "../../support/dist";
import { describeError } from "../../support/files";
import { toTimerDelay } from "../../support/interrupt";
import type { Test, TestConfig } from "../config/model";
import { ProcessGroups } from "../shell/groups";
import type { Batch, WorkerMessage, WorkerSetup } from "./protocol";
import { failedWith, type TestResult, type Verdict } from "./result";
import { describeTimeout, type RunSettings, timeoutOf } from "./settings";
import type { WorkspaceFolders } from "./workspace";

export interface Job {
  readonly test: Test;
  finish(result: TestResult): void;
}

export interface LaneOwner {
  started(): void;
  finished(job: Job, result: TestResult): void;
  /** The worker is gone, and never started `jobs`. */
  ended(lane: Lane, jobs: readonly Job[]): void;
}

/** A worker ends a test that is out of time by itself, and keeps its log. Only a stuck one needs this long. */
const GRACE_SECONDS = 1;

export class Lane {
  /** The job that runs comes first. */
  readonly jobs: Job[] = [];
  /** The seconds that its last test took. */
  pace = Infinity;
  /** Whether its thread has started. */
  ready = false;
  private readonly worker: Worker;
  private readonly number: number;
  private readonly groups = new ProcessGroups();
  private readonly claimed = new Int32Array(new SharedArrayBuffer(4));
  private readonly configNumbers = new Map<TestConfig, number>();
  private sent = 0;
  private open = true;
  private since = Date.now();
  private watchdog: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: RunSettings,
    folders: WorkspaceFolders,
    private readonly owner: LaneOwner,
  ) {
    const workerData: WorkerSetup = { settings, folders, groups: this.groups.cells, claimed: this.claimed };
    this.worker = new Worker(join(distFolder(), "workers/lit.js"), {
      workerData,
      execArgv: [],
      trackUnmanagedFds: false,
    });
    this.number = this.worker.threadId;
    let cause: string | undefined;
    this.worker.on("message", (message: WorkerMessage) => this.receive(message));
    this.worker.on("error", (error) => (cause = describeError(error)));
    // Node delivers a worker's last messages before this.
    this.worker.on("exit", (status) => {
      const why = cause ?? `a tool called process.exit(${status}), or waited for something that could never happen`;
      this.abandon(failedWith("UNRESOLVED", `the test's worker ended: ${why}`));
    });
  }

  give(jobs: readonly Job[]): void {
    const configs: TestConfig[] = [];
    const numberOf = (config: TestConfig): number => {
      if (!this.configNumbers.has(config)) {
        this.configNumbers.set(config, this.configNumbers.size);
        configs.push(config);
      }
      return this.configNumbers.get(config)!;
    };
    const numbered = jobs.map(({ test }) => ({ ...test, config: numberOf(test.config) }));
    this.worker.postMessage({ configs, firstNumber: this.sent, jobs: numbered } satisfies Batch);
    this.sent += jobs.length;
    if (this.jobs.push(...jobs) === jobs.length) this.restartClock();
  }

  /** Takes back the jobs that the worker has not started. */
  takeBack(): Job[] {
    const waiting = this.sent - Atomics.exchange(this.claimed, 0, this.sent);
    const taken = this.jobs.splice(this.jobs.length - waiting);
    if (this.jobs.length === 0) clearTimeout(this.watchdog);
    return taken;
  }

  /** Ends the thread and every process that it started. */
  close(): void {
    if (!this.open) return;
    this.open = false;
    clearTimeout(this.watchdog);
    this.groups.close();
    void this.worker.terminate();
  }

  private receive(message: WorkerMessage): void {
    if (!this.open) return;
    if (!this.ready) {
      this.ready = true;
      this.owner.started();
    }
    if (message === "begin") return this.restartClock();
    const job = this.jobs.shift()!;
    const { verdict, start, elapsed } = message;
    this.pace = elapsed;
    if (message.last) {
      this.close();
      this.owner.ended(this, this.jobs.splice(0));
    } else this.restartClock();
    this.owner.finished(job, { start, elapsed, worker: this.number, ...verdict });
  }

  private restartClock(): void {
    clearTimeout(this.watchdog);
    this.since = Date.now();
    const seconds = this.ready && this.jobs.length > 0 ? timeoutOf(this.jobs[0].test, this.settings) : 0;
    if (seconds === 0) return;
    const verdict = failedWith("TIMEOUT", `${describeTimeout(seconds)}, in a tool that runs in process`);
    this.watchdog = setTimeout(() => this.abandon(verdict), toTimerDelay(seconds + GRACE_SECONDS));
  }

  /** Blames the first job, so that a worker that cannot even start uses up the tests instead of looping. */
  private abandon(verdict: Verdict): void {
    if (!this.open) return;
    this.close();
    const [job, ...others] = this.jobs.splice(0);
    this.owner.ended(this, others);
    const elapsed = (Date.now() - this.since) / 1000;
    if (job) this.owner.finished(job, { ...verdict, start: this.since / 1000, elapsed, worker: 0 });
  }
}
