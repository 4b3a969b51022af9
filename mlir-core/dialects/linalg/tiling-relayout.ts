// Tiling `pack` and `unpack`. To tell them from the tiles of the loops, their inner tiles are called blocks here.
import { constantExpr, constantOf, isMultipleOf, symbolExpr } from "../../builtin/affine/expr";
import { substitute } from "../../builtin/affine/substitute";
import type { ViewOf } from "../../define";
import { constantIndex, type Mixed } from "../../interfaces/mixed";
import { type Tile, type TiledWork, Tiling } from "../../interfaces/tiling";
import type { Builder } from "../../ir/builder";
import type { Operation } from "../../ir/operation";
import type { Value } from "../../ir/value";
import { createOrFold } from "../../rewrite/create-or-fold";
import { Apply, Min } from "../affine/ops";
import { MulI } from "../arith/ops";
import { For } from "../scf";
import { indexValue } from "../shaped-utils/indices";
import { buildEmpty, tensorSize, tensorSizes } from "../tensor/builders";
import { countTo, extractTile, indexArithmetic, loopPerDimension, tileOf } from "../tensor/tiling-slices";
import { cloneWithOperands } from "./builders";
import { outerDimsOf, Pack, type Relayout, tileCounts, tilesOf, UnPack } from "./ops/relayout";

/** The size of the blocks that a dimension of the unpacked tensor is cut into, if it is cut. */
const blockOf = (relayout: Relayout, dim: number): Mixed | undefined =>
  tilesOf(relayout)[relayout.inner_dims_pos.indexOf(dim)];

/** `outer`, with whole blocks. */
function withBlocks(outer: Tile, blocks: readonly Mixed[]): Tile {
  return { offsets: [...outer.offsets, ...blocks.map(() => 0)], sizes: [...outer.sizes, ...blocks] };
}

const between = (builder: Builder, { op }: Relayout, source: Value, dest: Value): Operation =>
  cloneWithOperands(builder, op, [source, dest, ...op.operands.slice(2)]);

Tiling.implement(Pack, (pack) => {
  const { rank } = pack.source.type;
  const partOf = (builder: Builder, dest: Value, tile: Tile): Tile =>
    withBlocks(
      tile,
      pack.inner_dims_pos.map((_, i) => tensorSize(builder, dest, rank + i)),
    );
  return {
    iteratorTypes: loopPerDimension(rank).iteratorTypes,
    domain: (builder) => countTo(rank).map((dim) => tensorSize(builder, pack.dest, dim)),
    compute(builder, tile, [dest]) {
      const { mul, min, sub } = indexArithmetic(builder);
      const [starts, counts] = [tile.offsets, tile.sizes].map((list) => tileCounts(pack, list));
      const taken = tensorSizes(builder, pack.source).map((available, dim): [Mixed, Mixed] => {
        const block = blockOf(pack, dim);
        const [offset, size] = [starts[dim], counts[dim]].map((count) => (block ? mul(count, block) : count));
        return [offset, pack.padding_value ? min(size, sub(available, offset)) : size];
      });
      const source = extractTile(builder, pack.source, tileOf(taken));
      const op = between(builder, pack, source, extractTile(builder, dest, partOf(builder, dest, tile)));
      return { op, values: op.results };
    },
    resultTile: (builder, _index, tile) => partOf(builder, pack.dest, tile),
    loopsOfResult: () => pack.dest.type.shape.map((_, dim) => (dim < rank ? dim : -1)),
  };
});

/** Whether `offset` is sure to be a multiple of `block`. */
function isAligned(offset: Mixed, block: number): boolean {
  if (typeof offset === "number" || constantIndex(offset) !== undefined) return constantIndex(offset)! % block === 0;
  const loop = For.match(offset.argumentOf?.parentOp);
  if (loop) return offset.index === 0 && isAligned(loop.lowerBound, block) && isAligned(loop.step, block);
  const apply = Apply.defining(offset);
  if (!apply) return block === 1;
  const { dimCount, results } = apply.map;
  const inputs = apply.op.operands.map((input, i) => symbolExpr(i).mul(isAligned(input, block) ? block : 1));
  return isMultipleOf(substitute(results[0], inputs.slice(0, dimCount), inputs.slice(dimCount)), BigInt(block));
}

function upperBoundOf(size: Mixed): number {
  const choices = typeof size === "number" ? [constantExpr(size)] : (Min.defining(size)?.map.results ?? []);
  return Math.min(...choices.map((choice) => Number(constantOf(choice) ?? Infinity)));
}

/** The blocks that hold one dimension of a tile. The tile starts `skipped` elements into the first. */
interface Cover {
  readonly first: Mixed;
  readonly count: Mixed;
  readonly skipped?: Mixed;
  /** How many elements they unpack to. */
  readonly length: Mixed;
}

function coverOf(builder: Builder, block: Mixed | undefined, offset: Mixed, size: Mixed): Cover {
  if (block === undefined) return { first: offset, count: size, length: size };
  const { add, sub, floorDiv, ceilDiv, mod } = indexArithmetic(builder);
  const [first, known] = [floorDiv(offset, block), constantIndex(block)];
  if (known !== undefined && isAligned(offset, known)) {
    return { first, count: upperBoundOf(size) === known ? 1 : ceilDiv(size, block), length: size };
  }
  const skipped = mod(offset, block);
  const count = add(sub(floorDiv(sub(add(offset, size), 1), block), first), 1);
  const length = createOrFold(builder, MulI, { lhs: indexValue(builder, count), rhs: indexValue(builder, block) });
  return { first, count, skipped, length };
}

function unpackTile(builder: Builder, unpack: ViewOf<typeof UnPack>, tile: Tile, dest: Value): TiledWork {
  const covers = tile.sizes.map((size, dim) => coverOf(builder, blockOf(unpack, dim), tile.offsets[dim], size));
  const outer = tileOf(outerDimsOf(unpack).map((dim) => [covers[dim].first, covers[dim].count]));
  const source = extractTile(builder, unpack.source, withBlocks(outer, tilesOf(unpack)));
  if (covers.every(({ skipped }) => skipped === undefined)) {
    const op = between(builder, unpack, source, extractTile(builder, dest, tile));
    return { op, values: op.results };
  }
  const lengths = covers.map(({ length }) => length);
  const op = between(builder, unpack, source, buildEmpty(builder, lengths, unpack.dest.type.elementType));
  const offsets = covers.map(({ skipped = 0 }) => skipped);
  return { op, values: [extractTile(builder, op.results[0], { offsets, sizes: tile.sizes })] };
}

Tiling.implement(UnPack, (unpack) => ({
  ...loopPerDimension(unpack.dest.type.rank),
  domain: (builder) => tensorSizes(builder, unpack.dest),
  compute: (builder, tile, [dest]) => unpackTile(builder, unpack, tile, dest),
}));
