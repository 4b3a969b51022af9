// Draws the input with its marks, as `--dump-input` asks.
import type { ByteString } from "../../support/bytes";
import type { SourceText } from "../../support/source";
import { COLORS, type Mark } from "./marks";

/** From the most lines to the fewest. */
export const DUMP_FILTERS = ["all", "annotation-full", "annotation", "error"] as const;

export interface DumpOptions {
  readonly filter: (typeof DUMP_FILTERS)[number];
  readonly context: number;
  readonly color: boolean;
  /** With colour, input that nothing matched is shaded. */
  readonly verbose: boolean;
}

/** An ellipsis has this many rows, so it stands only for more. */
const ELLIPSIS_ROWS = 3;

interface PlacedMark extends Mark {
  readonly order: number;
  readonly firstLine: number;
  readonly lastLine: number;
}

export function dumpInput(
  input: SourceText,
  marks: readonly Mark[],
  options: DumpOptions,
  write: (text: ByteString) => void,
): void {
  const placed = marks.map((mark, order): PlacedMark => {
    const firstLine = input.lineAt(mark.start);
    return { ...mark, order, firstLine, lastLine: mark.end > mark.start ? input.lineAt(mark.end - 1) : firstLine };
  });
  placed.sort((a, b) => a.firstLine - b.firstLine);
  const textLines = input.text.endsWith("\n") ? input.lineCount - 1 : input.lineCount;
  const lastLine = Math.max(input.text === "" ? 0 : textLines, placed.at(-1)?.firstLine ?? 0);
  const width = 3 + marks.reduce((widest, { label }) => Math.max(widest, label.length), String(textLines).length);
  const painter = new LinePainter(input, width, options);
  const shown = linesToShow(placed, lastLine, options);

  write(`Input was:\n<<<<<<\n${options.color ? COLORS.bold + COLORS.reset : ""}`);
  let active: PlacedMark[] = [];
  let hidden = "";
  let hiddenRows = 0;
  const endGap = (): void => {
    write(hiddenRows > ELLIPSIS_ROWS ? painter.ellipsis() : hidden);
    [hidden, hiddenRows] = ["", 0];
  };
  for (let line = 1, next = 0; line <= lastLine; line++) {
    if (active.length > 0) active = active.filter((mark) => mark.lastLine >= line);
    while (next < placed.length && placed[next].firstLine === line) active.push(placed[next++]);
    if (active.length > 1) active.sort((a, b) => a.order - b.order);
    if (shown[line]) {
      endGap();
      write(painter.draw(line, active));
    } else if ((hiddenRows += 1 + active.length) <= ELLIPSIS_ROWS) hidden += painter.draw(line, active);
  }
  endGap();
  write(">>>>>>\n");
}

/** `marks` are in the order of their first lines. */
function linesToShow(marks: readonly PlacedMark[], lastLine: number, { filter, context }: DumpOptions): Uint8Array {
  const shown = new Uint8Array(lastLine + 1).fill(filter === "all" ? 1 : 0);
  let filledTo = 0;
  for (const mark of marks) {
    if (filter === "error" && !mark.isError) continue;
    const end = (filter === "annotation-full" ? mark.lastLine : mark.firstLine) + context + 1;
    shown.fill(1, Math.max(filledTo, mark.firstLine - context), end);
    filledTo = Math.max(filledTo, end);
  }
  return shown;
}

class LinePainter {
  constructor(
    private readonly input: SourceText,
    private readonly width: number,
    private readonly options: DumpOptions,
  ) {}

  ellipsis(): ByteString {
    return `${this.paint(COLORS.gray, ".".padStart(this.width))}\n`.repeat(ELLIPSIS_ROWS);
  }

  draw(line: number, marks: readonly PlacedMark[]): ByteString {
    const { input, width, options } = this;
    const start = input.lineStart(line)!;
    const text = input.text.slice(start, input.lineStart(line + 1)).replace("\n", " ");
    const body = options.color && options.verbose ? shadeUnmatched(text, start, marks) : text;
    let rows = `${this.paint(COLORS.gray, `${String(line).padStart(width)}: `)}${this.paint(COLORS.bold, body)}\n`;
    for (const mark of marks) {
      const isFirst = mark.firstLine === line;
      const head = isFirst ? " ".repeat(mark.start - start) + mark.lead : "~";
      const stroke = head.padEnd(Math.min(mark.end - start, text.length), "~");
      const row = isFirst && mark.note !== "" ? `${stroke.padEnd(text.length)} ${mark.note}` : stroke;
      rows += this.paint(mark.color, `${mark.label.padEnd(width)}  ${row}\n`);
    }
    return rows;
  }

  private paint(color: string, text: ByteString): ByteString {
    return this.options.color ? color + text + COLORS.reset : text;
  }
}

function shadeUnmatched(text: ByteString, start: number, marks: readonly Mark[]): ByteString {
  const matched = new Uint8Array(text.length);
  for (const mark of marks) {
    if (mark.isGoodMatch) matched.fill(1, Math.max(0, mark.start - start), Math.max(mark.end, mark.start + 1) - start);
  }
  let shaded = COLORS.unmatched;
  for (let i = 0; i < text.length; i++) {
    if (matched[i] !== (matched[i - 1] ?? 0)) shaded += matched[i] ? COLORS.reset : COLORS.unmatched;
    shaded += text[i];
  }
  return shaded;
}

/** The text of `--dump-input=help`. */
export function explainDump(color: boolean): string {
  const paint = (code: string, text: string): string => (color ? code + text + COLORS.reset : text);
  const bold = (text: string): string => paint(COLORS.bold, text.padEnd(6));
  const legend = [
    paint(COLORS.green, "success"),
    paint(COLORS.red, "error"),
    paint(COLORS.magenta, "fuzzy match"),
    paint(COLORS.cyan, "discarded match"),
    paint(COLORS.unmatched, "unmatched input"),
  ];
  return `The following description was requested by -dump-input=help to
explain how to read the input dump.

These flags shape it, on the command line or in FILECHECK_OPTS:

  -dump-input=always|fail|never   when there is a dump
  -dump-input-filter=KIND         which lines it has
  -dump-input-context=N           how many lines it has around those
  -v, -vv                         mark good matches too, or every search
  -color                          colour it

Each line of input ends with a space for its newline. Marks stand under it:

  - ${bold("L:")} line L of the input
  - ${bold("T:L")} a mark of the directive of type T on line L of the check file;
           impN is the Nth -implicit-check-not
  - ${bold("T:L'N")} one of several marks of that directive, from 0
  - ${bold("^~~")} a good match
  - ${bold("!~~")} a match that is excluded, on the wrong line, or overlaps another
  - ${bold("X~~")} the range of a search that found nothing
  - ${bold("?")} the text most like a pattern that was not found
  - ${bold("...")} lines that the filter leaves out
  - colors ${legend.join(", ")}
`;
}
