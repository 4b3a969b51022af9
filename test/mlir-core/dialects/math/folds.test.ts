import assert from "node:assert/strict";
import { test } from "node:test";
import { checkEach, named, withValues } from "../arith/programs";

function onConstants(types, unary, binary) {
  const apply =
    (names) =>
    (body, [type, ...values]) =>
      named("math", names).map((op) => body.apply(op, ...values.map((bits) => body.constant(type, bits))));
  return checkEach(withValues(types), apply(unary)) + checkEach(withValues(types, 2, 30), apply(binary));
}

test("integer functions of constants", () => {
  assert.doesNotMatch(onConstants(["i1", "i2", "i3", "i4", "i65"], "absi ctlz cttz ctpop", "ipowi"), /abs|\.ct/);
});

test("exact float functions of constants", () => {
  const types = ["f4E2M1FN", "f8E4M3FN", "f8E4M3FNUZ", "f8E8M0FNU", "f32", "f80"];
  const output = onConstants(
    types,
    "absf ceil floor round roundeven trunc sqrt isfinite isinf isnan isnormal",
    "copysign",
  );
  assert.doesNotMatch(output, /abs|ceil|floor|even|\.is|copysign/);
});

test("transcendental functions of constants", () => {
  const unary =
    "acos acosh asin asinh atan atanh cos cosh erf erfc exp exp2 expm1 log log10 log1p log2 sin sinh tan tanh";
  assert.doesNotMatch(onConstants(["f32", "f64"], unary, "atan2 powf"), /math\.[^l]/);
});
