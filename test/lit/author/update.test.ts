import assert from "node:assert/strict";
import { applyPatch } from "diff";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileCheck } from "../../../filecheck/tool";
import { updateChecks } from "../../../lit/author/update-command";
import { needs } from "../../helpers/needs";
import { runProgram, runTool, scratchFolder } from "../../helpers/run";

/** Updates the test `t`, which reads its "compiler's" output from `files`. */
async function update(text, files = {}, flags: string[] = []) {
  const cwd = scratchFolder({ t: text, ...files });
  const run = () => runTool(updateChecks, [...flags, "t"], { cwd, env: { PATH: process.env.PATH } });
  const first = await run();
  const after = readFileSync(join(cwd, "t"), "utf8");
  if (first.stdout === "t: updated\n")
    assert.deepEqual([(await run()).stdout, readFileSync(join(cwd, "t"), "utf8")], ["", after]);
  return { ...first, after, cwd };
}

const RUN = "// RUN: cat out | FileCheck %s\n";
const IR = `func.func @f(%arg0: i1) {
  %0 = neg %arg0 : i1
  ret %0, %arg0, "%0"
}

func.func @g() {
}
`;

test("writes each function's checks above it, and changes nothing else", async () => {
  const { after } = await update(
    `${RUN}// Why.\nfunc.func @f() { // CHECK: old\n}\n  // CHECK-NOT: old\n  func.func @g()`,
    { out: IR },
  );
  assert.equal(
    after,
    `${RUN}// Why.
// CHECK-NOT:   {{.|[[:space:]]}}
// CHECK-LABEL: {{^}}func.func @f(
// CHECK-SAME:  {{^}}%[[ARG0:[-$.0-9A-Z_a-z]+]]: i1) {{{$}}
// CHECK-NEXT:  {{^}}  %[[V0:[-$.0-9A-Z_a-z]+]] = neg %[[ARG0]] : i1{{$}}
// CHECK-NEXT:  {{^}}  ret %[[V0]], %[[ARG0]], "%0"{{$}}
// CHECK-NEXT:  {{^}}}{{$}}
// CHECK-EMPTY:
// CHECK-NOT:   {{[[:space:]]{2}|.}}
func.func @f() {
}
  // CHECK-LABEL: {{^}}func.func @g() {{{$}}
  // CHECK-NEXT:  {{^}}}{{$}}
  // CHECK-EMPTY:
  // CHECK-NOT:   {{.|[[:space:]]}}
  func.func @g()`,
  );
});

const AWKWARD = String.raw`${IR}RUN: rm x
 CHECK-COUNT-x COM: END. XFAIL: *

// -----
expected-error {{a}} [[b]] {{{ [%run] \
%run = a[[%run]] ${"\t\r\0"} é
${Array.from({ length: 11 }, (_, i) => `%a${i}`).join(", ")} = use %a10
${Array.from({ length: 9 }, (_, i) => `%b${i}`).join(", ")} = use %b8 | x
  
last `;

for (const flags of [[], ["--match-full-lines"], ["--strict-whitespace", "--match-full-lines", "--enable-var-scope"]]) {
  test(`LLVM passes the output, and fails each change to it, with [${flags}]`, needs("FileCheck-22"), async () => {
    const { after, cwd, stderr } = await update(`# RUN: cat out | FileCheck %s ${flags.join(" ")}\n`, { out: AWKWARD });
    assert.equal(stderr, "");
    assert.doesNotMatch(after.slice(after.indexOf("\n")), /RUN:|END\.|XFAIL:|expected-error|\/\/ ---/);
    const renamed = AWKWARD.replace("%0 =", "%x.y =").replace("ret %0", "ret %x.y");
    for (const input of [AWKWARD, renamed])
      assert.equal(runProgram("FileCheck-22", ["t", ...flags], { cwd, input }).stderr, "");
    const lines = AWKWARD.split("\n");
    const changes = lines.flatMap((line, i) => [
      lines.toSpliced(i, 0, "new"),
      lines.with(i, `${line}6`),
      lines.with(i, `x${line}`),
      lines.toSpliced(i, 1),
    ]);
    for (const input of [
      ...changes.map((changed) => changed.join("\n")),
      `${AWKWARD}\nnew`,
      AWKWARD.replace("%0, %arg0", "%arg0, %0"),
    ]) {
      assert.equal((await runTool(fileCheck, ["t", ...flags], { cwd, input })).status, 1, input);
    }
  });
}

test("calls with different output get their own prefixes, and none is left unused", async () => {
  const run = (file, own) => `; RUN: FileCheck --input-file ${file} %s --check-prefixes=ALL,${own}\r\n`;
  const prefixes = async (b) =>
    (await update(run("a", "A") + run("b", "B"), { a: "x\n", b })).after
      .match(/^; \S+:.*\r$/gm)
      .slice(2)
      .map((line) => line.split(":")[0].slice(2));
  const checksOf = (prefix) => ["-NOT", "", "-EMPTY", "-NOT"].map((suffix) => prefix + suffix);
  assert.deepEqual(await prefixes("y\n"), [...checksOf("A"), ...checksOf("B"), "ALL-NOT"]);
  assert.deepEqual(await prefixes("x\n"), [...checksOf("ALL"), "A-NOT", "B-NOT"]);
});

