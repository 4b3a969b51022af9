// Where the built files are.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** Bundles are in `dist` or one folder below it. When this runs from source, `dist` is beside its folder. */
export function distFolder(): string {
  const parent = dirname(__dirname);
  return [__dirname, parent].find((folder) => existsSync(join(folder, "litkit.js"))) ?? join(parent, "dist");
}
