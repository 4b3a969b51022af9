// Loads a built bundle with V8's code cache, which takes most of the parsing and compiling out of start-up.
import { existsSync, readFileSync } from "node:fs";
import { Script } from "node:vm";
import { distFolder } from "../../support/dist";

type ModuleBody = (module: { exports: unknown }, require: NodeJS.Require, file: string, folder: string) => void;

/** Where a code cache has the hash of the flags that it was made under. */
const FLAGS_OFFSET = 12;

/** Whether V8 took this thread's first cache. If so it may have the rest, whatever support/v8-tuning.ts has set since. */
let cachesFit: boolean | undefined;

const VARIABLES = "module, require, __filename, __dirname";

/** What the build puts round a bundle. As a script it then gives its `ModuleBody`, and under Node's loader it runs. */
export const WRAPPER = {
  start: `(this === globalThis ? (body) => body : (body) => body(${VARIABLES}))((function (${VARIABLES}) {`,
  end: "}));",
};

export const codeCachePath = (bundle: string): string => `${bundle}.cache`;

/** V8 refuses a cache from another version of itself, or from under other flags, and then compiles as usual. */
export function compileBundle(bundle: string, cachedData?: Buffer): Script {
  // A code cache keeps this name, so it may not be a path of the machine that built it, nor a slice of one.
  const filename = Buffer.from(`litkit/dist${bundle.slice(distFolder().length)}`).toString();
  // The build checks that bundles are ASCII, which is read faster as Latin-1.
  return new Script(readFileSync(bundle).toString("latin1"), { filename, cachedData });
}

/** The exports of `dist/<name>.js`. */
export function loadBundle<Exports>(name: string): Exports {
  const bundle = `${distFolder()}/${name}.js`;
  // Coverage and source maps need Node's own loader.
  if (process.env.NODE_V8_COVERAGE || process.sourceMapsEnabled || !existsSync(codeCachePath(bundle))) {
    return require(bundle) as Exports;
  }
  const cache = readFileSync(codeCachePath(bundle));
  if (cachesFit) new Script("").createCachedData().copy(cache, FLAGS_OFFSET, FLAGS_OFFSET, FLAGS_OFFSET + 4);
  const script = compileBundle(bundle, cache);
  cachesFit ??= !script.cachedDataRejected;
  return runBundle(script, bundle);
}

/** A bundle requires only packages and Node's modules, which are the same from anywhere in `dist`. */
export function runBundle<Exports>(script: Script, bundle: string): Exports {
  const module = { exports: {} };
  (script.runInThisContext() as ModuleBody)(module, require, bundle, bundle.slice(0, bundle.lastIndexOf("/")));
  return module.exports as Exports;
}
