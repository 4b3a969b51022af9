// What the round-trip oracle lets a custom form change, and beside each allowance a loss that it must not hide.
import assert from "node:assert/strict";
import { test } from "node:test";
import { BUNDLED_LANGUAGE } from "../../fuzz/compilers/language";
import { changesBetween } from "../../fuzz/oracles/compare";

const inFunction = (ops: string) => `func.func @f(%m: memref<9xi8>, %i: index, %j: index) {
  %c0 = arith.constant 0 : index
  %c1 = arith.constant 1 : index
  ${ops}
  return
}`;
const load = (map: string, ...indices: string[]) =>
  inFunction(
    `"affine.load"(%m, ${indices}) <{map = affine_map<${map}>}> : (memref<9xi8>, ${indices.map(() => "index")}) -> i8`,
  );
const forall = (bounds: string) => inFunction(`scf.forall (%k) ${bounds} {}`);
const loop = (rest: string) => inFunction(`affine.for %k = 0 to ${rest}`);
const declaration = (rest: string) => `"func.func"() <{sym_name = "f", function_type = (i1) -> (), ${rest}}> ({
^bb0(%x: i1):
  func.return
}) : () -> ()`;
const plain = declaration("no_inline");

const CASES: Record<string, [before: string, respelt: string, ...lossy: string[]]> = {
  "an affine op's operands": [
    load("(a, b, c) -> (c - a * 2)", "%j", "%c0", "%i"),
    load("(a, b) -> (a - b * 2)", "%i", "%j"),
    load("(a, b) -> (a - b * 2)", "%j", "%i"),
    load("(a, b) -> (a - b * 2 + 1)", "%i", "%j"),
  ],
  "an affine loop's bounds": [
    loop("affine_map<()[a, b] -> (b)>()[%j, %i] step 2 {} {note}"),
    loop("%i step 2 {} {note}"),
    loop("%i {} {note}"),
    loop("%i step 2 {}"),
  ],
  "the short form of scf.forall": [forall("= (%c0) to (%i) step (%c1)"), forall("in (%i)"), forall("in (%j)")],
  "an explicit public": [
    declaration('no_inline, sym_visibility = "public"'),
    plain,
    declaration('no_inline, sym_visibility = "nested"'),
    declaration('sym_visibility = "public"'),
  ],
  "attributes that each reading makes anew": [
    forall("= (%c0) to (%i) step (%c1)").replace("{}", "{} {a = distinct[0]<>, b = distinct[0]<>}"),
    forall("in (%i)").replace("{}", "{} {a = distinct[5]<>, b = distinct[5]<>}"),
    forall("in (%i)").replace("{}", "{} {a = distinct[0]<>, b = distinct[1]<>}"),
  ],
  "the type of a name": [plain.replace('"f"', '"f" : i8'), plain, plain.replace('"f"', '"g" : i8')],
  "arguments with no attributes": [
    declaration("no_inline, arg_attrs = [{}]"),
    plain,
    declaration("no_inline, arg_attrs = [{a.b}]"),
  ],
};

for (const [name, [before, respelt, ...lossy]] of Object.entries(CASES)) {
  test(name, () => {
    const verdicts = (after: string) =>
      changesBetween(BUNDLED_LANGUAGE, before, after)!.map((each) => each.isRespelling);
    assert.deepEqual(verdicts(respelt), [true]);
    for (const after of lossy) assert.deepEqual(verdicts(after), [false], after);
  });
}

test("an added op is no respelling, nor is an empty list that another op drops", () => {
  for (const [before, after] of [
    [plain, `${plain}\nfunc.func private @g()`],
    [forall("in (%i)").replace("{}", "{} {mapping = []}"), forall("in (%i)")],
  ]) {
    assert.equal(changesBetween(BUNDLED_LANGUAGE, before, after)!.at(-1)!.isRespelling, false);
  }
});
