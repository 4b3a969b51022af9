// `litkit update-checks`: writes tests' CHECK and expected-* lines from their real output.
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type ByteString, encodeUtf8, writeBytes } from "../../support/bytes";
import { defineCommand } from "../../support/command";
import { makeTemporaryFolder } from "../../support/files";
import { withInterrupt } from "../../support/interrupt";
import { flag } from "../../support/options";
import { type Tool, type ToolIO, UserError } from "../../support/tool";
import type { Test } from "../config/model";
import { executeTest } from "../run/execute";
import { type CommandLoader, Workspace } from "../run/workspace";
import { ScriptError } from "../script/script-error";
import { ProcessGroups } from "../shell/groups";
import { findShellTests, pickOptions, setUpWith, shownPath } from "./find";
import { previewUpdate, type Update, updateTest } from "./update";

export function updateChecksCommand(loadCommand: CommandLoader): Tool {
  return defineCommand({
    name: "litkit update-checks",
    summary: "Run each test's RUN lines, and write its CHECK and expected-* lines from what they print.",
    usage: "[--dry-run] PATH…",
    options: {
      "dry-run": flag("Show a diff, and write nothing."),
      ...pickOptions("param", "config-prefix", "path", "bundled-opt", "external-tools", "timeout"),
    },
    async run(args, io) {
      const setup = setUpWith(args, io);
      const tests = await findShellTests(args.positionals, setup);
      const scratch = makeTemporaryFolder();
      const folders = { scratch: join(scratch, "tools"), temporary: join(scratch, "tmp") };
      const groups = new ProcessGroups();
      try {
        mkdirSync(folders.temporary);
        const workspace = new Workspace(setup.settings, groups, folders, loadCommand);
        const rehearsal = new Workspace({ ...setup.settings, noExecute: true }, groups, folders, loadCommand);
        return await withInterrupt(async (signal) => {
          signal.addEventListener("abort", () => groups.close());
          let failed = false;
          for (const test of tests) {
            const { code } = await executeTest(test, rehearsal);
            if (code === "UNSUPPORTED" || code === "XFAIL")
              io.stdout.write(`${shownPath(test, io.cwd)}: skipped, since it is ${code}\n`);
            else if (!(await updateFile(test, workspace, args.options["dry-run"], io, signal))) failed = true;
            // Tests that run wholly in process never wait, and a signal is seen only during a wait.
            await new Promise(setImmediate);
            if (signal.aborted) throw new UserError("interrupted", signal.reason as number);
          }
          return failed ? 1 : 0;
        });
      } finally {
        groups.close();
        rmSync(scratch, { recursive: true, force: true });
      }
    },
  });
}

function formatDiff(path: string, { before, after }: Update): ByteString {
  const { createTwoFilesPatch } = require("diff") as typeof import("diff");
  const patch = createTwoFilesPatch(encodeUtf8(path), encodeUtf8(path), before, after, undefined, undefined, {
    context: 3,
  });
  return patch.slice(patch.indexOf("--- "));
}

/** Returns whether all went well. */
async function updateFile(
  test: Test,
  workspace: Workspace,
  dryRun: boolean,
  io: ToolIO,
  signal: AbortSignal,
): Promise<boolean> {
  const path = shownPath(test, io.cwd);
  let update: Update | undefined;
  try {
    update = await (dryRun ? previewUpdate : updateTest)(test, workspace);
  } catch (error) {
    if (!(error instanceof UserError || error instanceof ScriptError)) throw error;
    if (!signal.aborted) io.stderr.write(`${path}: error: not updated: ${error.message}\n`);
    return false;
  }
  if (!update)
    io.stdout.write(`${path}: skipped, since no RUN line gives it to FileCheck or verifies its diagnostics\n`);
  else if (update.after === update.before) return true;
  else if (dryRun) writeBytes(io.stdout, formatDiff(path, update));
  else io.stdout.write(`${path}: updated\n`);
  return true;
}
