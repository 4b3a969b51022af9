// Tiling structured ops and softmax: a tile is the same op, on slices of the operands.
import { type AffineExpr, constantExpr, constantOf, dimExpr } from "../../builtin/affine/expr";
import { AffineMap } from "../../builtin/affine/map";
import { someExpr, substitute, usesDim } from "../../builtin/affine/substitute";
import { MemRefType } from "../../builtin/shaped-types";
import { constantIndex, type Mixed } from "../../interfaces/mixed";
import { type Tile, type TiledWork, Tiling, type TilingModel } from "../../interfaces/tiling";
import { sliceParts } from "../../interfaces/view-like";
import type { Builder } from "../../ir/builder";
import type { Operation } from "../../ir/operation";
import type { Value } from "../../ir/value";
import { composedApply, foldedApply } from "../affine/builders";
import { subViewType } from "../memref/layouts";
import { SubView } from "../memref/ops";
import { asSlice, countTo, extractTile, loopPerDimension, tileOf } from "../tensor/tiling-slices";
import { cloneWithOperands, loopRanges, operandSize, operandSizes } from "./builders";
import { linalg, LoopIndex, Softmax } from "./index";
import { operandShape, Structured, type StructuredOp } from "./structured";
import "./tiling-relayout";

function takeTile(builder: Builder, source: Value, tile: Tile): Value {
  if (tile.sizes.length === 0) return source;
  if (!(source.type instanceof MemRefType)) return extractTile(builder, source, tile);
  const slice = asSlice(tile);
  return SubView.create(builder, { source, ...sliceParts(slice), result: subViewType(source.type, slice) }).result;
}

/**
 * Whether the index is a sum of counters times positive numbers. Only then do the iterations of a tile, counted
 * from 0 again, index a slice as they did the whole operand.
 */
function movesWithTile(index: AffineExpr): boolean {
  const isObstacle = (expr: AffineExpr): boolean =>
    expr.kind === "mul" ? (constantOf(expr.rhs) ?? 0n) <= 0n : !["add", "dim", "constant"].includes(expr.kind);
  return index.kind !== "constant" && !someExpr(index, isObstacle);
}

/** The part of an operand that the iterations in `tile` touch. */
function operandTile(builder: Builder, operand: Value, { results, dimCount }: AffineMap, tile: Tile): Tile {
  const loops = countTo(dimCount);
  const apply = (expr: AffineExpr, inputs: readonly Mixed[]): Mixed =>
    foldedApply(builder, AffineMap.of(dimCount, 0, expr), inputs);
  const at = (index: AffineExpr, counter: (loop: number) => AffineExpr): AffineExpr =>
    substitute(index, loops.map(counter));
  return tileOf(
    results.slice(0, operandShape(operand).length).map((index, dim) => {
      if (index.kind === "dim") return [tile.offsets[index.position], tile.sizes[index.position]];
      if (!movesWithTile(index)) return [0, operandSize(builder, operand, dim)];
      const [first, last] = [at(index, () => constantExpr(0)), at(index, (loop) => dimExpr(loop).sub(1))];
      return [apply(index.sub(first), tile.offsets), apply(last.add(1), tile.sizes)];
    }),
  );
}

/** The body of a tile must still see the counters of the whole op. */
function offsetIndices(builder: Builder, op: Operation, offsets: readonly Mixed[]): void {
  for (const inner of op.regions[0].entry.operations) {
    const index = LoopIndex.match(inner);
    if (!index || constantIndex(offsets[index.dim]) === 0) continue;
    const { uses } = index.result;
    const sum = AffineMap.of(2, 0, dimExpr(0).add(dimExpr(1)));
    const moved = builder.scoped(() =>
      composedApply(builder.insertAfter(inner), sum, [index.result, offsets[index.dim]]),
    );
    for (const use of uses) use.set(moved);
  }
}

const workOf = (op: Operation): TiledWork => ({ op, values: op.results });

function structuredModel(structured: StructuredOp): TilingModel {
  const { op, inputs, indexingMaps: maps, iteratorTypes } = structured;
  const fixed = maps.flatMap((map) => map.results).filter((index) => !movesWithTile(index));
  const loopsOfOperand = (operand: number): number[] | undefined =>
    maps[operand].isProjectedPermutation(true) ? maps[operand].dimPositions : undefined;
  return {
    iteratorTypes,
    wholeLoops: countTo(iteratorTypes.length).filter((loop) => fixed.some((index) => usesDim(index, loop))),
    domain: (builder) => loopRanges(builder, structured),
    compute(builder, tile, inits) {
      const slices = [...inputs, ...inits].map((operand, i) =>
        takeTile(builder, operand, operandTile(builder, operand, maps[i], tile)),
      );
      const copy = cloneWithOperands(builder, op, slices);
      offsetIndices(builder, copy, tile.offsets);
      return workOf(copy);
    },
    resultTile: (builder, index, tile) =>
      operandTile(builder, structured.inits[index], maps[inputs.length + index], tile),
    loopsOfResult: (index) => loopsOfOperand(inputs.length + index),
    loopsOfOperand,
  };
}

for (const kind of linalg.ops.values()) {
  if (kind.traits.has(Structured)) Tiling.attach(kind, (op) => structuredModel(Structured.require(op)));
}

Tiling.implement(Softmax, ({ op, input, dimension }) => {
  const plain = loopPerDimension(input.type.rank);
  return {
    ...plain,
    // Each element depends on the sum along this dimension.
    wholeLoops: [dimension],
    domain: (builder) => operandSizes(builder, input),
    compute(builder, tile, inits) {
      const slices = [input, ...inits].map((operand) => takeTile(builder, operand, tile));
      return workOf(cloneWithOperands(builder, op, slices));
    },
    loopsOfOperand: plain.loopsOfResult,
  };
});
