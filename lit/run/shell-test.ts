// Runs a test that is made of RUN lines.
import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { type ByteString, decodeSavedText } from "../../support/bytes";
import { describeError } from "../../support/files";
import { quoteWord } from "../../support/quote";
import { execPath, type ShellFormat, sourcePath, type Test } from "../config/model";
import { evaluateCondition } from "../script/conditions";
import { parseScript, type Script } from "../script/directives";
import { ScriptError } from "../script/script-error";
import { type CommandLine, expandSteps, temporaryBase } from "../script/substitute";
import { runExternally } from "../shell/external";
import { runInternally } from "../shell/internal";
import { Processes } from "../shell/processes";
import type { Shell, Toolbox } from "../shell/state";
import type { ScriptRun } from "../shell/transcript";
import { applyExpectation, isExpectedToFail } from "./expectation";
import { explainFailure } from "./explain";
import type { Verdict } from "./result";
import { describeTimeout, type RunSettings, timeoutOf } from "./settings";
import type { Workspace } from "./workspace";

export function readTestText(test: Test): ByteString {
  try {
    return decodeSavedText(readFileSync(sourcePath(test)));
  } catch (error) {
    throw new ScriptError(`cannot read '${sourcePath(test)}': ${describeError(error)}`);
  }
}

export function readScript(test: Test): Script {
  const text = readTestText(test);
  const script = parseScript(text);
  const { preamble } = test.config.format as ShellFormat;
  if (preamble.length > 0 || script.steps.some(({ keyword }) => keyword === "RUN:")) return script;
  const hint = text.includes("R\0U\0N\0:") ? ". It is UTF-16 with no byte-order mark: save it as UTF-8" : "";
  throw new ScriptError(`Test has no 'RUN:' line${hint}`);
}

function whyUnsupported({ conditions }: Script, { config }: Test): string | undefined {
  const { features, limitToFeatures } = config;
  const missingFrom = (available: readonly string[]): string[] =>
    conditions["REQUIRES:"].filter((condition) => !evaluateCondition(condition, available));
  const missing = missingFrom(features);
  if (missing.length > 0) return `Test requires the following unavailable features: ${missing.join(", ")}`;
  const present = conditions["UNSUPPORTED:"].filter((condition) => evaluateCondition(condition, features));
  if (present.length > 0) return `Test does not support the following features and/or targets: ${present.join(", ")}`;
  if (
    limitToFeatures.length > 0 &&
    missingFrom(features.filter((name) => !limitToFeatures.includes(name))).length === 0
  ) {
    return `Test does not require any of the features specified in limit_to_features: ${limitToFeatures.join(", ")}`;
  }
  return undefined;
}

function withProfileFiles(commands: readonly CommandLine[], test: Test): CommandLine[] {
  const stem = basename(test.path).replace(/\.[^.]*$/, "");
  return commands.map(({ line, text }, i) => ({
    line,
    text: `export LLVM_PROFILE_FILE=${quoteWord(`${stem}${i}.profraw`)}${text === "" ? "" : `; ${text}`}`,
  }));
}

function formatAttempt(run: ScriptRun, timeout: string | undefined): string {
  const { stdout, stderr } = run.streams();
  const section = (name: string, text: string): string => text && `Command Output (${name}):\n--\n${text}\n--\n`;
  const heading = `Exit Code: ${run.status}\n${timeout === undefined ? "" : `Timeout: ${timeout}\n`}\n`;
  return heading + section("stdout", stdout) + section("stderr", stderr);
}

/** Runs the script once, whatever its conditions say. `tools` stands in for the config's. */
export async function attemptScript(
  test: Test,
  script: Script,
  workspace: Workspace,
  tools?: Toolbox,
): Promise<Verdict> {
  const { config } = test;
  const { settings } = workspace;
  const { external } = config.format as ShellFormat;
  let commands = expandSteps(script.steps, test);
  if (settings.perTestCoverage) commands = withProfileFiles(commands, test);
  const base = temporaryBase(test);
  workspace.makeFolder(dirname(base), external || commands.some(({ text }) => text.includes("Output")));

  const seconds = timeoutOf(test, settings);
  if (seconds > 0) workspace.onAttempt();
  const processes = new Processes(workspace, seconds);
  const shell: Shell = {
    cwd: dirname(execPath(test)),
    env: workspace.environmentOf(test),
    folderStack: [],
    limits: [],
    pipefail: config.pipefail,
    encoding: script.encoding,
    tools: tools ?? workspace.toolboxOf(config),
    processes,
  };
  try {
    const run = await (external
      ? runExternally(commands, shell, `${base}.script`, settings.valgrind ?? [])
      : runInternally(commands, shell));
    if (run.status === 0) return { code: "PASS", output: settings.keepOutput ? formatAttempt(run, undefined) : "" };
    const timeout = processes.timedOut ? describeTimeout(seconds) : undefined;
    const failure = explainFailure(run.last!, sourcePath(test), timeout);
    return { code: timeout ? "TIMEOUT" : "FAIL", output: formatAttempt(run, timeout), failure };
  } finally {
    processes.finish();
    workspace.spent ||= processes.tainted;
  }
}

async function attemptWithRetries(test: Test, script: Script, workspace: Workspace): Promise<Verdict> {
  const allowed = (script.retries ?? test.config.retries) + 1;
  const outputs: string[] = [];
  let verdict: Verdict;
  do {
    verdict = await attemptScript(test, script, workspace);
    outputs.push(verdict.output);
  } while (verdict.code === "FAIL" && outputs.length < allowed);
  if (outputs.length === 1) return verdict;
  const output = outputs.map((text, i) => `Attempt ${i + 1} of ${allowed}:\n${text}`).join("\n");
  return {
    ...verdict,
    code: verdict.code === "PASS" ? "FLAKYPASS" : verdict.code,
    output,
    attempts: [outputs.length, allowed],
  };
}

/** PASS or XFAIL for a test that is to be run, and else why it is not. */
export function verdictWithoutRunning(test: Test, script: Script, settings: RunSettings): Verdict {
  const expectedToFail = isExpectedToFail(test, settings, script.conditions["XFAIL:"]);
  if (expectedToFail && settings.excludeXfail) return { code: "EXCLUDED", output: "excluding XFAIL tests" };
  const reason = whyUnsupported(script, test);
  if (reason !== undefined) return { code: "UNSUPPORTED", output: reason };
  return { code: expectedToFail ? "XFAIL" : "PASS", output: "" };
}

export async function runShellTest(test: Test, workspace: Workspace): Promise<Verdict> {
  const { settings } = workspace;
  const script = readScript(test);
  const expected = verdictWithoutRunning(test, script, settings);
  if (settings.noExecute || expected.code === "EXCLUDED" || expected.code === "UNSUPPORTED") return expected;
  return applyExpectation(await attemptWithRetries(test, script, workspace), expected.code === "XFAIL");
}
