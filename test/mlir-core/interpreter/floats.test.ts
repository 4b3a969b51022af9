// The interpreter's floats and the compiler's were written apart, so each checks the other. The host checks f32 and f64.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as compiler from "../../../mlir-core/builtin/float/arithmetic";
import { FLOAT_FORMATS } from "../../../mlir-core/builtin/float/formats";
import { type FloatName, FloatType } from "../../../mlir-core/builtin/types";
import { fromNumber, layoutOf, toNumber } from "../../../mlir-core/interpreter/float-layout";
import { formatExponential, formatGeneral } from "../../../mlir-core/interpreter/format";
import { drawScalar, seededDraw } from "../../../mlir-core/interpreter/inputs";
import * as real from "../../../mlir-core/interpreter/reals";
import { createBundledContext } from "../../../mlir-core/opt/context";

const context = createBundledContext();
const OPERATIONS = [
  [real.add, compiler.add, (x: number, y: number) => x + y],
  [real.multiply, compiler.multiply, (x: number, y: number) => x * y],
  [real.divide, compiler.divide, (x: number, y: number) => x / y],
  [real.modulo, compiler.remainder, (x: number, y: number) => x % y],
  [real.squareRoot, (format: never, a: bigint) => compiler.squareRoot(format, a), Math.sqrt],
] as const;

for (const name of Object.keys(FLOAT_FORMATS) as FloatName[]) {
  test(`arithmetic in ${name}`, () => {
    const type = FloatType.get(context, name);
    const layout = layoutOf(type);
    const draw = seededDraw(type.width);
    let compared = 0;
    for (let i = 0; i < 300; i++) {
      const [a, b] = [drawScalar(type, draw), drawScalar(type, draw)];
      const [x, y] = [layout.decode(a), layout.decode(b)];
      for (const [exact, theirs, host] of OPERATIONS) {
        const result = layout.encode(exact(x, y));
        if (typeof result !== "bigint") continue;
        compared++;
        const expected = theirs(type.format as never, a, b)!;
        assert.ok(result === expected || (layout.isNan(result) && layout.isNan(expected)), `${exact.name} ${a} ${b}`);
        if (name !== "f32" && name !== "f64") continue;
        const inDoubles = host(toNumber(x), toNumber(y));
        assert.equal(toNumber(layout.decode(result)), name === "f32" ? Math.fround(inDoubles) : inDoubles);
      }
    }
    assert.ok(compared > 500);
  });
}

test("each rounding mode, at a tie and past the largest value", () => {
  const half = layoutOf(FloatType.get(context, "f16"));
  const rounded = (value: number) =>
    real.ROUNDINGS.map((mode) => toNumber(half.decode(half.encode(fromNumber(value), mode) as bigint)));
  assert.deepEqual(rounded(2049), [2048, 2048, 2050, 2048, 2050]);
  assert.deepEqual(rounded(-1e6), [-Infinity, -Infinity, -65504, -65504, -Infinity]);
});

test("numbers print as C prints them", () => {
  assert.deepEqual([1048576.5, -0, 1e-100].map(formatExponential), ["1.048576e+06", "-0.000000e+00", "1.000000e-100"]);
  assert.deepEqual([0, 100000.5, 1e6, 0.0001, 1.5e-5, -Infinity].map(formatGeneral), [
    "0",
    "100000",
    "1e+06",
    "0.0001",
    "1.5e-05",
    "-inf",
  ]);
});
