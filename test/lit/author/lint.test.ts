import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { lintCommand } from "../../../lit/author/lint-command";
import { runTool, scratchFolder } from "../../helpers/run";

const RUN = "// RUN: cc %s | FileCheck %s\n// CHECK: a\n";

/** The findings as `line:column rule`, and the file afterwards. */
async function lint(text, flags: string[] = [], others = {}) {
  const cwd = scratchFolder({ "t.c": text, ...others });
  const { status, stdout } = await runTool(lintCommand, [...flags, "t.c"], { cwd });
  const findings = [...stdout.matchAll(/^t\.c:(\d+:\d+): warning: .* \[(.*)\]$/gm)].map(
    ([, place, rule]) => `${place} ${rule}`,
  );
  assert.equal(status, findings.length > 0 ? 1 : 0, stdout);
  return { findings, bytes: readFileSync(join(cwd, "t.c")) };
}

/** Each row has a line, its finding, and the line that `--fix` makes of it. */
const SLIPS = [
  ["// CHECK b", "4 missing-colon", "// CHECK: b"],
  ["x // CHECK-NEXT : b", "6 missing-colon", "x // CHECK-NEXT: b"],
  ["# CHECK-NOT; b", "3 missing-colon", "# CHECK-NOT: b"],
  ["// CHECK-EMPTY", "4 missing-colon", "// CHECK-EMPTY:"],
  ["// CHECK\uff1a b", "4 missing-colon", "// CHECK: b"],
  ["// CHECK-NOT\u00a0: b", "4 missing-colon", "// CHECK-NOT: b"],
  ["// CHECK-SAME{{b}}", "4 missing-colon", "// CHECK-SAME:{{b}}"],
  ["// RUN cc -O2 %s | FileCheck %s", "4 missing-colon"],
  ["// RUN : cmp %t %s", "4 missing-colon"],
  ["// Run: cc -O2 %s | FileCheck %s", "4 wrong-case"],
  ["// check: b", "4 wrong-case", "// CHECK: b"],
  ["; Check-Next: b", "3 wrong-case", "; CHECK-NEXT: b"],
  ["// CHECK-NXET: b", "4 misspelt-directive", "// CHECK-NEXT: b"],
  ["// CHECK_DAG: b", "4 misspelt-directive", "// CHECK-DAG: b"],
  ["// CHECK SAME: b", "4 misspelt-directive", "// CHECK-SAME: b"],
  ["// CHECK-COUNT2: b", "4 misspelt-directive", "// CHECK-COUNT-2: b"],
  ["// CHECK-LITERAL: [[b]]", "4 misspelt-directive", "// CHECK{LITERAL}: [[b]]"],
  ["// CHEKC-NOT: b", "4 misspelt-directive", "// CHECK-NOT: b"],
  ["// CHECK{LITREAL}: b", "4 misspelt-directive", "// CHECK{LITERAL}: b"],
  ["// CHECK{REGEX}: b", "4 misspelt-directive"],
  ["// CHECK-COUNT: b", "4 misspelt-directive"],
  ["// ARM: add r0, r1", "4 unnamed-prefix"],
  ["// CHECK-2: b", "4 unnamed-prefix"],
  ["// CHECK: {{\\d+}}", "13 non-posix-escape", "// CHECK: {{[0-9]+}}"],
  ["// CHECK: [[X:[\\w.]]]", "16 non-posix-escape", "// CHECK: [[X:[[:alnum:]_.]]]"],
  ["// CHECK: {{\\S}}", "13 non-posix-escape", "// CHECK: {{[^[:space:]]}}"],
  ["// CHECK: {{a\\b}}", "14 non-posix-escape"],
  ["// CHECK: [[X]]", "13 undefined-variable"],
  ["// CHECK: [[#1+N]]", "16 undefined-variable"],
  ["// CHECK: {{a*?}}", "13 malformed-directive"],
  ["// expected-error {{e}}", "4 unverified-expectation"],
];

for (const [line, finding, fixed] of SLIPS) {
  test(`finds ${line}`, async () => {
    assert.deepEqual((await lint(`${RUN}${line}\n`)).findings, [`3:${finding}`]);
    const { findings, bytes } = await lint(`${RUN}${line}\n`, ["--fix"]);
    assert.deepEqual([findings.length, bytes.toString()], [fixed ? 0 : 1, `${RUN}${fixed ?? line}\n`]);
  });
}

test("remarks, prose and code are no findings", async () => {
  const text = String.raw`${RUN}// TODO: fold
    // NOTE: x
    // FIXME: CHECK-NXET
    // Check that it folds.
    // check x
    // CHECK that it folds.
    // Check: the loop is gone
    // ABI: the caller pops its arguments
    // CHECK = the default build
    // CHECK-NEXT (see above)
    // COM: CHECK b
    // COM: RUN cc %s
    // RUN lines name it as %s
    // Run cc %s by hand
    // Run: make check
    CHECK(x); // CHECK: \d {{\\d\.}} expected-error {{x}}
    // CHECK{LITERAL}: {{\d}}
    #define CHECK 1
  `;
  assert.deepEqual((await lint(text)).findings, []);
});

