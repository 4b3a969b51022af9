// The ops that cut a tensor into tiles and put it together again.
import { invertPermutation, permute } from "../../../builtin/affine/permutations";
import { DYNAMIC, RankedTensorType, type Shape } from "../../../builtin/shaped-types";
import {
  AnyRankedTensor,
  AnyType,
  DenseI64Array,
  Index,
  optional,
  typesMatchWith,
  variadic,
  withDefault,
} from "../../../define";
import { DestinationStyle } from "../../../interfaces/destination-style";
import { ConditionallySpeculatable, NoMemoryEffect } from "../../../interfaces/effects";
import { constantIndex, mix, type Mixed } from "../../../interfaces/mixed";
import { DynamicIndexList } from "../../../interfaces/view-like";
import type { Problem } from "../../../ir/diagnostic";
import type { Operation } from "../../../ir/operation";
import type { Value } from "../../../ir/value";
import { AbsorbsCastsItself } from "../../tensor/casts";
import { linalg } from "../dialect";

/** What `pack` and `unpack` have in common. */
export interface Relayout {
  readonly op: Operation;
  readonly source: Value<RankedTensorType>;
  readonly dest: Value<RankedTensorType>;
  readonly outer_dims_perm: readonly number[];
  readonly inner_dims_pos: readonly number[];
  readonly inner_tiles: readonly Value[];
  readonly static_inner_tiles: readonly number[];
}

export const tilesOf = (relayout: Relayout): Mixed[] => mix(relayout.static_inner_tiles, relayout.inner_tiles);

/** For each outer dimension of the packed tensor, the dimension of the unpacked one that it counts the tiles of. */
export function outerDimsOf({ source, dest, outer_dims_perm: order }: Relayout): readonly number[] {
  return order.length ? order : [...Array(Math.min(source.type.rank, dest.type.rank)).keys()];
}

/** The outer sizes of a packed shape, in the order of the unpacked dimensions. */
export function tileCounts<Size>(relayout: Relayout, packed: readonly Size[]): Size[] {
  return permute(packed, invertPermutation(outerDimsOf(relayout)));
}

export function packedShape(relayout: Relayout, unpacked: Shape, tiles = relayout.static_inner_tiles): number[] {
  const counts = unpacked.map((size, dim) => {
    const tile = tiles[relayout.inner_dims_pos.indexOf(dim)] ?? 1;
    return size === DYNAMIC || tile === DYNAMIC ? DYNAMIC : Math.ceil(size / tile);
  });
  return [...permute(counts, outerDimsOf(relayout)), ...tiles];
}

export function couldBeSameShape(left: Shape, right: Shape): boolean {
  return (
    left.length === right.length &&
    left.every((size, i) => size === right[i] || size === DYNAMIC || right[i] === DYNAMIC)
  );
}

function whyNotLayout(relayout: Relayout, unpacked: RankedTensorType, packed: RankedTensorType): string | undefined {
  const { inner_dims_pos: tiled, outer_dims_perm: order, static_inner_tiles: tiles } = relayout;
  const { rank } = unpacked;
  const areDims = (dims: readonly number[]): boolean =>
    new Set(dims).size === dims.length && dims.every((dim) => dim >= 0 && dim < rank);
  if (tiles.filter((tile) => tile === DYNAMIC).length !== relayout.inner_tiles.length) {
    return "expected an operand for each dynamic tile size";
  }
  if (tilesOf(relayout).some((tile) => constantIndex(tile) === 0)) return "invalid zero tile factor";
  if (tiles.some((tile) => tile < 0 && tile !== DYNAMIC)) return "invalid negative tile factor";
  if (!areDims(tiled)) return "invalid inner_dims_pos vector";
  if (!areDims(order)) return "invalid outer_dims_perm vector";
  if (order.length > 0 && order.length !== rank) return "outer_dims_perm must be a permutation or empty";
  if (tiles.length > rank) {
    return "tiling factors must be less than or equal to the input rank for pack or output rank for unpack";
  }
  if (tiles.length !== tiled.length) return "tiling factors must equal the number of dimensions to tile";
  if (packed.rank !== rank + tiles.length) {
    return `packed rank != (unpacked rank + num tiling factors), got ${packed.rank} != ${rank + tiles.length}`;
  }
  if (tiles.some((tile, i) => tile !== packed.shape[rank + i])) {
    return "mismatch in inner tile sizes specified and shaped of tiled dimension in the packed type";
  }
  const expected = packedShape(relayout, unpacked.shape);
  if (couldBeSameShape(expected, packed.shape)) return undefined;
  return `expected '${RankedTensorType.get(expected, unpacked.elementType)}' for the packed domain value, got '${packed}'`;
}

