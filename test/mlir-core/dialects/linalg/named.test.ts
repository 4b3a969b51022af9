// One instance of each named op: its maps and body against LLVM's, and each pass against the interpreter.
import assert from "node:assert/strict";
import { test } from "node:test";
import { loopNestOf, windowAxes } from "../../../../mlir-core/dialects/linalg/ops/notation";
import { NAMED_OPS, type NamedOp } from "../../../../mlir-core/dialects/linalg/ops/table";
import { needs } from "../../../helpers/needs";
import { assertRefines } from "../../../helpers/refinement";
import { assertSameAsLlvm } from "./helpers";

type Container = "tensor" | "memref";

/** A function around one op. In `types`, the last is the init's, and `<2xi8>` stands for a tensor or a memref. */
function wrap(container: Container, head: string, types: readonly string[], tail = ""): string {
  const full = types.map((type) => type.replace(/^</, `${container}<`));
  const names = full.map((_, i) => `%a${i}`);
  const ins = full.length > 1 ? `ins(${names.slice(0, -1)} : ${full.slice(0, -1)})` : "";
  const op = `linalg.${head} ${ins} outs(${names.at(-1)} : ${full.at(-1)}) ${tail}`;
  const signature = `func.func @f(${names.map((name, i) => `${name}: ${full[i]}`)})`;
  if (container === "memref") return `${signature} {\n${op}\nreturn\n}`;
  const arrow = /^(map|reduce|transpose|broadcast)/.test(head) ? "" : `-> ${full.at(-1)}`;
  return `${signature} -> ${full.at(-1)} {\n%r = ${op} ${arrow}\nreturn %r : ${full.at(-1)}\n}`;
}

type Instance = [head: string, types: string[], tail?: string];

function instanceOf({ mnemonic, notation, body, isStrided }: NamedOp): Instance {
  if (mnemonic === "fill_rng_2d") return [mnemonic, ["f64", "f64", "i32", "<2x3xf32>"]];
  if (mnemonic === "select") return [mnemonic, ["<3xi1>", "<3xi8>", "<3xi8>", "<3xi8>"]];
  if (!notation) {
    const element = body.inputCount === 1 || mnemonic === "powf" ? "f32" : "i8";
    return [mnemonic, Array(body.inputCount + 1).fill(`<2x?x${element}>`)];
  }
  const rank = isStrided ? windowAxes(notation).length : 0;
  const [strides, dilations] = [
    [2n, 1n, 1n],
    [1n, 2n, 1n],
  ].map((steps) => steps.slice(0, rank));
  const { indexingMaps, iteratorTypes } = loopNestOf(notation, body.inputCount, { strides, dilations });
  const last = iteratorTypes.map((_, loop) => (iteratorTypes.length < 6 || loop % 3 === 1 ? 1n : 0n));
  const types = indexingMaps.map((map, i) => {
    const element = i < 2 ? "i8" : "i16";
    const shape = map.evaluate(last)!.map((index) => `${index + 1n}x`);
    return i >= 2 && i < body.inputCount ? element : `<${shape.join("")}${element}>`;
  });
  const dense = (steps: bigint[]): string => `dense<[${steps}]> : tensor<${rank}xi64>`;
  return [isStrided ? `${mnemonic} {strides = ${dense(strides)}, dilations = ${dense(dilations)}}` : mnemonic, types];
}

const maps = (loops: string, ...results: string[]): string =>
  `indexing_maps = [${results.map((result) => `affine_map<(${loops}) -> (${result})>`)}]`;

const UNSIGNED = "{cast = #linalg.type_fn<cast_unsigned>}";

