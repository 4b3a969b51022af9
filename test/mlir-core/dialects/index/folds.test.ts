import { test } from "node:test";
import { checkEach, named, PREDICATES, product, valuesOf, withValues } from "../arith/programs";

const VALUES = valuesOf("index");
const ASSOCIATIVE = named("index", "add mul maxs maxu mins minu and or xor");
const TOTAL = [...ASSOCIATIVE, ...named("index", "sub shl shrs shru")];
const DIVISIONS = named("index", "divs divu ceildivs ceildivu floordivs rems remu");

const compare = (body, predicate, a, b) => body.op(`index.cmp ${predicate}(${a.name}, ${b.name})`, "i1");

test("ops on constants", () => {
  checkEach(product(withValues(["index"], 2, 60), [TOTAL, DIVISIONS]), (body, [[, first, second], ops]) => {
    const [a, b] = [body.constant("index", first), body.constant("index", second)];
    return [...ops.map((op) => body.apply(op, a, b)), ...PREDICATES.map((it) => compare(body, it, a, b))];
  });
});

test("casts of constants", () => {
  const pairs = ["i1", "i4", "i40", "i65"].flatMap((type) => [
    [type, "index"],
    ["index", type],
  ]);
  checkEach(product(named("index", "casts castu"), pairs), (body, [op, [from, to]]) =>
    valuesOf(from).map((bits) => body.cast(op, body.constant(from, bits), to)),
  );
});

test("an op with a constant, on the result of another", () => {
  const inputs = VALUES.map((bits) => [bits]);
  checkEach(
    withValues(["index"], 2, 40),
    (body, [, first, second]) => {
      const [x, a, b] = [body.argument("index"), body.constant("index", first), body.constant("index", second)];
      const inners = named("index", "maxs maxu mins minu sub").map((op) => body.apply(op, x, a));
      const comparisons = product(PREDICATES, inners).map(([it, inner]) => compare(body, it, inner, b));
      const mirrored = PREDICATES.flatMap((it) => [compare(body, it, b, inners[4]), compare(body, it, x, x)]);
      return [...ASSOCIATIVE.map((op) => body.apply(op, body.apply(op, x, a), b)), ...comparisons, ...mirrored];
    },
    { inputs },
  );
});
