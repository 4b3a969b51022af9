import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { createCompiler } from "../../fuzz/campaign/fuzzer";
import { DEFAULT_SETTINGS } from "../../fuzz/campaign/setup";
import { BUNDLED_LANGUAGE } from "../../fuzz/compilers/language";
import { fuzz } from "../../fuzz/library";
import { loweringOracle } from "../../fuzz/oracles/lowering/oracle";
import { isFailure } from "../../fuzz/oracles/oracle";
import { needs } from "../helpers/needs";

const LLI = needs("lli-22");
const SETTINGS = { ...DEFAULT_SETTINGS, target: "lowering", seed: 0, passes: [], timeoutSeconds: 120 } as const;

/** `tamper` changes what the compiler writes. */
function judge(programs: string[], tamper = (text: string) => text, env = process.env) {
  const surroundings = { cwd: __dirname, env };
  const honest = createCompiler(SETTINGS, BUNDLED_LANGUAGE, surroundings);
  const run: typeof honest.run = async (inputs, request) =>
    (await honest.run(inputs, request)).map((reply) =>
      reply.kind === "output" ? { ...reply, text: tamper(reply.text) } : reply,
    );
  const compiler = { batchSize: 1, run };
  return loweringOracle(programs, {
    compiler,
    language: BUNDLED_LANGUAGE,
    surroundings,
    passes: [],
    effort: "confirm",
  });
}

const SUM = `func.func @main(%a: i8, %b: i8) -> i8 {
  %0 = arith.addi %a, %b : i8
  return %0 : i8
}`;

test("lowering keeps the results of the written programs", LLI, async () => {
  const programs = readFileSync(join(__dirname, "Inputs/lowered-programs.mlir"), "latin1").split("// -----");
  assert.deepEqual(
    await judge(programs),
    programs.map(() => "passed"),
  );
});

test("lowering keeps the results of generated programs", LLI, async () => {
  const { passed, findings } = await fuzz({ target: "lowering", runs: 25, seed: 1 });
  assert.deepEqual(findings, []);
  assert.ok(passed >= 15, `only ${passed} were compared`);
});

test("a wrong result, a crash, a lost store and IR that LLVM refuses are each found", LLI, async () => {
  const store = "func.func @main(%m: memref<i16>, %v: i16) {\n memref.store %v, %m[] : memref<i16>\n return\n}";
  const programs = [SUM, SUM.replace("addi", "muli"), store, SUM.replace("addi", "ori"), SUM.replace("addi", "xori")];
  const verdicts = await judge(programs, (text) =>
    text
      .replace("llvm.add ", "llvm.sub ")
      .replace(/%0 = llvm.mul/, "llvm.intr.trap\n$&")
      .replace(/llvm.store.*/, "")
      .replace(/%0 = llvm.or/, 'llvm.call_intrinsic "llvm.sqrt"(%arg0) : (i8) -> ()\n$&'),
  );
  const details = verdicts.map((verdict) => (isFailure(verdict) ? `${verdict.kind}: ${verdict.detail}` : verdict));
  assert.match(details[0], /^wrong result: @main\(.*\)\nshould: return .*\nbut does: return /);
  assert.match(details[1], /but does: undefined behaviour \(signal \d+\)/);
  assert.match(details[2], /^wrong result[^]*leave in argument 0/);
  assert.match(details[3], /^invalid output: lli refuses/);
  assert.equal(details[4], "passed");
});

test("what has no lowering is rejected, and what never has a defined result is undecided", LLI, async () => {
  const programs = [SUM.replace("arith.addi", "math.ipowi"), "func.func @main() {\n ub.unreachable\n}"];
  assert.deepEqual(await judge(programs), ["rejected", "undecided"]);
});

test("the target says that it needs lli", async () => {
  await assert.rejects(judge([SUM], undefined, { PATH: __dirname }), /needs lli-22 or lli on PATH/);
});
