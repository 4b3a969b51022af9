// Fusing a producer: a slice of its result is computed where it is taken, inside the loops of a tiled consumer.
import type { ShapedType } from "../../builtin/shaped-types";
import type { ViewOf } from "../../define";
import { isMemoryEffectFree } from "../../interfaces/effects";
import { LoopLike } from "../../interfaces/loop";
import { areAllConstant, constantIndex, dynamicsOf } from "../../interfaces/mixed";
import { type Tile, Tiling, type TilingModel } from "../../interfaces/tiling";
import { sliceOf } from "../../interfaces/view-like";
import type { Builder } from "../../ir/builder";
import { Diagnostic } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import type { Use } from "../../ir/use";
import type { Value } from "../../ir/value";
import { walkPreorder } from "../../ir/walk";
import type { Rewriter } from "../../rewrite/rewriter";
import { buildExtractSlice } from "../tensor/builders";
import { castTo } from "../tensor/casts";
import { Dim, ExtractSlice, InsertSlice, ParallelInsertSlice } from "../tensor/ops";
import { asSlice, tileOf } from "../tensor/tiling-slices";
import { Forall } from "./forall";
import { For } from "./loops";
import { initsOf } from "./tiling";

type SliceView = ViewOf<typeof ExtractSlice>;

export const isTilingLoop = (op: Operation | undefined): op is Operation => op?.kind === For || op?.kind === Forall;

/** The operand that gives a loop's carried tensor its first value. */
function initOf(carried: Value): Use<Value> | undefined {
  const loop = carried.argumentOf?.parentOp;
  if (!isTilingLoop(loop) || !LoopLike.require(loop).iterArguments!.includes(carried)) return undefined;
  return loop.uses.at(carried.index - carried.argumentOf!.arguments.length);
}

/** The operands by which a tensor enters `scope` and is handed from loop to loop until it is `value`, innermost first. */
function initChain(value: Value, scope: Operation): Use<Value>[] {
  const chain: Use<Value>[] = [];
  for (let init = initOf(value); init && scope.contains(init.owner); init = initOf(init.value)) chain.push(init);
  return chain;
}

/** The tensor that a slice inside `scope` is taken from, seen through the loops that carry it. */
export function originOf({ source }: SliceView, scope: Operation): Value {
  return initChain(source, scope).at(-1)?.value ?? source;
}

/** Whether the tile moves with every counter of `loops`. If it does not, as in a reduction, they come back to it. */
export function isVisitedOnce({ offsets }: Tile, loops: readonly Operation[]): boolean {
  const sources = new Set(dynamicsOf(offsets));
  for (const value of sources) for (const operand of value.definingOp?.operands ?? []) sources.add(operand);
  return loops.every((loop) => loop.regions[0].arguments.every((value) => initOf(value) || sources.has(value)));
}

/** Whether the loops may start without the producer's work, since only this slice ever reads what they carry. */
function isOnlyReader(slice: SliceView, chain: readonly Use<Value>[]): boolean {
  const isHarmless = (use: Use<Value>): boolean => {
    const { owner, index } = use;
    const isDest = (owner.kind === InsertSlice || owner.kind === ParallelInsertSlice) && index === 1;
    return isDest || owner === slice.op || owner.kind === Dim || chain.includes(use);
  };
  const carried = [slice.source, ...chain.slice(0, -1).map(({ value }) => value)];
  const loops = chain.map(({ owner }) => owner);
  return carried.every(({ uses }) => uses.every(isHarmless)) && isVisitedOnce(sliceOf(slice), loops);
}

/** The iterations that touch `part` of a tensor whose dimensions `loops` index. Other loops are whole. */
export function iterationsFor(builder: Builder, model: TilingModel, loops: readonly number[], part: Tile): Tile {
  return tileOf(
    model.domain(builder).map((total, loop) => {
      const dim = loops.indexOf(loop);
      return dim < 0 || model.wholeLoops?.includes(loop) ? [0, total] : [part.offsets[dim], part.sizes[dim]];
    }),
  );
}

/** For each dimension of `tensor`, whether those iterations may touch more of it than `part`. */
export function widenedDims(model: TilingModel, loops: readonly number[], part: Tile, tensor: Value): boolean[] {
  const { shape } = tensor.type as ShapedType;
  const isAll = (dim: number): boolean => part.offsets[dim] === 0 && constantIndex(part.sizes[dim]) === shape[dim];
  return loops.map((loop, dim) => (loop < 0 || model.wholeLoops?.includes(loop) === true) && !isAll(dim));
}

/** Replaces a slice inside `scope` with the work of its producer. Returns the op that does it, if that can be done. */
export function fuseProducer(rewriter: Rewriter, slice: SliceView, scope: Operation): Operation | undefined {
  const origin = originOf(slice, scope);
  const producer = origin.definingOp;
  const model = Tiling.of(producer);
  const loops = model?.loopsOfResult?.(origin.index);
  const part = sliceOf(slice);
  if (!producer || !model || !loops || !isMemoryEffectFree(producer) || !areAllConstant(part.strides, 1))
    return undefined;
  const widened = widenedDims(model, loops, part, origin);
  const chain = initChain(slice.source, scope);
  if (chain.length > 0 && (widened.includes(true) || !isOnlyReader(slice, chain))) return undefined;

  // What the loops carry starts as the producer's own init, into which each tile of the producer is then computed.
  const inits = initsOf(producer);
  if (chain.length > 0 && inits.length > 0) {
    rewriter.setOperand(chain.at(-1)!, inits[origin.index]);
    inits[origin.index] = slice.source;
  }
  rewriter.insertBefore(slice.op).location = producer.location;
  const work = model.compute(rewriter, iterationsFor(rewriter, model, loops, part), inits);
  const { type } = slice.result;
  let value = work.values[origin.index];
  if (widened.includes(true) || type.rank < loops.length) {
    const offsets = part.offsets.map((offset, dim) => (widened[dim] ? offset : 0));
    value = buildExtractSlice(rewriter, value, asSlice({ offsets, sizes: part.sizes }), type).result;
  }
  rewriter.replaceOp(slice.op, castTo(rewriter, value, type));
  return work.op;
}

export function slicesIn(scope: Operation): SliceView[] {
  const slices: SliceView[] = [];
  walkPreorder(scope, (op) => void (op.kind === ExtractSlice && slices.push(ExtractSlice.view(op))));
  return slices;
}

/** A producer is copied for each path that leads to it, and a chain of diamonds has very many. */
const MAX_FUSED_OPS = 1000;

export function requireFewFused({ location }: Operation, count: number): void {
  if (count > MAX_FUSED_OPS)
    throw new Diagnostic("error", location, `fusion would make more than ${MAX_FUSED_OPS} ops`).report();
}

/** Fuses into a new nest of tiling loops every producer that can be, and theirs. `cleanUp` runs before each round. */
export function fuseAllProducers(rewriter: Rewriter, scope: Operation, cleanUp?: () => void): void {
  const producers = new Set<Operation>();
  for (let count = 0, before = -1; count > before;) {
    before = count;
    cleanUp?.();
    for (const slice of slicesIn(scope)) {
      const producer = originOf(slice, scope).definingOp;
      if (!producer || scope.contains(producer) || !fuseProducer(rewriter, slice, scope)) continue;
      producers.add(producer);
      requireFewFused(scope, ++count);
    }
  }
  for (const producer of producers) if (!producer.isUsed) rewriter.eraseOp(producer);
}
