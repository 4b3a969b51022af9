// Builds a large command as a core and a part for each further folder. cli/host/parts.ts joins them at run time.
import { build, type BuildOptions, type Metafile, type Plugin } from "esbuild";
import { resolve } from "node:path";
import { WRAPPER } from "../cli/host/load-bundle";
import { CORE, idInPart } from "../cli/host/parts";

type Graph = Metafile["inputs"];

/** `roots`, and all that they import. What they load with `require` is left out. */
function closureOf(graph: Graph, roots: readonly string[]): Set<string> {
  const files = new Set(roots);
  for (const file of files) {
    for (const { path, kind, external } of graph[file].imports) {
      if (kind === "import-statement" && !external) files.add(path);
    }
  }
  return files;
}

function folderOf(file: string): string {
  return /^mlir-core\/(?:dialects\/)?([^/]+)\//.exec(file)?.[1] ?? "support";
}

/** The names that each file exports. */
async function exportsOf(options: BuildOptions, files: string[]): Promise<Map<string | undefined, string[]>> {
  const probe = { entryPoints: files, format: "esm", splitting: true, sourcemap: false, outbase: "." } as const;
  const { metafile } = await build({ ...options, ...probe, supported: {}, write: false, metafile: true });
  return new Map(Object.values(metafile.outputs).map((output) => [output.entryPoint, output.exports]));
}

/**
 * Leaves the files of other parts to the linker. A file that others import is reached through `exports:FILE`, which
 * gathers its exports in a plain object: a bundler's own would be made of getters, and made at every start.
 */
function partPlugin(
  part: string,
  graph: Graph,
  partOf: (file: string) => string,
  names: Awaited<ReturnType<typeof exportsOf>>,
): Plugin {
  const imports = new Map(Object.entries(graph).map(([file, input]) => [resolve(file), input.imports]));
  return {
    name: "parts",
    setup(hooks) {
      hooks.onResolve({ filter: /^exports:/ }, ({ path }) => ({
        path: path.replace("exports:", ""),
        namespace: "exports",
      }));
      hooks.onLoad({ filter: /./, namespace: "exports" }, ({ path }) => {
        const list = names.get(path)!.map((name, i) => [`${name} as _${i}`, `${name}: _${i}`]);
        const [imported, gathered] = [0, 1].map((side) => list.map((pair) => pair[side]).join());
        return { contents: `import {${imported}} from "./${path}"; module.exports = {${gathered}};`, resolveDir: "." };
      });
      hooks.onResolve({ filter: /./, namespace: "file" }, ({ path, importer }) => {
        const file = imports.get(importer)?.find((each) => each.original === path && !each.external)?.path;
        if (file === undefined || isPackage(file) || partOf(file) === part) return undefined;
        return { path: idInPart(partOf(file), file), external: true };
      });
    },
  };
}

/** A package goes into each part that uses it. */
const isPackage = (file: string): boolean => file.includes("node_modules/");

/** Writes dist/parts, where the core holds what `entry` and `common` import. Returns the names of the parts. */
export async function buildParts(options: BuildOptions, entry: string, common: readonly string[]): Promise<string[]> {
  const { metafile } = await build({
    ...options,
    entryPoints: [entry],
    sourcemap: false,
    write: false,
    metafile: true,
  });
  const graph = metafile.inputs;
  const core = closureOf(graph, [entry, ...common]);
  const partOf = (file: string): string => (core.has(file) ? CORE : folderOf(file));
  const crossings = Object.entries(graph).flatMap(([file, { imports }]) =>
    imports.filter(({ path, external }) => !external && !isPackage(path) && partOf(path) !== partOf(file)),
  );
  const shared = [...new Set([entry, ...crossings.map(({ path }) => path)])];
  const names = await exportsOf(options, shared);
  const parts = [...new Set(shared.map(partOf))];
  const buildPart = (part: string): Promise<unknown> => {
    const rows = shared
      .filter((file) => partOf(file) === part)
      .map((file) => `"${file}": () => require("exports:${file}")`);
    return build({
      ...options,
      stdin: { contents: `export const files = {${rows.join()}};`, resolveDir: "." },
      plugins: [partPlugin(part, graph, partOf, names)],
      banner: { js: `${WRAPPER.start} module.exports = function (require, module) { "use strict";` },
      footer: { js: `}; ${WRAPPER.end}` },
      outdir: undefined,
      outfile: `dist/parts/${part}.js`,
    });
  };
  await Promise.all(parts.map(buildPart));
  return parts;
}
