// Builds dist/lib, the entry points, and dist/types, their declarations.
import { build, type BuildOptions } from "esbuild";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";

const SHARED = "library.js";

export async function buildLibrary(options: BuildOptions): Promise<void> {
  // A user's arbitraries and ours must come from one copy of fast-check.
  const external = [...options.external!, "fast-check"];
  await build({ ...options, external, outdir: "dist/lib", entryPoints: ["cli/library.ts"] });
  const { ENTRY_POINTS } = require(resolve("dist/lib", SHARED)) as typeof import("../cli/library");
  for (const [name, load] of Object.entries(ENTRY_POINTS)) {
    // Node finds the names that `import` may ask for by reading these assignments.
    const lines = Object.keys(load()).map((key) => `exports.${key} = entry.${key};\n`);
    writeFileSync(
      `dist/lib/${name}.js`,
      `const entry = require("./${SHARED}").ENTRY_POINTS.${name}();\n${lines.join("")}`,
    );
  }
}

export function buildDeclarations(): void {
  execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json"], {
    stdio: "inherit",
  });
}
