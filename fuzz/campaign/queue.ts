// Both ends of a campaign that is spread over machines. A job holds numbers and names, never a command or a path.
import { isDeepStrictEqual } from "node:util";
import { toTimerDelay, whenAborted } from "../../support/interrupt";
import type { JobQueue } from "../../support/queue";
import { UserError } from "../../support/tool";
import { BUNDLED_LANGUAGE } from "../compilers/language";
import type { Surroundings } from "../compilers/outside";
import { TARGETS } from "../oracles/oracle";
import { DEFAULT_PASSES } from "../oracles/targets";
import { JOB_SIZE } from "./campaign";
import {
  type Cause,
  COUNTERS,
  type Finding,
  type Job,
  type JobResult,
  type Runner,
  type Settings,
  zeroCounts,
} from "./job";
import { WorkerPool } from "./workers";

type SharedSettings = Omit<Settings, "tool" | "corpus" | "tracksCoverage">;

interface Payload extends SharedSettings, Pick<Job, "first" | "count" | "known"> {
  /** The worker must have been given the command itself. */
  readonly usesTool: boolean;
  /** Until the campaign's deadline, which cannot be sent as a time: clocks differ between machines. */
  readonly secondsLeft?: number;
}

function sharedPart(settings: SharedSettings): SharedSettings {
  const { target, seed, passes, ops, timeoutSeconds, memoryMegabytes, shrinkSeconds } = settings;
  return { target, seed, passes, ops, timeoutSeconds, memoryMegabytes, shrinkSeconds };
}

/** A pass becomes a flag of the worker's compiler, and an arbitrary flag could load code or write a file. */
export function isSafePass(pass: string): boolean {
  return DEFAULT_PASSES.includes(pass) || Object.hasOwn(BUNDLED_LANGUAGE.passes, pass);
}

export class QueueRunner implements Runner {
  private readonly giveUp = new AbortController();
  private readonly gaveUp = whenAborted(this.giveUp.signal);
  private timer: NodeJS.Timeout | undefined;

  constructor(
    readonly slots: number,
    private readonly settings: Settings,
    private readonly queue: JobQueue,
  ) {}

  async run({ first, count, known, deadline }: Job): Promise<JobResult> {
    const { passes, timeoutSeconds, shrinkSeconds, tool } = this.settings;
    const secondsLeft = deadline === undefined ? undefined : Math.max(0, deadline - Date.now()) / 1000;
    const usesTool = tool !== undefined;
    const payload: Payload = { ...sharedPart(this.settings), usesTool, secondsLeft, first, count, known };
    // A worker may have begun to shrink a finding just before the deadline.
    if (secondsLeft !== undefined)
      this.timer ??= setTimeout(() => this.interrupt(), toTimerDelay(secondsLeft + shrinkSeconds + timeoutSeconds));
    let result: unknown = { counts: zeroCounts(), findings: [], inputs: [] };
    await Promise.race([this.gaveUp, this.queue.submit("fuzz", [payload], (_, answer) => (result = answer))]);
    if (!isResult(result)) throw new UserError("a worker's answer is no result");
    // These go into the RUN lines of the findings.
    if (result.findings.some((finding) => finding.passes.some((pass) => !passes.includes(pass)))) {
      throw new UserError("a worker names a pass that is not in the campaign");
    }
    return result;
  }

  interrupt(): void {
    this.giveUp.abort();
  }

  close(): Promise<void> {
    clearTimeout(this.timer);
    return this.queue.close();
  }
}

const isText = (value: unknown): value is string => typeof value === "string";
const isAmount = (value: unknown): boolean =>
  typeof value === "number" && value >= 0 && value <= Number.MAX_SAFE_INTEGER;
const isWhole = (value: unknown): boolean => isAmount(value) && Number.isInteger(value);
const listOf =
  (isItem: (item: unknown) => boolean) =>
  (value: unknown): boolean =>
    Array.isArray(value) && value.every(isItem);

function isCause(value: unknown): boolean {
  const { key, ops } = Object(value) as Partial<Cause>;
  return isText(key) && listOf(isText)(ops);
}

function isFinding(value: unknown): boolean {
  const { cause, input, detail, passes } = Object(value) as Partial<Finding>;
  return isCause(cause) && isText(input) && isText(detail) && listOf(isText)(passes);
}

function isResult(value: unknown): value is JobResult {
  const { counts, findings, inputs } = Object(value) as Partial<JobResult>;
  return COUNTERS.every((name) => isWhole(counts?.[name])) && listOf(isFinding)(findings) && listOf(isText)(inputs);
}

const FIELDS: Record<keyof Payload, (value: unknown) => boolean> = {
  target: (value) => TARGETS.some((target) => target === value),
  seed: isWhole,
  passes: listOf((pass) => isText(pass) && isSafePass(pass)),
  ops: listOf(isText),
  timeoutSeconds: (value) => isAmount(value) && value !== 0,
  memoryMegabytes: isWhole,
  shrinkSeconds: isAmount,
  usesTool: (value) => typeof value === "boolean",
  secondsLeft: (value) => value === undefined || isAmount(value),
  first: isWhole,
  count: (value) => isWhole(value) && (value as number) <= JOB_SIZE,
  known: listOf(isCause),
};

/** The workers of the latest campaign are kept, since a new one takes seconds to reach full speed. */
let latest: { readonly settings: Settings; readonly pool: WorkerPool; running: number } | undefined;

/** What `litkit worker` does with a fuzz job. */
export async function runFuzzJob(
  given: unknown,
  host: Required<Surroundings> & { readonly tool?: string },
): Promise<JobResult> {
  const wrong = Object.entries(FIELDS).find(
    ([name, isValid]) => !isValid((given as Record<string, unknown> | null)?.[name]),
  );
  if (wrong) throw new UserError(`the fuzz job has no valid '${wrong[0]}'`);
  const { usesTool, secondsLeft, first, count, known } = given as Payload;
  if (usesTool && host.tool === undefined)
    throw new UserError("the job is for another compiler, and the worker has no --tool");
  const settings: Settings = {
    ...sharedPart(given as Payload),
    tool: usesTool ? host.tool : undefined,
    corpus: [],
    tracksCoverage: false,
  };
  if (!latest || !isDeepStrictEqual(latest.settings, settings)) {
    if (latest?.running === 0) latest.pool.close();
    latest = { settings, pool: new WorkerPool(1, settings, host), running: 0 };
  }
  const own = latest;
  const interrupt = (): void => own.pool.interrupt();
  host.signal.addEventListener("abort", interrupt);
  own.running++;
  try {
    const deadline = secondsLeft === undefined ? undefined : Date.now() + secondsLeft * 1000;
    return await own.pool.run({ first, count, known, inputs: [], deadline });
  } finally {
    host.signal.removeEventListener("abort", interrupt);
    if (--own.running === 0 && own !== latest) own.pool.close();
  }
}
