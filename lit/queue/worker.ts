// `worker`: takes tests from a queue, finds each in this machine's own checkout, and runs it.
import { existsSync, realpathSync } from "node:fs";
import { relative, resolve } from "node:path";
import { groupBy, remember } from "../../support/collections";
import { defineCommand } from "../../support/command";
import { withInterrupt } from "../../support/interrupt";
import { text } from "../../support/options";
import { QUEUE_OPTIONS, serveQueue } from "../../support/queue";
import { type Environment, type Tool, UserError } from "../../support/tool";
import { fullName, type Test } from "../config/model";
import { SUITE_OPTIONS } from "../options";
import { Pool } from "../run/pool";
import type { TestResult } from "../run/result";
import { findTests, type Setup, setUp } from "../setup";
import { type TestJob, toTestJob } from "./job";

export interface JobHost {
  /** The compiler to fuzz, from the worker's own command line. */
  readonly tool: string | undefined;
  readonly cwd: string;
  readonly env: Environment;
  readonly signal: AbortSignal;
}

/** What one `lit` command's jobs share. The next command gets its own, so it sees the checkout as it is then. */
class Run {
  active = 0;
  private readonly pool: Pool;
  private readonly setup: Setup;
  private readonly suites = new Map<string, Promise<Map<string, Test[]>>>();

  constructor(
    { bundledCompiler, retries, wholeGoogleTests, settings }: TestJob,
    base: Setup,
    private readonly paths: readonly string[],
  ) {
    const context = {
      ...base.context,
      bundledCompiler: bundledCompiler || base.context.bundledCompiler,
      retries: retries ?? base.context.retries,
      flags: {
        ...base.context.flags,
        gtest_sharding: !wholeGoogleTests,
        prefers_internal_shell: bundledCompiler || base.context.bundledCompiler,
      },
    };
    this.setup = { ...base, context };
    this.pool = new Pool(base.workers, { ...base.settings, ...settings, xfail: [], xfailNot: [] }, false);
  }

  async execute({ name, suite, settings: { xfail, xfailNot } }: TestJob): Promise<TestResult> {
    const found = (await this.testsOf(suite)).get(name) ?? [];
    if (found.length !== 1) throw new Error(`the worker's checkout has ${found.length} tests named '${name}'`);
    return new Promise((done, fail) => {
      this.pool.run([{ ...found[0], expectations: { xfail, xfailNot } }], (_, result) => done(result)).catch(fail);
    });
  }

  close(): void {
    this.pool.close();
  }

  private testsOf(suite: string): Promise<Map<string, Test[]>> {
    const paths = this.paths.length > 0 ? this.paths : [insideCheckout(suite, this.setup.context.cwd)];
    return remember(this.suites, paths[0], async () => groupBy(await findTests(paths, this.setup), fullName));
  }
}

/** Loading a config runs code, so a job's path counts only if it stays inside the worker's folder. */
function insideCheckout(suite: string, cwd: string): string {
  const path = resolve(cwd, suite);
  return existsSync(path) && !/^\.\.(\/|$)/.test(relative(realpathSync(cwd), realpathSync(path))) ? path : cwd;
}

/** `runFuzzJob` does the jobs of `fuzz --queue`. */
export function createWorkerCommand(runFuzzJob: (payload: unknown, host: JobHost) => Promise<unknown>): Tool {
  return defineCommand({
    name: "worker",
    summary:
      "Take tests and fuzz seeds from a queue. Tests come from each PATH, or else from below the current folder.",
    usage: "--queue URL [OPTIONS] [PATH…]",
    options: {
      ...QUEUE_OPTIONS,
      ...SUITE_OPTIONS,
      tool: text("The compiler that fuzz jobs test.", undefined, { valueName: "CMD" }),
    },
    run: (args, io) =>
      withInterrupt(async (signal) => {
        const { options, positionals } = args;
        if (options.queue === undefined) throw new UserError("expected --queue URL. Try --help.");
        const setup = setUp(args, io, { distributed: true });
        if (positionals.length > 0) await findTests(positionals, setup, signal);
        const runs = new Map<string, Run>();

        async function runTest(job: TestJob, id: string): Promise<TestResult> {
          if (!runs.has(id)) {
            for (const [other, run] of runs) if (run.active === 0 && runs.delete(other)) run.close();
            runs.set(id, new Run(job, setup, positionals));
          }
          const run = runs.get(id)!;
          run.active++;
          const result = await run.execute(job).finally(() => run.active--);
          io.stdout.write(`${result.code}: ${job.name}\n`);
          return result;
        }

        const handle = async (kind: string, payload: unknown, id: string): Promise<unknown> => {
          if (kind === "test") return runTest(toTestJob(payload), id);
          if (kind === "fuzz") return runFuzzJob(payload, { tool: options.tool, cwd: io.cwd, env: io.env, signal });
          throw new Error(`the kind of job '${kind}' is unknown`);
        };
        const onReady = (): void =>
          io.stdout.write(`Waiting for jobs on '${options["queue-name"]}', ${setup.workers} at a time.\n`);
        try {
          await serveQueue(options.queue, options["queue-name"], handle, {
            concurrency: setup.workers,
            signal,
            onReady,
          });
        } finally {
          for (const run of runs.values()) run.close();
        }
        return 0;
      }),
  });
}
