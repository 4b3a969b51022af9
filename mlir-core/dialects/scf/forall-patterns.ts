// Canonicalization of `scf.forall`.
import type { ViewOf } from "../../define";
import { foldIndices } from "../../interfaces/mixed";
import { ParallelCombining } from "../../interfaces/parallel-combining";
import { Mapping } from "../../ir/clone";
import type { Operation } from "../../ir/operation";
import { typesOf, type Value } from "../../ir/value";
import { canonicalizations } from "../../rewrite/canonicalizations";
import { pattern } from "../../rewrite/pattern";
import type { Rewriter } from "../../rewrite/rewriter";
import { indexValue } from "../shaped-utils/indices";
import { scf } from "./dialect";
import { Forall, forallBounds, type MixedRange, rangesOf, sharedOutputsOf } from "./forall";
import { castTensor, sourceOfForgetfulCast } from "./tensor-casts";
import { tripCount } from "./trip-count";

type ForallView = ViewOf<typeof Forall>;

/** The ops in the loop's terminator that write to `shared`, or to any output. */
function updatesOf({ region }: ForallView, shared?: Value): Operation[] {
  const updates = region.entry.terminator.regions[0].entry.operations;
  return updates.filter((update) => !shared || ParallelCombining.require(update).destination === shared);
}

/** A loop like `loop` with other outputs. The rewriter is left in its body, which is empty. */
function withOutputs(rewriter: Rewriter, loop: ForallView, outputs: readonly Value[]): ForallView {
  const ranges = rangesOf(loop);
  const copy = Forall.create(rewriter, {
    ...forallBounds(ranges),
    outputs,
    results: typesOf(outputs),
    mapping: loop.mapping,
  });
  rewriter.createBlock(copy.region, typesOf([...loop.region.arguments.slice(0, ranges.length), ...outputs]));
  return copy;
}

function moveBody(rewriter: Rewriter, from: ForallView, to: ForallView, shared: readonly Value[]): void {
  const counters = to.region.arguments.slice(0, from.staticStep.length);
  rewriter.mergeBlocks(from.region.entry, to.region.entry, [...counters, ...shared]);
}

/** An output whose sizes a cast has hidden is shared with its own type. */
const shareUncastTensors = pattern(Forall, (loop, rewriter) => {
  const { outputs } = loop;
  const sources = outputs.map(sourceOfForgetfulCast);
  if (!sources.some(Boolean)) return undefined;
  const exact = withOutputs(
    rewriter,
    loop,
    outputs.map((output, i) => sources[i] ?? output),
  );
  const castBack = (value: Value, i: number): Value =>
    sources[i] ? castTensor(rewriter, value, outputs[i].type) : value;
  const shared = sharedOutputsOf(exact);
  sharedOutputsOf(loop).forEach((old, i) => {
    for (const update of updatesOf(loop, old)) {
      rewriter.setOperand(
        update.uses.findLast((use) => use.value === old)!,
        shared[i],
      );
    }
  });
  moveBody(rewriter, loop, exact, shared.map(castBack));
  rewriter.insertAfter(exact.op);
  return exact.results.map(castBack);
});

const makeConstantBoundsStatic = pattern(Forall, (loop, rewriter) => {
  const ranges = rangesOf(loop);
  const folded = ranges.map((range) => foldIndices(range) ?? range);
  const changes = folded.some((range, i) => range !== ranges[i]);
  return changes && rewriter.modify(loop.op, () => Object.assign(loop, forallBounds(folded)));
});

/** An output that nothing writes to keeps its first value, and one that nothing reads need not be written. */
const dropIdleOutputs = pattern(Forall, (loop, rewriter) => {
  const { outputs } = loop;
  const shared = sharedOutputsOf(loop);
  const isKept = loop.results.map((result, i) => result.isUsed && updatesOf(loop, shared[i]).length > 0);
  if (isKept.every(Boolean)) return undefined;
  shared.forEach((value, i) => isKept[i] || updatesOf(loop, value).forEach((update) => rewriter.eraseOp(update)));
  const smaller = withOutputs(
    rewriter,
    loop,
    outputs.filter((_, i) => isKept[i]),
  );
  const widen = (kept: Value[]): Value[] => outputs.map((output, i) => (isKept[i] ? kept.shift()! : output));
  moveBody(rewriter, loop, smaller, widen(sharedOutputsOf(smaller)));
  return widen([...smaller.results]);
});

const tripsOf = ([lower, upper, step]: MixedRange): bigint | undefined => tripCount(lower, upper, step);

/** Dimensions that are mapped to processors stay, however few their iterations. */
const dropTrivialForallDimensions = pattern(Forall, (loop, rewriter) => {
  const { op, region, outputs } = loop;
  if (loop.mapping?.length) return undefined;
  const ranges = rangesOf(loop);
  const trips = ranges.map(tripsOf);
  if (trips.includes(0n)) return outputs;
  const kept = ranges.filter((_, i) => trips[i] !== 1n);
  if (kept.length === 0) return runOnce(rewriter, loop);
  if (kept.length === ranges.length) return undefined;
  const mapping = new Mapping();
  ranges.forEach(([lower], i) => trips[i] === 1n && mapping.set(region.arguments[i], indexValue(rewriter, lower)));
  const parts = { outputs, results: op.resultTypes, mapping: loop.mapping, attributes: op.attributes };
  const smaller = Forall.create(rewriter, { ...forallBounds(kept), ...parts });
  rewriter.cloneRegion(region, smaller.region, mapping);
  return smaller;
});

function runOnce(rewriter: Rewriter, loop: ForallView): readonly Value[] {
  const { entry } = loop.region;
  const { terminator } = entry;
  const updates = updatesOf(loop);
  const shared = sharedOutputsOf(loop);
  const targets = updates.map((update) => shared.indexOf(ParallelCombining.require(update).destination));
  const results: Value[] = [...loop.outputs];
  const counters = rangesOf(loop).map(([lower]) => indexValue(rewriter, lower));
  rewriter.inlineBlockBefore(entry, loop.op, [...counters, ...results]);
  updates.forEach((update, i) => {
    rewriter.location = update.location;
    results[targets[i]] = ParallelCombining.require(update).combineInto(rewriter, results[targets[i]]);
  });
  rewriter.eraseOp(terminator);
  return results;
}

const knowSingleValuedCounters = pattern(Forall, (loop, rewriter) => {
  const ranges = rangesOf(loop);
  const known = loop.region.arguments.filter(
    (counter, i) => i < ranges.length && counter.isUsed && tripsOf(ranges[i]) === 1n,
  );
  for (const counter of known) rewriter.replaceAllUses(counter, indexValue(rewriter, ranges[counter.index][0]));
  return known.length > 0;
});

canonicalizations(scf, {
  shareUncastTensors,
  makeConstantBoundsStatic,
  dropIdleOutputs,
  dropTrivialForallDimensions,
  knowSingleValuedCounters,
});
