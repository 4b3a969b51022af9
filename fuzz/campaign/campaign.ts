// A campaign: hands out jobs until its budget is spent, and gathers what they find.
import type { ByteString } from "../../support/bytes";
import { type Counts, COUNTERS, type Finding, type JobResult, type Runner, zeroCounts } from "./job";

export const JOB_SIZE = 200;

export interface Budget {
  readonly seconds: number;
  readonly runs: number;
  /** No limit by default. */
  readonly findings?: number;
}

export interface Progress {
  readonly counts: Counts;
  /** One for each cause. */
  readonly findings: Map<string, Finding>;
  readonly inputs: ByteString[];
  seconds: number;
  wasInterrupted: boolean;
}

export interface CampaignListener {
  /** A new cause, or a smaller case of a known one. */
  found?(finding: Finding, progress: Progress, isNew: boolean): void;
  joinedCorpus?(input: ByteString): void;
  advanced?(progress: Progress): void;
}

/** The first case of a cause is kept unless another is clearly better, so that it is the same for any number of workers. */
const isBetter = (finding: Finding, old: Finding): boolean =>
  finding.isMinimal === old.isMinimal ? finding.input.length < 0.75 * old.input.length : finding.isMinimal;

/**
 * Results are taken in order, and a job is told only of those that lie a fixed distance behind it. So what it shrinks
 * and what it sets aside do not depend on which worker was quicker.
 */
export async function runCampaign(
  runner: Runner,
  budget: Budget,
  listener: CampaignListener,
  signal?: AbortSignal,
): Promise<Progress> {
  const progress: Progress = {
    counts: zeroCounts(),
    findings: new Map(),
    inputs: [],
    seconds: 0,
    wasInterrupted: false,
  };
  const start = Date.now();
  const deadline = Number.isFinite(budget.seconds) ? start + budget.seconds * 1000 : undefined;
  const distance = 2 * runner.slots - 1;
  /** How many findings and inputs there were once that many jobs had been taken. */
  const marks = [{ findings: 0, inputs: 0 }];
  const finished = new Map<number, JobResult>();
  const running = new Set<Promise<void>>();

  const hasEnough = (): boolean => progress.findings.size >= (budget.findings ?? Infinity);
  const take = ({ counts, findings, inputs }: JobResult): void => {
    for (const name of COUNTERS) progress.counts[name] += counts[name];
    progress.seconds = (Date.now() - start) / 1000;
    // A job that was cut short has not shrunk what it found.
    for (const finding of hasEnough() ? [] : findings) {
      const old = progress.findings.get(finding.cause.key);
      if (old && !isBetter(finding, old)) continue;
      progress.findings.set(finding.cause.key, finding);
      listener.found?.(finding, progress, !old);
    }
    for (const input of inputs) {
      progress.inputs.push(input);
      listener.joinedCorpus?.(input);
    }
    marks.push({ findings: progress.findings.size, inputs: progress.inputs.length });
    listener.advanced?.(progress);
    if (hasEnough()) runner.interrupt();
  };

  const launch = (number: number): void => {
    const mark = marks[Math.max(0, number + 1 - distance)];
    const known = [...progress.findings.values()].slice(0, mark.findings).map(({ cause }) => cause);
    const first = number * JOB_SIZE;
    const job = {
      first,
      count: Math.min(JOB_SIZE, budget.runs - first),
      known,
      inputs: progress.inputs.slice(0, mark.inputs),
      deadline,
    };
    const run: Promise<void> = runner
      .run(job)
      .then((result) => void (running.delete(run), finished.set(number, result)));
    // Only the first rejection is awaited.
    run.catch(() => {});
    running.add(run);
  };

  const interrupt = (): void => runner.interrupt();
  signal?.addEventListener("abort", interrupt);
  try {
    for (let next = 0; ;) {
      const hasBudget = (): boolean =>
        !signal?.aborted && !hasEnough() && next * JOB_SIZE < budget.runs && Date.now() < (deadline ?? Infinity);
      while (hasBudget() && running.size < runner.slots && next + 1 - distance < marks.length) launch(next++);
      if (running.size === 0) break;
      await Promise.race(running);
      for (let due; (due = finished.get(marks.length - 1));) {
        finished.delete(marks.length - 1);
        take(due);
      }
    }
  } finally {
    signal?.removeEventListener("abort", interrupt);
    await runner.close();
  }
  progress.wasInterrupted = signal?.aborted ?? false;
  return progress;
}
