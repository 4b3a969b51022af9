import assert from "node:assert/strict";
import { test } from "node:test";
import { DataLayout } from "../../../mlir-core/interfaces/data-layout";
import { parseType } from "../../../mlir-core/text/parse";
import { parse } from "../bytecode/helpers";

/** Each type's bits, ABI alignment and preferred alignment at the innermost op of `source`. */
function assertLayouts(source: string, expected: Record<string, number[] | undefined>) {
  let { op } = parse(source);
  while (op.regions[0]?.firstBlock?.firstOp) op = op.regions[0].firstBlock.firstOp;
  const layout = DataLayout.at(op);
  for (const [type, numbers] of Object.entries(expected)) {
    const found = layout.of(parseType(op.context, type));
    assert.deepEqual(found && [found.bits, found.abiAlignment, found.preferredAlignment], numbers, type);
  }
}

test("the defaults are MLIR's", () => {
  assertLayouts("", {
    i1: [1, 1, 1],
    i24: [24, 4, 4],
    i65: [65, 4, 16],
    index: [64, 4, 8],
    f80: [80, 16, 16],
    "complex<f80>": [208, 16, 16],
    "complex<i3>": [11, 1, 1],
    "vector<3x3xf16>": [192, 32, 32],
    "vector<f32>": [32, 4, 4],
    "tensor<2xf32>": undefined,
  });
});

test("an inner scope's entries go over those of an outer one", () => {
  const outer = "index = 64, i8 = dense<16> : vector<1xi64>, f32 = dense<[64, 256]> : vector<2xi64>";
  const inner = "index = 24, i32 = dense<[64, 128]> : vector<2xi64>";
  const scope = (entries: string, body: string) =>
    `module attributes {dlti.dl_spec = #dlti.dl_spec<${entries}>} {${body}}`;
  assertLayouts(scope(outer, scope(inner, '"test.here"() : () -> ()')), {
    i7: [7, 2, 2],
    i128: [128, 8, 16],
    index: [24, 8, 16],
    f16: [16, 2, 2],
    "complex<f32>": [96, 8, 32],
    "vector<5xindex>": [192, 32, 32],
  });
});
