// Tiling: an op becomes loops over the tiles of its domain, each of which does the work of its tile.
import { dimExpr, symbolExpr } from "../../builtin/affine/expr";
import { AffineMap } from "../../builtin/affine/map";
import { isPermutation } from "../../builtin/affine/permutations";
import { MemRefType, type RankedTensorType } from "../../builtin/shaped-types";
import { stridesOf } from "../../builtin/strides";
import { IndexType } from "../../builtin/types";
import { DestinationStyle, initUses } from "../../interfaces/destination-style";
import { constantIndex, foldIndex, type Mixed, staticsOf } from "../../interfaces/mixed";
import { reifyShape, ReifyShapes } from "../../interfaces/shape-reification";
import { type Tile, Tiling } from "../../interfaces/tiling";
import { sliceParts } from "../../interfaces/view-like";
import type { Builder } from "../../ir/builder";
import type { Operation } from "../../ir/operation";
import type { Attribute } from "../../ir/uniqued";
import { typesOf, type Value } from "../../ir/value";
import type { Rewriter } from "../../rewrite/rewriter";
import { foldedApply, foldedMin } from "../affine/builders";
import { indexValue } from "../shaped-utils/indices";
import { buildEmpty, buildInsertSlice } from "../tensor/builders";
import { castTo } from "../tensor/casts";
import { ParallelInsertSlice } from "../tensor/ops";
import { asSlice, countTo, indexArithmetic, tileOf } from "../tensor/tiling-slices";
import { emptyInParallel, Forall, forallBounds } from "./forall";
import { buildLoopNest } from "./loops";

export interface TilingPlan {
  /**
   * `for` makes a nest of loops, and the others one `scf.forall`. Its counters are offsets in a `strided forall`, and
   * else count tiles. With `threads`, the sizes say how many tiles there are.
   */
  readonly style: "for" | "strided forall" | "forall" | "threads";
  /** For the first loops. One with the size 0 is not tiled. */
  readonly sizes: readonly Mixed[];
  /** The order of the first loops. */
  readonly order?: readonly number[];
  readonly mapping?: readonly Attribute[];
}

/** A value for a part of a result. */
interface Piece {
  readonly value: Value;
  readonly place: Tile;
}

const fullOrder = ({ order = [] }: TilingPlan, count: number): number[] => countTo(count).map((i) => order[i] ?? i);

/** The loops that get a loop over tiles, from the outermost. */
export function tiledLoops(plan: TilingPlan, count: number): number[] {
  return fullOrder(plan, count).filter((loop) => constantIndex(plan.sizes[loop] ?? 0) !== 0);
}

export function whyNotTile(op: Operation, plan: TilingPlan): string | undefined {
  const { iteratorTypes, wholeLoops = [] } = Tiling.require(op);
  const { length } = iteratorTypes;
  const { sizes, order = [] } = plan;
  if (sizes.slice(length).some((size) => size !== 0) || (plan.style === "for" && sizes.length > length)) {
    return `too many tiles provided, expected at most ${length} found ${sizes.length}`;
  }
  if (sizes.some((size) => constantIndex(size)! < 0)) return "tile sizes must not be negative";
  if (order.length > length || !isPermutation(fullOrder(plan, length))) {
    return `the interchange [${order.join(", ")}] is not a permutation of the first of ${length} loops`;
  }
  const loops = tiledLoops(plan, length);
  const whole = loops.find((loop) => wholeLoops.includes(loop));
  if (whole !== undefined) return `tiling loop #${whole} of '${op.name}' would change its result`;
  const buffer = op.operandTypes.find((type) => type instanceof MemRefType && !stridesOf(type));
  if (buffer) return `cannot take a tile of '${buffer}', which is not strided`;
  const canStart = op.results.length === 0 || op.has(DestinationStyle) || op.has(ReifyShapes);
  return canStart ? undefined : "unable to create initial tensors for tiling";
}

export const initsOf = (op: Operation): Value[] =>
  op.has(DestinationStyle) ? initUses(op).map(({ value }) => value) : [];

/** The tensors into which the tiles of the results are put. */
function destinationsOf(builder: Builder, op: Operation): Value[] {
  return op.results.map((result, i) => {
    const { elementType, encoding } = result.type as RankedTensorType;
    return initsOf(op)[i] ?? buildEmpty(builder, reifyShape(builder, result)!, elementType, encoding);
  });
}

/** Puts a piece in its place. In the terminator of a forall, that gives no value. */
export function insertPiece(builder: Builder, { value, place }: Piece, dest: Value): Value[] {
  const slice = asSlice(place);
  const isShared = builder.block!.parentOp?.name === "scf.forall.in_parallel";
  const source = builder.scoped(() => {
    if (isShared) builder.insertBefore(builder.block!.parentOp!);
    return castTo(builder, value, (dest.type as RankedTensorType).withShape(staticsOf(slice.sizes)));
  });
  if (!isShared) return [buildInsertSlice(builder, source, dest, slice).result];
  return ParallelInsertSlice.create(builder, { source, dest, ...sliceParts(slice) }).op.results.slice();
}

