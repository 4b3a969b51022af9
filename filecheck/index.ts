// `litkit/filecheck`: FileCheck as a function, and as an assertion for any test runner.
import { type ByteString, decodeUtf8, encodeUtf8 } from "../support/bytes";
import { SourceText } from "../support/source";
import { canonicalText } from "./directives/canonical";
import { validatePrefixes } from "./directives/checks";
import { runChecks } from "./match/run";
import { malformed, MalformedChecks } from "./pattern/fault";
import { type CheckFailure, describeFailure, type Place, placeOf } from "./report/failures";
import { formatFault } from "./report/messages";
import { DEFAULT_CONTEXT, writeReport } from "./report/report";

export type { CheckFailure, Place };

/** Each stands for the FileCheck flag of the same name. */
export interface CheckOptions {
  /** `["CHECK"]` by default. */
  readonly checkPrefixes?: readonly string[];
  /** `["COM", "RUN"]` by default. */
  readonly commentPrefixes?: readonly string[];
  readonly implicitCheckNot?: readonly string[];
  /** As `-D`: a string defines `[[NAME]]`, and an integer `[[#NAME]]`. */
  readonly variables?: Readonly<Record<string, string | number | bigint>>;
  readonly allowEmpty?: boolean;
  readonly allowUnusedPrefixes?: boolean;
  readonly enableVarScope?: boolean;
  readonly ignoreCase?: boolean;
  readonly matchFullLines?: boolean;
  readonly strictWhitespace?: boolean;
  /** What messages call the checks. `<checks>` by default. */
  readonly checkName?: string;
  /** What messages call the input. `<input>` by default. */
  readonly inputName?: string;
}

export interface CheckResult {
  readonly passed: boolean;
  readonly failures: readonly CheckFailure[];
  /** What FileCheck would print: its messages and the marked input. Empty if the input passed. */
  readonly report: string;
}

/** The input does not match. Its message is the report. */
export class CheckError extends Error {
  override readonly name = "CheckError";

  constructor(
    message: string,
    readonly failures: readonly CheckFailure[],
  ) {
    super(message);
  }
}

/** Nothing could be checked: a directive is malformed, there is none, or the input is empty. FileCheck exits 2. */
export class InvalidChecksError extends Error {
  override readonly name = "InvalidChecksError";

  constructor(
    message: string,
    readonly place: Place | undefined,
  ) {
    super(message);
  }
}

const OPTION_NAMES: readonly string[] = [
  "checkPrefixes",
  "commentPrefixes",
  "implicitCheckNot",
  "variables",
  "allowEmpty",
  "allowUnusedPrefixes",
  "enableVarScope",
  "ignoreCase",
  "matchFullLines",
  "strictWhitespace",
  "checkName",
  "inputName",
] satisfies (keyof CheckOptions)[];

/** Matches `input` against the directives in `checks`. Throws an `InvalidChecksError` if they cannot be run. */
export function check(
  input: string | Uint8Array,
  checks: string | Uint8Array,
  options: CheckOptions = {},
): CheckResult {
  // A misspelt option would make a check weaker than its author thinks.
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (unknown !== undefined)
    throw new TypeError(`unknown option '${unknown}'; the options are ${OPTION_NAMES.join(", ")}`);
  const { checkName = "<checks>", inputName = "<input>", strictWhitespace } = options;
  const inputSource = sourceOf(inputName, input, strictWhitespace);
  const settings = {
    ...options,
    prefixes: options.checkPrefixes?.map(encodeUtf8),
    commentPrefixes: options.commentPrefixes?.map(encodeUtf8),
    implicitNots: options.implicitCheckNot?.map(encodeUtf8),
    defines: Object.entries(options.variables ?? {}).map(([name, value]) => spellDefine(name, value)),
  };
  try {
    validatePrefixes(settings);
    const run = runChecks(sourceOf(checkName, checks, strictWhitespace), settings, () => {
      if (inputSource.text !== "" || options.allowEmpty) return inputSource;
      throw malformed(undefined, 0, `'${inputSource.name}' is empty, and allowEmpty is not set`);
    });
    let report = "";
    const style = { dump: "fail", filter: "error", context: DEFAULT_CONTEXT, color: false, verbose: false } as const;
    writeReport(run, { ...style, checkFile: checkName }, (text) => (report += text));
    const failures = run.results.map((result) => describeFailure(result, inputSource));
    return { passed: failures.length === 0, failures, report: decodeUtf8(report) };
  } catch (error) {
    if (!(error instanceof MalformedChecks)) throw error;
    const [{ source, offset }] = error.faults;
    const message = error.faults.map((fault) => formatFault(fault, false)).join("");
    throw new InvalidChecksError(decodeUtf8(message).trimEnd(), source && placeOf(source, offset));
  }
}

/** Like `check`, but throws a `CheckError` if the input does not pass. */
export function assertChecks(input: string | Uint8Array, checks: string | Uint8Array, options?: CheckOptions): void {
  const { passed, failures, report } = check(input, checks, options);
  if (passed) return;
  const error = new CheckError(report.trimEnd(), failures);
  Error.captureStackTrace(error, assertChecks);
  throw error;
}

function sourceOf(name: string, contents: string | Uint8Array, strictWhitespace: boolean | undefined): SourceText {
  const bytes = typeof contents === "string" ? Buffer.from(contents) : contents;
  if (!ArrayBuffer.isView(bytes)) throw new TypeError(`${name} must be a string or a Uint8Array`);
  return new SourceText(encodeUtf8(name), canonicalText(bytes, strictWhitespace));
}

function spellDefine(name: string, value: string | number | bigint): ByteString {
  if (name.includes("=")) throw new TypeError(`'${name}' is not a variable's name`);
  return encodeUtf8(
    typeof value === "string" ? `${name}=${value}` : `#${value < 0 ? "%d," : ""}${name}=${BigInt(value)}`,
  );
}
