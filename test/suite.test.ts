// Runs the project's own RUN-line tests, with litkit.
import assert from "node:assert/strict";
import { test } from "node:test";
import { runLitkit } from "./helpers/run";

test("the RUN-line tests pass", () => {
  const { status, stdout, stderr } = runLitkit(["lit", "-sv", "--no-progress-bar", "test"]);
  assert.equal(status, 0, stdout + stderr);
  assert.match(stdout, /Passed\s*: +[1-9]/);
});
