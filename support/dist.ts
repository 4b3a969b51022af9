// Where the built files are.
import { existsSync } from "node:fs";
import { dirname } from "node:path";

let folder: string | undefined;

/** Bundles are in `dist` or one folder below it. When this runs from source, `dist` is beside its folder. */
export function distFolder(): string {
  if (folder !== undefined) return folder;
  const parent = dirname(__dirname);
  return (folder = [__dirname, parent].find((each) => existsSync(`${each}/litkit.js`)) ?? `${parent}/dist`);
}
