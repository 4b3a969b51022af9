import assert from "node:assert/strict";
import { test } from "node:test";
import { booleanLike, checkEach, named, PREDICATES, product, widthOf, withValues } from "./programs";

const SMALL = ["i1", "i2", "i3", "i4"];
const TYPES = [...SMALL, "i65", "index"];
const FLAGS = ["", " overflow<nsw>", " overflow<nuw>"];
const DIVISIONS = named("arith", "divui divsi ceildivui ceildivsi floordivsi remui remsi");
const SHIFTS = named("arith", "shli shrui shrsi");
const TOTAL = [...SHIFTS, ...named("arith", "addi subi muli andi ori xori maxsi maxui minsi minui")];
const EXTENSIONS = named("arith", "extsi extui");

function extended(body, a, b) {
  return named("arith", "addui mulsi mului").flatMap((name) => {
    const second = name === "arith.addui" ? booleanLike(a.type) : a.type;
    const low = `%low${body.lines.length}`;
    const high = `%high${body.lines.length}`;
    body.lines.push(
      `${low}, ${high} = ${name}_extended ${a.name}, ${b.name} : ${a.type}${name === "arith.addui" ? `, ${second}` : ""}`,
    );
    return [
      { name: low, type: a.type },
      { name: high, type: second },
    ];
  });
}

function isUndefinedDivision(op, type, a, b) {
  const least = 1n << BigInt(widthOf(type) - 1);
  return b === 0n || (op.endsWith("si") && a === least && b === 2n * least - 1n);
}

function everyTotalOp(body, a, b) {
  return [
    ...TOTAL.map((op) => body.apply(op, a, b)),
    ...PREDICATES.map((it) => body.compare(it, a, b)),
    ...extended(body, a, b),
  ];
}

test("ops on two constants", () => {
  const allPairsAtOnce = (body, type) => {
    const pairs = withValues([type], 2, 200);
    return everyTotalOp(
      body,
      ...[1, 2].map((side) =>
        body.vector(
          type,
          pairs.map((pair) => pair[side]),
        ),
      ),
    );
  };
  assert.doesNotMatch(checkEach(TYPES, allPairsAtOnce), /addi|cmpi|max|extended/);
  // One element that has no result keeps a whole vector from folding.
  checkEach(withValues(TYPES, 2), (body, [type, ...values]) => {
    const [a, b] = values.map((bits) => body.constant(type, bits));
    const ops = [...SHIFTS, ...DIVISIONS.filter((op) => !isUndefinedDivision(op, type, ...values))];
    return ops.map((op) => body.apply(op, a, b));
  });
});

test("ops on a constant and a variable, or on one variable twice", () => {
  checkEach(
    withValues([...SMALL, "i65"]),
    (body, [type, bits]) => {
      const [x, c] = [body.argument(type), body.constant(type, bits)];
      return [
        [x, c],
        [c, x],
        [x, x],
      ].flatMap(([a, b]) => everyTotalOp(body, a, b));
    },
    { samples: 16 },
  );
  checkEach(
    product(DIVISIONS, withValues([...SMALL, "i65"])),
    (body, [op, [type, bits]]) => body.apply(op, body.argument(type), body.constant(type, bits)),
    { samples: 16 },
  );
});

test("two sums or products with constants keep only the flags that still hold", () => {
  const ops = named("arith", "addi subi");
  const sums = product(ops, ops, [false, true], [false, true]).filter(
    ([outer, inner, outerFlips, innerFlips]) => !(outerFlips && outer === ops[0]) && !(innerFlips && inner === ops[0]),
  );
  const shapes = product([...sums, ["arith.muli", "arith.muli", false, false]], FLAGS.slice(1));
  const output = checkEach(
    withValues([...SMALL, "i65"], 2, 10),
    (body, [type, first, second]) => {
      const [x, a, b] = [body.argument(type), body.constant(type, first), body.constant(type, second)];
      const apply = (op, value, constant, flips) =>
        flips ? body.apply(op, constant, value) : body.apply(op, value, constant);
      return shapes.map(([[outer, inner, outerFlips, innerFlips], flags]) =>
        apply(outer + flags, apply(inner + flags, x, a, innerFlips), b, outerFlips),
      );
    },
    { samples: 16 },
  );
  assert.doesNotMatch(output, /arith\.\w+ (%\w+, )?%\d/);
});

