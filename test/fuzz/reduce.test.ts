import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { BUNDLED_LANGUAGE, createContext, readModule, writeModule } from "../../fuzz/compilers/language";
import { reduce } from "../../fuzz/reduce/command";
import { ROOT, runTool, scratchFolder } from "../helpers/run";

const PROGRAM = readFileSync(join(ROOT, "corpus/pipeline/control.mlir"), "latin1");

function reduceFile(contents: string, args: string[]) {
  const cwd = scratchFolder({ "a b.mlir": Buffer.from(contents, "latin1") });
  return runTool(reduce, ["a b.mlir", ...args], { cwd, env: process.env }).then((result) => ({ ...result, cwd }));
}

const opsOf = (text: string) => writeModule(readModule(createContext(BUNDLED_LANGUAGE), text)).match(/\w+\.\w+/g);

test("valid IR shrinks to the op that matters, out of loops and calls, and stays valid", async () => {
  for (const name of ["arith.floordivsi", "arith.xori"]) {
    const { status, stdout } = await reduceFile(PROGRAM, ["--", "grep", "-q", name]);
    assert.deepEqual([status, opsOf(stdout)!.filter((op) => op !== "func.func")], [0, [name]], stdout);
  }
});

test("the candidate is at {} and on standard input, and -o leaves the input alone", async () => {
  const { cwd, stdout } = await reduceFile(PROGRAM, [
    "-o",
    "small.mlir",
    "--",
    "sh",
    "-c",
    "grep -q cond_br && grep -q muli '{}'",
  ]);
  const small = readFileSync(join(cwd, "small.mlir"), "utf8");
  assert.ok(stdout === "" && /cond_br/.test(small) && /muli/.test(small) && small.length < 400, small);
  assert.equal(readFileSync(join(cwd, "a b.mlir"), "latin1"), PROGRAM);
});

test("a dialect that litkit does not know shrinks by brackets, lines and tokens", async () => {
  const text = "hw.module @top(in %a : i1) {\n  sv.always posedge %a {\n    sv.fatal 7\n  }\n  hw.output\n}\n";
  assert.equal((await reduceFile(text, ["--", "grep", "-q", "sv.fatal 7"])).stdout.trim(), "sv.fatal 7");
});

test("bytecode stays bytecode", async () => {
  const bytecode = writeModule(readModule(createContext(BUNDLED_LANGUAGE), PROGRAM), "bytecode");
  const { bytes } = await reduceFile(bytecode, ["--", "grep", "-qa", "xori"]);
  assert.ok(bytes.subarray(0, 4).toString("latin1") === "ML\xefR" && opsOf(bytes.toString("latin1"))!.length <= 2);
});

test("a wrong call is refused", async () => {
  const CALLS: [string[], RegExp][] = [
    [["--", "false"], /must exit 0 on 'a b.mlir', but its status is 1/],
    [["--timeout=0.1", "--", "sh", "-c", "sleep 9"], /its status is timeout/],
    [["--", "./absent"], /cannot run '.\/absent': No such file/],
    [["true"], /give one file, then -- and a command/],
  ];
  for (const [args, message] of CALLS) {
    const { status, stderr } = await reduceFile(PROGRAM, args);
    assert.deepEqual([status, message.test(stderr)], [2, true], stderr);
  }
});
