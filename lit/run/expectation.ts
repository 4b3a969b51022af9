// XFAIL: whether a test is expected to fail, and what that makes of its verdict.
import { fullName, type Test } from "../config/model";
import { evaluateCondition } from "../script/conditions";
import type { Verdict } from "./result";
import type { RunSettings } from "./settings";

export function isExpectedToFail(test: Test, settings: RunSettings, conditions: readonly string[] = []): boolean {
  const isIn = (names: readonly string[] = []): boolean =>
    names.some((name) => name === test.path || name === fullName(test));
  const { xfail, xfailNot } = test.expectations ?? settings;
  if (isIn(xfailNot)) return false;
  return isIn(xfail) || conditions.some((text) => text === "*" || evaluateCondition(text, test.config.features));
}

export function applyExpectation<Given extends Verdict>(verdict: Given, expectedToFail: boolean): Given {
  if (!expectedToFail) return verdict;
  if (verdict.code === "FAIL") return { ...verdict, code: "XFAIL", failure: undefined };
  if (verdict.code !== "PASS") return verdict;
  return { ...verdict, code: "XPASS", failure: { message: "the test passed, but it is marked XFAIL" } };
}
