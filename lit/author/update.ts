// Rewrites one test's checks from its real output. The test passes afterwards, or is left as it was.
import { dirname } from "node:path";
import { updateText } from "../../filecheck/update/update";
import { type ByteString, encodeUtf8 } from "../../support/bytes";
import { SourceText } from "../../support/source";
import { UserError } from "../../support/tool";
import { sourcePath, type Test } from "../config/model";
import { attemptScript } from "../run/shell-test";
import type { Workspace } from "../run/workspace";
import { parseScript } from "../script/directives";
import { describeFailure, observe } from "./observe";
import { withStandIn } from "./stand-in";
import { TestFile } from "./test-file";

/** The texts are equal if the checks were up to date. */
interface Update {
  readonly before: ByteString;
  readonly after: ByteString;
}

/** Output may depend on the test's own text, so the test runs again after each change. */
const MAX_ROUNDS = 5;

async function revise(
  test: Test,
  original: Test,
  text: ByteString,
  workspace: Workspace,
): Promise<ByteString | undefined> {
  const source = new SourceText(encodeUtf8(sourcePath(test)), text);
  const observations = await observe(test, source, workspace);
  const folders = [dirname(sourcePath(original)), original.config.suite.sourceRoot].map(encodeUtf8);
  return observations && updateText(source, { ...observations, paths: [...observations.paths, ...folders] });
}

async function requirePass(test: Test, text: ByteString, workspace: Workspace): Promise<void> {
  const verdict = await attemptScript(test, parseScript(text), workspace);
  if (verdict.code !== "PASS") throw new UserError(`it fails with new checks too:\n${describeFailure(verdict)}`);
}

/**
 * Finds a test's new text, and writes nothing. Gives nothing if no RUN line checks the file or verifies its
 * diagnostics. Throws a `UserError` that says why the test cannot be made to pass, or a `ScriptError`.
 */
export async function previewUpdate(
  test: Test,
  workspace: Workspace,
  file = new TestFile(test),
): Promise<Update | undefined> {
  const before = file.source.text;
  const first = await revise(test, test, before, workspace);
  if (first === undefined) return undefined;
  if (first === before) {
    await requirePass(test, before, workspace);
    return { before, after: before };
  }
  return withStandIn(test, workspace.folders.temporary, async (standIn) => {
    for (let round = 2, after = first; round <= MAX_ROUNDS; round++) {
      file.write(after, sourcePath(standIn));
      const next = await revise(standIn, test, after, workspace);
      if (next === undefined) throw new UserError("its RUN lines name the file other than by %s or %S");
      if (next === after) {
        await requirePass(standIn, after, workspace);
        return { before, after };
      }
      after = next;
    }
    throw new UserError("its output is different in each run");
  });
}

/** Does as `previewUpdate`, and writes the file. */
export async function updateTest(test: Test, workspace: Workspace): Promise<Update | undefined> {
  const file = new TestFile(test);
  const update = await previewUpdate(test, workspace, file);
  if (!update || update.after === update.before) return update;
  file.write(update.after);
  try {
    // The output may depend on where the file is.
    await requirePass(test, update.after, workspace);
  } catch (error) {
    file.restore();
    throw error;
  }
  return update;
}