test("an op on the result of another", () => {
  const inners = [
    ...product(named("arith", "addi subi muli"), FLAGS).map((parts) => parts.join("")),
    ...named("arith", "andi ori xori"),
  ];
  const operandsOf = (body, type, inner) => {
    const [x, y, ones] = [body.argument(type), body.argument(type), body.constant(type, -1n)];
    return [
      [body.apply(inner, x, y), x],
      [body.apply(inner, x, y), y],
      [body.apply(inner, x, ones), x],
      [body.apply(inner, x, ones), y],
    ];
  };
  checkEach(
    product([...SMALL, "i65"], inners),
    (body, [type, inner]) => {
      const outers = inners.filter((outer) => !outer.includes(" ") || outer.endsWith(inner.split(" ")[1]));
      return product(outers, operandsOf(body, type, inner)).flatMap(([outer, [a, b]]) => [
        body.apply(outer, a, b),
        body.apply(outer, b, a),
      ]);
    },
    { samples: 40 },
  );
  checkEach(
    product([...SMALL, "i65"], FLAGS, named("arith", "divsi divui"), [0, 1]),
    (body, [type, flags, division, side]) =>
      body.apply(division, ...operandsOf(body, type, `arith.muli${flags}`)[side]),
    { samples: 40 },
  );
});

function castsBetween(from, to) {
  if (from === to) return [];
  if (from === "index" || to === "index") return named("arith", "index_cast index_castui");
  return widthOf(from) < widthOf(to) ? EXTENSIONS : FLAGS.map((flags) => `arith.trunci${flags}`);
}

test("casts of constants and of casts", () => {
  const types = [...TYPES, "i64"];
  const castsOf = (body, value) =>
    types.flatMap((to) => castsBetween(value.type, to).map((op) => body.cast(op, value, to)));
  assert.doesNotMatch(
    checkEach(withValues(types), (body, [type, bits]) => castsOf(body, body.constant(type, bits))),
    /ext|trunc|cast/,
  );
  checkEach(types, (body, type) => castsOf(body, body.argument(type)).flatMap((between) => castsOf(body, between)), {
    samples: 60,
  });
});

test("ops on widened operands, and truncated shifts", () => {
  checkEach(product(SMALL, EXTENSIONS, EXTENSIONS), (body, [type, first, second]) => {
    const [a, b] = [first, second].map((op) => body.cast(op, body.argument(type), "i8"));
    const bitwise = named("arith", "andi ori xori").map((op) => body.apply(op, a, b));
    return [
      ...bitwise,
      ...PREDICATES.map((it) => body.compare(it, a, b)),
      body.compare("ne", a, body.constant("i8", 0n)),
    ];
  });
  checkEach(
    product(["i1", "i2", "i3"], [0n, 1n, 2n, 3n], ["", " exact"], FLAGS),
    (body, [type, amount, exact, flags]) =>
      body.cast(
        `arith.trunci${flags}`,
        body.apply(`arith.shrsi${exact}`, body.argument("i4"), body.constant("i4", amount)),
        type,
      ),
  );
});

test("selects and negated conditions", () => {
  checkEach(SMALL, (body, type) => {
    const [c, x, y] = ["i1", type, type].map((each) => body.argument(each));
    const [yes, no, poison] = [body.constant("i1", 1n), body.constant("i1", 0n), body.op(`ub.poison : ${type}`, type)];
    const comparisons = PREDICATES.map((it) => body.compare(it, x, y));
    const choices = [x, y, poison, body.constant(type, 0n), body.constant(type, 1n), body.select(c, x, y)];
    const conditions = [c, yes, no, body.apply("arith.xori", c, yes), ...comparisons.slice(0, 3)];
    return [
      ...product(conditions, choices, choices).map((operands) => body.select(...operands)),
      ...comparisons.map((it) => body.apply("arith.xori", it, yes)),
    ];
  });
});

test("arith-expand on integers", () => {
  const ops = named("arith", "ceildivsi ceildivui floordivsi maxsi maxui minsi minui");
  const write = (body, [op, type]) => body.apply(op, body.argument(type), body.argument(type));
  assert.doesNotMatch(checkEach(product(ops, TYPES), write, { passes: "arith-expand" }), /ceil|floor|max|min/);
});
