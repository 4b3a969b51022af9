// Expands globs, and opens the files that a pipeline redirects to and from.
import { closeSync, openSync, readSync } from "node:fs";
import { describeError, pathFrom } from "../../support/files";
import { ScriptError } from "../script/script-error";
import type { Redirect, Word } from "./parse";
import { ShellError, type Sink, type Streams } from "./state";

const OPEN_MODES: Readonly<Record<string, string>> = { "<": "r", ">": "w", ">>": "a" };
const PREVIEW_BYTES = 1024;
const UNREDIRECTED: Streams = { input: undefined, output: "stdout", errors: "stderr" };

/** Matches are full paths. A glob that matches nothing stays as it is. */
export function expandWord({ text, glob }: Word, cwd: string): string[] {
  if (glob === undefined) return [text];
  const { globSync } = require("glob") as typeof import("glob");
  const matches = globSync(glob, { cwd, absolute: true, nobrace: true, noext: true, noglobstar: true });
  return matches.length === 0 ? [text] : matches.sort();
}

export class Redirections {
  private readonly files: { name: string; path: string; mode: string; descriptor: number }[] = [];

  constructor(private readonly cwd: string) {}

  open(redirects: readonly Redirect[]): Streams {
    if (redirects.length === 0) return UNREDIRECTED;
    let input: number | undefined;
    const sinks: Sink[] = ["stdout", "stderr"];
    for (const { descriptor, operator, target } of redirects) {
      const isOutput = descriptor === 1 || descriptor === 2;
      const copied = (operator === ">&" ? ["1", "2"] : ["/dev/stdout", "/dev/stderr"]).indexOf(target.text);
      if (isOutput && operator[0] === ">" && copied >= 0) sinks[descriptor - 1] = sinks[copied];
      else if (isOutput && /^>>?$/.test(operator)) sinks[descriptor - 1] = this.openFile(target, OPEN_MODES[operator]);
      else if (descriptor === 0 && operator === "<")
        input = target.text === "/dev/stdin" ? input : this.openFile(target, "r");
      else throw new ShellError(`Unsupported redirect: ${descriptor}${operator}${target.text}`);
    }
    return { input, output: sinks[0], errors: sinks[1] };
  }

  /** The start of each file that was written. */
  previews(): [string, string][] {
    const written = this.files.filter(({ mode, path }) => mode !== "r" && !path.startsWith("/dev/"));
    return written.map(({ name, path }) => [name, preview(path)]);
  }

  close(): void {
    for (const { descriptor } of this.files) closeSync(descriptor);
  }

  private openFile(word: Word, mode: string): number {
    const [name, ...others] = expandWord(word, this.cwd);
    if (others.length > 0) throw new ShellError("Unsupported: glob in redirect expanded to multiple files");
    const path = pathFrom(this.cwd, name);
    try {
      const descriptor = openSync(path, mode);
      this.files.push({ name, path, mode, descriptor });
      return descriptor;
    } catch (error) {
      throw new ScriptError(`cannot open '${name}' for a redirection: ${describeError(error)}`);
    }
  }
}

function preview(path: string): string {
  const bytes = Buffer.alloc(PREVIEW_BYTES + 1);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r+");
    const count = readSync(descriptor, bytes, 0, bytes.length, 0);
    return bytes.toString("utf8", 0, Math.min(count, PREVIEW_BYTES)) + (count > PREVIEW_BYTES ? "\n...\n" : "");
  } catch {
    return "";
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
