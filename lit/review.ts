// --strict, --update-tests and `update-checks`: what a worker does with a test besides running it.
import { describeError } from "../support/files";
import { UserError } from "../support/tool";
import { lintTest } from "./author/lint";
import { previewUpdate, updateTest } from "./author/update";
import { sourcePath, type Test } from "./config/model";
import { executeTest } from "./run/execute";
import type { Verdict } from "./run/result";
import { readScript, verdictWithoutRunning } from "./run/shell-test";
import type { Workspace } from "./run/workspace";
import { ScriptError } from "./script/script-error";

async function describeUpdate(test: Test, workspace: Workspace): Promise<string> {
  try {
    const update = await updateTest(test, workspace);
    if (update && update.before !== update.after) return "its checks were updated, and now pass: review the change";
    return "not updated: no check of this file is out of date";
  } catch (error) {
    if (!(error instanceof UserError || error instanceof ScriptError)) throw error;
    return `not updated: ${describeError(error)}`;
  }
}

/** The test has still failed, so that no run passes by rewriting its own checks. */
async function withUpdate(verdict: Verdict, test: Test, workspace: Workspace): Promise<Verdict> {
  const note = await describeUpdate(test, workspace);
  const detail = `${verdict.failure?.detail ?? ""}\n--update-tests: ${note}`;
  return { ...verdict, output: `${verdict.output}# ${note}\n`, failure: { message: "", ...verdict.failure, detail } };
}

/** PASS if the checks are or would be up to date, and FAIL with the reason if they cannot be. */
async function updateOnly(test: Test, workspace: Workspace): Promise<Verdict> {
  const isPreview = workspace.settings.updateOnly === "preview";
  try {
    const code = test.config.unsupported
      ? "UNSUPPORTED"
      : verdictWithoutRunning(test, readScript(test), workspace.settings).code;
    if (code !== "PASS") return { code: "SKIPPED", output: `it is ${code}` };
    const update = await (isPreview ? previewUpdate : updateTest)(test, workspace);
    if (!update) return { code: "SKIPPED", output: "no RUN line gives it to FileCheck or verifies its diagnostics" };
    if (update.before === update.after) return { code: "PASS", output: "" };
    return isPreview ? { code: "PASS", output: "", update } : { code: "PASS", output: "updated" };
  } catch (error) {
    if (!(error instanceof UserError || error instanceof ScriptError)) throw error;
    return { code: "FAIL", output: error.message };
  }
}

function withFindings(verdict: Verdict, test: Test): Verdict {
  const findings = lintTest(test);
  if (findings.length === 0) return verdict;
  const detail = findings
    .map(({ line, column, message }) => `${sourcePath(test)}:${line}:${column}: ${message}`)
    .join("\n");
  const output = `${verdict.output}Findings of --strict:\n${detail}\n`;
  if (verdict.failure) return { ...verdict, output };
  return {
    ...verdict,
    code: "FAIL",
    output,
    failure: { line: findings[0].line, message: "--strict has findings", detail },
  };
}

export async function executeAndReview(test: Test, workspace: Workspace): Promise<Verdict> {
  if (workspace.settings.updateOnly) return updateOnly(test, workspace);
  const { strict, updateTests } = workspace.settings;
  let verdict = await executeTest(test, workspace);
  if (test.config.format?.kind !== "shell" || ["UNSUPPORTED", "EXCLUDED", "UNRESOLVED"].includes(verdict.code))
    return verdict;
  if (updateTests && verdict.code === "FAIL") verdict = await withUpdate(verdict, test, workspace);
  return strict ? withFindings(verdict, test) : verdict;
}
