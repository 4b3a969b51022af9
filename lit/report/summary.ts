// What the terminal shows when the tests have run.
import { relative } from "node:path";
import { isFailure, RESULT_LABELS, type ResultCode } from "../run/result";
import { groupByCode, type Report, type ReportedTest } from "./model";

interface SummaryOptions {
  readonly terse?: boolean;
  /** Failures are always listed. */
  lists?(code: ResultCode): boolean;
  /** Names tests by their paths from this folder. */
  readonly relativeTo?: string;
}

const SLOWEST_SHOWN = 20;
const HISTOGRAM_ROWS = 10;
const HISTOGRAM_WIDTH = 40;

export function formatGroup(label: string, names: readonly string[]): string {
  if (names.length === 0) return "";
  return `${"*".repeat(20)}\n${label} Tests (${names.length}):\n${names.map((name) => `  ${name}\n`).join("")}\n`;
}

export function formatSummary({ tests, elapsed }: Report, { terse, lists, relativeTo }: SummaryOptions = {}): string {
  const groups = groupByCode(tests);
  const nameOf = ({ name, file }: ReportedTest): string =>
    relativeTo === undefined ? name : relative(relativeTo, file);
  const listed = groups
    .filter(([code]) => isFailure(code) || lists?.(code))
    .map(([code, members]) => formatGroup(RESULT_LABELS[code], members.map(nameOf).sort()));
  const rows = groups
    .filter(([code]) => !terse || isFailure(code))
    .map(([code, { length }]) => [RESULT_LABELS[code], String(length), ((100 * length) / tests.length).toFixed(2)]);
  const [labelWidth, countWidth] = [0, 1].map((column) => Math.max(...rows.map((row) => row[column].length)));
  return [
    ...listed,
    terse ? "" : `\nTesting Time: ${elapsed.toFixed(2)}s\n`,
    `\nTotal Discovered Tests: ${tests.length}\n`,
    ...rows.map(
      ([label, count, share]) => `  ${label.padEnd(labelWidth)}: ${count.padStart(countWidth)} (${share}%)\n`,
    ),
  ].join("");
}

export function formatTimes({ tests }: Report): string {
  const timed = tests.filter(({ elapsed }) => elapsed > 0).sort((a, b) => b.elapsed - a.elapsed);
  if (timed.length === 0) return "";
  const step = timed[0].elapsed / HISTOGRAM_ROWS;
  const counts = new Array<number>(HISTOGRAM_ROWS).fill(0);
  for (const { elapsed } of timed) counts[Math.min(HISTOGRAM_ROWS - 1, Math.floor(elapsed / step))]++;
  const rows = counts.map((count, i) => {
    const bar = "*".repeat(Math.floor((HISTOGRAM_WIDTH * count) / timed.length)).padEnd(HISTOGRAM_WIDTH);
    return `[${(i * step).toFixed(3)}s,${((i + 1) * step).toFixed(3)}s) :: [${bar}] :: [${count}/${timed.length}]`;
  });
  const slowest = timed.slice(0, SLOWEST_SHOWN).map(({ elapsed, name }) => `${elapsed.toFixed(2)}s: ${name}`);
  const rule = "-".repeat(74);
  return ["Slowest Tests:", rule, ...slowest, "", "Tests Times:", rule, ...rows.reverse(), rule, ""].join("\n");
}
