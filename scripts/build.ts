// Builds dist/: the bin, a bundle for each command and worker, and their code caches. Arguments pick
// commands, `library` or `types`; with none, it builds all that is out of date.
import { build, type BuildOptions } from "esbuild";
import { globSync } from "glob";
import { isAscii } from "node:buffer";
import { chmodSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { cachedDataVersionTag, setFlagsFromString } from "node:v8";
import type { Script } from "node:vm";
import { codeCachePath, compileBundle, runBundle, WRAPPER } from "../cli/host/load-bundle";
import { CORE, linkOpt, loadPart, OPT_FILE, type Part } from "../cli/host/parts";
import { TEST_TOOLS } from "../lit/tools/names";
import { buildDeclarations, buildLibrary } from "./build-library";
import { buildParts } from "./build-parts";
import { runIfStale } from "./build-stamps";
import { warmUpOpt } from "./warm-up";

const BUNDLE: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  sourcemap: true,
  sourcesContent: false,
  // c8 would count code that a bundle leaves out as covered.
  treeShaking: !process.env.NODE_V8_COVERAGE,
  // The first find files of their own at run time, or are optional. The rest are seldom needed, and would slow every start.
  external: ["jiti", "c8", "bullmq", "ioredis", "glob", "diff", "cli-progress", "fast-xml-builder", "chokidar"],
  // A script compiled from a code cache cannot call `import()`.
  supported: { "dynamic-import": false },
  outbase: "cli",
  outdir: "dist",
  logLevel: "warning",
};

/** Compiles every function now, so that none is compiled when a user waits. */
function compileWhole(bundle: string): Script {
  setFlagsFromString("--no-lazy");
  const script = compileBundle(bundle);
  // V8 accepts a cache only under the flags that it was made with.
  setFlagsFromString("--lazy");
  return script;
}

function writeCodeCache(bundle: string, script = compileWhole(resolve(bundle))): void {
  if (!isAscii(readFileSync(bundle))) throw new Error(`${bundle} is not ASCII: escape the character in its source`);
  writeFileSync(codeCachePath(bundle), script.createCachedData());
}

/** `opt` is large, and any one run uses little of it. Its core has the dialects that nearly every input needs. */
async function buildOpt(): Promise<void> {
  const common = ["builtin", "func", "arith"].map((dialect) => `mlir-core/dialects/${dialect}/index.ts`);
  // Less text loads faster. Names stay, for messages and stack traces.
  const isCompact = !process.env.NODE_V8_COVERAGE;
  const parts = await buildParts({ ...BUNDLE, minifyWhitespace: isCompact, minifySyntax: isCompact }, OPT_FILE, common);
  const bundleOf = (part: string): string => resolve(`dist/parts/${part}.js`);
  for (const part of parts) if (part !== CORE) writeCodeCache(bundleOf(part));
  const core = compileBundle(bundleOf(CORE));
  // The cache would ask for machine code for each function that had it here, which a short run does not earn back.
  setFlagsFromString("--no-sparkplug");
  warmUpOpt(linkOpt((part) => (part === CORE ? runBundle<Part>(core, bundleOf(CORE)) : loadPart(part))));
  setFlagsFromString("--sparkplug");
  writeCodeCache(bundleOf(CORE), core);
}

/** All of them, if `only` is empty. */
async function buildBundles(only: string[]): Promise<void> {
  if (only.includes("lit")) only.push(...Object.values(TEST_TOOLS));
  const names = only.length === 0 ? "*" : `@(${only.join("|")})?(-*)`;
  const files = globSync(`cli/{commands,workers}/${names}.ts`, { posix: true });
  const entryPoints = files.filter((file) => file !== OPT_FILE);
  await build({ ...BUNDLE, entryPoints, banner: { js: WRAPPER.start }, footer: { js: WRAPPER.end } });
  // Node compiles the bin at every start.
  await build({ ...BUNDLE, minify: !process.env.NODE_V8_COVERAGE, entryPoints: ["cli/litkit.ts"] });
  chmodSync("dist/litkit.js", 0o755);
  globSync(`dist/{commands,workers}/${names}.js`).forEach((bundle) => writeCodeCache(bundle));
  if (files.includes(OPT_FILE)) await buildOpt();
  cpSync("lit/config/bridge", "dist/bridge", { recursive: true });
  if (only.length === 0 || only.includes("library")) await buildLibrary(BUNDLE);
}

async function main(): Promise<void> {
  const only = process.argv.slice(2);
  if (only.length > 0) {
    await buildBundles(only);
    return only.includes("types") ? buildDeclarations() : undefined;
  }
  // npm keeps the list of what is installed in the hidden lock file.
  const inputs = [
    "{cli,lit,filecheck,mlir-core,fuzz,support,scripts}/**",
    "{package,tsconfig}*.json",
    "node_modules/.package-lock.json",
  ];
  await runIfStale({
    name: "bundles",
    inputs,
    // Node's version and flags decide whether V8 takes the code caches.
    settings: [process.version, cachedDataVersionTag(), !process.env.NODE_V8_COVERAGE],
    outputs: ["litkit.js", "litkit.js.map", "commands", "workers", "parts", "bridge", "lib"].map(
      (name) => `dist/${name}`,
    ),
    run: () => buildBundles([]),
  });
  await runIfStale({ name: "types", inputs, settings: [], outputs: ["dist/types"], run: buildDeclarations });
}

void main();
