// Runs one test, of any format, in this thread.
import { describeError } from "../../support/files";
import type { Test } from "../config/model";
import { ScriptError } from "../script/script-error";
import { applyExpectation, isExpectedToFail } from "./expectation";
import { runExecutable, runGoogleTest } from "./program-test";
import { failedWith, type Verdict } from "./result";
import { runShellTest } from "./shell-test";
import type { Workspace } from "./workspace";

async function runByFormat(test: Test, workspace: Workspace): Promise<Verdict> {
  const { format, unsupported } = test.config;
  if (unsupported) return { code: "UNSUPPORTED", output: "Test is unsupported" };
  if (format === null) throw new ScriptError("the config sets no test_format");
  if (format.kind === "shell") return runShellTest(test, workspace);
  if (workspace.settings.noExecute) return { code: "PASS", output: "" };
  const verdict = await (format.kind === "googletest" ? runGoogleTest : runExecutable)(test, workspace);
  const expectedToFail = isExpectedToFail(test, workspace.settings);
  const parts = verdict.parts?.map((part) =>
    applyExpectation(
      part,
      (expectedToFail && part.code === "FAIL") || isExpectedToFail({ ...test, path: part.path }, workspace.settings),
    ),
  );
  return { ...applyExpectation(verdict, expectedToFail), parts };
}

export async function executeTest(test: Test, workspace: Workspace): Promise<Verdict> {
  try {
    return await runByFormat(test, workspace);
  } catch (error) {
    if (error instanceof ScriptError) return failedWith("UNRESOLVED", error.message, error.line);
    workspace.spent = true;
    return failedWith("UNRESOLVED", `the test could not be run: ${describeError(error)}`);
  }
}
