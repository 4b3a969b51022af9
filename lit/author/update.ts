// Rewrites one test's checks from its real output. The test passes afterwards, or is left as it was.
import { updateText } from "../../filecheck/update/update";
import type { ByteString } from "../../support/bytes";
import { SourceText } from "../../support/source";
import { UserError } from "../../support/tool";
import type { Test } from "../config/model";
import { attemptScript } from "../run/shell-test";
import type { Workspace } from "../run/workspace";
import { parseScript } from "../script/directives";
import { describeFailure, observe } from "./observe";
import { TestFile } from "./test-file";

/** The texts are equal if the checks were up to date. */
export interface Update {
  readonly before: ByteString;
  readonly after: ByteString;
}

/** Output may depend on the test's own text, so the test runs again after each change. */
const MAX_ROUNDS = 5;

/** The first round of `updateTest`, which writes nothing. */
export async function previewUpdate(test: Test, workspace: Workspace): Promise<Update | undefined> {
  const { source } = new TestFile(test);
  const observations = await observe(test, source, workspace);
  return observations && { before: source.text, after: updateText(source, observations) };
}

/**
 * Writes the test's file. Gives nothing if no RUN line checks the file or verifies its diagnostics. Throws a
 * `UserError` that says why the test cannot be made to pass, or a `ScriptError`.
 */
export async function updateTest(test: Test, workspace: Workspace): Promise<Update | undefined> {
  const file = new TestFile(test);
  const { name, text: before } = file.source;
  let after = before;
  try {
    for (let round = 1; ; round++) {
      const source = new SourceText(name, after);
      const observations = await observe(test, source, workspace);
      if (!observations) return undefined;
      const next = updateText(source, observations);
      if (next === after) break;
      if (round === MAX_ROUNDS) throw new UserError("its output is different in each run");
      file.write((after = next));
    }
    const verdict = await attemptScript(test, parseScript(after), workspace);
    if (verdict.code !== "PASS") throw new UserError(`it fails with new checks too:\n${describeFailure(verdict)}`);
    return { before, after };
  } catch (error) {
    if (after !== before) file.restore();
    throw error;
  }
}