test("the test's path is left open, and its line numbers follow their lines", async () => {
  const { after } = await update("// RUN: grep -Hno 'b[a]d' %s | sed 's/d$/t/' | FileCheck %s\n// CHECK: x\nbad\n");
  assert.match(after, /CHECK: +\{\{\^\}\}\{\{\/\.\*\}\}\/t:\[\[#@LINE\+3\]\]:bat/);
});

test("--dry-run shows a diff and writes nothing", async () => {
  const text = `${RUN}// CHECK: old\n`;
  const { status, stdout, after } = await update(text, { out: "new\n" }, ["--dry-run"]);
  assert.deepEqual([status, after], [0, text]);
  assert.match(stdout, /^--- t\n\+\+\+ t\n@@.*\n-\/\/ CHECK: old\n.*\+\/\/ CHECK: +\{\{\^\}\}new\{\{\$\}\}\n/s);
});

test("--dry-run shows the end of all the rounds, though they read files beside the test's folder", async () => {
  const script = "// RUN: grep -hc 'CHECK-NO[T]' %s %S/../sub/beside | FileCheck %s\n// CHECK: x\n";
  const cwd = scratchFolder({ "sub/t": script, "sub/beside": "CHECK-NOT\n" });
  const run = (...flags: string[]) =>
    runTool(updateChecks, [...flags, "sub/t"], { cwd, env: { PATH: process.env.PATH } });
  const { stdout } = await run("--dry-run");
  assert.equal(readFileSync(join(cwd, "sub/t"), "utf8"), script);
  assert.match(stdout, /CHECK: .*\}2\{.*\n.*CHECK-NEXT: .*\}1\{/);
  assert.equal((await run()).stdout, "sub/t: updated\n");
  assert.equal(applyPatch(script, stdout), readFileSync(join(cwd, "sub/t"), "utf8"));
  assert.match((await update("// RUN: cat %s | FileCheck %s", {}, ["--dry-run"])).stderr, /different in each run/);
});

const REFUSALS = [
  ["// RUN: false | FileCheck %s", /a RUN line fails/],
  ["// RUN: echo a | FileCheck %s\n// RUN: echo b | FileCheck %s", /share the prefix CHECK/],
  ["// RUN: echo a | FileCheck %s\n// RUN: echo b | not FileCheck %s", /under 'not'/],
  ["// RUN: echo a | FileCheck %s --check-prefix=$P", /cannot tell which checks/],
  ["// RUN: cat %s | FileCheck %s", /different in each run/],
  ["// RUN: true | FileCheck %s", /fails with new checks too.*is empty/s],
  ["// RUN: false --verify-diagnostics", /fails whatever is expected/],
  ["<!-- RUN: echo a | FileCheck %s", /cannot write comments/],
  ["// RUN: echo a | FileCheck %s\r// CHECK: old\rkept\r", /line 1 has a bare carriage return/],
] as const;

for (const [text, reason] of REFUSALS) {
  test(`leaves a test as it was: ${reason.source}`, async () => {
    const { status, stderr, after } = await update(text);
    assert.deepEqual([status, after], [1, text]);
    assert.match(stderr, reason);
  });
}

test("a tool that hangs or exits costs its own test alone", async () => {
  const text = (word: string) => `RUN: tool ${word} | FileCheck %s\nCHECK: old\n`;
  const cwd = scratchFolder({
    "lit.config.json": JSON.stringify({
      suffixes: [".t"],
      tools: { tool: "tool.cjs" },
      overrides: { a: { timeout: 0.1 } },
    }),
    "tool.cjs":
      'module.exports = ([w], io) => { while (w === "spin"); if (w === "exit") process.exit(0); io.stdout.write(w); return 0; };',
    ...{ "a/a.t": text("spin"), "b.t": text("exit"), "c.t": text("new") },
  });
  const { status, stdout, stderr } = await runTool(updateChecks, ["."], { cwd });
  assert.deepEqual([status, stdout], [1, "c.t: updated\n"]);
  assert.match(stderr, /a.t: error: not updated: .*timeout/);
  assert.match(stderr, /b.t: error: not updated: .*process.exit/);
});

test("tests that are expected to fail, or check nothing, are skipped aloud", async () => {
  assert.match((await update(`${RUN}// XFAIL: *`)).stdout, /skipped, since it is XFAIL/);
  assert.match((await update("// RUN: true")).stdout, /skipped, since no RUN line/);
});

test("mends expectations, and keeps those that are met on their lines", needs("mlir-opt-22"), async () => {
  const run = "// RUN: mlir-opt-22 %s --split-input-file --verify-diagnostics\n";
  const { after, stderr } = await update(`${run}// expected-error @+2 {{redefinition}}
func.func private @f() // expected-remark {{stale}}
func.func private @f()
// -----
func.func @g() -> i1 {
  return // expected-warning {{0 operands}}
}
`);
  assert.equal(stderr, "");
  assert.equal(
    after,
    `${run}// expected-error @+3 {{redefinition}}
// expected-note @below {{see existing symbol definition here}}
func.func private @f()
func.func private @f()
// -----
func.func @g() -> i1 {
  return // expected-error {{0 operands}}
}
`,
  );
});

test("checks that another machine's RUN line reads are kept", async () => {
  const elsewhere = (flags: string) => `${RUN}// RUN: %if arm %{ cat arm | FileCheck %s ${flags} %}\n// ARM: bx\n`;
  const sharing = `${elsewhere("--check-prefixes=CHECK,ARM")}// CHECK: both\n`;
  const refused = await update(sharing, { out: "a\n" });
  assert.deepEqual([refused.status, refused.after], [1, sharing]);
  assert.match(refused.stderr, /prefix CHECK is also used/);
  const apart = await update(elsewhere("--check-prefix=ARM"), { out: "ARM: a\n" });
  assert.deepEqual([apart.status, apart.after.match(/ARM: .*/g)], [0, ["ARM: bx"]]);
  const same = await update("// RUN: cat %if arm %{ arm %} %else %{ out %} | FileCheck %s\n", { out: "a\n" });
  assert.equal(same.stdout, "t: updated\n");
});
