// Patterns on `pack` and `unpack`.
import { DYNAMIC, type RankedTensorType } from "../../../builtin/shaped-types";
import { tiedInit } from "../../../interfaces/destination-style";
import { areAllConstant, areSameIndices, constantIndex, dynamicsOf, mix, staticsOf } from "../../../interfaces/mixed";
import { sliceOf } from "../../../interfaces/view-like";
import { sameItems } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { type Pattern, pattern, type PatternOptions, type PatternResult } from "../../../rewrite/pattern";
import type { Rewriter } from "../../../rewrite/rewriter";
import { buildExtractSlice } from "../../tensor/builders";
import { beforeErasingCast, castTo } from "../../tensor/casts";
import { Dim, Empty, ExtractSlice } from "../../tensor/ops";
import { Pack, UnPack } from "../ops";
import { hasOnlyFullTiles, outerDimsOf, type Relayout, tileCounts, tilesOf } from "../ops/relayout";
import { AFTER_CASTS, BEFORE_CASTS, castBack } from "./structured";

type Tensor = Value<RankedTensorType>;

function onBoth(
  rewrite: (relayout: Relayout, rewriter: Rewriter) => PatternResult,
  options: PatternOptions,
): Pattern[] {
  return [pattern(Pack, rewrite, options), pattern(UnPack, rewrite, options)];
}

/** Once an `unpack` reads a `pack` directly, MLIR only tries to cancel the two, and keeps their types equal for that. */
const awaitsCancelling = ({ op, source }: Relayout): boolean => op.kind === UnPack && !!Pack.defining(source);

/** The same op between other tensors. A tile size that the packed one states becomes static. */
function rebuilt(rewriter: Rewriter, relayout: Relayout, source: Value, dest: Value): Value[] {
  const { op, inner_dims_pos, outer_dims_perm } = relayout;
  const pack = Pack.match(op);
  const sizes = ((pack ? dest : source) as Tensor).type.shape.slice(outerDimsOf(relayout).length);
  const tiles = tilesOf(relayout).map((tile, i) => (sizes[i] === DYNAMIC ? tile : sizes[i]));
  const layout = {
    inner_dims_pos,
    outer_dims_perm: outer_dims_perm.length ? outer_dims_perm : undefined,
    inner_tiles: dynamicsOf(tiles),
    static_inner_tiles: staticsOf(tiles),
  };
  const parts = { ...layout, source, dest, attributes: op.attributes };
  const copy = pack
    ? Pack.create(rewriter, { ...parts, padding_value: pack.padding_value })
    : UnPack.create(rewriter, parts);
  return castBack(rewriter, copy.op, op);
}

export const relayoutOfCast = onBoth((relayout, rewriter) => {
  const [source, dest] = [relayout.source, relayout.dest].map((value) => beforeErasingCast(value) ?? value);
  return (source !== relayout.source || dest !== relayout.dest) && rebuilt(rewriter, relayout, source, dest);
}, BEFORE_CASTS);

/** A dimension that is not tiled has one size on both sides. */
export const shareUntiledSizes = onBoth((relayout, rewriter) => {
  const { op, source, dest } = relayout;
  if (awaitsCancelling(relayout)) return undefined;
  const shapes = [[...source.type.shape], [...dest.type.shape]];
  const [unpacked, packed] = op.kind === Pack ? shapes : shapes.toReversed();
  outerDimsOf(relayout).forEach((dim, outer) => {
    if (relayout.inner_dims_pos.includes(dim)) return;
    unpacked[dim] = packed[outer] = unpacked[dim] === DYNAMIC ? packed[outer] : unpacked[dim];
  });
  if (sameItems(shapes[0], source.type.shape) && sameItems(shapes[1], dest.type.shape)) return undefined;
  const [from, to] = [source, dest].map((value, i) => castTo(rewriter, value, value.type.withShape(shapes[i])));
  return rebuilt(rewriter, relayout, from, to);
}, AFTER_CASTS);

/** Whether `second` gives the type that `first` took, by the same layout. */
function reverses(second: Relayout, first: Relayout): boolean {
  return (
    first.source.type === second.dest.type &&
    sameItems(first.inner_dims_pos, second.inner_dims_pos) &&
    sameItems(outerDimsOf(first), outerDimsOf(second)) &&
    areSameIndices(tilesOf(first), tilesOf(second))
  );
}

export const packOfUnpack = pattern(
  Pack,
  (pack) => {
    const unpack = UnPack.defining(pack.source);
    return unpack && !pack.padding_value && reverses(pack, unpack) && unpack.source;
  },
  AFTER_CASTS,
);

function isKnownSameSize(tensor: Tensor, model: Tensor, dim: number): boolean {
  if (tensor === model || tensor.type.shape[dim] !== DYNAMIC) return true;
  const empty = Empty.defining(tensor);
  const size = empty && Dim.defining(mix(tensor.type.shape, empty.dynamicSizes)[dim] as Value);
  return size?.source === model && constantIndex(size.index) === dim;
}

/** An `unpack` may cut its last tiles short, so equal types with dynamic sizes do not make it an inverse. */
export const unpackOfPack = pattern(
  UnPack,
  (unpack) => {
    const pack = Pack.defining(unpack.source);
    if (!pack || pack.padding_value || !reverses(unpack, pack)) return undefined;
    return unpack.inner_dims_pos.every((dim) => isKnownSameSize(unpack.dest, pack.source, dim)) && pack.source;
  },
  AFTER_CASTS,
);

export const needlessPadding = pattern(
  Pack,
  (pack, rewriter) =>
    pack.padding_value && hasOnlyFullTiles(pack) && rewriter.modify(pack.op, () => (pack.padding_value = undefined)),
  AFTER_CASTS,
);

/** The destination only gives its shape. */
export const unpackIntoInit = pattern(
  UnPack,
  (unpack, rewriter) => {
    const init = tiedInit(unpack.dest)?.value as Tensor | undefined;
    if (!init || init === unpack.dest || awaitsCancelling(unpack)) return undefined;
    return rewriter.modify(unpack.op, () => (unpack.dest = init));
  },
  AFTER_CASTS,
);

/** A slice that only shortens the last tiles is what an `unpack` into a smaller tensor gives. */
export const sliceOfUnpack = pattern(
  UnPack,
  (unpack, rewriter) => {
    const { result, source, inner_dims_pos: tiled, static_inner_tiles: tiles } = unpack;
    const user = result.hasOneUse ? ExtractSlice.match(result.firstUse!.owner) : undefined;
    if (user?.result.type.rank !== result.type.rank || awaitsCancelling(unpack)) return undefined;
    const { offsets, strides } = sliceOf(user);
    const sizes = user.static_sizes;
    const counts = tileCounts(unpack, source.type.shape);
    const keepsEveryTile = sizes.every((size, dim) => {
      const tile = tiles[tiled.indexOf(dim)] ?? 1;
      return size !== DYNAMIC && tile !== DYNAMIC && Math.ceil(size / tile) === counts[dim];
    });
    if (!keepsEveryTile || !areAllConstant(offsets, 0) || !areAllConstant(strides, 1)) return undefined;
    const slice = { offsets: sizes.map(() => 0), sizes, strides: sizes.map(() => 1) };
    const dest = buildExtractSlice(rewriter, unpack.dest, slice, user.result.type).result;
    rewriter.modify(unpack.op, () => ((unpack.dest = dest), (result.type = dest.type)));
    return rewriter.replaceOp(user.op, result);
  },
  AFTER_CASTS,
);
