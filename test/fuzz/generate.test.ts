import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { damaged, programs } from "../../fuzz";
import { fuzz } from "../../fuzz/campaign/command";
import { BUNDLED_LANGUAGE, createContext, readModule, tryReadModule } from "../../fuzz/compilers/language";
import { drawAt } from "../../fuzz/generate/draw";
import { ProgramGenerator } from "../../fuzz/generate/program";
import { findErrors } from "../../mlir-core/ir/verifier";
import { walk } from "../../mlir-core/ir/walk";
import { needs } from "../helpers/needs";
import { runProgram, runTool } from "../helpers/run";

const read = (text: string) => readModule(createContext(BUNDLED_LANGUAGE), text);

test("programs of every dialect are valid, decorated or not", () => {
  for (const options of [{ mustRun: true }, { decorates: true }]) {
    fc.assert(
      fc.property(programs(options), (text) => void read(text)),
      { seed: 1, numRuns: 60, endOnFailure: true },
    );
  }
});

test("every op of the shaped dialects is generated, in valid programs", () => {
  const context = createContext(BUNDLED_LANGUAGE);
  for (const dialect of ["affine", "memref", "tensor", "vector"]) {
    const generator = new ProgramGenerator(context, BUNDLED_LANGUAGE, { ops: [dialect], mustRun: true });
    const missing = new Set(context.loadDialect(dialect)!.ops.keys());
    for (let index = 0; index < 300 && missing.size > 0; index++) {
      const program = drawAt(1, index, (draw) => generator.generate(draw));
      assert.deepEqual(findErrors(program).map(String), []);
      walk(program, (op) => void missing.delete(op.name));
    }
    assert.deepEqual([...missing], []);
  }
});

test("programs stay valid as they shrink, down to the op that matters", () => {
  const hasNoLoop = (text: string) => (read(text), !text.includes("scf.while"));
  const { counterexample, errorInstance } = fc.check(
    fc.property(programs({ ops: ["scf", "arith.muli", "cf"] }), hasNoLoop),
    { seed: 2 },
  );
  assert.match(String(errorInstance), /returning false/);
  const [smallest] = counterexample!;
  assert.ok(smallest.split("\n").length <= 13, smallest);
});

test("damaged text is mostly invalid, and shrinks", () => {
  const texts = damaged(fc.constant("func.func @f(%x: i32) -> i32 {\n  return %x : i32\n}\n"));
  const isValid = (text: string) => tryReadModule(createContext(BUNDLED_LANGUAGE), text) !== undefined;
  assert.ok(fc.sample(texts, { seed: 3, numRuns: 100 }).filter(isValid).length < 50);
  assert.match(fc.check(fc.property(texts, isValid), { seed: 3 }).counterexample![0], /^\S+\s*$/);
});

test("a seed gives the same programs, and --ops limits them", async () => {
  const generate = async (...args: string[]) => (await runTool(fuzz, ["generate", "--count=5", ...args])).stdout;
  assert.equal(await generate("--seed=1"), await generate("--seed=1"));
  assert.notEqual(await generate("--seed=1"), await generate("--seed=2"));
  const names = new Set((await generate("--seed=1", "--ops=index.add,math.sqrt")).match(/\b[a-z]+\.[a-z_]+/g));
  assert.deepEqual([...names].sort(), ["arith.constant", "func.func", "index.add", "math.sqrt"]);
  assert.match((await runTool(fuzz, ["generate", "--ops=arith.nope"])).stderr, /'arith.nope' names no op/);
});

test("mlir-opt accepts what is generated, of at least 120 kinds of op", needs("mlir-opt-22"), async () => {
  const { stdout: input } = await runTool(fuzz, ["generate", "--count=400", "--seed=7"]);
  const { stdout, stderr } = runProgram("mlir-opt-22", ["--split-input-file", "--mlir-print-op-generic"], { input });
  assert.ok((stderr.match(/error:/g) ?? []).length <= 2, stderr);
  assert.ok(new Set(stdout.match(/"\w+\.[\w.]+"\(/g)).size >= 120);
});
