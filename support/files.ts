// Reading and writing a user's files, with errors that name the file and the cause.
import { constants } from "node:buffer";
import {
  chmodSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type ToolIO, UserError } from "./tool";

/** An input is held as one string, and V8 has none longer. */
export const MAX_INPUT_BYTES = constants.MAX_STRING_LENGTH;

const LARGE_INPUT_BYTES = 500_000;

/** What reading needs. The owner of a process may ask to hear of a large input, to tune V8 for it. */
export interface InputIO extends Pick<ToolIO, "stdin" | "cwd"> {
  readonly onLargeInput?: () => void;
}

/** The cause of an error in one line; for a system call, as `strerror` words it. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { code, errno } = error as NodeJS.ErrnoException;
  if (code === "EISDIR") return "Is a directory";
  const { getSystemErrorMap } = require("node:util") as typeof import("node:util");
  const cause = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return cause === undefined ? error.message : cause[0].toUpperCase() + cause.slice(1);
}

/** Unlike `resolve`, this leaves `link/..` and a final slash for the system to read. */
export const pathFrom = (cwd: string, path: string): string => (path[0] === "/" ? path : `${cwd}/${path}`);

/** How the owner of a process has pipes and devices read and written, so that Ctrl-C can end the wait. */
export interface SpecialFiles {
  read(this: void, path: string): Buffer;
  write(this: void, path: string, data: string | Uint8Array): void;
}

/** The global that holds them. Each bundle has its own copy of this module. */
export const SPECIAL_FILES = Symbol.for("litkit.specialFiles");

const specialFiles = (): SpecialFiles | undefined => Reflect.get(globalThis, SPECIAL_FILES) as SpecialFiles | undefined;

/** `readFileSync`, for a path that may be a pipe. */
export function readFile(path: string): Buffer {
  const special = specialFiles();
  return special && !statSync(path).isFile() ? special.read(path) : readFileSync(path);
}

/** Reads `path`, or standard input for `-`. `complain` words the error as the calling tool does. */
export function readInput(
  path: string,
  io: InputIO,
  complain = (cause: string): string => `cannot open input file '${path}': ${cause}`,
): Buffer {
  let contents: Buffer;
  try {
    contents = path === "-" || path === "/dev/stdin" ? io.stdin.read() : readFile(pathFrom(io.cwd, path));
  } catch (error) {
    throw new UserError(complain(describeError(error)));
  }
  if (contents.length > MAX_INPUT_BYTES) throw new UserError(complain(`larger than ${MAX_INPUT_BYTES} bytes`));
  if (contents.length > LARGE_INPUT_BYTES) io.onLargeInput?.();
  return contents;
}

/** Follows links as far as the path exists. */
export function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return join(realPath(dirname(path)), basename(path));
  }
}

/** The file that this thread is writing. Each bundle has its own copy of this module, so the name is a global. */
const PARTIAL = Symbol.for("litkit.partial");

/** For a write that failed, or was broken off. */
export function removePartialFile(): void {
  const partial = Reflect.get(globalThis, PARTIAL) as string | undefined;
  if (partial !== undefined && existsSync(partial)) rmSync(partial);
}

/** Writes a whole file or none of it. Links are followed, the mode is kept, and devices are written in place. */
export function writeFileByRename(path: string, data: string | Uint8Array): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return (specialFiles()?.write ?? writeFileSync)(path, data);
    const target = existing ? realpathSync(path) : path;
    // Loading this module would slow every start.
    const { threadId } = require("node:worker_threads") as typeof import("node:worker_threads");
    const partial = `${target}.${process.pid}-${threadId}.partial`;
    Reflect.set(globalThis, PARTIAL, partial);
    writeFileSync(partial, data);
    if (existing) chmodSync(partial, existing.mode);
    renameSync(partial, target);
  } catch (error) {
    removePartialFile();
    throw new UserError(`cannot write '${path}': ${describeError(error)}`);
  } finally {
    Reflect.deleteProperty(globalThis, PARTIAL);
  }
}

/** Writes to `path`, or to standard output for `-`. */
export function writeOutput(path: string, data: Uint8Array, io: ToolIO): void {
  if (path === "-" || path === "/dev/stdout") io.stdout.write(data);
  else if (path === "/dev/stderr") io.stderr.write(data);
  else writeFileByRename(resolve(io.cwd, path), data);
}

/** A new folder under the system's temporary one. The caller removes it. */
export function makeTemporaryFolder(): string {
  const parent = (require("node:os") as typeof import("node:os")).tmpdir();
  try {
    return mkdtempSync(resolve(parent, "litkit-"));
  } catch (error) {
    throw new UserError(`cannot make a temporary folder in '${parent}': ${describeError(error)}`);
  }
}
