// An op from outside the compiler is tiled and fused once it implements the interface.
import assert from "node:assert/strict";
import { test } from "node:test";
import { AnyRankedTensor, defineDialect, SameOperandsAndResultType } from "../../../../mlir-core/define";
import { tensorSizes } from "../../../../mlir-core/dialects/tensor/builders";
import { extractTile } from "../../../../mlir-core/dialects/tensor/tiling-slices";
import { DestinationStyle } from "../../../../mlir-core/interfaces/destination-style";
import { Pure } from "../../../../mlir-core/interfaces/effects";
import { Tiling } from "../../../../mlir-core/interfaces/tiling";
import { createContext, parseModule, printModule } from "../../../../mlir-core/opt/library";
import { Pipeline, runPipeline } from "../../../../mlir-core/opt/pipelines";
import { handles, match, schedule } from "./helpers";

const own = defineDialect("own", { summary: "One op." });
const Sort = own.op("sort", {
  summary: "Sorts each row.",
  operands: { input: AnyRankedTensor, init: AnyRankedTensor },
  results: { result: AnyRankedTensor },
  traits: [Pure, SameOperandsAndResultType],
  format: "$input `into` $init attr-dict `:` type($result)",
});
DestinationStyle.attach(Sort, () => ({ firstInit: 1, initCount: 1 }));
Tiling.implement(Sort, (sort) => ({
  iteratorTypes: ["parallel", "parallel"],
  wholeLoops: [1],
  domain: (builder) => tensorSizes(builder, sort.input),
  compute(builder, tile, inits) {
    const [input, init] = [sort.input, ...inits].map((whole) => extractTile(builder, whole, tile));
    const { op } = Sort.create(builder, { input, init });
    return { op, values: op.results };
  },
  resultTile: (_builder, _index, tile) => tile,
  loopsOfResult: () => [0, 1],
}));

function fuse(sizes: string) {
  const module = parseModule(
    createContext({ dialects: { own: () => own } }),
    `func.func @f(%a: tensor<6x4xf32>) -> tensor<6x4xf32> {
       %0 = own.sort %a into %a : tensor<6x4xf32>
       %1 = own.sort %0 into %a {last} : tensor<6x4xf32>
       return %1 : tensor<6x4xf32>
     }`,
  );
  const step = `transform.structured.fuse %op tile_sizes ${sizes} : ${handles(1, 2)}`;
  runPipeline(module, new Pipeline({ schedule: schedule(match("%op", "attributes {last}"), step) }));
  return printModule(module);
}

test("both ops move into the loop", () => {
  const found = fuse("[2]")
    .match(/scf\.for|own\.sort.*/g)
    ?.map((line) => line.replace(/ .* /, " "));
  assert.deepEqual(found, ["scf.for", "own.sort tensor<2x4xf32>", "own.sort tensor<2x4xf32>"]);
});

test("its rows are never cut", () => {
  assert.throws(() => fuse("[0, 2]"), /tiling loop #1 of 'own.sort' would change its result/);
});
