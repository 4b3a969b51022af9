// Boils the log of a failed script down to its cause.
import { basename } from "node:path";
import type { CommandRecord } from "../shell/state";
import { describeOrigin, type LineRecord } from "../shell/transcript";
import type { Failure } from "./result";

const MAX_LINES = 24;
const MAX_COLUMNS = 240;
const COLOR_CODE = /\x1b\[[\d;]*m/g;
const LOCATED_ERROR = /^(.{1,4096}?):(\d+):\d+: error: (.*)\n(?:(.*)\n([ \t]*)\^)?/m;
const NEAR_MISS = /: note: (?:possible intended match here|'next' match was here)\n(.*)/;
const SCAN_START = /: note: scanning from here\n(.*)/;

function excerpt(text: string): string {
  const lines = text.trimEnd().split("\n");
  const shown = lines
    .slice(0, MAX_LINES)
    .map((line) => (line.length > MAX_COLUMNS ? `${line.slice(0, MAX_COLUMNS)}…` : line));
  if (lines.length > MAX_LINES) shown.push(`… and ${lines.length - MAX_LINES} more lines; -v shows them`);
  return shown.join("\n");
}

/** Reads FileCheck's own report, so that it works for LLVM's FileCheck as well. */
function compareWithNearest(report: string, checkLine = "", indent = ""): string {
  const nearest = NEAR_MISS.exec(report) ?? SCAN_START.exec(report);
  let expected = checkLine.slice(indent.length).trim();
  for (const [, name, value] of report.matchAll(/: note: with "(.*?)" equal to "(.*)"$/gm)) {
    for (const block of [`[[${name}]]`, `[[#${name}]]`]) expected = expected.replaceAll(block, () => value);
  }
  if (!nearest || expected === "" || expected === nearest[1].trim()) return "";
  return excerpt(`- expected: ${expected}\n+ nearest:  ${nearest[1].trim()}`);
}

/** A failed command usually makes the later ones of its pipeline fail, so the first is the cause. */
function culpritOf(records: readonly CommandRecord[]): CommandRecord | undefined {
  return records.find(({ status }) => status !== 0) ?? records.at(-1);
}

export function explainFailure({ command, records }: LineRecord, testFile: string, timeout?: string): Failure {
  const culprit = culpritOf(records);
  const said = (culprit?.stderr.trim() ? culprit.stderr : (culprit?.stdout ?? "")).replace(COLOR_CODE, "");
  // FileCheck's dump of its whole input follows its report.
  const report = said.split(/^Input file: /m)[0];
  const error = LOCATED_ERROR.exec(report);
  const status = culprit?.status ?? 1;
  const ending = status < 0 ? `crashed (signal ${-status})` : `failed with exit status ${status}`;
  const name = culprit?.words.slice(0, culprit.words[0] === "not" ? 2 : 1).map((word) => basename(word));
  const parts = [
    excerpt(`${describeOrigin(command)}: ${command.text}`),
    excerpt(report),
    error ? compareWithNearest(report, error[4], error[5]) : "",
  ];
  return {
    line: error?.[1] === testFile ? Number(error[2]) : command.line,
    message: timeout ?? error?.[3].slice(0, MAX_COLUMNS) ?? `'${name?.join(" ")}' ${ending}`,
    detail: parts.filter(Boolean).join("\n"),
  };
}
