// Reads `file:line:col: error: text` lines out of what a compiler printed.
import type { ByteString } from "../../support/bytes";
import type { Severity } from "../../support/caret";
import type { EmittedDiagnostic } from "./verifier";

export interface PrintedDiagnostic extends EmittedDiagnostic {
  readonly column?: number;
}

/** How a verifier words an expectation that was not met. */
export const NOT_PRODUCED = /^expected (error|warning|note|remark) "(.*)" was not produced$/s;

const KIND = "(?:fatal )?(error|warning|note|remark)(?:\\[[\\w-]+\\])?:(?: |$)(.*)";
const PLACED = new RegExp(`^(\\S.*?):(\\d+)(?:[:.](\\d+)[-.\\d]*)?: ${KIND}`, "s");
/** A tool's name, or a file's, may stand in front. */
const PLACELESS = new RegExp(`^(?:[^\\s:][^:]*: )?${KIND}`, "s");
const TERMINAL_ESCAPE = /\x1b\[[\d;]*[A-Za-z]|\x1b\]8;.*?(?:\x07|\x1b\\)/g;
/** The margin of gcc's and clang's quotations from the source. */
const QUOTATION = /^ *\d* +\|(?: |$)/;

/**
 * Lines that quote `sourceText` are passed over: they may hold the very words that an expectation looks for. Without
 * `placeless`, only diagnostics with a line number count.
 */
export function parseDiagnostics(output: ByteString, sourceText: ByteString, placeless = true): PrintedDiagnostic[] {
  const squeeze = (line: ByteString): ByteString => line.replace(/[ \t\r]+/g, " ");
  const sourceLines = new Set(sourceText.split(/\r?\n/).map(squeeze));
  const diagnostics: PrintedDiagnostic[] = [];
  let followsDiagnostic = false;
  for (const line of output.replace(TERMINAL_ESCAPE, "").split(/\r?\n/)) {
    const isQuotation: boolean = QUOTATION.test(line) || (followsDiagnostic && sourceLines.has(squeeze(line)));
    const diagnostic: PrintedDiagnostic | undefined = isQuotation ? undefined : parseLine(line, placeless);
    if (diagnostic) diagnostics.push(diagnostic);
    followsDiagnostic = diagnostic !== undefined;
  }
  return diagnostics;
}

function parseLine(text: ByteString, placeless: boolean): PrintedDiagnostic | undefined {
  const bare = PLACELESS.exec(text);
  if (bare) return placeless ? { severity: bare[1] as Severity, message: bare[2] } : undefined;
  const placed = PLACED.exec(text);
  if (!placed) return undefined;
  const [, file, line, column = "1", kind, message] = placed;
  const severity = kind as Severity;
  return file === "<unknown>"
    ? { severity, message }
    : { severity, message, file, line: Number(line), column: Number(column) };
}

/** mlir-opt adds this note to an op's errors, but only when it is not itself verifying them. */
export function isIncidental({ severity, message }: EmittedDiagnostic): boolean {
  return severity === "note" && message.startsWith("see current operation:");
}
