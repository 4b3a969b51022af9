// Shows diagnostics with their source lines, as mlir-opt does.
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { type ByteString, decodeSavedText, decodeUtf8, writeBytes } from "../../support/bytes";
import { formatCaretMessage, formatHeadline, type Severity } from "../../support/caret";
import { SourceText } from "../../support/source";
import type { ToolIO } from "../../support/tool";
import type { Diagnostic } from "../ir/diagnostic";
import { CallSiteLoc, type FileLoc, findFileLoc, findLocation, type Location, UnknownLoc } from "../ir/location";

const MAX_CALLERS_SHOWN = 10;

export class DiagnosticDisplay {
  private readonly sources = new Map<ByteString, SourceText | undefined>();

  constructor(
    source: SourceText,
    private readonly io: Pick<ToolIO, "stderr" | "cwd">,
    private readonly color = false,
  ) {
    this.sources.set(source.name, source);
  }

  show({ severity, location, message, notes }: Diagnostic): void {
    this.showLine(location, severity, message);
    let last = location;
    for (let count = 0; count < MAX_CALLERS_SHOWN; count++) {
      const call = findLocation<CallSiteLoc>(last, CallSiteLoc);
      if (!call) break;
      this.showLine((last = call.caller), "note", "called from");
    }
    for (const note of notes) {
      this.showLine(note.location, note.severity, note.message, note.location !== last);
      last = note.location;
    }
  }

  showLine(location: Location, severity: Severity, message: ByteString, showsSource = true): void {
    writeBytes(this.io.stderr, this.format(location, severity, message, showsSource));
  }

  /** The input, or another file that a location names, if it can be read. */
  sourceNamed(name: ByteString): SourceText | undefined {
    if (!this.sources.has(name)) this.sources.set(name, this.read(name));
    return this.sources.get(name);
  }

  private format(location: Location, severity: Severity, message: ByteString, showsSource: boolean): ByteString {
    const { color } = this;
    const place = findFileLoc(location);
    if (!place) {
      const prefix = location instanceof UnknownLoc ? "" : `${location}: `;
      return formatHeadline("<unknown>:0", severity, prefix + message, color);
    }
    const source = showsSource ? this.sourceNamed(place.file) : undefined;
    const offset = source && offsetOf(source, place);
    if (source && offset !== undefined) return formatCaretMessage(source, offset, severity, message, { color });
    return formatHeadline(`${place.file}:${place.line}:${place.column}`, severity, message, color);
  }

  private read(name: ByteString): SourceText | undefined {
    try {
      const path = resolve(this.io.cwd, decodeUtf8(name));
      // Reading a pipe or a device might never end.
      return statSync(path).isFile() ? new SourceText(name, decodeSavedText(readFileSync(path))) : undefined;
    } catch {
      return undefined;
    }
  }
}

function offsetOf(source: SourceText, { line, column }: FileLoc): number | undefined {
  const start = source.lineStart(line);
  if (start === undefined || column === 0) return undefined;
  const offset = start + column - 1;
  return offset < (source.lineStart(line + 1) ?? source.text.length + 1) ? offset : undefined;
}
