// Generated programs give the same results under `litkit run` and, lowered by LLVM, under mlir-runner.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { BUNDLED_LANGUAGE, createContext, writeModule } from "../../../fuzz/compilers/language";
import { drawAt } from "../../../fuzz/generate/draw";
import { ProgramGenerator } from "../../../fuzz/generate/program";
import { opsIn } from "../../../fuzz/reduce/surgery";
import { Callable } from "../../../mlir-core/interfaces/calls";
import { sampleInputs } from "../../../mlir-core/interpreter/inputs";
import { Machine } from "../../../mlir-core/interpreter/machine";
import { type RuntimeValue, Stop } from "../../../mlir-core/interpreter/values";
import { entryPoints } from "../../../mlir-core/interpreter/refinement";
import { run } from "../../../mlir-core/opt/run";
import { llvmBinFolder, needs } from "../../helpers/needs";
import { runProgram, runTool } from "../../helpers/run";

const PROGRAMS = Number(process.env.LITKIT_RUNNER_PROGRAMS ?? 40);

/** What LLVM 22 cannot lower or link, or lowers in a way that differs from the op's definition. */
const BEYOND_LLVM =
  /\b(i65|i128|f[468]E\w+|b?f16|tf32|f80|f128)\b|tensor<|vector<|scaling_|clampf|isnormal|isinf|default: .*\]|_extended.*index|powi|index\.(ceil|floor)divs|truncf %\S+ [a-z]|unrealized|remsi|index\.rems|index_switch/;

/** The lines that call program `index` on each input where all its results are pinned down, and print their bits. */
function harness(generator: ProgramGenerator, index: number): { functions: string; calls: string[] } | undefined {
  const module = drawAt(5, index, (draw) => generator.generate(draw));
  const text = writeModule(module);
  const isExternal = opsIn(module).some((op) => op.name === "func.func" && op.regions[0].isEmpty);
  if (isExternal || BEYOND_LLVM.test(text)) return undefined;
  const [entry] = entryPoints(module);
  const { argumentTypes, resultTypes } = Callable.require(entry);
  const machine = new Machine({
    semantics: BUNDLED_LANGUAGE.semantics,
    keepsUnspecified: true,
    print() {},
    callExternal: () => [],
  });
  const calls = sampleInputs(entry, 4).flatMap((args, row) => {
    let results: readonly RuntimeValue[];
    try {
      results = machine.start(entry, args, 2000);
    } catch (error) {
      assert.ok(error instanceof Stop);
      return [];
    }
    if (!args.every((arg) => typeof arg === "bigint")) return [];
    const id = `%p${index}_${row}`;
    const constants = args.map(
      (bits, i) => `${id}_a${i} = arith.constant 0x${bits.toString(16)} : ${argumentTypes[i]}`,
    );
    const call = `${id}:${results.length} = call @main_${index}(${args.map((_, i) => `${id}_a${i}`)}) : (${argumentTypes}) -> (${resultTypes})`;
    const prints = resultTypes.map(String).map((type, i) => {
      if (typeof results[i] !== "bigint") return "";
      if (type === "i64" || type.startsWith("f")) return `call @show_${type}(${id}#${i}) : (${type}) -> ()`;
      const widen = type === "index" ? "index_cast" : "extui";
      return `${id}_w${i} = arith.${widen} ${id}#${i} : ${type} to i64\ncall @show_i64(${id}_w${i}) : (i64) -> ()`;
    });
    return [
      [...constants, call, ...prints]
        .join("\n")
        .replace(
          /0x(8[\da-f]{15}|[9a-f][\da-f]{15}) : index/g,
          (_, hex) => `${BigInt.asIntN(64, BigInt(`0x${hex}`))} : index`,
        ),
    ];
  });
  return { functions: text.replace(/^module \{|\}\s*$/g, "").replace(/@(\w+)/g, `@$1_${index}`), calls };
}

const SHOW = `
func.func private @printI64(i64)
func.func private @printNewline()
func.func @show_i64(%x: i64) {
  call @printI64(%x) : (i64) -> ()
  call @printNewline() : () -> ()
  return
}
func.func @show_f32(%x: f32) {
  %wide = arith.extf %x : f32 to f64
  call @show_f64(%wide) : (f64) -> ()
  return
}
func.func @show_f64(%x: f64) {
  %bits = arith.bitcast %x : f64 to i64
  %nan = math.isnan %x : f64
  %mark = arith.constant -1 : i64
  %shown = arith.select %nan, %mark, %bits : i64
  call @show_i64(%shown) : (i64) -> ()
  return
}`;

test("litkit run agrees with mlir-runner", needs("mlir-opt-22", "mlir-runner-22"), async (t) => {
  const ops = ["arith", "cf", "func", "index", "math", "scf"];
  const generator = new ProgramGenerator(createContext(BUNDLED_LANGUAGE), BUNDLED_LANGUAGE, { ops, mustRun: true });
  const parts = [];
  for (let index = 0; parts.length < PROGRAMS; index++) {
    const part = harness(generator, index);
    if (part?.calls.length) parts.push(part);
  }
  const drivers = parts.map(
    ({ functions, calls }, i) => `${functions}\nfunc.func @drive_${i}() {\n${calls.join("\n")}\nreturn\n}`,
  );
  const main = parts.map(
    (_, i) =>
      `%n${i} = arith.constant ${1e9 + i} : i64\ncall @show_i64(%n${i}) : (i64) -> ()\ncall @drive_${i}() : () -> ()`,
  );
  const input = `${SHOW}\n${drivers.join("\n")}\nfunc.func @main() {\n${main.join("\n")}\nreturn\n}`;

  const ours = await runTool(run, ["--entry-point-result=void"], { input });
  assert.equal(ours.stderr, "");
  const passes = [
    "--convert-scf-to-cf",
    "--arith-expand",
    "--convert-math-to-llvm",
    "--convert-math-to-libm",
    "--convert-to-llvm",
  ];
  const lowered = runProgram("mlir-opt-22", [...passes, "--reconcile-unrealized-casts"], { input });
  assert.equal(lowered.stderr.slice(0, 1000), "");
  // The name without a version comes only with MLIR's headers, which nothing else here needs.
  const library = join(llvmBinFolder(), "../lib/libmlir_c_runner_utils.so.22.1");
  const theirs = runProgram("mlir-runner-22", ["--entry-point-result=void", `--shared-libs=${library}`], {
    input: lowered.stdout,
  });
  assert.equal(theirs.stderr.slice(0, 1000), "");
  const [expected, actual] = [theirs, ours].map(({ stdout }) => stdout.split(/^1000\d{6}\n/m).slice(1));
  assert.equal(expected.length, PROGRAMS);
  const differing = [...expected.keys()].filter((i) => expected[i] !== actual[i]);
  assert.deepEqual(
    differing.map((i) => `${drivers[i]}\nmlir-runner: ${expected[i]}\nlitkit run: ${actual[i]}`),
    [],
  );
  t.diagnostic(`${ours.stdout.split("\n").length - 1 - PROGRAMS} values compared`);
});
