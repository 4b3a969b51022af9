// Runs a compiler on a file, or on each of its parts, and gives the diagnostics their places in the whole file.
import { spawn } from "node:child_process";
import { existsSync, realpathSync, rmSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { type ByteString, decodeUtf8, toBuffer, toByteString } from "../../support/bytes";
import { describeError, makeTemporaryFolder, MAX_INPUT_BYTES, writeFileByRename } from "../../support/files";
import type { SourceText } from "../../support/source";
import { type ToolIO, UserError } from "../../support/tool";
import { parseDiagnostics, type PrintedDiagnostic } from "./diagnostics";

export interface Compilation {
  /** Those that stand in the file itself have the source's name as their `file`. */
  readonly diagnostics: readonly PrintedDiagnostic[];
  /** How the compiler died, if it did, and what it printed. */
  readonly deaths: readonly { readonly line: number; readonly cause: string; readonly output: ByteString }[];
}

interface Host extends Pick<ToolIO, "cwd" | "env" | "stdout"> {
  /** Ends the compiler, and with it the compilation. */
  readonly signal: AbortSignal;
}

const CRASH_REPORT = /^\S.*: internal compiler error: /m;
/** What a runtime prints when it ends a program with an ordinary status, in place of a signal. */
const LAST_WORDS = [
  /^Node\.js v\d+\.\d+\.\d+\S*$/m,
  /^Traceback \(most recent call last\):$/m,
  /^thread '.*' (?:\(\d+\) )?panicked at /m,
  /^goroutine \d+ .*\[running\b.*\]:$/m,
  /^Exception in thread "/m,
  /^Fatal error: exception /m,
  /^==\d+==(?:ERROR|WARNING): \w+Sanitizer/m,
  /^LLVM ERROR: /m,
];
/** A program that cannot be run or found; then SIGILL, SIGTRAP, SIGABRT, SIGBUS, SIGFPE, SIGKILL and SIGSEGV. */
const DEATHS_BEHIND_SHELL = [126, 127, 132, 133, 134, 135, 136, 137, 139];

/** `{}` in `command` stands for the file. With a `marker`, the parts between the lines that are that marker run alone. */
export async function compile(
  source: SourceText,
  command: readonly string[],
  marker: ByteString | undefined,
  host: Host,
): Promise<Compilation> {
  const path = decodeUtf8(source.name);
  const hasSlot = command.some((word) => word.includes("{}"));
  const slotted = hasSlot ? command : command.map((word, i) => (i > 0 && word === path ? "{}" : word));
  const template = hasSlot || slotted.includes("{}") ? slotted : [...command, "{}"];
  if (marker === undefined) return compileFile(template, path, source, { text: source.text, line: 1 }, host);

  const folder = makeTemporaryFolder();
  try {
    const partPath = join(folder, basename(path));
    const runs: Compilation[] = [];
    for (const part of splitAtLines(source.text, marker)) {
      writeFileByRename(partPath, toBuffer(part.text));
      runs.push(await compileFile(template, partPath, source, part, host));
    }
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

async function compileFile(
  template: readonly string[],
  path: string,
  source: SourceText,
  part: Part,
  host: Host,
): Promise<Compilation> {
  const { cwd } = host;
  const [program, ...args] = template.map((word) => word.split("{}").join(path));
  const done = await runToEnd(program, args, host);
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
  const cause = causeOfDeath(done, output, printed);
  return { diagnostics, deaths: cause ? [{ line: part.line, cause: `'${program}' ${cause}`, output }] : [] };
}

function causeOfDeath(
  { signal, status }: Ending,
  output: ByteString,
  printed: readonly PrintedDiagnostic[],
): string | undefined {
  if (signal) return `was killed by ${signal}`;
  if (CRASH_REPORT.test(output) || (status !== 0 && LAST_WORDS.some((words) => words.test(output)))) return "crashed";
  // After an error the status is the compiler's own affair: some give the number of errors.
  if (printed.some(({ severity }) => severity === "error")) return undefined;
  return DEATHS_BEHIND_SHELL.includes(status!)
    ? `exited with ${status}, as a script does whose program crashed or is missing`
    : undefined;
}

interface Ending {
  readonly status: number | null;
  readonly stdout: Buffer;
  readonly stderr: Buffer;
  readonly signal: NodeJS.Signals | null;
}

function runToEnd(program: string, args: readonly string[], { cwd, env, signal }: Host): Promise<Ending> {
  return new Promise((succeed, fail) => {
    const child = spawn(program, args, { cwd, env, signal, stdio: ["ignore", "pipe", "pipe"] });
    const abandon = (cause: string, status?: number): void => {
      child.kill();
      // What the compiler started may still hold these open.
      child.stdout.destroy();
      child.stderr.destroy();
      fail(new UserError(`cannot run '${program}': ${cause}`, status));
    };
    let size = 0;
    const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
      const chunks: Buffer[] = [];
      stream.on("data", (chunk: Buffer) => {
        if ((size += chunk.length) <= MAX_INPUT_BYTES) chunks.push(chunk);
        else abandon(`it prints more than the limit of ${MAX_INPUT_BYTES} bytes`, 1);
      });
      return chunks;
    });
    child.on("error", (error) =>
      abandon(signal.aborted ? "interrupted" : describeError(error), signal.reason as number | undefined),
    );
    child.on("close", (status, killedBy) =>
      succeed({ status, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr), signal: killedBy }),
    );
  });
}

/** Compilers print a path as it was given, or whole, or as a bare name. */
export function namesFile(printed: string, path: string, cwd: string): boolean {
  if (printed === path) return true;
  const [one, other] = [resolve(cwd, printed), resolve(cwd, path)];
  return existsSync(one) && existsSync(other) ? realpathSync(one) === realpathSync(other) : printed === basename(path);
}
