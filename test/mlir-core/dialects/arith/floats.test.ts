import assert from "node:assert/strict";
import { test } from "node:test";
import { floatFromNumber } from "../../../../mlir-core/builtin/float/convert";
import { FLOAT_FORMATS } from "../../../../mlir-core/builtin/float/formats";
import { checkEach, named, product, valuesOf, widthOf, withValues } from "./programs";

const ALL = Object.keys(FLOAT_FORMATS);
/** One of each kind of format. */
const KINDS = ["f4E2M1FN", "f8E4M3FN", "f8E4M3FNUZ", "f8E8M0FNU", "f32"];
const BINARY = named("arith", "addf subf mulf divf remf maximumf minimumf maxnumf minnumf");
const PREDICATES = "false oeq ogt oge olt ole one ord ueq ugt uge ult ule une uno true".split(" ");
const TO_FLOAT = named("arith", "sitofp uitofp");

function resizings(body, value, types) {
  const others = types.filter((to) => widthOf(to) !== widthOf(value.type));
  return others.map((to) => body.cast(widthOf(to) > widthOf(value.type) ? "arith.extf" : "arith.truncf", value, to));
}

test("ops on two constants", () => {
  checkEach(withValues([...KINDS, "f128"], 2, 30), (body, [type, first, second]) => {
    const [a, b] = [body.constant(type, first), body.constant(type, second)];
    return [
      ...BINARY.map((op) => body.apply(op, a, b)),
      body.compare(PREDICATES[Number((first + 3n * second) % 16n)], a, b),
    ];
  });
});

test("ops on a constant and a variable, and on negations", () => {
  checkEach(
    withValues(KINDS),
    (body, [type, bits]) => {
      const [x, c] = [body.argument(type), body.constant(type, bits)];
      const ops = [...BINARY, "arith.mulf fastmath<nnan,nsz>"];
      return [...ops.map((op) => body.apply(op, x, c)), body.apply("arith.negf", c), body.compare("ult", x, c)];
    },
    { exhaustiveUpTo: 20, samples: 12 },
  );
  checkEach(KINDS, (body, type) => {
    const [x, y] = [0, 1].map(() => body.apply("arith.negf", body.argument(type)));
    return [body.apply("arith.negf", x), ...BINARY.flatMap((op) => [body.apply(op, x, y), body.apply(op, x, x)])];
  });
});

test("conversions of constants", () => {
  checkEach(withValues(KINDS), (body, [type, bits]) => {
    const c = body.constant(type, bits);
    const integers = product(named("arith", "fptosi fptoui"), ["i1", "i8", "i64"]).map(([op, to]) =>
      body.cast(op, c, to),
    );
    return [
      ...resizings(body, c, [...KINDS, "bf16", "f80"]),
      ...integers,
      body.cast("arith.bitcast", c, `i${widthOf(type)}`),
    ];
  });
  checkEach(withValues(["i1", "i4", "i65"]), (body, [type, bits]) =>
    product(TO_FLOAT, ALL).map(([op, to]) => body.cast(op, body.constant(type, bits), to)),
  );
});

test("a conversion of a conversion", () => {
  checkEach(
    ALL,
    (body, type) => {
      const wider = resizings(
        body,
        body.argument(type),
        ALL.filter((to) => widthOf(to) > widthOf(type)),
      );
      return [body.argument(type), ...wider.flatMap((between) => resizings(body, between, [type, "f4E2M1FN"]))];
    },
    { exhaustiveUpTo: 0, samples: 60 },
  );
  checkEach(product(["i3", "i9"], TO_FLOAT), (body, [type, op]) => {
    const x = body.argument(type);
    return ["f6E2M3FN", "f8E3M4", "f8E5M2", "bf16", "f16"].flatMap((to) =>
      resizings(body, body.cast(op, x, to), KINDS.slice(0, 4)),
    );
  });
});

test("comparing a converted integer with a constant", () => {
  const bounds = [
    0,
    -0,
    0.5,
    -0.5,
    1,
    -1,
    1.5,
    -2.5,
    3.5,
    7,
    7.5,
    8,
    -8,
    -8.5,
    15,
    15.5,
    16,
    20,
    32,
    Infinity,
    -Infinity,
  ];
  const types = [
    ["i1", "f16"],
    ["i4", "f16"],
    ["i4", "f4E2M1FN"],
    ["i5", "f8E3M4"],
    ["i5", "f8E5M2"],
  ];
  checkEach(product(types, TO_FLOAT), (body, [[from, to], op]) => {
    const x = body.cast(op, body.argument(from), to);
    const constants = bounds.map((bound) => body.constant(to, floatFromNumber(FLOAT_FORMATS[to], bound)));
    return product(PREDICATES, constants).map(([predicate, c]) => body.compare(predicate, x, c));
  });
});

const EXPAND = "arith-expand{include-bf16 include-f8e8m0 include-f4e2m1}";

test("arith-expand on maxima, minima and scaling casts", () => {
  const extrema = (body, type) => {
    const [x, y] = [body.argument(type), body.argument(type)];
    return BINARY.slice(5).map((op) => body.apply(op, x, y));
  };
  assert.doesNotMatch(checkEach([...KINDS, "f80"], extrema, { passes: EXPAND, samples: 100 }), /max|min/);
  const scalings = product(
    [
      ["extf", "f4E2M1FN", "f32"],
      ["truncf", "f32", "f8E5M2"],
    ],
    ["f8E8M0FNU", "f16"],
  );
  const scale = (body, [[op, from, to], by]) =>
    body.op(`arith.scaling_${op} ${body.argument(from).name}, ${body.argument(by).name} : ${from}, ${by} to ${to}`, to);
  for (const passes of ["arith-expand", EXPAND])
    assert.doesNotMatch(checkEach(scalings, scale, { passes, exhaustiveUpTo: 0 }), /scaling/);
});

test("arith-expand on conversions", () => {
  const pairs = [["bf16", "f32"], ...product(["f8E8M0FNU", "f4E2M1FN"], ["bf16", "f16", "f32", "f64", "f80"])];
  const convert = (body, [from, to]) => resizings(body, body.argument(from), [to]);
  assert.doesNotMatch(checkEach(pairs, convert, { passes: EXPAND }), /extf.*: f[48]E/);
  const ties = [
    0.25,
    0.75,
    1.25,
    1.5,
    1.75,
    2.5,
    3.5,
    5,
    1 + 2 ** -8,
    1 + 3 * 2 ** -8,
    1.5 * 2 ** -127,
    1.5 * 2 ** 127,
  ];
  for (const [narrow, wide] of pairs) {
    const near = ties
      .flatMap((tie) => [tie, -tie])
      .flatMap((tie) => [-1n, 0n, 1n].map((step) => floatFromNumber(FLOAT_FORMATS[wide], tie) + step));
    const inputs = [...valuesOf(wide), ...near.filter((bits) => bits >= 0n)].map((bits) => [bits]);
    assert.doesNotMatch(checkEach([[wide, narrow]], convert, { passes: EXPAND, inputs }), /truncf/);
  }
});