const INSTANCES: Instance[] = [
  ["fill", ["i8", "<?x2xi8>"]],
  ["add", ["<3xi1>", "<3xi1>", "<3xi1>"]],
  ["mul", ["<3xi1>", "<i1>", "<3xi1>"]],
  ["max", ["<3xf32>", "f32", "<3xf32>"]],
  ...["i8 i16", "i16 i8", "i8 f32", "f32 i8", "f16 f32", "f32 f16", "index i8"].flatMap((pair): Instance[] =>
    ["copy", `copy ${UNSIGNED}`].map((head) => [head, pair.split(" ").map((element) => `<2x${element}>`)]),
  ),
  ["matmul", ["<?x3xf32>", "<3x?xf32>", "<?x?xf32>"]],
  [`matmul ${maps("m, n, k", "k, m", "k", "m, n")} ${UNSIGNED}`, ["<3x2xi8>", "<3xi8>", "<2x4xi16>"]],
  [`batch_matmul ${UNSIGNED}`, ["<2x1x3xi8>", "<2x3x2xi8>", "<2x1x2xi16>"]],
  [`batch_matmul ${maps("b, m, n, k", "m, k", "b, n, k", "b, m, n")}`, ["<1x3xi8>", "<2x2x3xi8>", "<2x1x2xi16>"]],
  ["batch_reduce_matmul", ["<2x1x3xi8>", "<2x3x2xi8>", "<1x2xi16>"]],
  [`contract ${maps("k, i, j", "i, k", "j, k", "j, i")} ${UNSIGNED}`, ["<2x3xi8>", "<4x3xi8>", "<4x2xi16>"]],
  ["elementwise kind=#linalg.elementwise_kind<square>", ["<2xf32>", "<2xf32>"]],
  [
    `elementwise kind=#linalg.elementwise_kind<max_unsigned> ${maps("i, j", "j, i", "j", "i, j")}`,
    ["<3x2xi8>", "<3xi8>", "<2x3xi8>"],
  ],
  ["transpose", ["<2x3x4xi8>", "<3x4x2xi8>"], "permutation = [1, 2, 0]"],
  ["broadcast", ["<3xi8>", "<2x3x?xi8>"], "dimensions = [0, 2]"],
  ["map { arith.subi {overflowFlags = #arith.overflow<nsw>} }", ["<3xi8>", "<3xi8>", "<3xi8>"]],
  ["reduce { arith.subf }", ["<2x3x2xf32>", "<3xf32>"], "dimensions = [0, 2]"],
  [
    "reduce",
    ["<4xi8>", "<i8>"],
    "dimensions = [0] (%x: i8, %y: i8) { %z = arith.subi %x, %y : i8 linalg.yield %z : i8 }",
  ],
  [
    `generic {${maps("i, j, k", "(i + j) floordiv 2, j mod 2, k ceildiv 2", "j", "i, k")},
      iterator_types = ["parallel", "reduction", "parallel"], doc = "a", library_call = "b"}`,
    ["<3x2x2xindex>", "<3xindex>", "<3x2xindex>"],
    `attrs = {note} { ^body(%x: index, %w: index, %y: index): %j = linalg.index 1 : index
      %p = arith.muli %x, %j : index  %s = arith.addi %y, %p : index  linalg.yield %s : index }`,
  ],
];

/** The loops do not depend on which row of the table gave the maps, so every fifth stands for the rest. */
function programs(container: Container): string[] {
  const named = NAMED_OPS.filter((_, i) => container === "tensor" || i % 5 === 0).map(instanceOf);
  return [...named, ...INSTANCES].map((instance) => wrap(container, ...instance));
}

for (const [container, pass, leftOver] of [
  ["tensor", "linalg-generalize-named-ops", /linalg\.(?!generic|yield|index)/],
  ["memref", "convert-linalg-to-loops", /linalg\.|scf\.parallel/],
  ["memref", "convert-linalg-to-parallel-loops", /linalg\./],
  ["memref", "convert-linalg-to-affine-loops", /linalg\.|scf\.|memref\.load/],
] as const) {
  test(`${pass} keeps what each op computes`, () => {
    for (const program of programs(container)) {
      assert.doesNotMatch(assertRefines(program, pass, { samples: 2, exhaustiveUpTo: 0, fuel: 100_000 }), leftOver);
    }
  });

  // Loops hoist the constants of `fill_rng_2d` in another order than LLVM's.
  const compared = programs(container).filter((program) => container === "tensor" || !program.includes("fill_rng"));
  test(`${pass} gives LLVM's output`, needs("mlir-opt-22"), () => assertSameAsLlvm(compared, `--${pass}`));
}

test("both forms of each op are LLVM's", needs("mlir-opt-22"), () => {
  assertSameAsLlvm(programs("tensor"));
  assertSameAsLlvm(programs("tensor"), "--mlir-print-op-generic", "--mlir-print-debuginfo");
});

test("ops on tensors are not turned into loops", () => {
  assert.match(assertRefines(wrap("tensor", "fill", ["i8", "<2xi8>"]), "convert-linalg-to-loops"), /linalg\.fill/);
});
