import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import * as float from "../../../mlir-core/builtin/float/arithmetic";
import {
  convertFloat,
  floatFromInteger,
  floatFromNumber,
  floatToInteger,
  floatToNumber,
} from "../../../mlir-core/builtin/float/convert";
import { formatFloat, parseDecimalFloat } from "../../../mlir-core/builtin/float/decimal";
import { isInfinite, isNaNBits, isNormal, isZero, largest } from "../../../mlir-core/builtin/float/encoding";
import { FLOAT_FORMATS } from "../../../mlir-core/builtin/float/formats";
import { needs } from "../../helpers/needs";
import { runProgram } from "../../helpers/run";

const { f16, f32, f64, f80, f128, f4E2M1FN, f8E4M3FN, f8E4M3FNUZ, f8E8M0FNU } = FLOAT_FORMATS;
const SEEDED = { seed: 754, numRuns: 1000 };

function encodings(format, count) {
  if (format.width <= 8) return Array.from({ length: 2 ** format.width }, (_, i) => BigInt(i));
  const any = fc.bigInt(0n, 2n ** BigInt(format.width) - 1n);
  const plain = fc.tuple(fc.integer({ min: 1, max: 2e7 }), fc.integer({ min: -12, max: 12 }));
  const parsed = plain.map(([digits, power]) =>
    parseDecimalFloat(format, `${digits % 10 ** (2 + (digits % 7))}.e${power}`),
  );
  const all = fc.sample(fc.oneof(any, parsed, parsed), { seed: 754, numRuns: count, unbiased: true });
  // f80 has spare encodings, with a leading bit that disagrees with the exponent.
  return format === f80 ? all.map((bits) => (bits === 0n ? bits : bits | (3n << 63n))) : all;
}

for (const [native, numbers] of [
  [f32, fc.float()],
  [f64, fc.double()],
]) {
  // A copy of the format takes no fast path.
  const soft = { ...native };
  const narrow = native === f32 ? Math.fround : (x) => x;
  const values = fc.oneof(
    numbers,
    fc.integer({ min: -999, max: 999 }).map((n) => narrow(n / 10)),
    fc.constantFrom(0, -0, Infinity, -Infinity, NaN),
  );
  const encode = (x) => floatFromNumber(native, x);

  test(`${native.name} arithmetic agrees with the hardware`, () => {
    const operations = [
      [float.add, (x, y) => x + y],
      [float.subtract, (x, y) => x - y],
      [float.multiply, (x, y) => x * y],
      [float.divide, (x, y) => x / y],
      [float.remainder, (x, y) => x % y],
      [float.maximum, Math.max],
      [float.minimum, Math.min],
      [float.maximumNumber, (x, y) => Math.max(Number.isNaN(x) ? y : x, Number.isNaN(y) ? x : y)],
      [(format, x) => float.squareRoot(format, x), (x) => Math.sqrt(x)],
      [(format, x) => float.negate(format, x), (x) => -x],
      [(format, x) => float.roundToIntegral(format, x, "downward"), (x) => Math.floor(x)],
      [(format, x) => float.roundToIntegral(format, x, "upward"), (x) => Math.ceil(x)],
      [(format, x) => float.roundToIntegral(format, x, "toward_zero"), (x) => Math.trunc(x)],
    ];
    fc.assert(
      fc.property(values, values, (x, y) => {
        for (const [ours, hardware] of operations)
          for (const format of [soft, native])
            assert.equal(
              floatToNumber(native, ours(format, encode(x), encode(y))),
              narrow(hardware(x, y)),
              `${hardware}`,
            );
        assert.equal(float.compare(soft, encode(x), encode(y)), x < y ? -1 : x > y ? 1 : x === y ? 0 : undefined);
      }),
      SEEDED,
    );
  });

  test(`${native.name} conversions agree with the hardware`, () => {
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer(), (x, n) => {
        assert.equal(floatFromNumber(soft, x), encode(x));
        assert.equal(floatFromInteger(soft, BigInt(n)).bits, encode(n));
        assert.equal(floatToInteger(f64, floatFromNumber(f64, x)), BigInt(Math.trunc(x)));
        assert.equal(parseDecimalFloat(soft, x.toExponential(12)), parseDecimalFloat(native, x.toExponential(12)));
      }),
      SEEDED,
    );
  });
}

