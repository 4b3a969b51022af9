// A test file while it is rewritten. Each line remembers where it stood, so that references to lines can follow it.
import type { ByteString } from "../../support/bytes";
import { UserError } from "../../support/tool";

export interface Line {
  /** Without its line ending. */
  text: ByteString;
  /** The ending that it had. A new line gets the file's. */
  readonly ending?: ByteString;
  /** Its number in the old file. */
  readonly origin?: number;
}

/** A comment's start, at the end of some text. */
const OPENER = /[ \t]*(?:\/\/+|#+|;+|--|[!%@]+)[ \t]*$/;

export class Draft {
  lines: Line[];
  /** What starts a comment in this file, with a space; or nothing, in a file that is all comment. */
  readonly marker: ByteString;
  private readonly newline: ByteString;

  constructor(text: ByteString) {
    this.lines = [...text.matchAll(/(?!$)([^\n]*?)(\r?\n|$)/g)].map((line, i) => ({
      text: line[1],
      ending: line[2],
      origin: i + 1,
    }));
    // FileCheck ends a line there and compilers may not, so neither what to cut nor where to add is certain.
    const odd = this.lines.find((line) => line.text.includes("\r"));
    if (odd) throw new UserError(`line ${odd.origin} has a bare carriage return; save the file with LF or CRLF`);
    this.newline = this.lines[0]?.ending || "\n";
    const before = /^(.*?)RUN:/m.exec(text)?.[1].trim() ?? "//";
    const marker =
      before === "" ? "" : /^(?:\/\*|\*)/.test(before) ? "//" : OPENER.exec(before.replace("<!--", "<!-"))?.[0].trim();
    if (marker === undefined) throw new UserError(`cannot write comments that start with '${before}'`);
    this.marker = marker && `${marker} `;
  }

  /** Takes `start` to `end` out of a line, and the comment with it if nothing else is in it. Empties a line that is left blank. */
  cut(line: Line, start: number, end = line.text.length): void {
    let [before, after] = [line.text.slice(0, start), line.text.slice(end)];
    const block = /[ \t]*\/\*+[ \t]*$/.exec(before);
    const closer = block && /^[ \t]*\*\//.exec(after);
    if (closer) [before, after] = [before.slice(0, block.index), after.slice(closer[0].length)];
    else if (after.trim() === "") [before, after] = [before.replace(OPENER, "").trimEnd(), ""];
    else after = after.trimStart();
    line.text = (before + after).trim() === "" ? "" : before + after;
  }

  /** Drops those of `cut` that are now empty, and puts new lines in front of old ones, or at the end. */
  rearrange(cut: ReadonlySet<Line>, additions: ReadonlyMap<Line | undefined, readonly Line[]>): void {
    const kept = (line: Line): Line[] => (cut.has(line) && line.text === "" ? [] : [line]);
    this.lines = this.lines
      .flatMap((line) => [...(additions.get(line) ?? []), ...kept(line)])
      .concat(additions.get(undefined) ?? []);
  }

  /** The number that each old line now has. */
  renumbering(): Map<number | undefined, number> {
    return new Map(this.lines.flatMap(({ origin }, i) => (origin === undefined ? [] : [[origin, i + 1]])));
  }

  toString(): ByteString {
    const last = this.lines.length - 1;
    return this.lines
      .map(({ text, ending }, i) => text + (ending === "" && i === last ? "" : ending || this.newline))
      .join("");
  }
}

export function indentOf(line: Line | undefined): ByteString {
  return /^[ \t]*/.exec(line?.text ?? "")![0];
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, values: readonly Value[]): void {
  if (!lists.has(key)) lists.set(key, []);
  for (const value of values) lists.get(key)!.push(value);
}