/** The size of the tile at `offset`. The last may be short, and a thread may even be left with none. */
function sizeAt(builder: Builder, offset: Mixed, step: Mixed, total: Mixed, threads: Mixed | undefined): Mixed {
  const [knownStep, knownTotal, count] = [step, total, threads].map((item) => constantIndex(item) ?? NaN);
  if (threads === undefined ? knownStep === 1 || knownTotal % knownStep === 0 : knownTotal % count === 0) return step;
  const map = AffineMap.of(1, 2, symbolExpr(0).sub(dimExpr(0)), symbolExpr(1));
  const size = foldedMin(builder, map, [offset, total, step]);
  return threads === undefined || knownStep * (count - 1) < knownTotal ? size : indexArithmetic(builder).max(0, size);
}

type LoopBody = (counters: readonly Value[], carried: readonly Value[]) => Piece[];
/** An upper bound and a step. */
type Range = readonly [Mixed, Mixed];

function buildFors(builder: Builder, ranges: readonly Range[], inits: readonly Value[], body: LoopBody): Operation[] {
  const [lower, upper, steps] = [0, 1, 2].map((part) =>
    ranges.map((range) => indexValue(builder, [0, ...range][part])),
  );
  const bounds = steps.map((step, i) => ({ lowerBound: lower[i], upperBound: upper[i], step }));
  let loops: Operation[] = [];
  buildLoopNest(builder, bounds, inits, (counters, carried) => {
    loops = counters.map((counter) => counter.argumentOf!.parentOp!);
    return body(counters, carried).flatMap((piece, i) => insertPiece(builder, piece, carried[i]));
  });
  return loops;
}

function buildForall(
  builder: Builder,
  ranges: readonly Range[],
  outputs: readonly Value[],
  body: LoopBody,
  mapping: TilingPlan["mapping"],
): Operation {
  const bounds = forallBounds(ranges.map((range) => [0, ...range]));
  const { op, region } = Forall.create(builder, { ...bounds, outputs, results: typesOf(outputs), mapping });
  builder.fillBlock(region, [...ranges.map(() => IndexType.get(op.context)), ...typesOf(outputs)], (args) => {
    const shared = args.slice(ranges.length);
    const pieces = body(args.slice(0, ranges.length), shared);
    builder.insertAtEnd(builder.insert(emptyInParallel(builder.location)).regions[0].entry);
    pieces.forEach((piece, i) => insertPiece(builder, piece, shared[i]));
  });
  return op;
}

/** Replaces an op of which `whyNotTile` says nothing. With no loop to tile, the op stays. */
export function tileOp(rewriter: Rewriter, op: Operation, plan: TilingPlan): { tiled: Operation; loops: Operation[] } {
  const model = Tiling.require(op);
  const cut = tiledLoops(plan, model.iteratorTypes.length);
  if (cut.length === 0) return { tiled: op, loops: [] };
  // An empty tile would need less than nothing of an input such as a convolution's, so then no thread may be idle.
  const allowsEmptyTiles = op.uses.every(({ index }) => model.loopsOfOperand?.(index));
  const style = plan.style === "threads" && !allowsEmptyTiles ? "forall" : plan.style;
  const { max, mul } = indexArithmetic(rewriter.at(op));
  const ceilDiv = (...operands: Mixed[]): Mixed =>
    foldedApply(rewriter, symbolExpr(0).ceilDiv(symbolExpr(1)), operands);
  const domain = model.domain(rewriter);
  const destinations = destinationsOf(rewriter, op);
  const given = cut.map((loop) => foldIndex(plan.sizes[loop]));
  const shares = plan.style === "threads" ? cut.map((loop, i) => ceilDiv(domain[loop], given[i])) : given;
  const steps = style === plan.style ? shares : shares.map((share) => max(share, 1));
  const countsTiles = style === "forall" || style === "threads";
  const ranges = cut.map((loop, i): Range => {
    if (!countsTiles) return [domain[loop], steps[i]];
    return [style === "threads" ? given[i] : ceilDiv(domain[loop], steps[i]), 1];
  });

  let tiled = op;
  const body: LoopBody = (counters, carried) => {
    const tile = tileOf(
      domain.map((total, loop) => {
        const i = cut.indexOf(loop);
        if (i < 0) return [0, total];
        const offset = countsTiles ? mul(counters[i], steps[i]) : counters[i];
        return [offset, sizeAt(rewriter, offset, steps[i], total, style === "threads" ? given[i] : undefined)];
      }),
    );
    const work = model.compute(rewriter, tile, op.results.length > 0 ? carried : initsOf(op));
    tiled = work.op;
    return work.values.map((value, i) => ({ value, place: model.resultTile(rewriter, i, tile) }));
  };
  const loops =
    style === "for"
      ? buildFors(rewriter, ranges, destinations, body)
      : [buildForall(rewriter, ranges, destinations, body, plan.mapping)];
  rewriter.replaceOp(op, loops[0]);
  return { tiled, loops };
}
