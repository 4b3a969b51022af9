// From flags to what the configs and the workers are told.
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { type ToolIO, UserError } from "../support/tool";
import type { ConfigContext, Level } from "./config/context";
import { discoverTests } from "./discover/discover";
import type { Test } from "./config/model";
import { lastOf, type SuiteArguments } from "./options";
import type { RunSettings } from "./run/settings";

const LEVELS: readonly Level[] = ["debug", "note", "warning", "error"];

export interface Setup {
  readonly workers: number;
  readonly context: ConfigContext;
  readonly settings: RunSettings;
  /** How many messages of each level were reported, shown or not. */
  readonly counts: Record<Level, number>;
}

function valgrindCommand({ options }: SuiteArguments): string[] {
  if (!options.vg) return [];
  const flags = "-q --run-libc-freeres=no --tool=memcheck --trace-children=yes --error-exitcode=123".split(" ");
  return ["valgrind", ...flags, `--leak-check=${options["vg-leak"] ? "full" : "no"}`, ...options["vg-arg"]];
}

/** `flags` become attributes of Python's `lit_config`. */
export function setUp(args: SuiteArguments, io: ToolIO, flags: ConfigContext["flags"] = {}): Setup {
  const { options } = args;
  const quiet = lastOf(args, "quiet", "diagnostic-level") === "quiet";
  const least = options.debug ? "debug" : quiet ? "error" : options["diagnostic-level"];
  const counts = { debug: 0, note: 0, warning: 0, error: 0 };
  const params = Object.fromEntries(
    options.param.map((pair) => /^([^=]*)=?(.*)$/s.exec(pair)!.slice(1) as [string, string]),
  );
  const valgrind = valgrindCommand(args);
  const externalTools = options["external-tools"];
  const perTestCoverage = options["per-test-coverage"];
  const context: ConfigContext = {
    cwd: io.cwd,
    env: io.env,
    params,
    prefix: options["config-prefix"],
    extraPath: options.path.map((folder) => resolve(io.cwd, folder)),
    retries: options["max-retries-per-test"],
    bundledCompiler: options["bundled-opt"],
    externalTools,
    valgrind,
    flags: {
      debug: options.debug,
      quiet,
      per_test_coverage: perTestCoverage,
      gtest_sharding: lastOf(args, "gtest-sharding", "no-gtest-sharding") !== "no-gtest-sharding",
      prefers_internal_shell: options["bundled-opt"] || flags.update_tests === true,
      ...flags,
    },
    report(level, message) {
      counts[level]++;
      if (LEVELS.indexOf(level) >= LEVELS.indexOf(least)) io.stderr.write(`lit: ${level}: ${message}\n`);
    },
  };
  const preserveTemporaries = io.env.LIT_PRESERVES_TMP !== undefined;
  const settings = { timeout: options.timeout, externalTools, perTestCoverage, valgrind, params, preserveTemporaries };
  return { workers: options.workers ?? availableParallelism(), context, settings, counts };
}

/** Finding no test is an error: a run of nothing must not look like a pass. */
export async function findTests(
  paths: readonly string[],
  { context, counts }: Setup,
  signal?: AbortSignal,
): Promise<Test[]> {
  if (paths.length === 0) throw new UserError("expected the path of a test or a suite. Try --help.");
  const tests = await discoverTests(paths, context, signal).catch((error: unknown) => {
    throw signal?.aborted ? new UserError("interrupted", signal.reason as number) : error;
  });
  if (counts.error > 0) throw new UserError(`${counts.error} errors in the configs, exiting.`);
  if (tests.length === 0) throw new UserError("error: did not discover any tests for provided path(s)");
  return tests;
}
