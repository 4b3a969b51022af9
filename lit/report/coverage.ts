// --coverage: turns what V8 counted into c8's reports.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { distFolder } from "../../support/dist";
import { describeError } from "../../support/files";
import { type ToolIO, UserError } from "../../support/tool";

export class Coverage {
  /** Where the raw counts go. */
  readonly folder = mkdtempSync(join(tmpdir(), "litkit-coverage-"));

  constructor(private readonly target: string) {}

  /** Writes lcov.info and a page for each file, and prints a table. */
  async report({ cwd, stdout }: ToolIO): Promise<void> {
    if (readdirSync(this.folder).length === 0)
      return stdout.write("\nNo coverage: the tests ran no JavaScript tool.\n");
    const { Report } = require("c8") as typeof import("c8");
    const reportsDirectory = resolve(cwd, this.target);
    try {
      await new Report({
        tempDirectory: this.folder,
        reportsDirectory,
        reporter: ["text", "lcov"],
        reporterOptions: { text: { file: "summary.txt" } },
        exclude: [`${relative(process.cwd(), distFolder())}/**`],
        allowExternal: true,
        omitRelative: true,
        excludeNodeModules: true,
      }).run();
      stdout.write(`\n${readFileSync(join(reportsDirectory, "summary.txt"), "utf8")}`);
    } catch (error) {
      throw new UserError(`cannot write the coverage report to '${this.target}': ${describeError(error)}`);
    }
  }

  discard(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
