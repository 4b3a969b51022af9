import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import {
  type AffineExpr,
  BinaryExpr,
  binaryExpr,
  constantExpr,
  dimExpr,
  symbolExpr,
} from "../../../mlir-core/builtin/affine/expr";
import { AffineMap } from "../../../mlir-core/builtin/affine/map";
import * as permutations from "../../../mlir-core/builtin/affine/permutations";
import { simplifyExpr } from "../../../mlir-core/builtin/affine/simplify";
import { evaluateExpr } from "../../../mlir-core/builtin/affine/substitute";
import { formatAffineExpr } from "../../../mlir-core/builtin/affine/text";
import { DYNAMIC, type MemRefType } from "../../../mlir-core/builtin/shaped-types";
import { contiguousTrailingDims, hasUnitInnerStride, stridesOf } from "../../../mlir-core/builtin/strides";
import { createBundledContext } from "../../../mlir-core/opt/context";
import { parseType } from "../../../mlir-core/text/parse";
import { needs } from "../../helpers/needs";
import { runProgram } from "../../helpers/run";

const [d0, d1, d2, s0] = [dimExpr(0), dimExpr(1), dimExpr(2), symbolExpr(0)];

/** Trees as they are written, with nothing simplified. */
const divisors = fc.constantFrom(s0, s0, ...[1, 2, 3, 4, 8].map(constantExpr));
const { tree } = fc.letrec<{ tree: AffineExpr }>((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4, depthSize: "xlarge" },
    fc.constantFrom(d0, d1, s0, ...[-4, -1, 0, 2, 6].map(constantExpr)),
    fc.tuple(tie("tree"), tie("tree")).map(([lhs, rhs]) => new BinaryExpr("add", lhs, rhs)),
    fc
      .tuple(tie("tree"), fc.constantFrom(s0, ...[-2, -1, 4].map(constantExpr)))
      .map(([lhs, rhs]) => new BinaryExpr("mul", lhs, rhs)),
    fc
      .tuple(fc.constantFrom("mod", "floordiv", "ceildiv"), tie("tree"), divisors)
      .map((parts) => new BinaryExpr(...parts)),
  ),
}));

const built = (expr: AffineExpr): AffineExpr =>
  expr instanceof BinaryExpr ? binaryExpr(expr.kind, built(expr.lhs), built(expr.rhs)) : expr;

test("building and simplifying keep an expression's value", () => {
  const inputs = fc.tuple(fc.bigInt(-20n, 20n), fc.bigInt(-20n, 20n), fc.bigInt(1n, 7n));
  const keepsValue = fc.property(tree, inputs, (expr, values) => {
    for (const form of [built(expr), simplifyExpr(built(expr))])
      assert.equal(evaluateExpr(form, 2, values), evaluateExpr(expr, 2, values), formatAffineExpr(form));
  });
  fc.assert(keepsValue, { seed: 1, numRuns: 3000 });
});

test("expressions are built as mlir-opt builds them", needs("mlir-opt-22"), () => {
  const spell = (expr: AffineExpr): string =>
    expr instanceof BinaryExpr
      ? `(${spell(expr.lhs)} ${{ add: "+", mul: "*" }[expr.kind as string] ?? expr.kind} ${spell(expr.rhs)})`
      : expr.key;
  const trees = fc.sample(tree, { seed: 2, numRuns: 500 });
  const input = trees.map((expr) => `"a.b"() {m = affine_map<(d0, d1)[s0] -> (${spell(expr)})>} : () -> ()`).join("\n");
  const { stdout } = runProgram("mlir-opt-22", ["--allow-unregistered-dialect", "--mlir-print-local-scope"], { input });
  const printed = [...stdout.matchAll(/affine_map<(.*)>}/g)].map(([, map]) => map);
  assert.deepEqual(
    trees.map((expr) => String(AffineMap.of(2, 1, built(expr)))),
    printed,
  );
});

test("constants that would overflow are not folded, and remainders nested deeply stay small", () => {
  assert.equal(formatAffineExpr(constantExpr(2n ** 62n).mul(2)), "4611686018427387904 * 2");
  let nested = d0;
  for (let i = 0; i < 100; i++)
    nested = nested
      .mul(2)
      .add(d1)
      .mod(7 + 2 * (i % 5));
  assert.ok(simplifyExpr(nested).key.length <= nested.key.length);
});

test("maps compose, invert and lose their unused variables", () => {
  const rotation = AffineMap.ofDims(3, [1, 2, 0]);
  assert.ok(rotation.isPermutation && permutations.inverseMap(rotation)!.compose(rotation).isIdentity);
  assert.deepEqual(permutations.invertPermutation([1, 2, 0]), [2, 0, 1]);
  assert.deepEqual(
    [
      [1, 0],
      [0, 1],
      [1, 1],
    ].map(permutations.isPermutation),
    [true, true, false],
  );
  assert.deepEqual(
    [
      [1, 0],
      [0, 1],
    ].map(permutations.isIdentityPermutation),
    [false, true],
  );
  assert.equal(
    String(AffineMap.of(1, 1, d0.add(s0)).compose(AffineMap.of(1, 1, d0.mul(s0)))),
    "(d0)[s0, s1] -> (d0 * s1 + s0)",
  );

  const broadcast = AffineMap.of(3, 0, 0, d2);
  assert.equal(permutations.inverseMap(broadcast), undefined);
  assert.equal(String(permutations.inverseWithZeros(broadcast)), "(d0, d1) -> (0, 0, d1)");
  assert.deepEqual(permutations.broadcastResults(broadcast), [0]);
  assert.deepEqual([broadcast, rotation].map(permutations.isMinorIdentityWithBroadcasts), [true, false]);
  assert.deepEqual(
    [broadcast, AffineMap.minorIdentity(3, 2)].map((map) => map.isMinorIdentity),
    [false, true],
  );
  assert.deepEqual(
    [false, true].map((allowZeros) => broadcast.isProjectedPermutation(allowZeros)),
    [false, true],
  );
  assert.equal(String(permutations.compressDims(broadcast)), "(d0) -> (0, d0)");

  const joined = permutations.concatMaps([AffineMap.of(1, 1, d0), AffineMap.of(2, 1, d1.add(s0))]);
  assert.equal(String(joined), "(d0, d1)[s0, s1] -> (d0, d1 + s1)");
  assert.equal(String(permutations.compressUnusedSymbols(joined)), "(d0, d1)[s0] -> (d0, d1 + s0)");
});

test("the strides of each kind of layout", () => {
  const context = createBundledContext();
  const facts = (text: string) => {
    const type = parseType(context, `memref<${text}>`) as MemRefType;
    const layout = stridesOf(type);
    return [layout?.offset, layout?.strides, contiguousTrailingDims(type), hasUnitInnerStride(type)];
  };
  assert.deepEqual(facts("2x?x5xi8"), [0, [DYNAMIC, 5, 1], 3, true]);
  assert.deepEqual(facts("2x1x5xi8, strided<[6, 9, 1], offset: 3>"), [3, [6, 9, 1], 2, true]);
  assert.deepEqual(facts("2x?xi8, strided<[9, 1]>"), [0, [9, 1], 1, true]);
  assert.deepEqual(facts("2x5xi8, affine_map<(i, j)[n] -> (i * n + (j + 1) * 2)>"), [2, [DYNAMIC, 2], 0, false]);
  assert.deepEqual(facts("6xi8, affine_map<(i) -> (i floordiv 2)>"), [undefined, undefined, 0, false]);
});
