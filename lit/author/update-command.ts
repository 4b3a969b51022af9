// `litkit update-checks`: writes tests' CHECK and expected-* lines from their real output.
import { type ByteString, encodeUtf8, writeBytes } from "../../support/bytes";
import { defineCommand } from "../../support/command";
import { whenAborted, withInterrupt } from "../../support/interrupt";
import { flag } from "../../support/options";
import { type Tool, type ToolIO, UserError } from "../../support/tool";
import type { Test } from "../config/model";
import { Pool } from "../run/pool";
import type { Verdict } from "../run/result";
import { findShellTests, pickOptions, setUpWith, shownPath } from "./find";

export const updateChecks: Tool = defineCommand({
  name: "litkit update-checks",
  summary: "Run each test's RUN lines, and write its CHECK and expected-* lines from what they print.",
  usage: "[--dry-run] PATH…",
  options: {
    "dry-run": flag("Show a diff, and write nothing."),
    ...pickOptions("workers", "param", "config-prefix", "path", "bundled-opt", "external-tools", "timeout"),
  },
  async run(args, io) {
    const setup = setUpWith(args, io);
    const tests = await findShellTests(args.positionals, setup);
    const updateOnly = args.options["dry-run"] ? "preview" : "write";
    const pool = new Pool(setup.workers, { ...setup.settings, updateTests: true, updateOnly });
    const verdicts = new Map<Test, Verdict>();
    let [shown, status] = [0, 0];
    const finish = (test: Test, verdict: Verdict): void => {
      verdicts.set(test, verdict);
      // In the tests' order, whichever ends first.
      for (; verdicts.has(tests[shown]); shown++) if (!show(tests[shown], verdicts.get(tests[shown])!, io)) status = 1;
    };
    return withInterrupt(async (signal) => {
      await Promise.race([pool.run(tests, finish), whenAborted(signal)]).finally(pool.close);
      if (!signal.aborted) return status;
      for (const test of tests.slice(shown)) if (verdicts.has(test)) show(test, verdicts.get(test)!, io);
      throw new UserError("interrupted", signal.reason as number);
    });
  },
});

/** Returns whether all went well. */
function show(test: Test, { code, output, update }: Verdict, io: ToolIO): boolean {
  const path = shownPath(test, io.cwd);
  if (code === "SKIPPED") io.stdout.write(`${path}: skipped, since ${output}\n`);
  else if (code !== "PASS") io.stderr.write(`${path}: error: not updated: ${output.trimEnd()}\n`);
  else if (update) writeBytes(io.stdout, formatDiff(encodeUtf8(path), update.before, update.after));
  else if (output !== "") io.stdout.write(`${path}: ${output}\n`);
  return code === "PASS" || code === "SKIPPED";
}

function formatDiff(path: ByteString, before: ByteString, after: ByteString): ByteString {
  const { createTwoFilesPatch } = require("diff") as typeof import("diff");
  const patch = createTwoFilesPatch(path, path, before, after, undefined, undefined, { context: 3 });
  return patch.slice(patch.indexOf("--- "));
}
