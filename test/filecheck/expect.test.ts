import assert from "node:assert/strict";
import { test } from "node:test";
import { splitAtMarkers } from "../../filecheck/expect/split";
import { DiagnosticVerifier } from "../../filecheck/expect/verifier";
import { SourceText } from "../../support/source";

function split(text, marker?) {
  const { parts, warnings } = splitAtMarkers(new SourceText("f", text), marker);
  return [parts.map(({ start, end }) => text.slice(start, end)), warnings.match(/^f:\d+:\d+/gm) ?? []];
}

/** The headlines that checking `diagnostics`, each `[line, severity, message]`, gives. */
function verify(text, diagnostics, options?) {
  const said = [];
  const verifier = new DiagnosticVerifier(new SourceText("f", text), (m) => said.push(m.split("\n")[0]), options);
  for (const [line, severity, message] of diagnostics) {
    const unexpected = verifier.check({ severity, message, line, file: line === undefined ? undefined : "f" });
    if (unexpected) said.push(unexpected);
  }
  assert.equal(verifier.finish(), said.length === 0);
  return said;
}

test("splits at markers and warns of near misses", () => {
  assert.deepEqual(split("a\n// -----\nb\n// ----\nc"), [["a\n", "\nb\n// ----\nc"], ["f:4:7"]]);
  assert.deepEqual(split("// -----\na\n// -----"), [["", "\na\n// -----"], ["f:3:7"]]);
  assert.deepEqual(split("a\n#\nb", "#"), [["a\n", "\nb"], []]);
  assert.deepEqual(split("a\n// -----\n", ""), [["a\n// -----\n"], []]);
});

test("each designator names its line", () => {
  const text = `// expected-error@below {{a}}
    // expected-note @+1 {{b}}\r
    x
    // expected-remark@-1 {{c}}
    // expected-warning-re@above {{d{{[0-9]+$}}}}
    y // expected-error {{e}}
    // expected-error@unknown {{f}}`;
  const onThree = ["error a", "note b", "remark c", "warning d12"].map((words) => [3, ...words.split(" ")]);
  assert.deepEqual(verify(text, [...onThree, [6, "error", "the end"], [undefined, "error", "f"]]), []);
});

test("reports each kind of disagreement", () => {
  const text = "x // expected-warning {{a}}\n// expected-error@unknown {{b}}";
  const emitted = [1, 2].map((line) => [line, "error", "a"]);
  const missing = [
    'f:1:6: error: expected warning "a" was not produced',
    '<unknown>:0: error: expected error "b" was not produced',
  ];
  assert.deepEqual(verify(text, emitted), [
    "f:1:6: error: 'error' diagnostic emitted when expecting a 'warning'",
    "unexpected error: a",
    ...missing,
  ]);
  assert.deepEqual(verify(text, emitted, { onlyExpected: true }), missing);
});

test("refuses malformed regular expressions", () => {
  assert.deepEqual(verify("expected-error-re {{{{(}}}}\nexpected-error-re {{a{{b}}", []), [
    "f:1:1: error: invalid regex: parentheses not balanced",
    "f:2:1: error: found start of regex with no end '}}'",
  ]);
});

test("only the any-comment syntax reads an expectation that text follows", () => {
  const text = "x /* expected-error {{a}} expected-note {{b}} */";
  const emitted = ["error a", "note b"].map((words) => [1, ...words.split(" ")]);
  assert.deepEqual(verify(text, emitted), ["unexpected error: a", "unexpected note: b"]);
  assert.deepEqual(verify(text, emitted, { syntax: "any-comment" }), []);
  assert.match(verify("# expected-error@next {{a}}", [], { syntax: "any-comment" })[0], /^f:1:3: error: malformed/);
});
