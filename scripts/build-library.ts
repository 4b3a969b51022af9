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

/** fast-check declares its classes once for `require` and once for `import`, and TypeScript tells the two apart. */
const FUZZ_FOR_IMPORT = `import type { Arbitrary } from "fast-check";
import type * as entry from "./index.js";
export * from "./index.js";
export declare function programs(...options: Parameters<typeof entry.programs>): Arbitrary<string>;
export declare function damaged(texts: Arbitrary<string>): Arbitrary<string>;
`;

export function buildDeclarations(): void {
  execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json"], {
    stdio: "inherit",
  });
  writeFileSync("dist/types/fuzz/index.d.mts", FUZZ_FOR_IMPORT);
}
