// Source text, and the way from an offset to a line and column.
import type { ByteString } from "./bytes";

/** Both count from 1. A column counts bytes. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export class SourceText {
  private starts: number[] | undefined;

  constructor(
    readonly name: ByteString,
    readonly text: ByteString,
    /** The number of the first line, for a part cut from a larger file. */
    readonly firstLine = 1,
  ) {}

  get lineCount(): number {
    return this.lineStarts().length;
  }

  lineAt(offset: number): number {
    const starts = this.lineStarts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low + this.firstLine;
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, column: offset - this.lineStarts()[line - this.firstLine] + 1 };
  }

  /** The offset at which `line` starts, if the text has such a line. */
  lineStart(line: number): number | undefined {
    return this.lineStarts()[line - this.firstLine];
  }

  private lineStarts(): number[] {
    if (this.starts) return this.starts;
    const starts = [0];
    for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) starts.push(at + 1);
    return (this.starts = starts);
  }
}