function verifyLayout(relayout: Relayout, unpacked: RankedTensorType, packed: RankedTensorType): Problem {
  const reason = whyNotLayout(relayout, unpacked, packed);
  return reason && relayout.op.error(reason);
}

/** Whether the static sizes show that some tile is not full. */
function hasPartialTile(relayout: Relayout, unpacked: Shape, packed: Shape): boolean {
  const counts = tileCounts(relayout, packed);
  return tilesOf(relayout).some((tile, i) => {
    const dim = relayout.inner_dims_pos[i];
    const divisor = constantIndex(tile) ?? counts[dim];
    return unpacked[dim] !== DYNAMIC && divisor !== DYNAMIC && unpacked[dim] % divisor > 0;
  });
}

/** Whether the static sizes show that a `pack` pads nothing. */
export function hasOnlyFullTiles({ source, inner_dims_pos: tiled, static_inner_tiles: tiles }: Relayout): boolean {
  const { shape } = source.type;
  return tiled.every((dim, i) => shape[dim] !== DYNAMIC && tiles[i] !== DYNAMIC && shape[dim] % tiles[i] === 0);
}

const RELAYOUT = {
  results: { result: AnyRankedTensor },
  properties: {
    outer_dims_perm: optional(withDefault(DenseI64Array, [])),
    inner_dims_pos: DenseI64Array,
    static_inner_tiles: DenseI64Array,
  },
  traits: [
    NoMemoryEffect,
    AbsorbsCastsItself,
    typesMatchWith("result type matches type of dest", "dest", "result", (type) => type),
  ],
  directives: { DynamicIndexList },
};

const LAYOUT_FORMAT =
  "(`outer_dims_perm` `=` $outer_dims_perm^)? `inner_dims_pos` `=` $inner_dims_pos `inner_tiles` `=` " +
  "custom<DynamicIndexList>($inner_tiles, $static_inner_tiles) `into` $dest attr-dict `:` type($source) `->` type($dest)";

export const Pack = linalg.op("pack", {
  ...RELAYOUT,
  summary: "Cuts some dimensions into tiles, which become the innermost dimensions. Partial tiles are padded.",
  operands: {
    source: AnyRankedTensor,
    dest: AnyRankedTensor,
    padding_value: optional(AnyType),
    inner_tiles: variadic(Index),
  },
  format: `$source (\`padding_value\` \`(\` $padding_value^ \`:\` type($padding_value) \`)\`)? ${LAYOUT_FORMAT}`,
  resultName: "pack",
  verify(pack) {
    const [from, to, padding] = [pack.source.type, pack.dest.type, pack.padding_value?.type];
    const problem = verifyLayout(pack, from, to);
    if (problem || padding === from.elementType) return problem;
    if (padding) return `expected padding_value has '${from.elementType}' but got: '${padding}'`;
    if (!hasPartialTile(pack, from.shape, to.shape)) return undefined;
    return "invalid tile factor or output size provided. Only full tiles are supported when padding_value is not set";
  },
});

export const UnPack = linalg.op("unpack", {
  ...RELAYOUT,
  summary: "Joins the tiles of a packed tensor, and drops their padding.",
  operands: { source: AnyRankedTensor, dest: AnyRankedTensor, inner_tiles: variadic(Index) },
  format: `$source ${LAYOUT_FORMAT}`,
  resultName: "unpack",
  verify: (unpack) => verifyLayout(unpack, unpack.dest.type, unpack.source.type),
});

for (const kind of [Pack, UnPack]) DestinationStyle.attach(kind, () => ({ firstInit: 1, initCount: 1 }));
ConditionallySpeculatable.implement(Pack, (pack) => pack.padding_value !== undefined || pack.dest.type.hasStaticShape);
ConditionallySpeculatable.implement(UnPack, (unpack) => unpack.source.type.hasStaticShape);
