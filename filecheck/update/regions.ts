// Cuts a program's output at its functions, and finds in each part the SSA values and blocks, whose names may change.
import type { ByteString } from "../../support/bytes";

/** The lines from one label to the next, which share their variables. The first region has no label. */
export interface Region {
  readonly lines: readonly ByteString[];
  /** Each with its sigil. Any other `%word`, such as a register or a type, is fixed text. */
  readonly renamable: ReadonlySet<ByteString>;
}

/** A function's first line, up to the parenthesis after its name. */
export const HEADER = /^[ \t]*(?:(?:\w+\.)?func|function|define|def|fn)[ \t][^(%"{}]*?(?<=[ \t@])([\w$.-]+|"[^"]*")\(/;
export const NAME = String.raw`[%^][\w$.][\w$.-]*`;

const VALUE = String.raw`%[\w$.][\w$.-]*`;
const DEFINITIONS = new RegExp(
  [
    String.raw`(?:${VALUE}(?::\d+)?, )*${VALUE}(?::\d+)? = `,
    String.raw`(?<=[([]|, )${VALUE}: `,
    String.raw`\((?:${VALUE}, )*${VALUE}\) (?:=|in) \(`,
    String.raw`^[ \t]*\^[\w$.-]+[(:]`,
  ].join("|"),
  "g",
);
const TYPE_DEFINITION = new RegExp(`^${VALUE} = type `);
const BLOCK_LABEL = /^[ \t]*(?:\^|\S+:)/;

/** The function that a line of a test, or of output, starts. */
export function functionName(line: ByteString): ByteString | undefined {
  return HEADER.exec(line)?.[1];
}

/** Blanks out the strings of a line, in which nothing is a name. */
export function withoutStrings(line: ByteString): ByteString {
  return line.replace(/"(?:\\.|[^"\\])*"/g, (string) => '"'.repeat(string.length));
}

export function namesIn(line: ByteString): ByteString[] {
  return withoutStrings(line).match(new RegExp(NAME, "g")) ?? [];
}

function definitionsIn(line: ByteString): ByteString[] {
  return HEADER.test(line) ? namesIn(line) : (withoutStrings(line).match(DEFINITIONS) ?? []).flatMap(namesIn);
}

export function splitIntoRegions(lines: readonly ByteString[]): Region[] {
  const parts: ByteString[][] = [[]];
  const definedOutside = new Set<ByteString>();
  const innerFunctions = new Set<ByteString>();
  /** That of the header of the function that is open. */
  let margin = Infinity;
  for (const line of lines) {
    const indent = line.search(/[^ \t]/);
    if (indent >= 0 && indent <= margin && !BLOCK_LABEL.test(line)) margin = Infinity;
    const name = functionName(line);
    if (name === undefined) {
      if (margin === Infinity) for (const defined of definitionsIn(line)) definedOutside.add(defined);
    } else if (margin < indent) innerFunctions.add(name);
    else {
      margin = indent;
      // The search for this label would stop at an inner function of the same name.
      if (!innerFunctions.has(name)) parts.push([]);
    }
    parts.at(-1)!.push(line);
  }

  const regions = parts.map((part) => ({ lines: part, renamable: new Set(part.flatMap(definitionsIn)) }));
  // A variable ends at the next label, so a name that is used past one has to stay as it is.
  const shared = regions.flatMap(({ lines: part, renamable }) =>
    part.flatMap(namesIn).filter((name) => !renamable.has(name) && definedOutside.has(name)),
  );
  const fixed = new Set([...shared, ...lines.filter((line) => TYPE_DEFINITION.test(line)).flatMap(namesIn)]);
  for (const { renamable } of regions) for (const name of renamable) if (fixed.has(name)) renamable.delete(name);
  return regions;
}
