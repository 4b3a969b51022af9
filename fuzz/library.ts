// A campaign in the caller's process, for a compiler made of the caller's own dialects and passes.
import { type Extension, extendLanguage } from "./arbitraries";
import { runCampaign } from "./campaign/campaign";
import { createCompiler, Fuzzer } from "./campaign/fuzzer";
import type { Counts } from "./campaign/job";
import { choosePasses, DEFAULT_SETTINGS, requireSomeChecked } from "./campaign/setup";
import type { Failure, Target } from "./oracles/oracle";

export interface FuzzOptions extends Extension {
  readonly target: Target;
  readonly runs: number;
  /** 0 by default. */
  readonly seed?: number;
  /** The dialects and ops to generate. By default all. */
  readonly ops?: readonly string[];
  /** For `pipeline`, the passes to draw from, as their flags without dashes. */
  readonly pipeline?: readonly string[];
  /** Files and folders of tests to mutate. */
  readonly corpus?: readonly string[];
}

export interface FuzzFinding {
  readonly kind: Failure["kind"];
  /** The same for every finding of one fault. */
  readonly cause: string;
  readonly detail: string;
  /** The shrunk input. Each character stands for a byte. */
  readonly input: string;
  /** The last is the guilty one. */
  readonly passes: readonly string[];
}

export interface FuzzResult extends Readonly<Counts> {
  readonly findings: readonly FuzzFinding[];
}

/** Rejects if no input could be checked. */
export async function fuzz(options: FuzzOptions): Promise<FuzzResult> {
  const { target, runs, seed = 0, ops = [], pipeline = [], corpus = [] } = options;
  const language = extendLanguage(options);
  const surroundings = { cwd: process.cwd(), env: process.env };
  const settings = { ...DEFAULT_SETTINGS, target, seed, ops, corpus, passes: pipeline };
  const passes = await choosePasses(target, pipeline, createCompiler(settings, language, surroundings), () => {});
  const fuzzer = new Fuzzer({ ...settings, passes }, language, surroundings);
  const { counts, findings } = await runCampaign(fuzzer, { runs, seconds: Infinity }, {});
  requireSomeChecked(counts);
  return {
    ...counts,
    findings: [...findings.values()].map(({ kind, cause, detail, input, passes }) => ({
      kind,
      cause: cause.key,
      detail,
      input,
      passes,
    })),
  };
}
