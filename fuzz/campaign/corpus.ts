// Seed inputs: those that come with litkit, and the user's own tests.
import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { type ByteString, decodeSavedText } from "../../support/bytes";
import { distFolder } from "../../support/dist";
import { describeError, readFile } from "../../support/files";
import { UserError } from "../../support/tool";
import { isBytecode } from "../compilers/compiler";
import type { Target } from "../oracles/oracle";

/** A larger part would be slow to check, and most mutations of it would be wasted. */
const MAX_SEED_BYTES = 1 << 16;

function filesUnder(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() || /\.mlir(bc)?$/.test(entry.name))
    .map((entry) => join(path, entry.name))
    .sort()
    .flatMap(filesUnder);
}

/** The parts of a test, without their comments: a mutant's `CHECK` lines would mean nothing. */
function partsOf(file: string): ByteString[] {
  const contents = decodeSavedText(readFile(file));
  if (isBytecode(contents)) return [contents];
  const parts = contents.replaceAll("\r\n", "\n").split(/^\/\/ -----$/m);
  return parts.map((part) => `${part.replace(/^[ \t]*\/\/.*\n?/gm, "").trim()}\n`);
}

export function readCorpus(paths: readonly string[], cwd: string): ByteString[] {
  return paths.flatMap((path) => {
    let parts: ByteString[];
    try {
      parts = filesUnder(resolve(cwd, path)).flatMap(partsOf);
    } catch (error) {
      throw new UserError(`cannot read the corpus '${path}': ${describeError(error)}`);
    }
    const seeds = parts.filter((part) => part.length > 1 && part.length <= MAX_SEED_BYTES);
    if (seeds.length > 0) return seeds;
    throw new UserError(`the corpus '${path}' has no .mlir or .mlirbc input of at most ${MAX_SEED_BYTES} bytes`);
  });
}

/** Readers learn from every target's seeds, but a pass needs programs that run. */
export function readBundledCorpus(target: Target): ByteString[] {
  const folders = target === "parser" || target === "bytecode" ? ["parser", "bytecode"] : [];
  return readCorpus([...folders, "canonicalize", "pipeline"], join(distFolder(), "../corpus"));
}
