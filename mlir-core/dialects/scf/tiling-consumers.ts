// Fusing a consumer: its work on each tile is done as soon as the loops have made that tile.
import type { ViewOf } from "../../define";
import { worksOnTensors } from "../../interfaces/destination-style";
import { isMemoryEffectFree } from "../../interfaces/effects";
import { LoopLike } from "../../interfaces/loop";
import { areAllConstant } from "../../interfaces/mixed";
import { Tiling } from "../../interfaces/tiling";
import { sliceOf } from "../../interfaces/view-like";
import type { Operation } from "../../ir/operation";
import { typesOf, type Value } from "../../ir/value";
import type { Rewriter } from "../../rewrite/rewriter";
import { castTo } from "../tensor/casts";
import { ExtractSlice, InsertSlice, ParallelInsertSlice } from "../tensor/ops";
import { Forall, forallBounds, rangesOf } from "./forall";
import { For } from "./loops";
import { initsOf, insertPiece } from "./tiling";
import { isTilingLoop, isVisitedOnce, iterationsFor, widenedDims } from "./tiling-producers";

const terminatorOf = (loop: Operation): Operation => loop.regions[0].entry.terminator;
const carriedBy = (loop: Operation): readonly Value[] => LoopLike.require(loop).iterArguments!;

/** The one op that puts the tiles of a result in place, if each loop only hands that result on. */
function insertionOf(
  loops: readonly Operation[],
  index: number,
): ViewOf<typeof InsertSlice | typeof ParallelInsertSlice> | undefined {
  const inner = loops.at(-1)!;
  const isHandedOn = (outer: Operation, next: Operation): boolean =>
    next.parentOp === outer &&
    terminatorOf(outer).uses[index]?.value === next.results[index] &&
    LoopLike.require(next).inits![index] === carriedBy(outer)[index];
  if (!loops.slice(1).every((next, i) => isHandedOn(loops[i], next))) return undefined;
  const dest = carriedBy(inner)[index];
  const insertions =
    inner.kind === For
      ? [InsertSlice.defining(terminatorOf(inner).operand(index))]
      : dest.users.map((user) => ParallelInsertSlice.match(user));
  const [only, other] = insertions.filter((insertion) => insertion?.dest === dest);
  return other ? undefined : only;
}

/** Replaces a loop with one that also carries `more`. Its terminator is for the caller to extend. */
function carryMore(rewriter: Rewriter, loop: Operation, more: readonly Value[]): Operation {
  const parts = { results: [...loop.resultTypes, ...typesOf(more)], attributes: loop.attributes };
  const forall = Forall.match(loop);
  const [lowerBound, upperBound, step] = loop.operands;
  const inits = [...LoopLike.require(loop).inits!, ...more];
  rewriter.at(loop);
  const { op, region } = forall
    ? Forall.create(rewriter, { ...parts, ...forallBounds(rangesOf(forall)), outputs: inits, mapping: forall.mapping })
    : For.create(rewriter, {
        ...parts,
        lowerBound,
        upperBound,
        step,
        initArgs: inits,
        unsignedCmp: For.view(loop).unsignedCmp,
      });
  rewriter.inlineRegion(loop.regions[0], region);
  for (const { type, location } of more) region.entry.addArgument(type, location);
  rewriter.replaceOp(loop, op.results.slice(0, loop.results.length));
  return op;
}

/** The loops must be able to move down to the consumer, where its other operands are defined. */
function canMeet(outer: Operation, consumer: Operation): boolean {
  const { block } = consumer;
  if (outer.block !== block || !isMemoryEffectFree(outer) || !isMemoryEffectFree(consumer)) return false;
  const others = outer.results.flatMap(({ users }) => users).filter((user) => user !== consumer);
  return others.every((user) => consumer.isBefore(block!.ancestorOf(user) ?? block!.terminator));
}

/**
 * Fuses `consumer` into `loops`, outermost first, whose tiles must cover the result that it uses.
 * Returns the op that does its work and the new loops, or why it cannot be done.
 */
export function fuseConsumer(
  rewriter: Rewriter,
  consumer: Operation,
  loops: readonly Operation[],
): { tiled: Operation; loops: Operation[] } | string {
  const model = Tiling.of(consumer);
  if (!model) return "it does not implement TilingInterface";
  const inits = initsOf(consumer);
  if (inits.length === 0 || !worksOnTensors(consumer)) return "it does not write into tensors";
  const [use, secondUse] = consumer.uses.filter(({ value }) => value.definingOp === loops[0]);
  if (!use || secondUse || inits.includes(use.value)) return "it must use the loop's results once, as an input";
  const insertion = loops.every(isTilingLoop) ? insertionOf(loops, use.value.index) : undefined;
  if (!insertion) return "the loops do not make its operand a tile at a time";
  const part = sliceOf(insertion);
  if (!areAllConstant(part.strides, 1) || insertion.source.type.rank < part.sizes.length) {
    return "the tiles of its operand have strides, or drop dimensions";
  }
  if (!isVisitedOnce(part, loops)) return "the loops write each tile more than once";
  const own = model.loopsOfOperand?.(use.index);
  if (!own || widenedDims(model, own, part, use.value).includes(true))
    return "it needs more than a tile of its operand";
  const isCutReduction = (loop: number, dim: number): boolean =>
    model.iteratorTypes[loop] === "reduction" && part.offsets[dim] !== 0;
  if (loops.at(-1)!.kind === Forall && own.some(isCutReduction)) return "the threads would share one reduction";
  if (!canMeet(loops[0], consumer)) return "the loops cannot be moved to it";

  rewriter.moveOpBefore(loops[0], consumer);
  const added = (values: readonly Value[]): Value[] => values.slice(-inits.length);
  const longer: Operation[] = [];
  for (const loop of loops)
    longer.push(carryMore(rewriter, loop, longer.length ? added(carriedBy(longer.at(-1)!)) : inits));
  const inner = longer.at(-1)!;
  const carried = added(carriedBy(inner));

  // Inside the loops the carried tensor stands for the operand: it has its sizes, and its slice is the tile just made.
  const usesBefore = new Set(insertion.dest.uses);
  use.set(insertion.dest);
  const fused = Tiling.require(consumer);
  rewriter.at(consumer).insertBefore(terminatorOf(inner));
  const tile = iterationsFor(rewriter, fused, own, part);
  const work = fused.compute(rewriter, tile, carried);
  for (const { owner } of insertion.dest.uses.filter((each) => !usesBefore.has(each))) {
    if (owner.kind === ExtractSlice)
      rewriter.replaceOp(
        owner,
        rewriter.scoped(() => castTo(rewriter.insertBefore(owner), insertion.source, owner.results[0].type)),
      );
  }
  const pieces = work.values.map((value, i) => ({ value, place: fused.resultTile(rewriter, i, tile) }));
  if (inner.kind === Forall) rewriter.insertAtEnd(terminatorOf(inner).regions[0].entry);
  let yielded = pieces.flatMap((piece, i) => insertPiece(rewriter, piece, carried[i]));
  for (const loop of longer.toReversed()) {
    terminatorOf(loop).setOperands([...terminatorOf(loop).operands, ...yielded]);
    yielded = added(loop.results);
  }
  rewriter.replaceOp(consumer, yielded);
  return { tiled: work.op, loops: longer };
}
