// A test as a job on a queue. It names the test, and holds only settings that cannot start a program.
import type { RunSettings } from "../run/settings";

const SWITCHES = [
  "noExecute",
  "keepOutput",
  "externalTools",
  "perTestCoverage",
  "shuffle",
  "strict",
  "excludeXfail",
] as const;

export interface TestJob {
  /** The test's full name. */
  readonly name: string;
  /** The folder of its config, from the folder in which `lit` was called. */
  readonly suite: string;
  readonly bundledCompiler: boolean;
  readonly wholeGoogleTests: boolean;
  readonly retries: number | undefined;
  readonly settings: Pick<RunSettings, (typeof SWITCHES)[number] | "timeout" | "xfail" | "xfailNot">;
}

const count = (value: unknown): number | undefined => (typeof value === "number" && value >= 0 ? value : undefined);
const names = (value: unknown): string[] => (Array.isArray(value) ? value.map(String) : []);

/** Keeps what a job may hold and drops the rest. Both ends call it, since anybody who can reach Redis can add a job. */
export function toTestJob(payload: unknown): TestJob {
  const given = Object(payload) as Record<keyof TestJob, unknown>;
  if (typeof given.name !== "string" || typeof given.suite !== "string") throw new Error("the job names no test");
  const settings = Object(given.settings) as Record<string, unknown>;
  return {
    name: given.name,
    suite: given.suite,
    bundledCompiler: given.bundledCompiler === true,
    wholeGoogleTests: given.wholeGoogleTests === true,
    retries: count(given.retries),
    settings: {
      ...Object.fromEntries(SWITCHES.filter((name) => settings[name] === true).map((name) => [name, true])),
      ...(count(settings.timeout) !== undefined && { timeout: count(settings.timeout) }),
      xfail: names(settings.xfail),
      xfailNot: names(settings.xfailNot),
    },
  };
}
