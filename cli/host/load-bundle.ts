// Loads a built bundle with V8's code cache, which takes most of the parsing and compiling out of start-up.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { distFolder } from "../../support/dist";

type ModuleBody = (module: { exports: unknown }, require: NodeJS.Require, file: string, folder: string) => void;

export const codeCachePath = (bundle: string): string => `${bundle}.cache`;

/** V8 refuses a cache from another version of itself, and then compiles as usual. */
export function compileBundle(bundle: string, cachedData?: Buffer): Script {
  const source = readFileSync(bundle, "latin1");
  return new Script(`(function(module,require,__filename,__dirname){${source}\n})`, { filename: bundle, cachedData });
}

/** The exports of `dist/<name>.js`. */
export function loadBundle<Exports>(name: string): Exports {
  const bundle = join(distFolder(), `${name}.js`);
  const requireFromBundle = createRequire(bundle);
  const cache = codeCachePath(bundle);
  // Coverage and source maps need Node's own loader.
  if (process.env.NODE_V8_COVERAGE || process.sourceMapsEnabled || !existsSync(cache)) {
    return requireFromBundle(bundle) as Exports;
  }
  const module = { exports: {} };
  const body = compileBundle(bundle, readFileSync(cache)).runInThisContext() as ModuleBody;
  body(module, requireFromBundle, bundle, dirname(bundle));
  return module.exports as Exports;
}

export { distFolder };
