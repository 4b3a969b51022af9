// Tests that need an outside program say so when they are skipped. CI allows no skips.
import { existsSync, realpathSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";

export function findProgram(name: string): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** Options for `test`, which skip it unless every one of `programs` is on PATH. */
export function needs(...programs: string[]): { skip: string | false } {
  const missing = programs.filter((name) => !findProgram(name)).join(", ");
  if (missing && process.env.LITKIT_NO_SKIPS) throw new Error(`${missing} must be installed`);
  return { skip: missing !== "" && `needs ${missing}` };
}

/** The folder in which LLVM 22's tools have their plain names. */
export function llvmBinFolder(): string {
  return dirname(realpathSync(findProgram("FileCheck-22")!));
}
