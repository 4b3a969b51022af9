// One run of `lit`: find the tests, choose among them, run them, and report.
import { toTimerDelay, whenAborted } from "../support/interrupt";
import { type ToolIO, UserError } from "../support/tool";
import type { Test } from "./config/model";
import { History } from "./discover/history";
import { filterTests, orderTests, takeShard } from "./discover/select";
import { lastOf, type LitArguments } from "./options";
import { openQueueExecutor } from "./queue/executor";
import { Coverage } from "./report/coverage";
import { Display, verbosityOf } from "./report/display";
import { listSuites, listTests, listUsedFeatures } from "./report/listings";
import { notRun, type Report, toReportedParts } from "./report/model";
import { Publisher } from "./report/publish";
import { formatSummary, formatTimes } from "./report/summary";
import { type Executor, Pool } from "./run/pool";
import { isFailure, type ResultCode, type TestResult } from "./run/result";
import type { RunSettings } from "./run/settings";
import { findTests, type Setup, setUp } from "./setup";

export interface SessionHooks {
  /** Narrows the tests that the flags chose. */
  narrow?(tests: readonly Test[]): Test[];
  onReport?(report: Report): void;
}

/** So many workers start while the configs load. More would only slow that down. */
const EARLY_WORKERS = 2;

export class Session {
  private readonly options: LitArguments["options"];
  private readonly order: "lexical" | "random" | "smart";
  private readonly shard: Report["shard"];
  private readonly setup: Setup;
  private readonly publisher: Publisher;
  private readonly history = new History();

  constructor(
    private readonly args: LitArguments,
    private readonly io: ToolIO,
    private readonly signal: AbortSignal,
    private readonly hooks: SessionHooks = {},
  ) {
    const options = (this.options = args.options);
    const ordering = lastOf(args, "order", "shuffle", "incremental");
    this.order = ordering === "shuffle" ? "random" : ordering === "incremental" ? "smart" : options.order;
    const [shard, shards] = [options["run-shard"], options["num-shards"]];
    if (!shard !== !shards) throw new UserError("--num-shards and --run-shard must be used together");
    if (shard! > shards!) throw new UserError("--run-shard must be between 1 and --num-shards (inclusive)");
    const local = lastOf(args, "coverage", "update-tests");
    if (local && options.queue !== undefined)
      throw new UserError(`--${local} works on this machine only, not with --queue`);
    if (options["watch-path"].length > 0 && !options.watch) throw new UserError("--watch-path needs --watch");
    this.shard = shard && shards ? [shard, shards] : undefined;
    this.setup = setUp(args, io, {
      order: this.order,
      noExecute: options["no-execute"],
      update_tests: options["update-tests"],
      distributed: !!(this.shard ?? options.queue),
    });
    this.publisher = new Publisher(args, io);
  }

  /** Returns the exit status. */
  async run(): Promise<number> {
    const { options, args, io, setup, signal } = this;
    if (options["show-suites"] || options["show-tests"] || options["show-used-features"]) {
      const tests = await findTests(args.positionals, setup, signal);
      if (options["show-suites"]) io.stdout.write(listSuites(tests));
      if (options["show-tests"]) io.stdout.write(listTests(tests));
      if (options["show-used-features"]) io.stdout.write(listUsedFeatures(tests));
      return 0;
    }
    const coverage = options.coverage === undefined ? undefined : new Coverage(options.coverage);
    let executor: Executor | undefined;
    try {
      executor = await this.openExecutor({ ...this.settings(), coverageFolder: coverage?.folder });
      const discovered = await findTests(args.positionals, setup, signal);
      const status = await this.runTests(discovered, executor);
      await coverage?.report(io);
      return status;
    } catch (error) {
      if (!signal.aborted || !(error instanceof UserError)) throw error;
      io.stderr.write("lit: interrupted\n");
      return signal.reason as number;
    } finally {
      await executor?.close();
      coverage?.discard();
    }
  }

  private openExecutor(settings: RunSettings): Executor | Promise<Executor> {
    const { options, setup } = this;
    if (options.queue !== undefined)
      return openQueueExecutor(options.queue, options["queue-name"], setup.context, settings);
    const pool = new Pool(setup.workers, settings, options["max-failures"] === undefined);
    pool.warmUp(EARLY_WORKERS);
    return pool;
  }

  private settings(): RunSettings {
    const { options } = this;
    return {
      ...this.setup.settings,
      noExecute: options["no-execute"],
      keepOutput: this.publisher.wantsAllOutput || verbosityOf(this.args).logs === "all" || !!this.hooks.onReport,
      preload: options["bundled-opt"] ? ["filecheck", "opt"] : [],
      strict: options.strict,
      updateTests: options["update-tests"],
      shuffle: this.order === "random",
      xfail: options.xfail.split(";").filter(Boolean),
      xfailNot: options["xfail-not"].split(";").filter(Boolean),
      excludeXfail: options["exclude-xfail"],
    };
  }

