// Lints one test, with its RUN lines as its suite expands them.
import type { Finding } from "../../filecheck/lint/finding";
import { lint } from "../../filecheck/lint/lint";
import { decodeUtf8 } from "../../support/bytes";
import type { Position, SourceText } from "../../support/source";
import type { Test } from "../config/model";
import { parseScript } from "../script/directives";
import { expandSteps } from "../script/substitute";
import { commandsElsewhere } from "./branches";
import { roleOf, TestFile } from "./test-file";

/** Throws a `ScriptError` if the RUN lines cannot be read. */
export function findingsOf(test: Test, source: SourceText): Finding[] {
  const { steps } = parseScript(source.text);
  // A check that runs only on other machines is not dead.
  const lines = new Set([...expandSteps(steps, test), ...commandsElsewhere(steps, test)].map(({ text }) => text));
  return lint(source, { lines: [...lines], env: test.config.environment, roleOf: (path) => roleOf(path, test) });
}

export function describeFinding(
  { offset, message, rule }: Finding,
  source: SourceText,
): Position & { message: string } {
  return { ...source.positionAt(offset), message: `${decodeUtf8(message)} [${rule}]` };
}

/** The findings of a test, for `lit --strict`. Throws a `ScriptError` if the RUN lines cannot be read. */
export function lintTest(test: Test): (Position & { message: string })[] {
  const { source } = new TestFile(test);
  return findingsOf(test, source).map((finding) => describeFinding(finding, source));
}
