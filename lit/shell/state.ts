// What the commands of one test share, and what running one of them leaves behind.
import type { Tool } from "../../support/tool";
import type { Capture } from "./capture";
import type { Processes } from "./processes";

/** A command that cannot be run. It ends the script with status 127, whatever `not` or `||` stands around it. */
export class ShellError extends Error {}

/** The commands that run in process. */
export interface Toolbox {
  /** The plain name of a command that a config spells as a full path, if it may run in process. Otherwise `word`. */
  nameOf(word: string): string;
  find(name: string, firstArgument: string): Tool | undefined;
}

export interface Shell {
  cwd: string;
  env: Readonly<Record<string, string>>;
  readonly folderStack: string[];
  /** The `umask` and `ulimit` commands so far, as `sh` takes them. */
  readonly limits: string[];
  readonly pipefail: boolean;
  /** How `echo` writes text: as the test file holds it. */
  readonly encoding: "utf8" | "latin1";
  readonly tools: Toolbox;
  readonly processes: Processes;
}

/** The command's own `stdout` or `stderr` capture, or an open file. */
export type Sink = "stdout" | "stderr" | number;

export interface Streams {
  /** An open file. Without one the command reads the pipe. */
  readonly input: number | undefined;
  readonly output: Sink;
  readonly errors: Sink;
}

/** One command of a pipeline. */
export interface Stage extends Streams {
  /** As the test wrote it, with `not` and `env`. */
  readonly words: readonly string[];
  readonly argv: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /** A tool, or the path of a program. */
  readonly target: Tool | string;
  readonly stdout: Capture;
  readonly stderr: Capture;
  /** Minus the signal's number for a crash. */
  status: number;
}

/** A command as the log shows it. */
export interface CommandRecord {
  readonly words: readonly string[];
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  /** The start of each file that a failed command's pipeline wrote by redirection. */
  readonly files?: readonly (readonly [name: string, text: string])[];
}
