// A message with its place, its source line and a caret, laid out as LLVM's tools print them.
import type { ByteString } from "./bytes";
import type { SourceText } from "./source";

export type Severity = "error" | "warning" | "note" | "remark";

export interface CaretOptions {
  /** Offsets to underline; `end` is exclusive. */
  readonly range?: { readonly start: number; readonly end: number };
  readonly color?: boolean;
}

const TAB_STOP = 8;
const RESET = "\x1b[0m";
const BOLD = "\x1b[1m";
const CARET_COLOR = "\x1b[0;1;32m";
const SEVERITY_COLORS: Record<Severity, string> = {
  error: "\x1b[0;1;31m",
  warning: "\x1b[0;1;35m",
  note: "\x1b[0;1;30m",
  remark: "\x1b[0;1;34m",
};

/** `place: severity: message` and a newline. `place` may be empty. */
export function formatHeadline(place: ByteString, severity: Severity, message: ByteString, color = false): ByteString {
  const prefix = place === "" ? "" : `${place}: `;
  if (!color) return `${prefix}${severity}: ${message}\n`;
  return `${BOLD}${prefix}${RESET}${SEVERITY_COLORS[severity]}${severity}: ${RESET}${BOLD}${message}\n${RESET}`;
}

export function formatCaretMessage(
  source: SourceText,
  offset: number,
  severity: Severity,
  message: ByteString,
  { range, color = false }: CaretOptions = {},
): ByteString {
  const { text } = source;
  let start = offset;
  while (start > 0 && !isLineBreak(text[start - 1])) start--;
  let end = offset;
  while (end < text.length && !isLineBreak(text[end])) end++;
  const line = text.slice(start, end);
  const place = `${source.name}:${source.lineAt(offset)}:${offset - start + 1}`;
  const headline = formatHeadline(place, severity, message, color);
  // Past ASCII, bytes are not columns, so a caret would mislead.
  if (/[\x80-\xff]/.test(line)) return `${headline}${expandTabs(line, line)}\n`;

  const marks = Buffer.alloc(line.length + 1, " ");
  if (range && range.start <= end && range.end >= start) {
    marks.fill("~", Math.max(range.start, start) - start, Math.min(range.end, end) - start);
  }
  marks.write("^", offset - start);
  const carets = expandTabs(line, marks.toString("latin1").trimEnd());
  return `${headline}${expandTabs(line, line)}\n${color ? `${CARET_COLOR}${carets}\n${RESET}` : `${carets}\n`}`;
}

function isLineBreak(character: string): boolean {
  return character === "\n" || character === "\r";
}

/** Widens each character of `row` that stands under a tab of `line`. */
function expandTabs(line: ByteString, row: ByteString): ByteString {
  if (!line.includes("\t")) return row;
  let expanded = "";
  for (let i = 0; i < row.length; i++) {
    const width = line[i] === "\t" ? TAB_STOP - (expanded.length % TAB_STOP) : 1;
    expanded += (row[i] === "\t" ? " " : row[i]).repeat(width);
  }
  return expanded;
}