/** Each row has a whole test, and its findings. */
const SCRIPTS = [
  ["// RUN: cc %s\n// CHECK: a\n// CHECK: b", "2:4 no-filecheck"],
  ["// RUN: cc | FileCheck %S/other\n// CHECK: a", "2:4 no-filecheck"],
  ["// RUN: cc | FileCheck %s \\\n// RUN: -check-prefixes 'A,B'\n// A: a\n// B: b\n// CHECK: c", "5:4 unnamed-prefix"],
  ["RUN: cc | FileCheck %s\nCHECK: a\nCHECK-NOT b", "3:1 missing-colon"],
  [
    "// RUN: cc | FileCheck -DX=1 --enable-var-scope %s\n// CHECK: [[X]][[$G:.]]\n// CHECK-LABEL: f\n// CHECK: [[$G]][[X]]",
    "4:19 undefined-variable",
  ],
  ["// RUN: %if arm %{ cc | FileCheck %s --check-prefix=ARM %}\n// ARM: a"],
  ["// DEFINE: %{fc} = FileCheck %s --check-prefix=AB\n// RUN: cc | %{fc}\n// AB: a"],
  ['// RUN: sh -c "cc | FileCheck %s --check-prefix=AB"\n// AB: a'],
  ["// RUN: cc | FileCheck %s --check-prefix=$ARCH\n// ARM: a"],
  ["// RUN: %check_output %s\n// CHECK: a\n// expected-error {{e}}"],
  ["// RUN: split-file %s %t && cc | env A=1 FileCheck %t/part\n// CHECK: [[X]]"],
  ["// RUN: cc -verify %s\n// expected-error 2 {{e}}"],
  ["// RUN: litkit verify %s -- cc\n/* expected-error {{e}} */"],
  ["// RUN: not opt --verify-diagnostics %s\n// expected-error-re {{{{(}}}}"],
  [
    "// RUN: opt --verify-diagnostics %s\n// expected-eror {{e}}\n// expected-note {{n}} why\n// expected-note {n}\n// expected-note-re {{{{\\d}}}}",
    ...["2:4", "3:4", "4:4"].map((place) => `${place} malformed-expectation`),
    "5:25 non-posix-escape",
  ],
  ...[": {{e}}", " +1 {{e}}", " below {{e}}", "-regex {{e}}", ": @+1 {{e}}"].map((tail) => [
    `/* expected-error${tail} */\n// RUN: litkit verify %s -- cc\n// An expected-error: none here.`,
    "1:4 malformed-expectation",
  ]),
];

for (const [text, ...findings] of SCRIPTS) {
  test(`reads ${text.split("\n")[0]}`, async () => {
    assert.deepEqual((await lint(text, [], { other: "" })).findings, findings);
  });
}

test("a suite's substitutions are made, and one that cannot be loaded is linted without", async () => {
  const config = JSON.stringify({
    name: "s",
    suffixes: [".c"],
    substitutions: { "%fc": "FileCheck --check-prefix=AB" },
  });
  const text = "// RUN: cc | %fc %s\n// AB: a\n// CHECK: b";
  assert.deepEqual((await lint(text, [], { "lit.config.json": config })).findings, ["3:4 unnamed-prefix"]);
  assert.deepEqual((await lint(`${RUN}// check: b`, [], { "lit.config.json": "{" })).findings, ["3:4 wrong-case"]);
});

test("--fix keeps the file's encoding and line endings, and mends what a fix uncovers", async () => {
  const saved = (line) => `\ufeff${RUN}// é\n${line}`.replaceAll("\n", "\r\n");
  for (const encoding of ["utf8", "utf16le"] as const) {
    const { bytes } = await lint(Buffer.from(saved("// check: {{\\d}}"), encoding), ["--fix"]);
    assert.equal(bytes.toString(encoding), saved("// CHECK: {{[0-9]}}"));
  }
});

test("a folder is searched for files with RUN lines, and a missing path is a wrong call", async () => {
  const cwd = scratchFolder({
    "d/a.c": `${RUN}// check: b`,
    "d/b.c": "// RUN: a \\",
    "d/c": "CHECK: a",
    "d/Inputs/e.c": "// RUN: a\n// CHECK: b",
  });
  const { status, stdout } = await runTool(lintCommand, ["d"], { cwd });
  assert.deepEqual([status, stdout.match(/^\S+ \w+/gm)], [1, ["d/a.c:3:4: warning", "d/b.c:1:1: error"]]);
  for (const argv of [[], ["gone"]]) assert.equal((await runTool(lintCommand, argv, { cwd })).status, 2);
});
