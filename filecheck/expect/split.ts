// Cuts a file into parts at its `// -----` markers, as `--split-input-file` does.
import type { ByteString } from "../../support/bytes";
import { formatCaretMessage } from "../../support/caret";
import type { SourceText } from "../../support/source";

export const DEFAULT_SPLIT_MARKER = "// -----";

/** Offsets in the whole file. A part starts just past its marker, in the middle of the marker's line. */
interface Part {
  readonly start: number;
  readonly end: number;
}

interface Split {
  readonly parts: readonly Part[];
  /** Text for standard error, about what looks like a marker but is none. */
  readonly warnings: ByteString;
}

/** A marker that lacks up to this many characters at its end is a near miss. */
const SLACK = 2;

/** An empty `marker` leaves the file whole. */
export function splitAtMarkers(source: SourceText, marker: ByteString = DEFAULT_SPLIT_MARKER, color = false): Split {
  const { text } = source;
  const stem = marker.length > SLACK ? marker.slice(0, -SLACK) : marker;
  const parts: Part[] = [];
  let warnings = "";
  let start = 0;
  for (let at = marker === "" ? -1 : text.indexOf(stem); at >= 0;) {
    const after = at + marker.length;
    const next = text.indexOf(stem, at + stem.length);
    // mlir-opt takes no marker that ends the file, or that `0` or another marker follows at once.
    if (text.startsWith(marker, at) && after < (next < 0 ? text.length : next) && text[after] !== "0") {
      parts.push({ start, end: at });
      start = after;
    } else {
      warnings += formatCaretMessage(source, at + stem.length, "warning", "near miss with file split marker", {
        color,
      });
    }
    at = next;
  }
  parts.push({ start, end: text.length });
  return { parts, warnings };
}
