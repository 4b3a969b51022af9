import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { floatFromNumber, floatToNumber } from "../../../mlir-core/builtin/float/convert";
import { elementary } from "../../../mlir-core/builtin/float/elementary";
import { FLOAT_FORMATS } from "../../../mlir-core/builtin/float/formats";

const { f4E2M1FN, f32, f64, f128 } = FLOAT_FORMATS;

function evaluate(name, format, ...operands) {
  return floatToNumber(format, elementary(name, format, ...operands.map((x) => floatFromNumber(format, x))));
}

test("each function is within a few last bits of JavaScript's", () => {
  const names =
    "exp expm1 log log2 log10 log1p pow cbrt sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh";
  const near = (bound) => fc.integer({ min: -bound, max: bound }).map((n) => n / 1024);
  const numbers = fc.oneof({ weight: 5, arbitrary: fc.oneof(near(1024), near(40000)) }, fc.double());
  for (const name of names.split(" "))
    for (const pair of fc.sample(fc.tuple(numbers, numbers), { seed: 9, numRuns: 40, unbiased: true })) {
      const operands = pair.slice(0, Math[name].length);
      const [ours, theirs] = [evaluate(name, f64, ...operands), Math[name](...operands)];
      assert.ok(Object.is(ours, theirs) || Math.abs(ours / theirs - 1) < 2 ** -49, `${name}(${operands}) = ${ours}`);
    }
});

test("results that are known to the last bit", () => {
  const known = [
    ["exp", [1], Math.E],
    ["log", [10], Math.LN10],
    ["log10", [1e15], 15],
    ["exp2", [0.5], Math.SQRT2],
    ["exp", [2 ** -53], 1 + 2 ** -52],
    ["acos", [-1], Math.PI],
    ["atan2", [1e-300, -1e300], Math.PI],
    ["sin", [1e22], -0.8522008497671888],
    ["cbrt", [-27], -3],
    ["pow", [-3, 5], -243],
    ["pow", [94906267, 2], 94906267 * 94906267],
    ["pow", [1, NaN], 1],
    ["pow", [-1, Infinity], 1],
    ["expm1", [-1e300], -1],
    ["erf", [1], 0.8427007929497149],
    ["erf", [-0], -0],
    ["erf", [-Infinity], -1],
    ["erfc", [0], 1],
    ["erfc", [10], 2.088487583762545e-45],
    ["erfc", [1e9], 0],
  ];
  for (const [name, operands, result] of known)
    assert.equal(evaluate(name, f64, ...operands), result, `${name}(${operands})`);
  assert.equal(evaluate("pow", f32, 4097, 2), Math.fround(4097 * 4097));
});

test("there is no result where the format cannot hold one, or is too wide", () => {
  assert.equal(elementary("log", f4E2M1FN, 0n), undefined);
  assert.equal(elementary("exp", f128, 0n), undefined);
});
