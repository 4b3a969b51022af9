// The JSON reports: lit's own, which litkit also reads back, ResultDB's, and a Chrome trace.
import { isUtf8 } from "node:buffer";
import { decodeSavedText, toBuffer } from "../../support/bytes";
import { describeError, readInput } from "../../support/files";
import { type ToolIO, UserError } from "../../support/tool";
import { isFailure, RESULT_CODES, type ResultCode } from "../run/result";
import type { Report, ReportedTest } from "./model";

/** The lit whose layout these reports have. */
const LIT_VERSION = [22, 1, 8];
/** The version of the keys that litkit adds. */
const FORMAT_VERSION = 1;

const RESULTDB_STATUS: Record<ResultCode, string> = {
  EXCLUDED: "SKIP",
  SKIPPED: "SKIP",
  UNSUPPORTED: "SKIP",
  PASS: "PASS",
  FLAKYPASS: "PASS",
  XPASS: "PASS",
  FAIL: "FAIL",
  XFAIL: "FAIL",
  UNRESOLVED: "ABORT",
  TIMEOUT: "ABORT",
};

const stringify = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
const wasRun = ({ code }: ReportedTest): boolean => code !== "EXCLUDED" && code !== "SKIPPED";

export function formatJson({ tests, ...rest }: Report): string {
  return stringify({ __version__: LIT_VERSION, litkit: FORMAT_VERSION, ...rest, tests: tests.filter(wasRun) });
}

export function formatResultDb({ elapsed, tests }: Report): string {
  const entries = tests.filter(wasRun).map(({ name, start, elapsed: seconds, output, code }) => ({
    testId: name,
    start_time: new Date(start * 1000).toISOString(),
    duration: `${seconds.toFixed(9)}s`,
    summary_html: '<p><text-artifact artifact-id="artifact-content-in-request"></p>',
    artifacts: { "artifact-content-in-request": { contents: Buffer.from(output).toString("base64") } },
    expected: !isFailure(code),
    status: RESULTDB_STATUS[code],
  }));
  return stringify({ __version__: LIT_VERSION, elapsed, tests: entries });
}

export function formatTimeTrace({ tests }: Report): string {
  const ran = tests.filter((test) => wasRun(test) && test.code !== "UNSUPPORTED");
  const origin = ran.reduce((least, { start }) => Math.min(least, start), Infinity);
  const microseconds = (seconds: number): number => Math.round(seconds * 1e6);
  const traceEvents = ran.map(({ name, worker, start, elapsed }) => ({
    name,
    ph: "X",
    pid: worker,
    tid: 1,
    ts: microseconds(start - origin),
    dur: microseconds(elapsed),
  }));
  return stringify({ traceEvents });
}

const numberOr0 = (value: unknown): number => (typeof value === "number" && Math.abs(value) < 1e12 ? value : 0);
const textOr = (value: unknown): string => (typeof value === "string" ? value : "");

function toTest(entry: Partial<ReportedTest> | null, index: number): ReportedTest {
  if (typeof entry?.name !== "string" || !RESULT_CODES.includes(entry.code!)) {
    throw new Error(`test ${index + 1} lacks a name or a known code`);
  }
  const { name, code, file, output, elapsed, start, worker, failure } = entry;
  return {
    name,
    code: code!,
    file: textOr(file),
    output: textOr(output),
    elapsed: numberOr0(elapsed),
    start: numberOr0(start),
    worker: numberOr0(worker),
    failure: failure
      ? { line: numberOr0(failure.line) || undefined, message: textOr(failure.message), detail: textOr(failure.detail) }
      : undefined,
  };
}

/** Reads what `-o` wrote, litkit's or lit's. */
export function readReport(path: string, io: Pick<ToolIO, "stdin" | "cwd">): Report {
  const bytes = toBuffer(decodeSavedText(readInput(path, io)));
  try {
    // Names that were misread would match no test.
    if (!isUtf8(bytes)) throw new Error("it is not UTF-8");
    const text = bytes.toString();
    const { tests, elapsed, incomplete, shard, litkit = FORMAT_VERSION } = JSON.parse(text) as Record<string, unknown>;
    if (litkit !== FORMAT_VERSION)
      throw new Error(`its version is ${JSON.stringify(litkit)}, and this litkit reads ${FORMAT_VERSION}`);
    if (!Array.isArray(tests)) throw new Error("it has no list of tests");
    return {
      elapsed: numberOr0(elapsed),
      incomplete: incomplete === true || undefined,
      shard: Array.isArray(shard) ? [numberOr0(shard[0]), numberOr0(shard[1])] : undefined,
      tests: tests.map(toTest),
    };
  } catch (error) {
    throw new UserError(`'${path}' is not a JSON report of lit: ${describeError(error).split("\n")[0]}`);
  }
}
