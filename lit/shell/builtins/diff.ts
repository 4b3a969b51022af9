// The builtin `diff`, with lit's flags and its context and unified formats.
import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { type ByteString, encodeUtf8, toByteString, writeBytes } from "../../../support/bytes";
import { defineCommand } from "../../../support/command";
import { describeError, readInput } from "../../../support/files";
import { flag, integer, type OptionValues, text } from "../../../support/options";
import { type ToolIO, UserError } from "../../../support/tool";
import { compilePythonRegex } from "../../script/python-regex";

const OPTIONS = {
  w: flag("Ignore all white space."),
  b: flag("Ignore changes in the amount of white space."),
  u: flag("Use the unified format."),
  U: integer("Use the unified format, with this much context.", undefined),
  I: text("Ignore lines that start with a match of this regex.", undefined),
  r: flag("Compare folders."),
  "strip-trailing-cr": flag("Read CRLF as LF."),
};
type Options = OptionValues<typeof OPTIONS>;

/** Finding the shortest edit is quadratic in its length. Past this, all of both files is shown. */
const MAX_EDIT_LENGTH = 2000;

/** One line of a comparison, and how many lines of each file come before it. */
interface Row {
  readonly mark: " " | "-" | "+";
  readonly text: ByteString;
  readonly before: readonly [number, number];
}

function readLines(path: string, options: Options, io: ToolIO): ByteString[] {
  let lines: string[] = toByteString(readInput(path, io)).match(/[^\n]*\n|[^\n]+/g) ?? [];
  if (options.I !== undefined) {
    const ignored = compilePythonRegex(encodeUtf8(options.I), "", false);
    lines = lines.filter((line) => line.search(ignored) !== 0);
  }
  if (options.w || options.b) {
    return lines.map((line) => `${(line.match(/[^\t-\r ]+/g) ?? []).join(options.w ? "" : " ")}\n`);
  }
  return options["strip-trailing-cr"] ? lines.map((line) => line.replace("\r\n", "\n")) : lines;
}

function compareLines(left: ByteString[], right: ByteString[]): Row[] {
  const { diffArrays } = require("diff") as typeof import("diff");
  const changes = diffArrays(left, right, { maxEditLength: MAX_EDIT_LENGTH }) ?? [
    { value: left, removed: true, added: false },
    { value: right, removed: false, added: true },
  ];
  let [leftCount, rightCount] = [0, 0];
  return changes.flatMap(({ value, added, removed }) =>
    value.map((line): Row => ({
      mark: added ? "+" : removed ? "-" : " ",
      text: line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`,
      before: [added ? leftCount : leftCount++, removed ? rightCount : rightCount++],
    })),
  );
}

function splitIntoHunks(rows: readonly Row[], context: number): Row[][] {
  const ranges: [number, number][] = [];
  rows.forEach(({ mark }, i) => {
    if (mark === " ") return;
    const last = ranges.at(-1);
    if (last && i - context <= last[1]) last[1] = i + context + 1;
    else ranges.push([Math.max(0, i - context), i + context + 1]);
  });
  return ranges.map(([start, end]) => rows.slice(start, end));
}

const sideOf = (hunk: readonly Row[], side: number): Row[] => hunk.filter(({ mark }) => mark !== "+-"[side]);

function formatUnified(hunk: readonly Row[]): ByteString {
  const [left, right] = hunk[0].before.map((before, side) => {
    const { length } = sideOf(hunk, side);
    return length === 1 ? `${before + 1}` : `${before + Math.sign(length)},${length}`;
  });
  return `@@ -${left} +${right} @@\n${hunk.map((row) => row.mark + row.text).join("")}`;
}

function formatContext(hunk: readonly Row[]): ByteString {
  // Removed lines that added ones follow were changed, and both get a `!`.
  const marks = hunk
    .map(({ mark }) => mark)
    .join("")
    .replace(/[-+]+/g, (run) => (run.includes("-") && run.includes("+") ? "!".repeat(run.length) : run));
  const [left, right] = hunk[0].before.map((before, side) => {
    const { length } = sideOf(hunk, side);
    const range = length > 1 ? `${before + 1},${before + length}` : `${before + length}`;
    const heading = side === 0 ? `*** ${range} ****\n` : `--- ${range} ----\n`;
    if (!hunk.some(({ mark }) => mark === "-+"[side])) return heading;
    return heading + hunk.map((row, i) => (row.mark === "+-"[side] ? "" : `${marks[i]} ${row.text}`)).join("");
  });
  return `***************\n${left}${right}`;
}

function filesDiffer(paths: readonly string[], options: Options, io: ToolIO): boolean {
  const [left, right] = paths.map((path) => readLines(path, options, io));
  if (left.length === right.length && left.every((line, i) => line === right[i])) return false;
  const unified = options.u || options.U !== undefined;
  io.stdout.write(unified ? `--- ${paths[0]}\n+++ ${paths[1]}\n` : `*** ${paths[0]}\n--- ${paths[1]}\n`);
  for (const hunk of splitIntoHunks(compareLines(left, right), options.U ?? 3)) {
    writeBytes(io.stdout, unified ? formatUnified(hunk) : formatContext(hunk));
  }
  return true;
}

function treesDiffer(paths: readonly string[], options: Options, io: ToolIO): boolean {
  const stats = paths.map((path) => statSync(path));
  if (!stats.some((found) => found.isDirectory())) return filesDiffer(paths, options, io);
  if (!stats.every((found) => found.isDirectory())) {
    const [left, right] = stats.map((found) =>
      found.isDirectory() ? "directory" : `regular ${found.size === 0 ? "empty " : ""}file`,
    );
    io.stdout.write(`File ${paths[0]} is a ${left} while file ${paths[1]} is a ${right}\n`);
    return true;
  }
  const names = paths.map((path) => new Set(readdirSync(path)));
  const results = [...new Set([...names[0], ...names[1]])].sort().map((name) => {
    const missing = names.findIndex((set) => !set.has(name));
    if (missing >= 0) io.stdout.write(`Only in ${paths[1 - missing]}: ${name}\n`);
    const inner = paths.map((path) => join(path, name));
    return missing >= 0 || treesDiffer(inner, options, io);
  });
  return results.includes(true);
}

export const diff = defineCommand({
  name: "diff",
  summary: "Compare two files or folders.",
  usage: "LEFT RIGHT",
  options: OPTIONS,
  wrongCallStatus: 1,
  run({ options, positionals }, io) {
    if (positionals.length !== 2) throw new UserError("missing or extra operand");
    if (options.r && positionals.includes("-")) throw new UserError("cannot recursively compare '-'");
    const paths = positionals.map((path) => (path === "-" ? path : resolve(io.cwd, path)));
    try {
      return Number((options.r ? treesDiffer : filesDiffer)(paths, options, io));
    } catch (error) {
      const { path } = error as NodeJS.ErrnoException;
      throw path === undefined ? error : new UserError(`cannot read '${path}': ${describeError(error)}`);
    }
  },
});
