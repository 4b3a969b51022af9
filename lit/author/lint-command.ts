// `litkit lint`: reports the checks that can never fail, and mends those whose intent is plain.
import { setImmediate } from "node:timers/promises";
import { applyFixes } from "../../filecheck/lint/finding";
import { defineCommand } from "../../support/command";
import { flag } from "../../support/options";
import { SourceText } from "../../support/source";
import type { ToolIO } from "../../support/tool";
import type { Test } from "../config/model";
import { ScriptError } from "../script/script-error";
import { findShellTests, pickOptions, setUpWith, shownPath } from "./find";
import { describeFinding, findingsOf } from "./lint";
import { TestFile } from "./test-file";

/** A directive that a fix brings to life may have findings of its own. */
const MAX_FIX_ROUNDS = 4;

export const lintCommand = defineCommand({
  name: "litkit lint",
  summary: "Find checks that can never fail. Exits 1 if there are any.",
  usage: "[--fix] PATH…",
  options: {
    fix: flag("Mend what has one plain meaning, and report the rest."),
    ...pickOptions("param", "config-prefix"),
  },
  async run(args, io) {
    const warn = (error: Error): void =>
      io.stderr.write(`litkit lint: warning: linting without the suite's config: ${error.message}\n`);
    const tests = await findShellTests(args.positionals, setUpWith(args, io), warn);
    let status = 0;
    for (const test of tests) {
      if (lintFile(test, args.options.fix, io) > 0) status = 1;
      // Lets Ctrl-C be heard.
      await setImmediate();
    }
    return status;
  },
});

/** Returns how many findings are left. */
function lintFile(test: Test, fix: boolean, io: ToolIO): number {
  const path = shownPath(test, io.cwd);
  const file = new TestFile(test);
  let { source } = file;
  const report = (kind: string, { line, column, message }: ReturnType<typeof describeFinding>): void =>
    io.stdout.write(`${path}:${line}:${column}: ${kind}: ${message}\n`);
  try {
    let findings = findingsOf(test, source);
    for (let round = 0; fix && round < MAX_FIX_ROUNDS && findings.some((finding) => finding.fix); round++) {
      const text = applyFixes(source.text, findings);
      file.write(text);
      for (const finding of findings) if (finding.fix) report("fixed", describeFinding(finding, source));
      source = new SourceText(source.name, text);
      findings = findingsOf(test, source);
    }
    for (const finding of findings) report("warning", describeFinding(finding, source));
    return findings.length;
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    report("error", { line: error.line ?? 1, column: 1, message: error.message });
    return 1;
  }
}
