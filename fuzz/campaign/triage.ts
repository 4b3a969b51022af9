// Turns a failing input into a finding: confirms it, finds the guilty pass, and shrinks it.
import type { ByteString } from "../../support/bytes";
import { type Compiler, isBytecode } from "../compilers/compiler";
import type { Language } from "../compilers/language";
import { type Failure, isFailure, type Trial, type Verdict } from "../oracles/oracle";
import { isSemantic, ORACLES } from "../oracles/targets";
import { irStrategies } from "../reduce/ir";
import { descend, type Strategy } from "../reduce/search";
import { BYTE_STRATEGIES, TEXT_STRATEGIES } from "../reduce/text";
import { causeOf, keyOf, symptomOf, withoutCauses } from "./cause";
import type { Cause, Finding, Settings } from "./job";

export interface Failing {
  readonly index: number;
  readonly input: ByteString;
  readonly passes: readonly string[];
  readonly failure: Failure;
}

export class Triage {
  constructor(
    private readonly settings: Settings,
    private readonly language: Language,
    private readonly compiler: Compiler,
    private readonly signal: AbortSignal,
    private readonly surroundings: Trial["surroundings"],
  ) {}

  /** With `isDoubting`, a failure that looks like a known one is shrunk all the same, in case that one hides another. */
  async examine(
    failing: Failing,
    known: readonly Cause[],
    isDoubting: boolean,
  ): Promise<Finding | "known" | "unrepeatable"> {
    let best = failing;
    let confirmed: Failing | undefined;
    try {
      if (this.isKnown(best, known)) return "known";
      best = await this.blame(best);
      if (this.isKnown(best, known)) return "known";
      const unexplained = isDoubting ? best : await this.setAside(best, known);
      if (!unexplained) return "known";
      confirmed = await this.retry(unexplained, "confirm");
      if (!confirmed) return "unrepeatable";
      best = confirmed;
      if (this.isKnown(best, known)) return "known";
      const isMinimal = await this.shrink(best, (smaller) => (best = smaller));
      const final = await this.retry(best, "confirm");
      return this.finding(final ?? confirmed, isMinimal && final !== undefined);
    } catch (error) {
      if (!this.signal.aborted) throw error;
      // A hang that was called in haste may be only a slow run.
      return confirmed || best.failure.kind !== "hang" ? this.finding(best, false) : "unrepeatable";
    }
  }

  private finding({ index, input, passes, failure }: Failing, isMinimal: boolean): Finding {
    return { ...failure, cause: causeOf(this.language, input, passes, failure), index, input, passes, isMinimal };
  }

  /** Some failures say enough to be known as they are. */
  private isKnown({ passes, failure }: Failing, known: readonly Cause[]): boolean {
    const keys = [undefined, ...passes].map((pass) =>
      [keyOf(pass, failure), ...(failure.ops ?? []).slice(0, 1)].join(": "),
    );
    return failure.kind !== "wrong result" && known.some(({ key }) => keys.includes(key));
  }

  private check(inputs: readonly ByteString[], passes: readonly string[], effort: Trial["effort"]): Promise<Verdict[]> {
    const { compiler, language, surroundings } = this;
    return ORACLES[this.settings.target](inputs, { compiler, language, surroundings, passes, effort });
  }

  private async retry(failing: Failing, effort: Trial["effort"]): Promise<Failing | undefined> {
    const [failure] = await this.check([failing.input], failing.passes, effort);
    return isFailure(failure) ? { ...failing, failure } : undefined;
  }

  /** Cuts the pipeline after the first pass that goes wrong and, if that alone shows the fault, before it too. */
  private async blame(failing: Failing): Promise<Failing> {
    const { passes, input } = failing;
    if (passes.length <= 1) return failing;
    for (let count = 1; count <= passes.length; count++) {
      const prefix = await this.retry({ ...failing, passes: passes.slice(0, count) }, "shrink");
      if (!prefix) continue;
      const [before] = await this.compiler.run([input], { passes: passes.slice(0, count - 1) });
      if (before.kind !== "output") return prefix;
      return (await this.retry({ ...failing, input: before.text, passes: [passes[count - 1]] }, "shrink")) ?? prefix;
    }
    return failing;
  }

  /** Takes out what the known causes may explain. Undefined if the failure goes with it. */
  private async setAside(failing: Failing, known: readonly Cause[]): Promise<Failing | undefined> {
    const pass = failing.passes.at(-1)?.split("=")[0];
    if (failing.failure.kind !== "wrong result") return failing;
    const alike = known.filter((cause) => cause.kind === "wrong result" && cause.pass === pass);
    const input = withoutCauses(this.language, failing.input, alike);
    return input === undefined ? failing : this.retry({ ...failing, input }, "shrink");
  }

  private strategiesFor({ input, failure: { kind } }: Failing): Strategy[] {
    const { language } = this;
    if (isSemantic(this.settings.target)) return irStrategies(language);
    // Reading it here might take this process down too.
    if (kind === "out of memory") return isBytecode(input) ? [...BYTE_STRATEGIES] : [...TEXT_STRATEGIES];
    if (isBytecode(input)) return [...irStrategies(language, "bytecode"), ...BYTE_STRATEGIES];
    return [...irStrategies(language), ...irStrategies(language, "generic"), ...TEXT_STRATEGIES];
  }

  /** Returns whether it ended before its time did. */
  private async shrink(start: Failing, improved: (smaller: Failing) => void): Promise<boolean> {
    const end = performance.now() + this.settings.shrinkSeconds * 1000;
    const isOver = (): boolean => performance.now() > end;
    const symptom = symptomOf(start.failure);
    const failures = new Map<ByteString, Failure>();
    await descend(start.input, this.strategiesFor(start), {
      // One hang holds up a whole batch.
      batchSize: start.failure.kind === "hang" ? 1 : this.compiler.batchSize,
      isOver,
      test: async (inputs) => {
        // Lets an interruption arrive, which in-process work would hold off.
        await new Promise(setImmediate);
        this.signal.throwIfAborted();
        failures.clear();
        (await this.check(inputs, start.passes, "shrink")).forEach((verdict, i) => {
          if (isFailure(verdict) && symptomOf(verdict) === symptom) failures.set(inputs[i], verdict);
        });
        return inputs.map((input) => failures.has(input));
      },
      improved: (input) => improved({ ...start, input, failure: failures.get(input)! }),
    });
    return !isOver();
  }
}
