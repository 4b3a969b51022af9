// Runs a compiler on a file, or on each of its parts, and gives the diagnostics their places in the whole file.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { type ByteString, decodeUtf8, toBuffer, toByteString } from "../../support/bytes";
import { describeError, MAX_INPUT_BYTES } from "../../support/files";
import type { SourceText } from "../../support/source";
import { type ToolIO, UserError } from "../../support/tool";
import { parseDiagnostics, type PrintedDiagnostic } from "./diagnostics";

export interface Compilation {
  /** Those that stand in the file itself have the source's name as their `file`. */
  readonly diagnostics: readonly PrintedDiagnostic[];
  /** How the compiler died, if it did, and what it printed. */
  readonly deaths: readonly { readonly line: number; readonly cause: string; readonly output: ByteString }[];
}

type Host = Pick<ToolIO, "cwd" | "env" | "stdout">;

const CRASH_REPORT = /^\S.*: internal compiler error: /m;

/** `{}` in `command` stands for the file. With a `marker`, the parts between the lines that are that marker run alone. */
export function compile(
  source: SourceText,
  command: readonly string[],
  marker: ByteString | undefined,
  host: Host,
): Compilation {
  const path = decodeUtf8(source.name);
  const hasSlot = command.some((word) => word.includes("{}"));
  const slotted = hasSlot ? command : command.map((word, i) => (i > 0 && word === path ? "{}" : word));
  const template = hasSlot || slotted.includes("{}") ? slotted : [...command, "{}"];
  if (marker === undefined) return compileFile(template, path, source, { text: source.text, line: 1 }, host);

  const folder = mkdtempSync(join(tmpdir(), "litkit-verify-"));
  try {
    const partPath = join(folder, basename(path));
    const runs = splitAtLines(source.text, marker).map((part) => {
      writeFileSync(partPath, toBuffer(part.text));
      return compileFile(template, partPath, source, part, host);
    });
    return { diagnostics: runs.flatMap((run) => run.diagnostics), deaths: runs.flatMap((run) => run.deaths) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

interface Part {
  text: ByteString;
  /** The number of its first line in the whole file. */
  readonly line: number;
}

function splitAtLines(text: ByteString, marker: ByteString): Part[] {
  const parts: Part[] = [{ text: "", line: 1 }];
  text.split(/(?<=\n)/).forEach((line, i) => {
    if (line.trim() === marker) parts.push({ text: "", line: i + 2 });
    else parts[parts.length - 1].text += line;
  });
  return parts;
}

function compileFile(
  template: readonly string[],
  path: string,
  source: SourceText,
  part: Part,
  host: Host,
): Compilation {
  const { cwd, env } = host;
  const [program, ...args] = template.map((word) => word.split("{}").join(path));
  const done = spawnSync(program, args, {
    cwd,
    env,
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: MAX_INPUT_BYTES,
    killSignal: "SIGKILL",
  });
  if (done.error) throw new UserError(`cannot run '${program}': ${describeError(done.error)}`);
  host.stdout.write(done.stdout);
  const output = toByteString(done.stderr);
  const printed = [
    ...parseDiagnostics(output, part.text),
    ...parseDiagnostics(toByteString(done.stdout), part.text, false),
  ];
  const diagnostics = printed.map((diagnostic) =>
    diagnostic.file !== undefined && namesFile(decodeUtf8(diagnostic.file), path, cwd)
      ? { ...diagnostic, file: source.name, line: diagnostic.line! + part.line - 1 }
      : diagnostic,
  );
  const cause = done.signal ? `was killed by ${done.signal}` : CRASH_REPORT.test(output) ? "crashed" : undefined;
  return { diagnostics, deaths: cause ? [{ line: part.line, cause: `'${program}' ${cause}`, output }] : [] };
}

/** Compilers print a path as it was given, or whole, or as a bare name. */
export function namesFile(printed: string, path: string, cwd: string): boolean {
  if (printed === path) return true;
  const [one, other] = [resolve(cwd, printed), resolve(cwd, path)];
  return existsSync(one) && existsSync(other) ? realpathSync(one) === realpathSync(other) : printed === basename(path);
}
