// Loads a built bundle with V8's code cache, which takes most of the parsing and compiling out of start-up.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { distFolder } from "../../support/dist";

type ModuleBody = (module: { exports: unknown }, require: NodeJS.Require, file: string, folder: string) => void;

/** Where a code cache has the hash of the flags that it was made under. */
const FLAGS_OFFSET = 12;

const currentFlags = (): number => new Script("").createCachedData().readUInt32LE(FLAGS_OFFSET);
const flagsAtStart = currentFlags();

export const codeCachePath = (bundle: string): string => `${bundle}.cache`;

/** V8 refuses a cache from another version of itself, or from under other flags, and then compiles as usual. */
export function compileBundle(bundle: string, cachedData?: Buffer): Script {
  const source = readFileSync(bundle, "latin1");
  return new Script(`(function(module,require,__filename,__dirname){${source}\n})`, { filename: bundle, cachedData });
}

/** A cache that was good when this thread started stays good: support/v8-tuning.ts changes no bytecode. */
function readCodeCache(path: string): Buffer {
  const cache = readFileSync(path);
  const wasGood = cache.length >= FLAGS_OFFSET + 4 && cache.readUInt32LE(FLAGS_OFFSET) === flagsAtStart;
  if (wasGood) cache.writeUInt32LE(currentFlags(), FLAGS_OFFSET);
  return cache;
}

/** The exports of `dist/<name>.js`. */
export function loadBundle<Exports>(name: string): Exports {
  const bundle = join(distFolder(), `${name}.js`);
  const cache = codeCachePath(bundle);
  // Coverage and source maps need Node's own loader.
  if (process.env.NODE_V8_COVERAGE || process.sourceMapsEnabled || !existsSync(cache)) {
    return createRequire(bundle)(bundle) as Exports;
  }
  return runBundle(compileBundle(bundle, readCodeCache(cache)), bundle);
}

export function runBundle<Exports>(script: Script, bundle: string): Exports {
  const module = { exports: {} };
  (script.runInThisContext() as ModuleBody)(module, createRequire(bundle), bundle, dirname(bundle));
  return module.exports as Exports;
}