  private select(discovered: readonly Test[]): Test[] {
    const { options, history, shard } = this;
    const filters = { include: options.filter, exclude: options["filter-out"], failedOnly: options["filter-failed"] };
    let tests = filterTests(discovered, filters, history);
    if (tests.length === 0) {
      const problem = `filter did not match any tests (of ${discovered.length} discovered).`;
      if (!options["allow-empty-runs"])
        throw new UserError(`error: ${problem} Use '--allow-empty-runs' to allow that.`);
      this.setup.context.report("note", problem);
    }
    if (shard) {
      const all = tests.length;
      tests = takeShard(tests, ...shard);
      this.setup.context.report("note", `Selecting shard ${shard.join("/")} = size ${tests.length}/${all}`);
    }
    return orderTests(this.hooks.narrow?.(tests) ?? tests, this.order, history).slice(0, options["max-tests"]);
  }

  /** Fills `results`, and returns why it stopped early, if it did. */
  private async execute(
    tests: readonly Test[],
    executor: Executor,
    display: Display,
    results: Map<Test, TestResult>,
  ): Promise<string | undefined> {
    const { "max-failures": maxFailures, "max-time": maxTime } = this.options;
    let timer: NodeJS.Timeout | undefined;
    let failures = 0;
    let closing: void | Promise<void> = undefined;
    let stopped = false;
    try {
      return await new Promise((resolve, reject) => {
        const stop = (why: string): void => {
          if (stopped) return;
          stopped = true;
          closing = executor.close();
          resolve(results.size < tests.length ? why : undefined);
        };
        if (maxTime) timer = setTimeout(() => stop("warning: reached timeout"), toTimerDelay(maxTime));
        void whenAborted(this.signal).then(() => stop("  interrupted by user"));
        const finish = (test: Test, result: TestResult): void => {
          if (stopped) return;
          results.set(test, result);
          this.history.record(test, result.elapsed, isFailure(result.code));
          display.update(test, result);
          if (isFailure(result.code) && ++failures === maxFailures)
            stop("warning: reached maximum number of test failures");
        };
        executor.run(tests, finish).then(() => stop(""), reject);
      });
    } finally {
      clearTimeout(timer);
      display.finish();
      await closing;
    }
  }

  private async runTests(discovered: readonly Test[], executor: Executor): Promise<number> {
    const { options, io, setup, shard } = this;
    const selected = this.select(discovered);
    const display = new Display(this.args, io, selected.length);
    const results = new Map<Test, TestResult>();
    const start = Date.now();
    const workers = options.queue === undefined ? `${Math.min(setup.workers, selected.length)} workers` : "on a queue";
    if (selected.length > 0) display.start(discovered.length, workers);
    const stoppedBy = await this.execute(selected, executor, display, results);
    const elapsed = (Date.now() - start) / 1000;
    if (stoppedBy) io.stderr.write(`${stoppedBy}, skipping remaining tests\n`);
    if (!options["skip-test-time-recording"] && !options["no-execute"]) {
      this.history.save((message) => setup.context.report("warning", message));
    }

    const chosen = new Set(selected);
    const reportOf = (tests: readonly Test[]): Report => ({
      elapsed,
      incomplete: stoppedBy === undefined ? undefined : true,
      shard,
      tests: tests.flatMap((test) =>
        toReportedParts(test, results.get(test) ?? notRun(chosen.has(test) ? "SKIPPED" : "EXCLUDED")),
      ),
    });
    const report = reportOf(discovered);
    this.printSummary(report);
    this.hooks.onReport?.(report);
    const status = this.publisher.publish(shard ? reportOf(discovered.filter((test) => chosen.has(test))) : report);
    if (setup.counts.warning > 0) io.stderr.write(`\n${setup.counts.warning} warning(s) in tests\n`);
    return this.signal.aborted ? (this.signal.reason as number) : status;
  }

  private printSummary(report: Report): void {
    const { options, args, io } = this;
    const terse = ["terse-summary", "quiet"].includes(lastOf(args, "terse-summary", "quiet", "no-terse-summary") ?? "");
    const lists = (code: ResultCode): boolean => lastOf(args, `show-${code.toLowerCase()}`) !== undefined;
    if (options["time-tests"]) io.stdout.write(formatTimes(report));
    io.stdout.write(
      formatSummary(report, { terse, lists, relativeTo: options["relative-paths"] ? io.cwd : undefined }),
    );
  }
}
