// `litkit fuzz`.
import { randomInt } from "node:crypto";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { writeBytes } from "../../support/bytes";
import { defineCommand } from "../../support/command";
import { readInput } from "../../support/files";
import { flag, integer, list, type Option, type OptionValues, text } from "../../support/options";
import { openQueue, QUEUE_OPTIONS } from "../../support/queue";
import { type ToolIO, UserError } from "../../support/tool";
import { type Compiler, PART_SEPARATOR } from "../compilers/compiler";
import { BUNDLED_LANGUAGE, createContext, writeModule } from "../compilers/language";
import { interruptible, seconds } from "../compilers/options";
import { drawAt } from "../generate/draw";
import { ProgramGenerator, SCALAR_DIALECTS } from "../generate/program";
import { isFailure, TARGETS } from "../oracles/oracle";
import { isSemantic, ORACLES } from "../oracles/targets";
import { runCampaign } from "./campaign";
import { readCorpus } from "./corpus";
import { createCompiler } from "./fuzzer";
import type { Settings } from "./job";
import { isSafePass, QueueRunner } from "./queue";
import { Report } from "./report";
import { choosePasses, DEFAULT_SETTINGS, requireSomeChecked } from "./setup";
import { inputOfTestFile } from "./test-file";
import { litkitCommand, WorkerPool } from "./workers";

const DEFAULT_SECONDS = 60;
const DEFAULT_QUEUED_JOBS = 16;

const OPTIONS = {
  tool: text("Fuzz this command, with flags appended and the program on its standard input.", undefined, {
    valueName: "CMD",
  }),
  seed: integer("Replay the campaign of this seed. By default a new one.", undefined),
  time: seconds(`Stop after this long. ${DEFAULT_SECONDS} unless --runs is given.`, undefined),
  runs: integer("Stop after this many inputs.", undefined, { min: 1 }),
  findings: integer("Stop once there are this many findings.", undefined, { min: 1 }),
  out: text("Where findings and summary.json go.", "fuzz-out", { valueName: "DIR" }),
  workers: integer(
    `How many workers to run: by default one for each core. With --queue, how many jobs to keep there (${DEFAULT_QUEUED_JOBS}).`,
    undefined,
    { min: 1, aliases: ["j"] },
  ),
  pass: list("A pass that pipelines are drawn from, as its flag without dashes. May be repeated.", {
    valueName: "NAME",
  }),
  ops: list(
    "The dialects or ops to generate, or all. By default all for the bundled compiler, and else the scalar dialects.",
    { separator: ",", valueName: "NAMES" },
  ),
  corpus: list("Mutate the tests in this file or folder. May be repeated.", { valueName: "DIR" }),
  coverage: {
    ...flag("Keep inputs that reach new code of the bundled compiler. By default on with --corpus."),
    initial: undefined,
  } as Option<boolean | undefined>,
  minimize: flag("Write to OUT/corpus a part of --corpus that reaches as much code, and stop."),
  timeout: seconds(`Call a run a hang after this long (${DEFAULT_SETTINGS.timeoutSeconds}).`, undefined),
  memory: integer(`The compiler's memory cap (${DEFAULT_SETTINGS.memoryMegabytes}), or 0 for none.`, undefined, {
    valueName: "MB",
  }),
  "shrink-time": seconds(
    `Shrink each finding for at most this long (${DEFAULT_SETTINGS.shrinkSeconds}).`,
    DEFAULT_SETTINGS.shrinkSeconds,
  ),
  replay: text("Check this one finding or input, and stop. Each --pass runs, in order.", undefined, {
    valueName: "FILE",
  }),
  ...QUEUE_OPTIONS,
  count: integer("For generate: how many programs to print.", undefined),
};

type Options = OptionValues<typeof OPTIONS>;

export const fuzz = defineCommand({
  name: "litkit fuzz",
  summary: "Find crashes, broken round trips and wrong results, in the bundled compiler or another.",
  usage: `${TARGETS.join("|")}|generate [OPTIONS]`,
  options: OPTIONS,
  run({ options, positionals, uses }, io) {
    const [name, extra] = positionals;
    if (extra !== undefined) throw new UserError(`unexpected argument '${extra}'`);
    const target = TARGETS.find((known) => known === name);
    if (!target && name !== "generate") {
      throw new UserError(
        `${name === undefined ? "no target" : `unknown target '${name}'`}: give one of ${TARGETS.join(", ")} or generate`,
      );
    }
    const stray = uses.find((use) => (target ? use.name === "count" : !["count", "seed", "ops"].includes(use.name)));
    if (stray) throw new UserError(`${name} does not take --${stray.name}`);
    const seed = options.seed ?? randomInt(2 ** 31);
    if (!target) return generate(options, seed, io);
    if (options.tool?.trim() === "" || options.tool?.includes("\n"))
      throw new UserError("--tool needs a command, on one line");
    if (options.tool !== undefined && (options.coverage || options.minimize))
      throw new UserError("coverage is known only for the bundled compiler");
    return interruptible(async (signal) => {
      const settings: Settings = {
        ...{ target, seed, tool: options.tool, passes: [], ops: options.ops, corpus: options.corpus },
        tracksCoverage:
          options.minimize || (options.coverage ?? (options.corpus.length > 0 && options.tool === undefined)),
        timeoutSeconds: options.timeout ?? DEFAULT_SETTINGS.timeoutSeconds,
        memoryMegabytes: options.memory ?? DEFAULT_SETTINGS.memoryMegabytes,
        shrinkSeconds: options["shrink-time"],
      };
      const compiler = createCompiler(settings, BUNDLED_LANGUAGE, { ...io, signal });
      const passes = await choosePasses(target, options.pass, compiler, (note) => io.stderr.write(`${note}\n`));
      if (options.replay !== undefined) return replay(options.replay, { ...settings, passes }, compiler, io);
      return campaign({ ...settings, passes }, options, io, signal);
    });
  },
});

