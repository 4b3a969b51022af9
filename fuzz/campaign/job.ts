// What passes between a campaign and its workers. All of it is plain data, and survives JSON.
import type { ByteString } from "../../support/bytes";
import type { Caps } from "../compilers/compiler";
import type { Failure, Target } from "../oracles/oracle";

export interface Settings extends Caps {
  readonly target: Target;
  readonly seed: number;
  /** Shell text. Undefined for the compiler in this process. */
  readonly tool?: string;
  /** For `pipeline`, those to draw from. */
  readonly passes: readonly string[];
  /** Dialects or ops to generate. Empty for the default. */
  readonly ops: readonly string[];
  /** The user's own files and folders to mutate. */
  readonly corpus: readonly string[];
  readonly tracksCoverage: boolean;
  readonly shrinkSeconds: number;
}

/** Tells one fault from another. */
export interface Cause {
  /** The same for every finding of this fault. */
  readonly key: string;
  readonly kind: Failure["kind"];
  /** The guilty pass. */
  readonly pass?: string;
  /** The ops that the pass changes in the shrunk program. */
  readonly ops: readonly string[];
}

export interface Finding extends Failure {
  readonly cause: Cause;
  /** The position in the campaign of the input that it was shrunk from. */
  readonly index: number;
  readonly input: ByteString;
  readonly passes: readonly string[];
  /** False if time ran out while it was being shrunk. */
  readonly isMinimal: boolean;
}

/** Checks the inputs from `first` on. Each depends only on the settings, its index and `inputs`. */
export interface Job {
  readonly first: number;
  readonly count: number;
  readonly known: readonly Cause[];
  /** Inputs that have joined the corpus. */
  readonly inputs: readonly ByteString[];
  /** The time, in milliseconds since 1970, after which no more shrinking starts once something has been found. */
  readonly deadline?: number;
}

export const COUNTERS = ["passed", "rejected", "undecided", "failed", "unrepeatable"] as const;
export type Counts = Record<(typeof COUNTERS)[number], number>;

export function zeroCounts(): Counts {
  return Object.fromEntries(COUNTERS.map((name) => [name, 0])) as Counts;
}

export function totalOf(counts: Counts): number {
  return COUNTERS.reduce((sum, name) => sum + counts[name], 0);
}

export interface JobResult {
  readonly counts: Counts;
  readonly findings: readonly Finding[];
  /** Those that reached new code. */
  readonly inputs: readonly ByteString[];
}

/** Where jobs run: in this process, in worker processes, or on other machines. */
export interface Runner {
  /** How many jobs it can work on at once. */
  readonly slots: number;
  run(job: Job): Promise<JobResult>;
  /** Has the jobs in hand return at once with what they have. */
  interrupt(): void;
  close(): void | Promise<void>;
}
