import assert from "node:assert/strict";
import { test } from "node:test";
import { fileCheck } from "../../filecheck/tool";
import { runTool, scratchFolder } from "../helpers/run";

function run(checks, input, flags: string[] = [], env = {}) {
  return runTool(fileCheck, ["c", ...flags], { cwd: scratchFolder({ c: checks }), input, env });
}

/** Each row has checks, an input that passes, one that fails, and flags. */
const VERDICTS: [string, string, string, ...string[]][] = [
  ["CHECK: a\nCHECK: b", "a x\n\nb", "b a"],
  ["CHECK: a\nCHECK-NEXT: b", "a\r\nb", "a\n\nb"],
  ["CHECK: a\nCHECK-NEXT: b", "a\rb", "a b"],
  ["CHECK: a\nCHECK-SAME: b", "a b", "a\nb"],
  ["CHECK: a\nCHECK-EMPTY:", "a\n\n", "a\nb\n\n"],
  ["CHECK: a\nCHECK-NOT: x\nCHECK: b", "x a b x", "a x b"],
  ["CHECK-DAG: a\nCHECK-DAG: b\nCHECK-NOT: x\nCHECK-DAG: c", "b x a c", "b a x c"],
  ["CHECK-DAG: ab\nCHECK-DAG: bc", "bc ab", "abc"],
  ["CHECK-DAG: ab\nCHECK-DAG: bc", "abc", "ab", "--allow-deprecated-dag-overlap"],
  ["CHECK-LABEL: f\nCHECK: x\nCHECK-LABEL: g", "f x g", "f g x"],
  ["CHECK-COUNT-3: a\nCHECK-NOT: a", "a a\na", "a a a a"],
  ["CHECK-COUNT-2147483647: {{^}}\nCHECK: a", "a", "b"],
  ["CHECK{LITERAL}: [[a]] {{b}}", "[[a]] {{b}}", "a b"],
  ["COM: CHECK: x\nNOCHECK: y\nCHECK: a", "a", "x y"],
  ["# CHECK: x\nSKIP: CHECK: y", "x", "y", "--comment-prefixes=SKIP"],
  ["A: a\nB: b\nCHECK: c", "a b", "a c", "--check-prefixes=A,B"],
  ["A: a", "a", "b", "--check-prefix=A", "--check-prefix=B", "--allow-unused-prefixes"],
  ["CHECK: a b", "a \t b", "ab"],
  ["CHECK: a  b", "a  b", "a b", "--strict-whitespace"],
  ["CHECK: a", " a ", "a b", "--match-full-lines"],
  ["CHECK: a", " a", "a", "--match-full-lines", "--strict-whitespace"],
  ["CHECK: Ab{{[C-D]}}", "aBd", "abe", "--ignore-case"],
  ["CHECK: a", "a", "a w", "--implicit-check-not", "w"],
  ["no directive", "a", "w", "--implicit-check-not=w"],
  ["CHECK-NOT: a", "", "a", "--allow-empty"],
  ["CHECK: [[X]] [[#N+1]]", "a.b 11", "axb 11", "-DX=a.b", "-D#%x,N=16"],
  ["CHECK: [[$G:.]][[L:.]]\nCHECK-LABEL: f\nCHECK: [[$G]]", "ab f a", "ab f b", "--enable-var-scope"],
  ["CHECK: [[A:a|ab]]\nCHECK-NEXT: [[A]]{{$}}", "ab\nab", "ab\na"],
  ["CHECK: [[A:[a-z]+]]=[[A]];", "xy=xy;", "xy=x;"],
  ["CHECK: {{([ab])\\1}}", "bb", "ab"],
  ["CHECK: {{\\d}}", "d", "1"],
  ["CHECK: a{{[^x]}}b", "a-b", "a\nb"],
  ["CHECK: a{{[[:space:]]}}b", "a\nb", "ab"],
  ["CHECK: {{[[:<:]]a[[.hyphen.]]b[[:>:]]}}", "a-b", "a-bc"],
  ["CHECK: [[#N:]]\nCHECK: [[#mul(N,N)]]", "18446744073709551616 340282366920938463463374607431768211456", "3 10"],
  ["CHECK: [[#%#.4X,N:]] x\nCHECK: [[#max(N,1)-0b10]]", "0x00FF x 0x00FD", "0x00FF x 0xFD"],
  ["CHECK: [[#%#x,N:]]\nCHECK: [[#%u,N]]", "0X1F 31", "0X1F 0", "--ignore-case"],
  ["\nCHECK: [[@LINE+1]] [[#@LINE]] [[#%d,div(-7,2)]]", "3 2 -3", "3 2 -4"],
  ["CHECK: {{(a+)+b}}", `${"a".repeat(5000)}b`, "a".repeat(5000)],
  ["CHECK: {{(a{1,200}){1,200}()}}b", `${"a".repeat(3000)}b`, `${"a".repeat(3000)} b`],
  ["CHECK: {{(a{1,200}c?){1,200}()}}b", `${"a".repeat(3000)}b`, `${"a".repeat(3000)} b`],
  ["CHECK: x{{(ab?){1,4}()}}y", "xaabaay", "xaabaaay"],
  ["CHECK: x{{(a{2}){1,3}()}}y", "xaaaay", "xaaay"],
  ["CHECK: x{{(a{2,3}){2}()}}y", "xaaaaay", "xaaaaaaay"],
  ["CHECK: x{{(a*){0}()}}y", "xy", "xay"],
  ["CHECK: {{.*}}a{{.*}}a{{.*}}a{{.*}}a{{[b]}}", `${"a".repeat(5000)}b`, "a".repeat(5000)],
];

