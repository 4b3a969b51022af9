// Works through jobs in this process: makes the inputs, asks the oracle, and triages what fails.
import type { ByteString } from "../../support/bytes";
import { tabulate } from "../../support/collections";
import type { Compiler } from "../compilers/compiler";
import { InProcessCompiler } from "../compilers/in-process";
import type { Language } from "../compilers/language";
import { OutsideCompiler, type Surroundings } from "../compilers/outside";
import { mapWithinTime } from "../compilers/watchdog";
import { isFailure, type Trial, type Verdict } from "../oracles/oracle";
import { screenInPlace } from "../oracles/semantic";
import { isSemantic, ORACLES } from "../oracles/targets";
import { Coverage } from "./coverage";
import { type Finding, type Job, type JobResult, type Runner, type Settings, zeroCounts } from "./job";
import { INPUTS_PER_PIPELINE, Sources } from "./sources";
import { type Failing, Triage } from "./triage";

/** In one job of this many, the first failure is shrunk even if it looks like a known one. */
const JOBS_PER_DOUBT = 4;
/** A fault that shows this often in one job is met everywhere, so the job's other failures are only counted. */
const MAX_REPEATS = 10;
/** How many inputs the compiler in this process checks between looks for an interruption. Each look costs a thread. */
const SLICE = 100;

/** How many inputs are checked together. Bytecode cannot be batched. */
function stepOf({ target, tool }: Settings, job: Job): number {
  if (target === "pipeline" || (tool !== undefined && target === "bytecode")) return INPUTS_PER_PIPELINE;
  return tool === undefined ? SLICE : job.count;
}

export function createCompiler(settings: Settings, language: Language, surroundings: Surroundings): Compiler {
  const { tool } = settings;
  return tool === undefined
    ? new InProcessCompiler(language, settings)
    : new OutsideCompiler(tool, settings, surroundings);
}

export class Fuzzer implements Runner {
  readonly slots = 1;
  private readonly interruption = new AbortController();
  private readonly coverage: Coverage | undefined;
  private readonly compiler: Compiler;
  private readonly sources: Sources;
  private readonly surroundings: Surroundings;
  private readonly triage: Triage;

  constructor(
    private readonly settings: Settings,
    private readonly language: Language,
    { cwd, env }: Surroundings,
  ) {
    const { signal } = this.interruption;
    this.coverage = settings.tracksCoverage ? new Coverage() : undefined;
    this.surroundings = { cwd, env, signal };
    this.compiler = createCompiler(settings, language, this.surroundings);
    this.sources = new Sources(settings, language, cwd);
    this.triage = new Triage(settings, language, this.compiler, signal, this.surroundings);
  }

  interrupt(): void {
    this.interruption.abort();
  }

  close(): void {
    this.coverage?.close();
  }

  async run(job: Job): Promise<JobResult> {
    const counts = zeroCounts();
    const findings: Finding[] = [];
    const inputs: ByteString[] = [];
    const { signal } = this.interruption;
    const step = stepOf(this.settings, job);
    const end = job.first + job.count;
    const isLate = (): boolean => Date.now() > (job.deadline ?? Infinity);
    let repeats = 0;
    let isDoubting = Math.floor(job.first / job.count) % JOBS_PER_DOUBT === JOBS_PER_DOUBT - 1;
    try {
      for (let first = job.first; first < end && !signal.aborted && !isLate(); first += step) {
        const indices = tabulate(Math.min(step, end - first), (i) => first + i);
        const passes = this.sources.passesAt(first);
        const verdicts = await this.screen(indices, job.inputs, this.trial(passes));
        const textAt = (index: number): ByteString => this.sources.textAt(index, job.inputs);
        for (const [i, verdict] of verdicts.entries()) {
          if (!isFailure(verdict)) {
            counts[verdict]++;
            continue;
          }
          const known = [...job.known, ...findings.map(({ cause }) => cause)];
          const failing: Failing = { index: indices[i], input: textAt(indices[i]), passes, failure: verdict };
          const isSkipped = known.length > 0 && (signal.aborted || isLate() || repeats >= MAX_REPEATS);
          const outcome = isSkipped ? "known" : await this.triage.examine(failing, known, isDoubting);
          counts[outcome === "unrepeatable" ? outcome : "failed"]++;
          if (typeof outcome === "object") findings.push(outcome);
          isDoubting = false;
          if (outcome === "known") repeats++;
        }
        if (this.coverage)
          inputs.push(
            ...(await this.reachingNewCode(indices.filter((_, i) => !isFailure(verdicts[i])).map(textAt), passes)),
          );
        await new Promise(setImmediate);
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    return { counts, findings, inputs };
  }

  /** A part of the user's corpus that reaches as much code as the whole, with small inputs preferred. */
  minimizeCorpus(): Promise<ByteString[]> {
    const seeds = [...new Set(this.sources.ownSeeds)].sort((left, right) => left.length - right.length);
    return this.reachingNewCode(seeds, this.settings.passes);
  }

  private trial(passes: readonly string[]): Trial {
    const { compiler, language, surroundings } = this;
    return { compiler, language, surroundings, passes, effort: "screen" };
  }

  private reachingNewCode(inputs: readonly ByteString[], passes: readonly string[]): Promise<ByteString[]> {
    const form = this.settings.target === "bytecode" ? "bytecode" : undefined;
    return this.coverage!.select(inputs, (some) => this.compiler.run(some, { passes, form, isHasty: true }));
  }

  private async screen(indices: readonly number[], joined: readonly ByteString[], trial: Trial): Promise<Verdict[]> {
    const { compiler, sources } = this;
    const { target } = this.settings;
    let quick: (Verdict | undefined)[] = indices.map(() => undefined);
    if (compiler instanceof InProcessCompiler && isSemantic(target) && target !== "lowering") {
      const check = (index: number): Verdict | undefined => {
        const input = sources.at(index, joined);
        return typeof input === "string" ? undefined : screenInPlace(input, compiler, trial);
      };
      quick = mapWithinTime(indices, compiler.limitMs(true), check, undefined);
    }
    const open = indices.filter((_, i) => quick[i] === undefined).map((index) => sources.textAt(index, joined));
    const rest = open.length > 0 ? (await ORACLES[target](open, trial)).reverse() : [];
    return quick.map((verdict) => verdict ?? rest.pop()!);
  }
}
