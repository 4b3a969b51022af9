import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import opt from "../../../cli/commands/opt";
import { MemoryOutput } from "../../../support/tool";
import { runTool, scratchFolder } from "../../helpers/run";

const FUNCTION = 'func.func private @f() attributes {note = "caf\u00e9"}\n';
const PRINTED = 'module {\n  func.func private @f() attributes {note = "caf\\C3\\A9"}\n}\n\n';
const run = (argv: string[], input: string | Uint8Array = FUNCTION, cwd?: string) => runTool(opt, argv, { input, cwd });

for (const [form, bytes] of Object.entries({
  "a byte-order mark": `\ufeff${FUNCTION}`,
  CRLF: `// comment\r\n${FUNCTION.replace("\n", "\r\n")}`,
  "CR alone": `// comment\r${FUNCTION.replace("\n", "\r")}`,
  "no last newline": FUNCTION.trimEnd(),
  "UTF-16": Buffer.from(`\ufeff${FUNCTION}`, "utf16le"),
  "Latin-1 in a comment": Buffer.concat([Buffer.from("// caf\xe9\n", "latin1"), Buffer.from(FUNCTION)]),
})) {
  test(`reads a file with ${form}`, async () => {
    const { stdout, stderr } = await run(["my fil\u00e9.mlir"], "", scratchFolder({ "my fil\u00e9.mlir": bytes }));
    assert.deepEqual([stdout, stderr], [PRINTED, ""]);
  });
}

test("names the byte that a word processor left", async () => {
  assert.match((await run([], "func.func\u00a0@f()")).stderr, /^<stdin>:1:10: error: unexpected character/);
});

test("-o writes only after success", async () => {
  const cwd = scratchFolder({ "out.mlir": "old" });
  assert.equal((await run(["-o", "out.mlir", "--split-input-file"], `${FUNCTION}// -----\nbroken`, cwd)).status, 1);
  assert.equal(readFileSync(join(cwd, "out.mlir"), "utf8"), "old");
  assert.equal((await run(["-o", "out.mlir"], FUNCTION, cwd)).status, 0);
  assert.equal(readFileSync(join(cwd, "out.mlir"), "utf8"), PRINTED);
  assert.deepEqual(readdirSync(cwd), ["out.mlir"]);
});

test("bytecode goes out and comes back in", async () => {
  const { bytes } = await run(["--emit-bytecode", "--emit-bytecode-version=5"]);
  assert.equal((await run(["--split-input-file"], bytes)).stdout, PRINTED);
});

