// A copy of a test on which new checks are tried, so that the test itself is written once, when they are known to pass.
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describeError } from "../../support/files";
import { UserError } from "../../support/tool";
import { sourcePath, type Test } from "../config/model";

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // A folder may let a path through and still not be listed.
    return [];
  }
}

/** Copies `file` to the same path below `root`, with links to all that stands beside it, so that relative paths hold. */
function mirrorSurroundings(file: string, root: string): void {
  mkdirSync(join(root, dirname(file)), { recursive: true });
  copyFileSync(file, join(root, file));
  for (let path = file; path !== dirname(path); path = dirname(path)) {
    const folder = dirname(path);
    for (const name of namesIn(folder))
      if (name !== basename(path)) symlinkSync(join(folder, name), join(root, folder, name));
  }
}

/** Calls `work` with a test that is `test` in all but its folder. */
export async function withStandIn<T>(test: Test, temporary: string, work: (standIn: Test) => Promise<T>): Promise<T> {
  const root = mkdtempSync(join(temporary, "copy-"));
  try {
    try {
      mirrorSurroundings(sourcePath(test), root);
    } catch (error) {
      throw new UserError(`cannot make a copy in '${temporary}': ${describeError(error)}`);
    }
    const suite = { ...test.config.suite, sourceRoot: join(root, test.config.suite.sourceRoot) };
    return await work({ ...test, config: { ...test.config, suite } });
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
