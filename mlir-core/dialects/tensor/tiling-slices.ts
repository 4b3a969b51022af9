// What the ops that can be tiled share: taking a tile of a tensor, and arithmetic on its bounds.
import { type AffineExpr, binaryExpr, dimExpr, symbolExpr } from "../../builtin/affine/expr";
import { AffineMap } from "../../builtin/affine/map";
import type { Mixed } from "../../interfaces/mixed";
import type { Tile, TilingModel } from "../../interfaces/tiling";
import type { Slice } from "../../interfaces/view-like";
import type { Builder } from "../../ir/builder";
import type { Value } from "../../ir/value";
import { foldedApply, foldedMax, foldedMin } from "../affine/builders";
import { buildExtractSlice } from "./builders";

export const asSlice = ({ offsets, sizes }: Tile): Slice => ({ offsets, sizes, strides: sizes.map(() => 1) });

/** The tile with this offset and size in each dimension. */
export function tileOf(ranges: readonly (readonly [offset: Mixed, size: Mixed])[]): Tile {
  return { offsets: ranges.map(([offset]) => offset), sizes: ranges.map(([, size]) => size) };
}

export function extractTile(builder: Builder, source: Value, tile: Tile): Value {
  return buildExtractSlice(builder, source, asSlice(tile)).result;
}

export const countTo = (count: number): number[] => [...Array(count).keys()];

/** For an op whose loops are all parallel, and index the dimensions of its result in order. */
export function loopPerDimension(
  rank: number,
): Required<Pick<TilingModel, "iteratorTypes" | "resultTile" | "loopsOfResult">> {
  return {
    iteratorTypes: Array<"parallel">(rank).fill("parallel"),
    resultTile: (_builder: Builder, _index: number, tile: Tile): Tile => tile,
    loopsOfResult: (): number[] => countTo(rank),
  };
}

const [d0, d1] = [dimExpr(0), dimExpr(1)];

type Operator = "add" | "sub" | "mul" | "floorDiv" | "ceilDiv" | "mod" | "min" | "max";

/** Each operation gives a number where it can, and else one affine op. */
export function indexArithmetic(builder: Builder): Record<Operator, (left: Mixed, right: Mixed) => Mixed> {
  const binary = (expr: AffineExpr) => (left: Mixed, right: Mixed) =>
    foldedApply(builder, AffineMap.of(2, 0, expr), [left, right]);
  // The right side of these must be a symbol for the expression to be affine.
  const scaling = (kind: "mul" | "floordiv" | "ceildiv" | "mod") => (left: Mixed, right: Mixed) =>
    foldedApply(builder, AffineMap.of(1, 1, binaryExpr(kind, d0, symbolExpr(0))), [left, right]);
  return {
    add: binary(d0.add(d1)),
    sub: binary(d0.sub(d1)),
    mul: scaling("mul"),
    floorDiv: scaling("floordiv"),
    ceilDiv: scaling("ceildiv"),
    mod: scaling("mod"),
    min: (left: Mixed, right: Mixed) => foldedMin(builder, AffineMap.identity(2), [left, right]),
    max: (left: Mixed, right: Mixed) => foldedMax(builder, AffineMap.identity(2), [left, right]),
  };
}
