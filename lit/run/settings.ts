// What the command line says about how each test runs. It is plain data, so workers get copies.
import type { Test } from "../config/model";

export interface RunSettings {
  /** In seconds. It overrides the configs; 0 is no limit. */
  readonly timeout?: number;
  readonly noExecute?: boolean;
  /** Whether the log of a test that did not fail is wanted. */
  readonly keepOutput?: boolean;
  readonly externalTools?: boolean;
  readonly perTestCoverage?: boolean;
  /** Commands that the tests are likely to call. A worker loads them while the tests are still being found. */
  readonly preload?: readonly string[];
  readonly shuffle?: boolean;
  readonly strict?: boolean;
  readonly updateTests?: boolean;
  /** With `updateTests`: every test is updated, instead of being run for a verdict. */
  readonly updateOnly?: "write" | "preview";
  /** Where V8 writes the coverage of JavaScript tools. */
  readonly coverageFolder?: string;
  /** Paths or full names. */
  readonly xfail?: readonly string[];
  readonly xfailNot?: readonly string[];
  readonly excludeXfail?: boolean;
  readonly valgrind?: readonly string[];
  readonly params?: Readonly<Record<string, string>>;
  /** Whether tests keep the caller's temporary folder, instead of one that is removed after the run. */
  readonly preserveTemporaries?: boolean;
}

export const timeoutOf = (test: Test, settings: RunSettings): number => settings.timeout ?? test.config.timeout;

export const describeTimeout = (seconds: number): string => `Reached timeout of ${seconds} seconds`;
