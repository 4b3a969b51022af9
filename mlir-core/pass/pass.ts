// What a pass is. Its options are declared as a command's are, with `flag`, `integer`, `text`, `choice` and `list`.
import type { OptionTable, OptionValues } from "../../support/options";
import type { ToolIO } from "../../support/tool";
import type { Context } from "../ir/context";
import type { Operation } from "../ir/operation";
import type { Trait } from "../ir/trait";

/** Where a pass writes its reports and finds its files. */
export type PassIO = Pick<ToolIO, "stdout" | "stderr" | "cwd">;

/** What one run of a pass is given, beside its op. */
export interface PassRun<Options extends OptionTable = OptionTable, Statistic extends string = string> {
  readonly context: Context;
  readonly options: OptionValues<Options>;
  readonly io: PassIO;
  /** Adds to one of the pass's statistics. */
  readonly count: (statistic: Statistic, amount?: number) => void;
  /** Runs passes such as `cse,canonicalize` on `op`, which is the pass's own op or an isolated one inside it. */
  readonly runPipeline: (passes: string, op: Operation) => void;
}

export interface PassDefinition<Options extends OptionTable, Statistic extends string> {
  /** What pipelines and flags call the pass: `symbol-dce`. */
  readonly name: string;
  /** What IR dumps, timings and errors call it: `SymbolDCE`. By default, `name` in that style. */
  readonly title?: string;
  readonly summary: string;
  /** The name of the op that it runs on, or a trait or interface that the op must have. By default, any op. */
  readonly anchor?: string | Trait;
  /** Dialects to load before the pipeline starts. */
  readonly dialects?: readonly string[];
  readonly options?: Options;
  /** The name of each counter, and what it counts. */
  readonly statistics?: Readonly<Record<Statistic, string>>;
  /** Changes only `op` and what is inside it. To fail: `throw op.error("...").report()`. */
  run(op: Operation, run: PassRun<Options, Statistic>): void;
}

export type Pass = Required<Omit<PassDefinition<OptionTable, string>, "anchor">> & {
  readonly anchor?: string | Trait;
};

/** Each pass's name, and how to load it on first use. */
export type PassRegistry = Readonly<Record<string, () => Pass>>;

export function definePass<Options extends OptionTable = Record<never, never>, Statistic extends string = never>(
  definition: PassDefinition<Options, Statistic>,
): Pass {
  const title = definition.name.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
  return { title, dialects: [], options: {}, statistics: {}, ...definition } as Pass;
}
