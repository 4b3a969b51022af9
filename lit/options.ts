// The flags of `litkit lit`: lit's own, and then those that only litkit has.
import { decodeSavedText, decodeUtf8 } from "../support/bytes";
import { describeError, readInput } from "../support/files";
import {
  choice,
  flag,
  integer,
  list,
  type Option,
  optionalText,
  type ParsedArguments,
  text,
  valued,
} from "../support/options";
import { QUEUE_OPTIONS } from "../support/queue";
import { splitWords } from "../support/quote";
import { type Environment, type ToolIO, UserError } from "../support/tool";
import { compilePythonRegex } from "./script/python-regex";

export const OUTPUT_LEVELS = ["off", "failed", "all"] as const;

const path = (help: string, ...aliases: string[]): Option<string | undefined> =>
  text(help, undefined, { valueName: "PATH", aliases });
const short = (letter: string, help: string): Option<boolean> => flag(help, false, { aliases: [letter] });
const positive = (help: string, ...aliases: string[]): Option<number | undefined> =>
  integer(help, undefined, { min: 1, aliases });

function regex(help: string): Option<RegExp | undefined> {
  const parse = (pattern: string): RegExp => {
    try {
      return compilePythonRegex(pattern, "i");
    } catch (error) {
      throw new UserError(describeError(error));
    }
  };
  return valued(help, undefined, parse, { valueName: "REGEX" });
}

export const REPORT_OPTIONS = {
  output: path("Write the results as JSON.", "o"),
  "xunit-xml-output": path("Write the results as JUnit XML."),
  "html-output": path("Write the results as one HTML page."),
  "resultdb-output": path("Write the results as JSON for LUCI's ResultDB."),
  "time-trace-output": path("Write when each test ran, as a Chrome trace."),
  "report-failures-only": flag("Put only failed tests in the reports."),
  "use-unique-output-file-name": flag("Add a random part to each report's name."),
  github: flag("Print GitHub annotations and add to the step summary. The default in GitHub Actions."),
  baseline: path("Fail only for tests that did not fail in this JSON report."),
  "ignore-fail": flag("Exit with 0 even if tests fail."),
};

/** What shapes the configs and the running of a test, and so is given to a queue's worker as well. */
export const SUITE_OPTIONS = {
  workers: positive("How many tests run at once. The default is the number of cores.", "j", "threads"),
  param: list("Give configs a parameter.", { aliases: ["D"], valueName: "NAME=VALUE" }),
  "config-prefix": text("What config files' names start with.", "lit", { valueName: "NAME" }),
  path: list("Search this folder for programs first.", { valueName: "DIR" }),
  "bundled-opt": flag("Make mlir-opt and mlir-runner mean litkit's compiler, run in process."),
  "external-tools": flag("Take FileCheck, count and split-file from PATH."),
  timeout: integer("The seconds that one test may take; 0 is no limit.", undefined),
  "max-retries-per-test": positive("Retry a failing test this often, unless it or its config says otherwise."),
  "gtest-sharding": flag("Cut GoogleTest executables into shards. This is the default."),
  "no-gtest-sharding": flag("Run each GoogleTest executable whole."),
  vg: flag("Run external shells and GoogleTest executables under Valgrind."),
  "vg-leak": flag("Have Valgrind look for leaks too."),
  "vg-arg": list("Give Valgrind an argument.", { valueName: "ARG" }),
  "per-test-coverage": flag("Give each RUN line its own LLVM_PROFILE_FILE."),
  "diagnostic-level": choice("The least message of a config that is shown.", ["error", "warning", "note"], "note"),
  debug: flag("Say which configs are loaded."),
};

