import assert from "node:assert/strict";
import { test } from "node:test";
import { verify } from "../../filecheck/expect/verify-tool";
import { needs } from "../helpers/needs";
import { runTool, scratchFolder } from "../helpers/run";

/** A compiler that reports an error for each line with `bad`, and quotes the line. */
const TOY = ["awk", '/bad/ { print FILENAME ":" NR ":1: error: bad " $2 "\\n" $0 > "/dev/stderr" } END { exit 3 }'];

async function run(name, text, command, flags: string[] = [], others = {}) {
  const cwd = scratchFolder({ [name]: text, ...others });
  const { status, stderr } = await runTool(verify, [...flags, name, "--", ...command], {
    cwd,
    env: { PATH: process.env.PATH },
  });
  return [status, ...(stderr.match(/^\S.*: error: .*|^litkit.*/gm) ?? [])];
}

test("agreement exits 0, in any comment style and whatever the compiler's status", async () => {
  const text = "bad x # expected-error {{d x}}\n(* expected-error-re @+1 {{d {{[0-9]+$}}}} *)\nbad 42\r\n";
  assert.deepEqual(await run("a b.toy", text, TOY), [0]);
});

test("each disagreement is reported", async () => {
  assert.deepEqual(await run("t", "bad x\nfine ; expected-error {{y}}\n", [...TOY, "{}"]), [
    1,
    "t:1:1: error: unexpected error: bad x",
    't:2:8: error: expected error "y" was not produced',
  ]);
});

test("a quoted source line is no diagnostic, and one diagnostic meets one expectation", async () => {
  assert.deepEqual(await run("t", "error: bad # expected-error {{d b}}\n", [...TOY, "t"]), [0]);
  assert.equal((await run("t", "bad x # expected-error {{x}} expected-error {{x}}\n", TOY))[0], 1);
});

test("each part has a file of its own with the same suffix, and the whole file's line numbers", async () => {
  const text = "bad x # expected-error {{x}}\n// -----\n\nbad y\n";
  const script = ['case "$1" in *.toy) test $(grep -c bad "$1") = 1 && awk "$0" "$1";; esac', TOY[1], "{}"];
  assert.deepEqual(await run("t.toy", text, ["sh", "-c", ...script], ["--split-input-file"]), [
    1,
    "t.toy:4:1: error: unexpected error: bad y",
  ]);
});

test("diagnostics with no place, and in other files", async () => {
  const say = (line) => ["sh", "-c", `echo '${line}' >&2`];
  assert.deepEqual(await run("t", "# expected-error@unknown {{link}}", say("cc: fatal error: link")), [0]);
  assert.deepEqual(await run("t", "", say("<unknown>:0: warning: w")), [
    1,
    "<unknown>:0: error: unexpected warning: w",
  ]);
  assert.deepEqual(await run("t", "", say("h:1:2: note: n"), [], { h: "# expected-note {{n}}" }), [0]);
  assert.deepEqual(await run("t", "", say("gone:1: error: e")), [1, "gone:1:1: error: unexpected error: e"]);
});

test("a compiler that dies fails, and one that cannot run is a wrong call", async () => {
  assert.deepEqual(await run("t", "", ["sh", "-c", "kill -KILL $$"]), [1, "t:1: error: 'sh' was killed by SIGKILL"]);
  assert.deepEqual(await run("t", "", ["./gone"]), [
    2,
    "litkit verify: cannot run './gone': No such file or directory",
  ]);
  assert.equal((await runTool(verify, ["t", "cc"])).status, 2);
});

test("gcc", needs("gcc"), async () => {
  const text =
    "void f(void) {\n\tint y; /* expected-warning {{unused variable}} */\n}\n// -----\n// expected-error@below {{stop}}\n#error stop\n";
  const gcc = ["gcc", "-fsyntax-only", "-Wall", "-fdiagnostics-color=always", "{}"];
  assert.deepEqual(await run("t.c", text, gcc, ["--split-input-file"]), [0]);
  assert.equal((await run("t.c", text.replace("{{stop}}", "{{go}}"), gcc))[0], 1);
});

test("mlir-opt", needs("mlir-opt-22"), async () => {
  const text =
    "func.func private @f()\n// -----\nfunc.func @f() -> i1 {\n  return\n  // expected-error@above {{has 0 operands}}\n}\n";
  assert.deepEqual(await run("t.mlir", text, ["mlir-opt-22"], ["--split-input-file"]), [0]);
  assert.deepEqual(await run("t.mlir", "func.func private @f() // expected-error {{none}}", ["mlir-opt-22"]), [
    1,
    't.mlir:1:27: error: expected error "none" was not produced',
  ]);
});

test("a compiler that dies behind a script does not pass for one that found nothing wrong", async () => {
  const cwd = scratchFolder({ clean: "", wrong: "// expected-error {{no}}" });
  const statusOf = async (file: string, script: string) =>
    (await runTool(verify, [file, "--", "/bin/sh", "-c", script, "{}"], { cwd })).status;
  assert.equal(await statusOf("clean", "/bin/sh -c 'kill -KILL $$'; exit $?"), 1);
  assert.equal(await statusOf("clean", "./no-such-compiler"), 1);
  assert.equal(await statusOf("clean", "exit 3"), 0);
  assert.equal(await statusOf("wrong", "echo wrong:1:1: error: no >&2; exit 139"), 0);
});

test("a compiler that dies of an exception fails, though its diagnostics agree", async () => {
  const text = "// expected-error {{no}}";
  const compiler = { "cc.js": "console.error('t:1:1: error: no');\nnull.field;" };
  const thrown = await run("t", text, [process.execPath, "cc.js"], [], compiler);
  assert.deepEqual(thrown.slice(0, 2), [1, `t:1: error: '${process.execPath}' crashed`]);
  const says = (words: string, status: number) =>
    run("t", text, ["sh", "-c", `printf 't:1:1: error: no\\n%s\\n' "$1" >&2; exit ${status}`, "{}", words]);
  for (const words of [
    "Traceback (most recent call last):",
    "thread 'main' panicked at src/main.rs:2:5:",
    "goroutine 1 [running]:",
    'Exception in thread "main" java.lang.NullPointerException',
    "Fatal error: exception Not_found",
    "==12==ERROR: AddressSanitizer: heap-use-after-free",
    "LLVM ERROR: out of registers",
  ]) {
    assert.deepEqual(await says(words, 1), [1, "t:1: error: 'sh' crashed", "t:1:1: error: no"], words);
    assert.deepEqual(await says(words, 0), [0], words);
  }
});

test("a file whose lines end in bare carriage returns is refused by that cause", async () => {
  assert.deepEqual(await run("t", "fine\rbad x # expected-error {{x}}\r", TOY), [
    2,
    "litkit verify: the lines of 't' end in bare carriage returns; save it with LF or CRLF",
  ]);
});
