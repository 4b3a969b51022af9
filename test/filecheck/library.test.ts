import assert from "node:assert/strict";
import { test } from "node:test";
import { assertChecks, check, CheckError, InvalidChecksError } from "../../filecheck/index";

test("an input that passes has no failures and no report", () => {
  const options = { checkPrefixes: ["IR"], variables: { T: "é", N: -2, B: 2n ** 70n }, matchFullLines: true };
  const result = check(Buffer.from(`é -1 ${2n ** 70n}\n`), "IR: [[T]] [[#N+1]] [[#B]]", options);
  assert.deepEqual(result, { passed: true, failures: [], report: "" });
});

test("a failure has its places, its values and the nearest line", () => {
  const { passed, failures, report } = check(
    "let é\nnoise\n  usé(é, 2)\n",
    "CHECK: let [[V:.+]]\nCHECK: use([[V]], {{[0-9]}})",
  );
  assert.equal(passed, false);
  assert.deepEqual(failures, [
    {
      kind: "not-found",
      message: "CHECK: expected string not found in input",
      directive: "CHECK",
      pattern: "use([[V]], {{[0-9]}})",
      expected: "use(é, {{[0-9]}})",
      check: { file: "<checks>", line: 2, column: 8, text: "CHECK: use([[V]], {{[0-9]}})" },
      input: { file: "<input>", line: 1, column: 7, text: "let é" },
      nearest: { file: "<input>", line: 3, column: 2, text: " usé(é, 2)" },
      variables: { V: "é" },
    },
  ]);
  assert.match(report, /^<checks>:2:8: error: .*Input was:/s);
});

test("the nearest line of NEXT and SAME is the one that they had to match", () => {
  const nearest = (suffix) =>
    check("a\nb\nc\n", `CHECK: a\nCHECK-${suffix}: c`).failures.map((f) => [f.kind, f.nearest.text]);
  assert.deepEqual([nearest("NEXT"), nearest("SAME")], [[["wrong-line", "b"]], [["wrong-line", "a"]]]);
});

test("each label's region gives its own failure", () => {
  const { failures } = check("f g x", "CHECK-LABEL: f\nCHECK: [[U]]\nCHECK-LABEL: g\nCHECK-NOT: x");
  assert.deepEqual(
    failures.map(({ kind, message, check }) => [kind, message, check.line]),
    [
      ["invalid", "undefined variable: U", 2],
      ["excluded", "CHECK-NOT: excluded string found in input", 4],
    ],
  );
});

test("the assertion throws the report", () => {
  assertChecks("a", "CHECK: a");
  const isReport = (error) =>
    error instanceof CheckError && error.failures.length === 1 && /^t.ir:1:8/.test(error.message);
  assert.throws(() => assertChecks("a", "CHECK: b", { checkName: "t.ir" }), isReport);
  assert.throws(() => assertChecks("a w", "CHECK: a", { implicitCheckNot: ["w"] }), CheckError);
});

test("what cannot be checked never passes", () => {
  assert.throws(
    () => check("a", "CHECK: {{(}}"),
    (error) => error instanceof InvalidChecksError && error.place.column === 10,
  );
  assert.throws(() => check("a", "CHEK: a"), /no check strings found/);
  assert.throws(() => check("", "CHECK-NOT: a"), /allowEmpty/);
  assert.throws(() => check("a", "CHECK: a", { matchFullLine: true }), /unknown option 'matchFullLine'/);
  assert.throws(() => check(undefined, "CHECK: a"), /must be a string/);
});
