// What the terminal shows while tests run.
import { relative } from "node:path";
import { createColors } from "picocolors";
import { quoteWords } from "../../support/quote";
import type { ToolIO } from "../../support/tool";
import { fullName, sourcePath, type Test } from "../config/model";
import { lastOf, type LitArguments, OUTPUT_LEVELS, SUITE_OPTIONS } from "../options";
import { type Failure, isFailure, type TestResult } from "../run/result";
import { createProgress, type Progress } from "./progress";

type OutputLevel = (typeof OUTPUT_LEVELS)[number];

interface Verbosity {
  /** Which tests are named, and whose logs are shown. No more are logged than named. */
  readonly names: OutputLevel;
  readonly logs: OutputLevel;
  readonly explanations: boolean;
}

const STARS = "*".repeat(20);
const NOT_FOR_RERUNS = ["workers", "debug", "diagnostic-level"];

export function verbosityOf({ uses }: LitArguments): Verbosity {
  let [names, logs, explanations] = [2, 0, true];
  const logsOfFlag: Record<string, string> = { quiet: "off", verbose: "failed", "show-all": "all" };
  for (const { name, text } of uses) {
    const levelOf = (value = text): number => OUTPUT_LEVELS.indexOf(value as OutputLevel);
    if (name === "test-output" || name in logsOfFlag) {
      logs = levelOf(logsOfFlag[name]);
      names = Math.max(name === "quiet" ? 1 : names, logs);
      explanations = logs > 0;
    } else if (name === "print-result-after" || name === "succinct") {
      names = name === "succinct" ? 1 : levelOf();
      logs = Math.min(logs, names);
    }
  }
  return { names: OUTPUT_LEVELS[names], logs: OUTPUT_LEVELS[logs], explanations };
}

const colorsFor = ({ stdout, env }: ToolIO): ReturnType<typeof createColors> =>
  createColors(env.FORCE_COLOR ? env.FORCE_COLOR !== "0" : !env.NO_COLOR && env.TERM !== "dumb" && !!stdout.isTerminal);

/** A path as a user would type it. */
function shortPath(path: string, cwd: string): string {
  const near = relative(cwd, path) || ".";
  return near.startsWith("../../") ? path : near.replace(/^[-@]/, "./$&");
}

/** GitHub Actions obeys a line of the log that starts with `::`, and a test's output must not drive it. */
const withoutCommands = (text: string): string => text.replace(/^([^\S\n]*:)(?=:)/gm, "$1\u200b");

/** Nor may an explanation drive the terminal. */
const printable = (text: string): string => withoutCommands(text.replace(/[\x00-\x08\x0b-\x1f\x7f]/g, ""));

export class Display {
  private readonly verbosity: Verbosity;
  private readonly colors: ReturnType<typeof createColors>;
  private readonly progress: Progress | undefined;
  private done = 0;
  private failed = 0;

  constructor(
    private readonly args: LitArguments,
    private readonly io: ToolIO,
    private readonly total: number,
  ) {
    this.verbosity = verbosityOf(args);
    this.colors = colorsFor(io);
    const choice = lastOf(args, "progress-bar", "succinct", "no-progress-bar", "quiet");
    const wanted = choice
      ? choice === "progress-bar" || choice === "succinct"
      : io.stdout.isTerminal && io.env.TERM !== "dumb";
    this.progress = wanted ? createProgress(io.stdout, total) : undefined;
  }

  start(discovered: number, where: string): void {
    if (this.verbosity.names === "off" && !this.progress) return;
    this.io.stdout.write(
      `-- Testing: ${this.total}${discovered === this.total ? "" : ` of ${discovered}`} tests, ${where} --\n`,
    );
    this.progress?.update(0, 0);
  }

  update(test: Test, result: TestResult): void {
    const failed = isFailure(result.code);
    this.done++;
    if (failed) this.failed++;
    const covers = (level: OutputLevel): boolean => level === "all" || (failed && level === "failed");
    if (covers(this.verbosity.names)) {
      const name = fullName(test);
      const paint = failed ? this.colors.red : result.code === "PASS" ? this.colors.green : this.colors.yellow;
      const attempts = result.attempts ? `, ${result.attempts.join(" of ")} attempts` : "";
      let text = `${paint(result.code)}: ${name} (${this.done} of ${this.total}${attempts})\n`;
      const logged = covers(this.verbosity.logs);
      if (logged)
        text += `${failed ? `${STARS} TEST '${name}' FAILED ${STARS}\n` : ""}${withoutCommands(result.output)}\n${STARS}\n`;
      if (result.failure && this.verbosity.explanations) text += this.explain(test, result.failure, logged);
      this.progress?.clear();
      this.io.stdout.write(text);
    }
    this.progress?.update(this.done, this.failed);
  }

  finish(): void {
    this.progress?.clear();
  }

  /** After a whole log, only what the log lacks is added. */
  private explain(test: Test, { line, message, detail = "" }: Failure, afterLog: boolean): string {
    const { bold, dim, red, green } = this.colors;
    const place = `${shortPath(sourcePath(test), this.io.cwd)}${line === undefined ? "" : `:${line}`}`;
    const details = printable(detail)
      .replaceAll(`${this.io.cwd}/`, this.io.cwd === "/" ? "//" : "")
      .split("\n")
      .filter((text) => text !== "" && (!afterLog || /^(- expected|\+ nearest|--update-tests): /.test(text)))
      .map((text) =>
        text.startsWith("- expected: ") ? red(text) : text.startsWith("+ nearest: ") ? green(text) : text,
      );
    const lines = [
      bold(`${place}: ${printable(message)}`),
      ...details,
      dim(`To run it again: ${this.rerunCommand(test)}`),
    ];
    return `${lines.join("\n").replace(/^/gm, "    ")}\n\n`;
  }

  private rerunCommand(test: Test): string {
    const flags = this.args.uses
      .filter(({ name }) => (name in SUITE_OPTIONS && !NOT_FOR_RERUNS.includes(name)) || name === "strict")
      .map(({ name, text }) => (text === undefined ? `--${name}` : `--${name}=${text}`));
    // The way to a test leads through its config's folder, which may be in a build tree.
    const path = `${test.config.suite.configFile.replace(/[^/]*$/, "")}${test.shard?.executable ?? test.path}`;
    return quoteWords(["litkit", "lit", "-v", ...flags, shortPath(path, this.io.cwd)]);
  }
}
