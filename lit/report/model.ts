// The results of a run, as every report and the library see them.
import { fullName, sourcePath, type Test } from "../config/model";
import { type Failure, RESULT_CODES, type ResultCode, type TestResult } from "../run/result";

export interface ReportedTest {
  /** The suite's name, ` :: `, and the path in the suite. */
  readonly name: string;
  /** The full path of its file. */
  readonly file: string;
  readonly code: ResultCode;
  /** Its log. */
  readonly output: string;
  /** In seconds. */
  readonly elapsed: number;
  /** In seconds since 1970, or 0 if it did not run. */
  readonly start: number;
  /** Which worker ran it. */
  readonly worker: number;
  readonly failure?: Failure;
}

export interface Report {
  /** In seconds. */
  readonly elapsed: number;
  /** Set if the run stopped before all of its tests had run. */
  readonly incomplete?: boolean;
  /** Which shard of how many it is, counting from 1. */
  readonly shard?: readonly [number, number];
  readonly tests: readonly ReportedTest[];
}

function toReported(test: Test, { code, output, elapsed, start, worker, failure }: TestResult): ReportedTest {
  return { name: fullName(test), file: sourcePath(test), code, output, elapsed, start, worker, failure };
}

/** A GoogleTest shard is reported as its cases. */
export function toReportedParts(test: Test, result: TestResult): ReportedTest[] {
  const parts = result.parts ?? [{ path: test.path }];
  return parts.map((part) =>
    toReported({ ...test, path: part.path }, { ...result, ...(result.parts && { failure: undefined }), ...part }),
  );
}

export const notRun = (code: ResultCode): TestResult => ({ code, output: "", elapsed: 0, start: 0, worker: 0 });

export const explanationOf = ({ failure }: ReportedTest): string =>
  [failure?.message, failure?.detail].filter(Boolean).join("\n");

export const headlineOf = ({ tests, incomplete }: Report, failures: number): string =>
  `${failures} of ${tests.length} tests failed${incomplete ? ", and the run stopped early" : ""}`;

/** The suite's name and the test's path. */
export function splitName(name: string): [string, string] {
  const at = name.lastIndexOf(" :: ");
  return at < 0 ? ["", name] : [name.slice(0, at), name.slice(at + 4)];
}

/** In the order of the summary, without the codes that no test has. */
export function groupByCode(tests: readonly ReportedTest[]): [ResultCode, ReportedTest[]][] {
  const groups = new Map(RESULT_CODES.map((code) => [code, [] as ReportedTest[]]));
  for (const test of tests) groups.get(test.code)!.push(test);
  return [...groups].filter(([, members]) => members.length > 0);
}