for (const [argv, message] of [
  [["missing.mlir"], /cannot open input file 'missing.mlir': No such file or directory/],
  [["a.mlir", "b.mlir"], /expected one input file, but got a.mlir, b.mlir/],
  [["--canonicalise"], /Unknown command line argument '--canonicalise'. Did you mean '--canonicalize'/],
  [["--irdl-file=x"], /mlir-opt's option '--irdl-file' is not supported/],
  [["--verify-diagnostics=some"], /'some' is not one of all, only-expected/],
  [["--emit-bytecode-version=1"], /^<unknown>:0: error: bytecode version while not emitting bytecode/],
  [["--cse", "-p", "any(cse)"], /can't be used with individual pass options/],
  [["--cse=x=1", "--verify-diagnostics=only-expected"], /no such option x/],
  [["--mlir-print-ir-after=nothing"], /cannot print IR around 'nothing'/],
  [["--run-reproducer"], /the input holds no pipeline/],
  [["-o", "no/such/folder"], /cannot write '.*folder'/],
]) {
  test(`refuses ${argv.join(" ")}`, async () => {
    const { status, stdout, stderr } = await run(argv);
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, message);
  });
}

test("lists its dialects and passes", async () => {
  assert.match((await run(["--show-dialects"])).stdout, /^Available Dialects: .*builtin,/);
  assert.match((await run(["--list-passes"])).stdout, /^Passes:\n.*--cse +\w/s);
  assert.match((await run(["--help"])).stdout, /--cse\[=OPTIONS\] +\w/);
});

const QUIET = "--mlir-print-op-on-diagnostic=false";
const NEEDS_PARENT = "error: 'func.return' op expects parent op 'func.func'\n";

for (const [location, expected] of [
  ["unknown", `<unknown>:0: ${NEEDS_PARENT}`],
  ['"name"', `<unknown>:0: ${NEEDS_PARENT.replace("error: ", 'error: loc("name"): ')}`],
  ['"gone.c":3:4', `gone.c:3:4: ${NEEDS_PARENT}`],
  ['"a.c":1:40', `a.c:1:40: ${NEEDS_PARENT}`],
  [
    'callsite("a.c":1:2 at callsite("a.c":2:1 at "gone.c":1:1))',
    `a.c:1:2: ${NEEDS_PARENT}one\n ^\na.c:2:1: note: called from\ntwo\n^\ngone.c:1:1: note: called from\n`,
  ],
]) {
  test(`shows an error at ${location}`, async () => {
    const { stderr } = await run([QUIET], `func.return loc(${location})`, scratchFolder({ "a.c": "one\ntwo\n" }));
    assert.equal(stderr, expected);
  });
}

test("a note at the place of its error does not repeat the line", async () => {
  const shown = `<stdin>:1:1: ${NEEDS_PARENT}func.return\n^\n`;
  const note = '<stdin>:1:1: note: see current operation: "func.return"() : () -> ()\n';
  assert.equal((await run([], "func.return")).stderr, shown + note);
  assert.equal((await run(["--mlir-disable-diagnostic-notes"], "func.return")).stderr, shown);
  assert.ok((await run(["--color"], "func.return")).stderr.includes("\x1b[0;1;31merror: "));
});

test("--verify-diagnostics fails on an unexpected error, and on a missing one", async () => {
  const unexpected = await run(["--verify-diagnostics"], "func.return");
  assert.equal(unexpected.status, 1);
  assert.match(unexpected.stderr, /^<stdin>:1:1: error: unexpected error: 'func.return' op/);
  assert.equal((await run(["--verify-diagnostics=only-expected"], "func.return")).status, 0);
  const missing = await run(["--verify-diagnostics"], "// expected-error {{never}}");
  assert.equal(missing.status, 1);
  assert.match(missing.stderr, /expected error "never" was not produced/);
});

test("parts keep their places in the file, and one that fails does not stop the rest", async () => {
  const argv = [
    "--split-input-file=// ====",
    "--output-split-marker=// next",
    "--mlir-print-debuginfo",
    "--mlir-print-local-scope",
  ];
  const { status, stdout, stderr } = await run(argv, "broken\n// ====\n\nfunc.func private @f()\n");
  assert.equal(status, 1);
  assert.match(stderr, /^<stdin>:1:1: error: custom op 'broken' is unknown/);
  assert.equal(stdout, '// next\nmodule {\n  func.func private @f() loc("<stdin>":4:1)\n} loc("<stdin>":2:8)\n');
});

test("on one stream, diagnostics come before the output, however long that is", async () => {
  const both = new MemoryOutput();
  const input = `func.func private @f()\n// -----\nbroken\n// -----\nfunc.func private @${"g".repeat(70_000)}()\n`;
  await opt(["--split-input-file"], {
    stdin: { read: () => Buffer.from(input) },
    stdout: both,
    stderr: both,
    cwd: ".",
    env: {},
  });
  assert.match(both.contents().toString(), /^<stdin>:3:1: error: .*@f\(\).*@g{70000}\(\)\n\}\n\n$/s);
});

test("--no-implicit-module takes exactly one op", async () => {
  assert.equal((await run(["--no-implicit-module"], "func.func private @f()")).stdout, "func.func private @f()\n\n");
  assert.match((await run(["--no-implicit-module"], "")).stderr, /must contain a single top-level operation, found: 0/);
});

test("IR that was not verified and is invalid prints in generic form", async () => {
  const { stdout } = await run(["--mlir-very-unsafe-disable-verifier-on-parsing"], "func.return");
  assert.match(stdout, /^"builtin.module"\(\) \(\{\n {2}"func.return"/);
});
