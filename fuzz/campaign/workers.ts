// Worker processes, and both ends of what they say. They are processes so that one can run out of memory alone.
import { type ChildProcess, spawn } from "node:child_process";
import { join } from "node:path";
import { distFolder } from "../../support/dist";
import { describeError } from "../../support/files";
import { quoteWords } from "../../support/quote";
import { UserError } from "../../support/tool";
import { BUNDLED_LANGUAGE } from "../compilers/language";
import type { Surroundings } from "../compilers/outside";
import { cappedShellArguments } from "../compilers/process";
import { Fuzzer } from "./fuzzer";
import { type Job, type JobResult, type Runner, type Settings, zeroCounts } from "./job";

/** The command that runs this litkit. */
export const litkitCommand = (): string[] => [process.execPath, join(distFolder(), "litkit.js")];

type Order = { readonly settings: Settings; readonly job: Job | "minimize" };
type Answer = { readonly result: JobResult } | { readonly error: string; readonly isUsers: boolean };

/** The worker's end. It stops when its parent does. */
export function serveJobs(): void {
  let fuzzer: Fuzzer | undefined;
  const work = async ({ settings, job }: Order): Promise<Answer> => {
    try {
      fuzzer ??= new Fuzzer(settings, BUNDLED_LANGUAGE, { cwd: process.cwd(), env: process.env });
      if (job !== "minimize") return { result: await fuzzer.run(job) };
      return { result: { counts: zeroCounts(), findings: [], inputs: await fuzzer.minimizeCorpus() } };
    } catch (error) {
      if (process.env.LITKIT_DEBUG) throw error;
      return { error: describeError(error), isUsers: error instanceof UserError };
    }
  };
  process.on("message", (order: Order | "interrupt") => {
    if (order === "interrupt") fuzzer?.interrupt();
    else void work(order).then((answer) => process.connected && process.send!(answer));
  });
  // Ctrl-C reaches the whole group, and the parent says when to stop.
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, () => {});
  process.on("disconnect", () => {
    fuzzer?.interrupt();
    process.exit();
  });
}

const MIN_WORKER_MEGABYTES = 1024;
/** Under a lower limit V8 calls its builtins by a slower way, which costs a tenth of a campaign. */
const MIN_HEAP_MEGABYTES = 2048;

export class WorkerPool implements Runner {
  private readonly idle: ChildProcess[] = [];
  private readonly all = new Set<ChildProcess>();
  private fallback: Fuzzer | undefined;
  private isInterrupted = false;

  constructor(
    readonly slots: number,
    private readonly settings: Settings,
    private readonly surroundings: Surroundings,
  ) {}

  async run(job: Job): Promise<JobResult> {
    const result = await this.send(job);
    if (result) return result;
    // Ctrl-C ends a worker that is still starting.
    await new Promise(setImmediate);
    if (this.isInterrupted) return { counts: zeroCounts(), findings: [], inputs: [] };
    if (this.settings.tool !== undefined)
      throw new UserError("a worker was killed, perhaps for want of memory; the findings so far are kept");
    // The compiler took its worker down. As an outside tool it cannot, so the input can be found and shrunk.
    const tool = quoteWords([...litkitCommand(), "opt", "--allow-unregistered-dialect"]);
    const ops = this.settings.ops.length > 0 ? this.settings.ops : ["all"];
    this.fallback ??= new Fuzzer(
      { ...this.settings, tool, ops, tracksCoverage: false },
      BUNDLED_LANGUAGE,
      this.surroundings,
    );
    return this.fallback.run(job);
  }

  async minimizeCorpus(): Promise<JobResult["inputs"]> {
    const result = await this.send("minimize");
    if (!result) throw new UserError("an input of the corpus takes the compiler past its memory limit");
    return result.inputs;
  }

  interrupt(): void {
    this.isInterrupted = true;
    this.fallback?.interrupt();
    for (const worker of this.all) worker.send("interrupt", () => {});
  }

  close(): void {
    this.fallback?.interrupt();
    // An idle worker has no child. A busy one ends its own when it finds itself alone.
    for (const worker of this.all) {
      if (this.idle.includes(worker) || this.settings.tool === undefined) worker.kill("SIGKILL");
      else if (worker.connected) worker.disconnect();
    }
  }

  /** Undefined if the worker dies. */
  private send(job: Order["job"]): Promise<JobResult | undefined> {
    const worker = this.idle.pop() ?? this.start();
    // An idle worker does not keep this process alive.
    const handles = [worker, worker.channel];
    for (const handle of handles) handle?.ref();
    return new Promise((resolve, reject) => {
      const died = (): void => resolve(undefined);
      worker.once("exit", died).once("message", (answer: Answer) => {
        worker.off("exit", died);
        this.idle.push(worker);
        for (const handle of handles) handle?.unref();
        if ("result" in answer) resolve(answer.result);
        else reject(answer.isUsers ? new UserError(answer.error) : new Error(answer.error));
      });
      worker.send({ settings: this.settings, job } satisfies Order, () => {});
    });
  }

  private start(): ChildProcess {
    const { cwd, env } = this.surroundings;
    const { tool, memoryMegabytes } = this.settings;
    const cap = tool === undefined && memoryMegabytes > 0 ? Math.max(MIN_WORKER_MEGABYTES, memoryMegabytes) : 0;
    const heap = cap > 0 ? [`--max-old-space-size=${Math.max(MIN_HEAP_MEGABYTES, cap >> 1)}`] : [];
    const node = [process.execPath, ...heap, "--max-semi-space-size=32", join(distFolder(), "workers/fuzz.js")];
    const worker = spawn("/bin/sh", cappedShellArguments("exec", node, cap), {
      cwd,
      env,
      stdio: ["ignore", "ignore", env.LITKIT_DEBUG ? "inherit" : "ignore", "ipc"],
    });
    this.all.add(worker);
    return worker.on("exit", () => {
      this.all.delete(worker);
      if (this.idle.includes(worker)) this.idle.splice(this.idle.indexOf(worker), 1);
    });
  }
}
