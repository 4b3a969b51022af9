// Gives each call of a user's tool new instances of its modules, so that what one call stores the next cannot see.
// A module is resolved and compiled once; only its top level runs again. Installed packages are loaded once.
import type { Jiti } from "jiti";
import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { compileFunction } from "node:vm";
import { decodeSavedText, decodeUtf8 } from "../../support/bytes";
import { distFolder } from "../../support/dist";
import { loaderFor } from "../config/modules";
import { remember } from "../../support/collections";

interface Instance {
  exports: unknown;
}

interface CompiledModule {
  readonly loader: Jiti;
  readonly body: (...variables: unknown[]) => void;
  /** The file that each of its imports names, if that is loaded afresh. */
  readonly imports: Map<string, string | undefined>;
  /** The exports of its other imports. */
  readonly packages: Map<string, unknown>;
}

/** The last two are what jiti turns `import()` and `import.meta.resolve` into. */
const VARIABLES = ["exports", "require", "module", "__filename", "__dirname", "jitiImport", "jitiESMResolve"];

const packageOf = (file: string): string | undefined => /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];

function compileBody(file: string, loader: Jiti): CompiledModule["body"] {
  const compile = (code: string): CompiledModule["body"] =>
    compileFunction(code, VARIABLES, { filename: file }) as CompiledModule["body"];
  const source = decodeUtf8(decodeSavedText(readFileSync(file)));
  if (file.endsWith(".json")) return compile(`module.exports = JSON.parse(${JSON.stringify(source)})`);
  try {
    if (/\.c?js$/.test(file) && !/\bimport\s*\(/.test(source)) return compile(source);
  } catch {
    // It is an ES module, or has a fault that the next step reports.
  }
  const code = loader.transform({ source, filename: file, ts: /\.[cm]?tsx?$/.test(file), async: false });
  if (code.includes("__JITI_ERROR__")) throw new SyntaxError(`cannot compile '${file}'`);
  return compile(code);
}

export class FreshModules {
  private readonly compiled = new Map<string, CompiledModule>();
  private readonly litkit = distFolder() + sep;

  private readonly nodeCache = createRequire(__filename).cache;
  private readonly loadedBefore = new Set(Object.keys(this.nodeCache));

  constructor(private readonly entry: string) {}

  /** The entry's exports. It throws for what only Node can load, such as a top-level `await`. */
  load(): unknown {
    // A module may get at Node's own `require`, through `createRequire`.
    for (const file in this.nodeCache)
      if (!this.loadedBefore.has(file) && this.isFresh(file)) delete this.nodeCache[file];
    return this.instantiate(this.entry, new Map());
  }

  private isFresh(file: string): boolean {
    const owner = packageOf(file);
    const isOwn = owner === undefined ? !file.startsWith(this.litkit) : owner === packageOf(this.entry);
    return isOwn && !file.endsWith(".node");
  }

  private resolve(loader: Jiti, id: string): string | undefined {
    const found = isBuiltin(id) ? undefined : loader.esmResolve(id, { try: true });
    const file = found?.startsWith("file:") ? fileURLToPath(found) : undefined;
    return file !== undefined && this.isFresh(file) ? file : undefined;
  }

  private instantiate(file: string, instances: Map<string, Instance>): unknown {
    if (instances.has(file)) return instances.get(file)!.exports;
    const { loader, body, imports, packages } = remember(this.compiled, file, (): CompiledModule => {
      const loader = loaderFor(file, true);
      return { loader, body: compileBody(file, loader), imports: new Map(), packages: new Map() };
    });
    const importWith =
      (loadPackage: (id: string) => unknown) =>
      (id: string): unknown => {
        const target = remember(imports, id, () => this.resolve(loader, id));
        return target === undefined ? loadPackage(id) : this.instantiate(target, instances);
      };
    const requirePackage = (id: string): unknown => remember(packages, id, () => loader(id) as unknown);
    const requireHere = Object.assign(importWith(requirePackage), { resolve: loader.resolve, cache: {} });
    const importHere = async (id: string): Promise<unknown> => importWith((name) => loader.import(name))(id);
    const instance = { exports: {}, id: file, filename: file, require: requireHere };
    instances.set(file, instance);
    const { exports } = instance;
    body.call(exports, exports, requireHere, instance, file, dirname(file), importHere, loader.esmResolve);
    return instance.exports;
  }
}
