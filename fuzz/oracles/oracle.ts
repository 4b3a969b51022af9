// What an oracle is given, and what it answers.
import type { ByteString } from "../../support/bytes";
import type { Breakdown, Compiler, Reply, Request } from "../compilers/compiler";
import type { Language } from "../compilers/language";
import type { Surroundings } from "../compilers/outside";

export const TARGETS = ["parser", "bytecode", "canonicalize", "pipeline", "lowering"] as const;
export type Target = (typeof TARGETS)[number];

export interface Failure {
  readonly kind: Breakdown["kind"] | "invalid output" | "wrong result" | "round trip";
  readonly detail: string;
  /** What the compiler made of the input. */
  readonly output?: ByteString;
  /** The ops that a round trip changes. */
  readonly ops?: readonly string[];
}

/** An input is rejected by the compiler, or undecided if the oracle can tell nothing from it. */
export type Verdict = "passed" | "rejected" | "undecided" | Failure;

export interface Trial {
  readonly compiler: Compiler;
  readonly language: Language;
  readonly passes: readonly string[];
  /** For an oracle that runs a program of its own. */
  readonly surroundings: Surroundings;
  /** A quick look at many inputs, a close one while shrinking, or a close one with the whole time limit. */
  readonly effort: "screen" | "shrink" | "confirm";
}

/** Gives a verdict for each input. */
export type Oracle = (inputs: readonly ByteString[], trial: Trial) => Promise<Verdict[]>;

export function isFailure(verdict: Verdict | undefined): verdict is Failure {
  return typeof verdict === "object";
}

export function isBreakdown(outcome: Reply | Failure): outcome is Breakdown {
  return outcome.kind === "crash" || outcome.kind === "hang" || outcome.kind === "out of memory";
}

/** The verdicts on a batch of inputs, filled in as they drop out of a series of compiler runs. */
export class Docket {
  private readonly verdicts: (Verdict | undefined)[];

  constructor(
    count: number,
    readonly trial: Trial,
  ) {
    this.verdicts = new Array<undefined>(count).fill(undefined);
  }

  /**
   * Compiles those of `texts` that are given and have no verdict yet, and returns the outputs in their places.
   * A breakdown is a verdict, and `refused` gives one for a refusal if it will.
   */
  async compile(
    texts: readonly (ByteString | undefined)[],
    request: Request,
    refused: (detail: string, index: number) => Verdict | undefined,
  ): Promise<(ByteString | undefined)[]> {
    const open = [...texts.keys()].filter((i) => texts[i] !== undefined && this.verdicts[i] === undefined);
    const isHasty = this.trial.effort !== "confirm";
    const replies = await this.trial.compiler.run(
      open.map((i) => texts[i]!),
      { ...request, isHasty },
    );
    const outputs = texts.map((): ByteString | undefined => undefined);
    replies.forEach((reply, k) => {
      if (reply.kind === "output") outputs[open[k]] = reply.text;
      else this.verdicts[open[k]] = reply.kind === "refused" ? refused(reply.detail, open[k]) : reply;
    });
    return outputs;
  }

  /** Asks `decide` about each input that has no verdict yet. */
  judge(decide: (index: number) => Verdict | undefined): void {
    this.verdicts.forEach((verdict, i) => (this.verdicts[i] = verdict ?? decide(i)));
  }

  close(): Verdict[] {
    return this.verdicts.map((verdict) => verdict ?? "passed");
  }
}
