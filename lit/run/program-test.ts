// Runs the tests that are programs themselves: plain executables, and shards of GoogleTest ones.
import { readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { quoteWords } from "../../support/quote";
import { type GoogleTestFormat, sourcePath, type Test } from "../config/model";
import { googleTestCommand } from "../discover/googletest";
import { runProgram } from "../shell/external";
import { Processes } from "../shell/processes";
import { failedWith, type Verdict } from "./result";
import { describeTimeout, timeoutOf } from "./settings";
import type { Workspace } from "./workspace";

interface GoogleTestCase {
  name: string;
  result: string;
  time: string;
  failures?: { failure: string }[];
}

async function runAsTest(test: Test, argv: string[], workspace: Workspace, variables = {}): Promise<Verdict> {
  const seconds = timeoutOf(test, workspace.settings);
  const processes = new Processes(workspace, seconds);
  const env = { ...workspace.environmentOf(test), ...variables };
  try {
    const { status, stdout, stderr } = await runProgram(argv, { cwd: process.cwd(), env, processes }, "stdout");
    if (status === 0) return { code: "PASS", output: "" };
    const script = quoteWords([...Object.entries(variables).map((pair) => pair.join("=")), ...argv]);
    const message = processes.timedOut ? describeTimeout(seconds) : `the program ended with status ${status}`;
    const output = `Script:\n--\n${script}\n--\n${stdout}${stderr}\n${message}\n`;
    return { code: processes.timedOut ? "TIMEOUT" : "FAIL", output, failure: { message } };
  } finally {
    processes.finish();
  }
}

export function runExecutable(test: Test, workspace: Workspace): Promise<Verdict> {
  return runAsTest(test, [sourcePath(test)], workspace);
}

function caseVerdict({ result, failures }: GoogleTestCase, rerun: string): Verdict {
  if (result === "SKIPPED") return { code: "SKIPPED", output: "" };
  if (!failures)
    return result === "COMPLETED" ? { code: "PASS", output: "" } : failedWith("UNRESOLVED", `result: ${result}`);
  const detail = failures.map(({ failure }) => failure).join("\n");
  return {
    code: "FAIL",
    output: `Script:\n--\n${rerun}\n--\n${detail}\n`,
    failure: { message: `${rerun} failed`, detail },
  };
}

function readCases(file: string, executable: string, argv: readonly string[]): Verdict["parts"] {
  try {
    const report = JSON.parse(readFileSync(file, "utf8")) as {
      testsuites: { name: string; testsuite: GoogleTestCase[] }[];
    };
    return report.testsuites.flatMap(({ name, testsuite }) =>
      testsuite
        .filter(({ result }) => result !== "SUPPRESSED")
        .map((found) => ({
          ...caseVerdict(found, quoteWords([...argv, `--gtest_filter=${name}.${found.name}`])),
          path: `${executable}/${name}/${found.name}`,
          elapsed: parseFloat(found.time) || 0,
        })),
    );
  } catch {
    return undefined;
  }
}

export async function runGoogleTest(test: Test, workspace: Workspace): Promise<Verdict> {
  const { executable, index, count } = test.shard!;
  if (count === 0) return failedWith("FAIL", `'${sourcePath(test)}' could not list its tests`);
  const { valgrind = [], shuffle } = workspace.settings;
  const argv = [...valgrind, ...googleTestCommand(sourcePath(test), test.config.format as GoogleTestFormat)];
  const file = join(workspace.folders.scratch, "gtest.json");
  workspace.makeFolder(dirname(file), false);
  rmSync(file, { force: true });
  const verdict = await runAsTest(test, argv, workspace, {
    GTEST_OUTPUT: `json:${file}`,
    GTEST_SHUFFLE: shuffle ? "1" : "0",
    GTEST_TOTAL_SHARDS: String(count),
    GTEST_SHARD_INDEX: String(index),
  });
  const parts = readCases(file, executable, argv);
  if (!parts) return verdict.code === "PASS" ? failedWith("FAIL", "the shard wrote no valid JSON report") : verdict;
  const failed = parts.filter(({ code }) => code === "FAIL");
  if (failed.length > 0) {
    const detail = failed.map(({ failure }) => failure!.detail).join("\n");
    const message = `${failed.map(({ path }) => path).join(", ")} failed`;
    return { code: "FAIL", output: verdict.output, failure: { message, detail }, parts };
  }
  // A shard can fail though none of its cases did, as on a leak. Then it is a result itself.
  return {
    ...verdict,
    parts: verdict.code === "PASS" ? parts : [...parts, { ...verdict, path: test.path, elapsed: 0 }],
  };
}