test("each rounding mode takes ties and overflow its own way", () => {
  const inputs = [2049, -2049, 2051, 1e6, -1e6];
  const expected = {
    to_nearest_even: [2048, -2048, 2052, Infinity, -Infinity],
    to_nearest_away: [2050, -2050, 2052, Infinity, -Infinity],
    downward: [2048, -2050, 2050, 65504, -Infinity],
    upward: [2050, -2048, 2052, Infinity, -65504],
    toward_zero: [2048, -2048, 2050, 65504, -65504],
  };
  for (const [mode, results] of Object.entries(expected))
    assert.deepEqual(
      inputs.map((n) => floatToNumber(f16, floatFromInteger(f16, BigInt(n), mode).bits)),
      results,
    );
});

test("formats with few special values", () => {
  const greatest = [f4E2M1FN, f8E4M3FN, f8E4M3FNUZ, f8E8M0FNU].map((format) => floatToNumber(format, largest(format)));
  assert.deepEqual(greatest, [6, 448, 240, 2 ** 127]);
  assert.equal(floatFromNumber(f4E2M1FN, -Infinity), 0xfn);
  assert.equal(convertFloat(f32, f4E2M1FN, 0x7f800000n), undefined);
  assert.equal(float.divide(f4E2M1FN, 2n, 0n), undefined);
  assert.ok(isNaNBits(f8E4M3FN, floatFromNumber(f8E4M3FN, 480)));
  assert.equal(floatFromNumber(f8E4M3FNUZ, -0), 0n);
  assert.equal(float.negate(f8E4M3FNUZ, 0n), 0n);
  assert.ok(isNaNBits(f8E8M0FNU, floatFromNumber(f8E8M0FNU, -8)));
  assert.ok(!isZero(f8E8M0FNU, 0n) && isNormal(f8E8M0FNU, 0n));
});

test("a literal is rounded once, however long it is", () => {
  const tie = "1.000000059604644775390625";
  assert.equal(parseDecimalFloat(f32, tie), 0x3f800000n);
  assert.equal(parseDecimalFloat(f32, `${tie}${"0".repeat(1e6)}1`), 0x3f800001n);
  assert.ok(isNormal(f128, parseDecimalFloat(f128, "1.0e400")));
  assert.ok(isInfinite(f128, parseDecimalFloat(f128, `1.0e${"9".repeat(400)}`)));
  assert.equal(parseDecimalFloat(f16, "-1.0e-99999999999"), 0x8000n);
});

test("what is printed reads back the same", () => {
  for (const format of Object.values(FLOAT_FORMATS))
    for (const bits of encodings(format, 200)) {
      const text = formatFloat(format, bits);
      assert.equal(
        text.startsWith("0x") ? BigInt(text) : parseDecimalFloat(format, text),
        bits,
        `${text} : ${format.name}`,
      );
    }
});

test("floats print as mlir-opt prints them", needs("mlir-opt-22"), () => {
  const floats = Object.values(FLOAT_FORMATS).flatMap((format) =>
    encodings(format, format.width > 64 ? 60 : 600).map((bits) => ({ format, bits })),
  );
  const input = floats.map(
    ({ format, bits }) => `"a.b"() {v = [0x${bits.toString(16)} : ${format.name}]} : () -> ()\n`,
  );
  const { stdout, stderr } = runProgram("mlir-opt-22", ["--allow-unregistered-dialect"], { input: input.join("") });
  assert.equal(stderr, "");
  const theirs = Array.from(stdout.matchAll(/v = \[([^ \]]+)/g), (match) => match[1]);
  floats.forEach(({ format, bits }, i) =>
    assert.equal(formatFloat(format, bits), theirs[i], `${bits} : ${format.name}`),
  );
});