for (const [checks, good, bad, ...flags] of VERDICTS) {
  test(`verdicts of ${JSON.stringify(checks)} ${flags.join(" ")}`, async () => {
    const passing = await run(checks, good, flags);
    assert.deepEqual([passing.status, passing.stderr], [0, ""]);
    assert.equal((await run(checks, bad, flags)).status, 1);
  });
}

/** Each row has checks, the start of the message, and flags. */
const REFUSALS: [string, string, ...string[]][] = [
  ["text", "error: no check strings found with prefix 'CHECK:'"],
  ["B: b", "error: no check strings found with prefixes 'A:', 'C:'", "--check-prefixes=C,B,A"],
  ["CHECK: a", "error: supplied check prefix must be unique", "--check-prefix=RUN"],
  ["CHECK: a", "error: supplied comment prefix must not be the empty", "--comment-prefixes=A,"],
  ["CHECK: a", "error: supplied check prefix must start with a letter", "--check-prefix=A.B"],
  ["CHECK:", "c:1:7: error: found empty check string"],
  ["CHECK-NEXT: a", "c:1:1: error: found 'CHECK-NEXT' without previous"],
  ["CHECK: a\nCHECK-EMPTY: b", "c:2:14: error: found non-empty check string"],
  ["CHECK_DAG: a", "c:1:1: error: misspelled directive 'CHECK_DAG:'"],
  ["CHECK-COUNT-x: a", "c:1:13: error: invalid count"],
  ["CHECK-NOT-SAME: a", "c:1:7: error: unsupported -NOT combo"],
  ["CHECK-LABEL: [[X:a]]", "c:1:1: error: found 'CHECK-LABEL:' with variable"],
  ["CHECK: x{{a{0}|b}}", "c:1:11: error: invalid regex: empty (sub)expression"],
  ["CHECK: {{a", "c:1:8: error: found start of regex string"],
  ["CHECK: [[#X:]] [[X:a]]", "c:1:18: error: numeric variable with name 'X' already exists"],
  ["CHECK: [[X:a]] [[#X:]]", "c:1:19: error: string variable with name 'X' already exists"],
  ["CHECK: [[#X:]] [[#X]]", "c:1:19: error: numeric variable 'X' defined earlier"],
  ["CHECK: [[#X:]]\nCHECK: [[#%x,X:]]", "c:2:15: error: format different"],
  ["CHECK: [[#add(1)]]", "c:1:11: error: function 'add' takes 2 arguments but 1 given"],
  [
    "CHECK: [[#add(A,B)]]",
    "c:1:11: error: implicit format conflict between 'A' (%u) and 'B' (%x)",
    "-D#A=1",
    "-D#%x,B=1",
  ],
  [`CHECK: ${"[[X:a]]".repeat(10)}[[X]]`, "c:1:80: error: Can't back-reference more than 9"],
  [`CHECK: ${"{{a}}".repeat(9)}[[X:a]][[X]]|`, "c:1:62: error: Can't back-reference more than 9"],
  ["CHECK: a", "command line:1:24: error: invalid regex", "--implicit-check-not={{(}}"],
  ["CHECK: a", "command line:1:22: error: found empty check string", "--implicit-check-not="],
  ["CHECK: a", "Missing equal sign in command-line definition '-DX'", "-DX"],
  ["CHECK: a", "Missing variable name in command-line definition '-D=1'", "-D=1"],
  ["CHECK: a", "Global defines:1:19: error: invalid name in string variable definition 'X Y'", "-DX Y=1"],
  ["CHECK: a", "Global defines:1:41: error: undefined variable: Y", "-D#X=Y"],
  ["CHECK: a", "Could not open input file 'gone': No such file", "--input-file=gone"],
  [
    `CHECK: {{${"(".repeat(251)}a${")".repeat(251)}}}`,
    "c:1:10: error: invalid regex: parentheses nested deeper than the limit",
  ],
  ["CHECK: {{((a{255}){255}){255} }}", "c:1:10: error: invalid regex: larger than the limit"],
  [`CHECK: [[#${"(".repeat(9999)}1]]`, "c:1:261: error: expression nested deeper than the limit"],
  [`CHECK: [[#${"1+".repeat(9999)}1]]`, "c:1:2011: error: expression has more than the limit"],
  ["CHECK: [[#%.999999999u,1]]", "c:1:12: error: precision is larger than the limit"],
  [`${"CHECK: a\n".repeat(3000)}CHECK: {{*}}`, "c:3001:10: error: invalid regex"],
];

