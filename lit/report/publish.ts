// The end of a run, and of a merge: compares with the baseline, writes the reports and gives the exit status.
import { appendFileSync, mkdirSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { describeError, writeOutput } from "../../support/files";
import type { ParsedArguments } from "../../support/options";
import { type ToolIO, UserError } from "../../support/tool";
import type { REPORT_OPTIONS } from "../options";
import { isFailure } from "../run/result";
import { formatAnnotations, formatStepSummary } from "./github";
import { formatHtml } from "./html";
import { formatJson, formatResultDb, formatTimeTrace, readReport } from "./json";
import type { Report, ReportedTest } from "./model";
import { formatGroup } from "./summary";

type ReportArguments = ParsedArguments<typeof REPORT_OPTIONS>;

export const REPORT_FORMATS = {
  output: formatJson,
  "xunit-xml-output": (report: Report) => (require("./junit") as typeof import("./junit")).formatJUnit(report),
  "html-output": formatHtml,
  "resultdb-output": formatResultDb,
  "time-trace-output": formatTimeTrace,
};

const namesOf = (tests: readonly ReportedTest[]): string[] => tests.map(({ name }) => name);

export class Publisher {
  /** The tests that failed in the baseline. It is read first, since `-o` may name the same file. */
  private readonly known: ReadonlySet<string> | undefined;

  constructor(
    private readonly args: ReportArguments,
    private readonly io: ToolIO,
  ) {
    const { baseline } = args.options;
    if (baseline !== undefined)
      this.known = new Set(namesOf(readReport(baseline, io).tests.filter(({ code }) => isFailure(code))));
  }

  /** Whether a report holds the logs of tests that pass. */
  get wantsAllOutput(): boolean {
    const { options } = this.args;
    return (
      !options["report-failures-only"] && !!(options.output ?? options["html-output"] ?? options["resultdb-output"])
    );
  }

  /** Returns the exit status. */
  publish(report: Report): number {
    const { known, io } = this;
    const failures = report.tests.filter(({ code }) => isFailure(code));
    const regressions = failures.filter(({ name }) => !known?.has(name));
    const fixed = namesOf(
      report.tests.filter(({ name, code }) => known?.has(name) && (code === "PASS" || code === "FLAKYPASS")),
    );
    if (known) {
      const counts = `${regressions.length} newly failing, ${failures.length - regressions.length} still failing, ${fixed.length} fixed`;
      io.stdout.write(
        `\n${formatGroup("Fixed", fixed)}${formatGroup("Newly Failing", namesOf(regressions))}Against the baseline: ${counts}\n`,
      );
    }
    this.writeReports(this.args.options["report-failures-only"] ? { ...report, tests: failures } : report);
    this.tellGitHub(report, regressions, fixed);
    if (regressions.length === 0 && !report.incomplete) return 0;
    if (!this.args.options["ignore-fail"]) return 1;
    io.stderr.write("\nExiting with status 0 instead of 1 because '--ignore-fail' was specified.\n");
    return 0;
  }

  /** One report that cannot be written does not cost the others. */
  private writeReports(report: Report): void {
    const problems: string[] = [];
    for (const [name, format] of Object.entries(REPORT_FORMATS)) {
      let path = this.args.options[name as keyof typeof REPORT_FORMATS];
      if (path === undefined) continue;
      if (this.args.options["use-unique-output-file-name"]) {
        const extension = extname(path);
        path = `${path.slice(0, path.length - extension.length)}.${Math.random().toString(36).slice(2)}${extension}`;
      }
      try {
        mkdirSync(dirname(resolve(this.io.cwd, path)), { recursive: true });
        writeOutput(path, Buffer.from(format(report)), this.io);
      } catch (error) {
        problems.push(error instanceof UserError ? error.message : `cannot write '${path}': ${describeError(error)}`);
      }
    }
    if (problems.length > 0) throw new UserError(problems.join("; "));
  }

  private tellGitHub(report: Report, failures: readonly ReportedTest[], fixed: readonly string[]): void {
    const { env, cwd, stdout } = this.io;
    const chosen = this.args.uses.some(({ name }) => name === "github");
    if (!(chosen ? this.args.options.github : env.GITHUB_ACTIONS === "true")) return;
    stdout.write(formatAnnotations(failures, env.GITHUB_WORKSPACE ?? cwd));
    try {
      if (env.GITHUB_STEP_SUMMARY) appendFileSync(env.GITHUB_STEP_SUMMARY, formatStepSummary(report, failures, fixed));
    } catch (error) {
      throw new UserError(`cannot write '${env.GITHUB_STEP_SUMMARY}': ${describeError(error)}`);
    }
  }
}
