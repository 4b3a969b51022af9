// The verdicts that a test can get.

/** In the order of the summary. */
export const RESULT_LABELS = {
  EXCLUDED: "Excluded",
  SKIPPED: "Skipped",
  UNSUPPORTED: "Unsupported",
  PASS: "Passed",
  FLAKYPASS: "Passed With Retry",
  XFAIL: "Expectedly Failed",
  UNRESOLVED: "Unresolved",
  TIMEOUT: "Timed Out",
  FAIL: "Failed",
  XPASS: "Unexpectedly Passed",
} as const;

export type ResultCode = keyof typeof RESULT_LABELS;

export const RESULT_CODES = Object.keys(RESULT_LABELS) as ResultCode[];

export const isFailure = (code: ResultCode): boolean =>
  code === "FAIL" || code === "UNRESOLVED" || code === "TIMEOUT" || code === "XPASS";

/** Why a test failed, in a form that fits a terminal or an annotation. */
export interface Failure {
  /** The line of the test that is at fault: the failed check if there is one, or else the RUN line. */
  readonly line?: number;
  readonly message: string;
  /** The RUN line, what the failed command said, and a diff of the check against the nearest output. */
  readonly detail?: string;
}

export interface Verdict {
  /** The bytes of the test, now and with new checks, where a preview was asked for. */
  readonly update?: { readonly before: string; readonly after: string };
  readonly code: ResultCode;
  readonly output: string;
  readonly failure?: Failure;
  /** How many times it ran and might have run, if it ran more than once. */
  readonly attempts?: readonly [number, number];
  /** The results that stand for this one in reports: the cases of a GoogleTest shard. */
  readonly parts?: readonly (Verdict & { readonly path: string; readonly elapsed: number })[];
}

export interface TestResult extends Verdict {
  /** Both in seconds; `start` counts from 1970. */
  readonly start: number;
  readonly elapsed: number;
  readonly worker: number;
}

/** A failure that has no more to say than its message. */
export function failedWith(code: ResultCode, message: string, line?: number): Verdict {
  return { code, output: `${message}\n`, failure: { line, message } };
}
