// Spreads tests over persistent worker threads. Quick tests go out several at a time, so that no worker waits for the
// main thread, and are taken back from a worker that turns out to be busy.
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { makeTemporaryFolder } from "../../support/files";
import { sleep } from "../../support/interrupt";
import type { Test } from "../config/model";
import { type Job, Lane, type LaneOwner } from "./lane";
import type { TestResult } from "./result";
import type { RunSettings } from "./settings";
import { Optimizer } from "./tiering";

/** What runs tests: this machine's workers, or a queue. */
export interface Executor {
  /** Calls `finish` once for each test, unless `close` comes first. It rejects when it cannot go on. */
  run(tests: readonly Test[], finish: (test: Test, result: TestResult) => void): Promise<void>;
  close(): void | Promise<void>;
}

const BATCH_SECONDS = 0.02;
const NAP_SECONDS = BATCH_SECONDS / 4;
const MAX_BATCH = 32;
/** Past this many tests for each worker, optimising pays for itself. */
const SHORT_RUN_TESTS = 1000;

export class Pool implements Executor, LaneOwner {
  private readonly scratch: string;
  private readonly lanes = new Set<Lane>();
  /** A stack: the next job is the last. */
  private waiting: Job[] = [];
  /** Jobs whose parallelism group was full when their turn came. */
  private readonly held = new Map<string, Job[]>();
  private lanesStarted = 0;
  private testsDone = 0;
  private closed = false;
  private nap: NodeJS.Immediate | undefined;
  private readonly optimizer = new Optimizer();

  /** Without `batches`, no test starts before the result of the one before it has been seen. */
  constructor(
    private readonly size: number,
    private readonly settings: RunSettings,
    private readonly batches = true,
  ) {
    this.scratch = makeTemporaryFolder();
    mkdirSync(join(this.scratch, "tmp"));
    process.once("exit", this.close);
  }

  /** Starts workers now, so that they are ready when the tests have been found. */
  warmUp(count: number): void {
    while (this.lanes.size < Math.min(count, this.size)) this.addLane();
  }

  run(tests: readonly Test[], finish: (test: Test, result: TestResult) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      let left = tests.length;
      const jobs = tests.map((test): Job => ({
        test,
        finish(result) {
          try {
            finish(test, result);
            if (--left === 0) resolve();
          } catch (error) {
            reject(error);
          }
        },
      }));
      this.waiting = jobs.reverse().concat(this.waiting);
      if (left === 0) resolve();
      this.dispatch();
    });
  }

  readonly close = (): void => {
    if (this.closed) return;
    this.closed = true;
    process.off("exit", this.close);
    for (const lane of this.lanes) lane.close();
    this.optimizer.resume();
    try {
      rmSync(this.scratch, { recursive: true, force: true, maxRetries: 3 });
    } catch {
      // A test may leave a folder that cannot be entered. That is no reason to lose the results.
    }
  };

  finished(job: Job, result: TestResult): void {
    const next = this.held.get(job.test.config.parallelismGroup?.name ?? "")?.shift();
    if (next) this.waiting.push(next);
    this.testsDone++;
    if (result.elapsed < BATCH_SECONDS) this.holdOptimizer();
    job.finish(result);
    this.dispatch();
    this.nap ??= setImmediate(this.letResultsGather);
  }

  started(): void {
    this.holdOptimizer();
  }

  /** Only while no worker is starting, for that would take longer. */
  private holdOptimizer(): void {
    if (this.testsDone + this.waiting.length >= SHORT_RUN_TESTS * this.size) this.optimizer.resume();
    else if (!this.closed && [...this.lanes].every(({ ready }) => ready)) this.optimizer.pause();
  }

  ended(lane: Lane, jobs: readonly Job[]): void {
    this.lanes.delete(lane);
    this.waiting.push(...jobs.toReversed());
  }

  /** To wake this thread for each quick test costs a tenth of the test. So it sleeps while all have enough to do. */
  private readonly letResultsGather = (): void => {
    this.nap = undefined;
    for (const { jobs, pace } of this.lanes) if (pace > NAP_SECONDS || (jobs.length - 1) * pace < NAP_SECONDS) return;
    if (!this.closed) sleep(NAP_SECONDS * 1000);
  };

  private addLane(): Lane {
    this.optimizer.resume();
    const folders = { scratch: join(this.scratch, String(this.lanesStarted++)), temporary: join(this.scratch, "tmp") };
    const lane = new Lane(this.settings, folders, this);
    this.lanes.add(lane);
    return lane;
  }

  private dispatch(): void {
    if (this.closed) return;
    for (const lane of this.lanes) this.fill(lane);
    while (this.waiting.length > 0 && this.lanes.size < this.size) this.fill(this.addLane());
  }

  private fill(lane: Lane): void {
    if (lane.jobs.length === 0 && this.waiting.length === 0) {
      for (const other of this.lanes) if (other.jobs.length > 1) this.waiting.push(...other.takeBack().reverse());
    }
    const share = Math.ceil(this.waiting.length / this.size);
    const depth = this.batches ? Math.max(1, Math.min(MAX_BATCH, share, Math.floor(BATCH_SECONDS / lane.pace))) : 1;
    if (lane.jobs.length > depth / 2) return;
    const batch: Job[] = [];
    while (lane.jobs.length + batch.length < depth && this.waiting.length > 0) {
      const job = this.waiting.pop()!;
      if (!this.holdBack(job, batch)) batch.push(job);
    }
    if (batch.length > 0) lane.give(batch);
  }

  private holdBack(job: Job, batch: readonly Job[]): boolean {
    const group = job.test.config.parallelismGroup;
    if (!group) return false;
    const out = [...batch, ...[...this.lanes].flatMap(({ jobs }) => jobs)];
    if (out.filter(({ test }) => test.config.parallelismGroup?.name === group.name).length < group.limit) return false;
    if (!this.held.has(group.name)) this.held.set(group.name, []);
    this.held.get(group.name)!.push(job);
    return true;
  }
}