function generate({ count = 1, ops }: Options, seed: number, io: ToolIO): number {
  const generator = new ProgramGenerator(
    createContext(BUNDLED_LANGUAGE),
    BUNDLED_LANGUAGE,
    ops.length > 0 ? { ops } : { ops: SCALAR_DIALECTS, mustRun: true },
  );
  for (let index = 0; index < count; index++) {
    const program = writeModule(drawAt(seed, index, (draw) => generator.generate(draw)));
    writeBytes(io.stdout, (index > 0 ? `${PART_SEPARATOR}\n` : "") + program);
  }
  return 0;
}

async function replay(file: string, { target, passes }: Settings, compiler: Compiler, io: ToolIO): Promise<number> {
  const input = inputOfTestFile(readInput(file, io));
  const trial = { compiler, language: BUNDLED_LANGUAGE, surroundings: io, passes, effort: "confirm" } as const;
  const [verdict] = await ORACLES[target]([input], trial);
  // For a reader, a refusal is the right answer to damaged input. For a pass it shows nothing.
  if (verdict === "undecided" || (verdict === "rejected" && isSemantic(target))) {
    throw new UserError(
      `nothing was checked: '${file}' ${verdict === "rejected" ? "is rejected" : "cannot be judged"}`,
    );
  }
  io.stdout.write(isFailure(verdict) ? `${file}: ${verdict.kind}\n${verdict.detail}\n` : `${file}: ${verdict}\n`);
  return isFailure(verdict) ? 1 : 0;
}

async function openQueueRunner(url: string, settings: Settings, options: Options, io: ToolIO): Promise<QueueRunner> {
  if (settings.corpus.length > 0 || settings.tracksCoverage)
    throw new UserError("--queue takes neither --corpus nor --coverage");
  const unsafe = settings.passes.find((pass) => !isSafePass(pass));
  if (unsafe !== undefined)
    throw new UserError(`a job cannot carry the flag --${unsafe}: put it in the workers' --tool`);
  const queue = await openQueue(url, options["queue-name"], (note) => io.stderr.write(`litkit fuzz: ${note}\n`));
  return new QueueRunner(options.workers ?? DEFAULT_QUEUED_JOBS, settings, queue);
}

async function campaign(settings: Settings, options: Options, io: ToolIO, signal: AbortSignal): Promise<number> {
  const seedCount = readCorpus(settings.corpus, io.cwd).length;
  if (options.minimize && seedCount === 0) throw new UserError("--minimize needs --corpus");
  const limits = (["timeout", "memory"] as const).flatMap((name) =>
    options[name] === undefined ? [] : [`--${name}=${options[name]}`],
  );
  const report = new Report(settings, { out: options.out, litkit: litkitCommand(), limits }, io);
  const pool = new WorkerPool(options.workers ?? availableParallelism(), settings, io);
  if (options.minimize) {
    signal.addEventListener("abort", () => pool.close());
    const kept = await pool.minimizeCorpus().finally(() => pool.close());
    for (const input of kept) report.joinedCorpus(input);
    io.stdout.write(`Kept ${kept.length} of ${seedCount} inputs in ${join(options.out, "corpus")}\n`);
    return 0;
  }
  io.stderr.write(`Fuzzing ${settings.target} with --seed ${settings.seed}\n`);
  const budget = {
    seconds: options.time ?? (options.runs === undefined ? DEFAULT_SECONDS : Infinity),
    runs: options.runs ?? Infinity,
    findings: options.findings,
  };
  const runner = options.queue === undefined ? pool : await openQueueRunner(options.queue, settings, options, io);
  const progress = await runCampaign(runner, budget, report, signal);
  report.finish(progress);
  if (!progress.wasInterrupted) requireSomeChecked(progress.counts);
  return progress.findings.size > 0 ? 1 : 0;
}
