// The log of a script, in the layout that lit prints and that people's tools read.
import { quoteWords } from "../../support/quote";
import type { CommandLine } from "../script/substitute";
import type { CommandRecord } from "./state";

export interface LineRecord {
  readonly command: CommandLine;
  readonly records: readonly CommandRecord[];
}

export interface ScriptRun {
  readonly status: number;
  /** The line at which the script ended. */
  readonly last: LineRecord | undefined;
  /** Most logs are never read, so they are laid out on demand. */
  streams(): { stdout: string; stderr: string };
}

const RULE_WIDTH = 26;

export const describeOrigin = ({ line }: CommandLine): string =>
  line === undefined ? "preamble command line" : `RUN: at line ${line}`;

function boxed(title: string, text: string): string {
  if (text.trim() === "") return "";
  const body = text.replace(/\r?\n$/, "").replace(/\r?\n/g, "\n# | ");
  return `# .---${title.padEnd(RULE_WIDTH, "-")}\n# | ${body}\n# \`---${"-".repeat(RULE_WIDTH)}\n`;
}

function formatRecord({ words, status, stdout, stderr, files = [] }: CommandRecord): string {
  const streams = boxed("command stdout", stdout) + boxed("command stderr", stderr);
  const heading = `# executed command: ${quoteWords(words)}\n`;
  if (status === 0) return heading + streams;
  return (
    heading +
    files.map(([name, text]) => boxed(`redirected output from '${name}'`, text)).join("") +
    (streams || "# note: command had no output on stdout or stderr\n") +
    `# error: command failed with exit status: ${status}\n`
  );
}

export function formatTranscript(lines: readonly LineRecord[]): string {
  const formatLine = ({ command, records }: LineRecord): string =>
    command.text === ""
      ? `# ${describeOrigin(command)} has no command after substitutions\n`
      : `# ${describeOrigin(command)}\n${command.text}\n${records.map(formatRecord).join("")}`;
  return lines.map(formatLine).join("");
}