export const LIT_OPTIONS = {
  ...SUITE_OPTIONS,
  quiet: short("q", "Print only errors, the failed tests' names and a short summary."),
  succinct: short("s", "Show a progress bar, and only the tests that fail."),
  verbose: flag("Show the whole log of each test that fails.", false, { aliases: ["v", "vv", "echo-all-commands"] }),
  "show-all": short("a", "Show the whole log of every test."),
  "test-output": choice("Whose logs are shown. `off` hides the short explanations too.", OUTPUT_LEVELS, undefined),
  "print-result-after": choice("Which tests are named as they end.", OUTPUT_LEVELS, undefined),
  "terse-summary": flag("Leave the time and the passed tests out of the summary."),
  "no-terse-summary": flag("Give the whole summary. This is the default."),
  "progress-bar": flag("Show a progress bar. The default at a terminal."),
  "no-progress-bar": flag("Show no progress bar."),
  "relative-paths": short("r", "Name tests in the summary by their paths."),
  "show-excluded": flag("List the excluded tests."),
  "show-skipped": flag("List the skipped tests."),
  "show-unsupported": flag("List the unsupported tests."),
  "show-pass": flag("List the passed tests."),
  "show-flakypass": flag("List the tests that passed on a retry."),
  "show-xfail": flag("List the tests that failed as expected."),
  "show-xpass": flag("List the tests that passed against expectation. They are always listed."),
  "time-tests": flag("List the slowest tests, with a histogram."),
  "skip-test-time-recording": flag("Do not write .lit_test_times.txt."),
  ...REPORT_OPTIONS,

  filter: regex("Run only the tests whose names match."),
  "filter-out": regex("Leave out the tests whose names match."),
  "filter-failed": flag("Run only the tests that failed last time."),
  order: choice("`smart` runs the last failures first, then the slowest.", ["lexical", "random", "smart"], "smart"),
  shuffle: flag("The same as --order=random."),
  incremental: short("i", "The same as --order=smart."),
  "max-tests": positive("Run at most this many tests."),
  "max-time": positive("Stop after this many seconds."),
  "max-failures": positive("Stop after this many failures."),
  "num-shards": positive("Cut the tests into this many shards."),
  "run-shard": positive("Run this shard, counting from 1."),
  "allow-empty-runs": flag("Succeed when the filters leave no test."),
  xfail: text("Expect these tests to fail.", "", { valueName: "A;B" }),
  "xfail-not": text("Do not expect these tests to fail.", "", { valueName: "A;B" }),
  "exclude-xfail": flag("Leave out the tests that are expected to fail."),
  "no-execute": flag("Run nothing, and assume that each test passes."),
  strict: flag("Fail a test in which `litkit lint` finds something."),
  "update-tests": flag("Rewrite the checks of each test that fails, from its real output."),
  watch: flag("Run again the tests that each change of a file can affect."),
  "watch-path": list("Also watch this, such as a compiler, and run all tests when it changes.", { valueName: "PATH" }),
  coverage: optionalText("Measure the JavaScript tools that the tests run.", "coverage", { valueName: "DIR" }),
  ...QUEUE_OPTIONS,
  "show-suites": flag("List the suites and exit."),
  "show-tests": flag("List the tests and exit."),
  "show-used-features": flag("List the features that tests ask for and exit."),
};

export type LitArguments = ParsedArguments<typeof LIT_OPTIONS>;
export type SuiteArguments = ParsedArguments<typeof SUITE_OPTIONS>;

const DEFAULTS_FROM_ENVIRONMENT = {
  LIT_MAX_WORKERS: "workers",
  LIT_FILTER: "filter",
  LIT_FILTER_OUT: "filter-out",
  LIT_XFAIL: "xfail",
  LIT_XFAIL_NOT: "xfail-not",
  LIT_NUM_SHARDS: "num-shards",
  LIT_RUN_SHARD: "run-shard",
};

/** Replaces each `@FILE` with the file's lines. */
export function readArgumentFiles(argv: readonly string[], io: Pick<ToolIO, "stdin" | "cwd">): string[] {
  const linesOf = (file: string): string[] => decodeUtf8(decodeSavedText(readInput(file, io))).split(/\r?\n/);
  return argv.flatMap((word) => (word.startsWith("@") ? linesOf(word.slice(1)).filter(Boolean) : [word]));
}

/** The command line overrides the variables that stand for one flag each, and `LIT_OPTS` overrides all. */
export function addEnvironmentArguments(argv: readonly string[], env: Environment): string[] {
  const defaults = Object.entries(DEFAULTS_FROM_ENVIRONMENT).filter(([variable]) => env[variable]);
  const end = argv.includes("--") ? argv.indexOf("--") : argv.length;
  return [
    ...defaults.map(([variable, name]) => `--${name}=${env[variable]}`),
    ...argv.toSpliced(end, 0, ...splitWords(env.LIT_OPTS ?? "")),
  ];
}

/** Of several flags that undo each other, the one that was given last. */
export function lastOf({ uses }: Pick<LitArguments, "uses">, ...names: string[]): string | undefined {
  return uses.findLast(({ name, text: value = "" }) => names.includes(name) && !/^(0|false)$/i.test(value))?.name;
}