for (const [checks, message, ...flags] of REFUSALS) {
  test(`exits 2 with ${message}`, async () => {
    const { status, stderr } = await run(checks, "a", flags);
    assert.deepEqual([status, stderr.slice(0, message.length)], [2, message]);
  });
}

test("a search past a limit of work or memory fails with its place", async () => {
  const { status, stderr } = await run("CHECK-NOT: {{.*(b{255}){255}|c}}{{.*}}{{.*}}{{[d]}}", `c${"a".repeat(50_000)}`);
  assert.deepEqual(
    [status, stderr.split("\n")[0]],
    [1, "c:1:12: error: the pattern needs more than the limit of 256 MB to match"],
  );
});

test("wrong calls", async () => {
  for (const flags of [["-D"], ["second"], ["--dump-input=some"], ["--dump-input-context=x"], ["--nope"]]) {
    const { status, stderr } = await run("CHECK: a", "a", flags);
    assert.deepEqual([status, stderr.startsWith("FileCheck: ")], [1, true], flags[0]);
  }
  assert.equal((await runTool(fileCheck, [])).stderr, "<check-file> not specified\n");
  assert.match((await run("CHECK: a", "", ["-DX=1", "-v"])).stderr, /is empty\.\n.*FileCheck -DX=1 --v c\n/);
});

test("flags come from FILECHECK_OPTS too", async () => {
  const env = { FILECHECK_OPTS: `--check-prefix=A '-DX=a b' "-DY=\\"c"` };
  assert.equal((await run("A: [[X]][[Y]]", 'a b"c', [], env)).status, 0);
  assert.match((await run("", "", ["--dump-input=help", "--dump-input=never"])).stdout, /\^~~ +a good match/);
});

test("@FILE stands for the words in the file", async () => {
  const files = { c: "A: [[X]]", outer: "\ufeffc\r\n@inner", inner: "--check-prefix A '-DX=a b'", loop: "@loop" };
  const cwd = scratchFolder(files);
  const call = (input: string, ...argv: string[]) => runTool(fileCheck, argv, { cwd, input });
  assert.equal((await call("a b", "@outer", "--implicit-check-not", "@f")).status, 0);
  assert.equal((await call("a b @f", "@outer", "--implicit-check-not", "@f")).status, 1);
  assert.match((await call("", "@loop")).stderr, /'@loop': argument files nest deeper than the limit of 100/);
});

test("a failure has its carets, its values and a dump of the lines around it", async () => {
  const input = `${"x\n".repeat(9)}id 7\nusee 7\n${"y\n".repeat(9)}`;
  const { stderr } = await run("CHECK: id [[N:.]]\nCHECK: use [[N]]", input, ["--dump-input-context=1"]);
  assert.deepEqual(stderr.match(/^\S+ (error|note): .*/gm), [
    "c:2:8: error: CHECK: expected string not found in input",
    "<stdin>:10:5: note: scanning from here",
    '<stdin>:10:5: note: with "N" equal to "7"',
    "<stdin>:11:1: note: possible intended match here",
  ]);
  assert.match(stderr, /<{6}\n( +\.\n){3} +9: x \n +10: id 7 \ncheck:2'0 {9}X error: no match found\n/);
});

test("input is bytes, and a check file is text as editors save it", async () => {
  assert.equal((await run(Buffer.from("CHECK: \xe9{{.}}z", "latin1"), Buffer.from([0xe9, 0, 0x7a]))).status, 0);
  assert.equal((await run("\ufeffCHECK: é\r\nCHECK-EMPTY:", "é\n\n")).status, 0);
  assert.equal((await run(Buffer.from("\ufeffCHECK: é\r\n", "utf16le"), "é")).status, 0);
});

test("large groups of DAG and NOT directives keep their verdicts", async () => {
  const numbers = Array.from({ length: 3000 }, (_, i) => i);
  const input = numbers.map((i) => `%${i} = const ${i};\n`).join("");
  const reversed = numbers.map((i) => `CHECK-DAG: {{%.*}} = const ${2999 - i};\n`).join("");
  assert.equal((await run(reversed, input)).status, 0);
  assert.equal((await run(`${reversed}CHECK-DAG: const 1500;`, input)).status, 1);
  assert.equal((await run("CHECK-DAG: const {{[0-9]+}}\n".repeat(3000), input)).status, 0);
  assert.equal((await run("CHECK-DAG: const {{[0-9]+}}\n".repeat(3001), input)).status, 1);
  const nots = numbers.map((i) => `CHECK-NOT: const ${5998 - i};\n`).join("");
  assert.deepEqual((await run(nots, input)).stderr.match(/^c:\d+/gm), ["c:3000"]);
});
