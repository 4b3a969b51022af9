// Builds dist/: the bin, a bundle for each command and worker, and their code caches. Arguments pick
// commands, `library` or `types`; with none, it builds all.
import { build, type BuildOptions } from "esbuild";
import { globSync } from "glob";
import { chmodSync, cpSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { codeCachePath, compileBundle } from "../cli/host/load-bundle";
import { TEST_TOOLS } from "../lit/tools/names";
import { buildDeclarations, buildLibrary } from "./build-library";

const BUNDLE: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  sourcemap: true,
  sourcesContent: false,
  // These find files of their own at run time, or are optional.
  external: ["jiti", "c8", "bullmq", "ioredis"],
  // A script compiled from a code cache cannot call `import()`.
  supported: { "dynamic-import": false },
  outbase: "cli",
  outdir: "dist",
  logLevel: "warning",
};

/** Compiles every function now, so that none is compiled when a user waits. */
function writeCodeCache(bundle: string): void {
  setFlagsFromString("--no-lazy");
  const script = compileBundle(resolve(bundle));
  // V8 accepts a cache only under the flags that it was made with.
  setFlagsFromString("--lazy");
  writeFileSync(codeCachePath(bundle), script.createCachedData());
}

async function main(): Promise<void> {
  const only = process.argv.slice(2);
  if (only.length === 0) rmSync("dist", { recursive: true, force: true });
  if (only.includes("lit")) only.push(...Object.values(TEST_TOOLS));
  const names = only.length === 0 ? "*" : `@(${only.join("|")})?(-*)`;
  await build({ ...BUNDLE, entryPoints: ["cli/litkit.ts", ...globSync(`cli/{commands,workers}/${names}.ts`)] });
  chmodSync("dist/litkit.js", 0o755);
  globSync(`dist/{commands,workers}/${names}.js`).forEach(writeCodeCache);
  cpSync("lit/config/bridge", "dist/bridge", { recursive: true });
  if (only.length === 0 || only.includes("library")) await buildLibrary(BUNDLE);
  if (only.length === 0 || only.includes("types")) buildDeclarations();
}

void main();
