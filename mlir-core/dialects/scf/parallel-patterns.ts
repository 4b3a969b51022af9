// Canonicalization of `scf.parallel`.
import { Mapping } from "../../ir/clone";
import type { Operation } from "../../ir/operation";
import { typesOf, type Value } from "../../ir/value";
import { canonicalizations } from "../../rewrite/canonicalizations";
import { pattern } from "../../rewrite/pattern";
import type { Rewriter } from "../../rewrite/rewriter";
import { scf } from "./dialect";
import { dimensionsOf, Parallel, parallelBounds, Reduce } from "./parallel";
import { tripCount } from "./trip-count";

/** Puts the bodies of the reductions in the place of `reduce`, and returns the new totals. */
export function inlineReductions(rewriter: Rewriter, reduce: Operation, totals: readonly Value[]): Value[] {
  const results = Reduce.view(reduce).reductions.map(({ entry }, i) => {
    const { terminator } = entry;
    rewriter.inlineBlockBefore(entry, reduce, [totals[i], reduce.operand(i)]);
    const total = terminator.operand(0);
    rewriter.eraseOp(terminator);
    return total;
  });
  rewriter.eraseOp(reduce);
  return results;
}

const dropTrivialParallelDimensions = pattern(Parallel, (loop, rewriter) => {
  const { op, region, initVals } = loop;
  const dimensions = dimensionsOf(loop);
  const trips = dimensions.map(({ lowerBound, upperBound, step }) => tripCount(lowerBound, upperBound, step));
  if (trips.includes(0n)) return initVals;
  if (!trips.includes(1n)) return undefined;
  const kept = dimensions.filter((_, i) => trips[i] !== 1n);
  if (kept.length === 0) {
    const { terminator } = region.entry;
    rewriter.inlineBlockBefore(region.entry, op, loop.lowerBound);
    return inlineReductions(rewriter, terminator, initVals);
  }
  const mapping = new Mapping();
  dimensions.forEach(({ lowerBound }, i) => trips[i] === 1n && mapping.set(region.arguments[i], lowerBound));
  const smaller = Parallel.create(rewriter, { ...parallelBounds(kept), initVals, results: op.resultTypes });
  rewriter.cloneRegion(region, smaller.region, mapping);
  return smaller;
});

const mergeNestedParallelLoops = pattern(Parallel, (outer, rewriter) => {
  const { entry } = outer.region;
  const inner = Parallel.match(entry.firstOp);
  if (!inner || inner.op.next?.next || outer.results.length > 0 || inner.results.length > 0) return undefined;
  if (inner.op.operands.some((bound) => bound.block === entry)) return undefined;
  const merged = Parallel.create(rewriter, parallelBounds([...dimensionsOf(outer), ...dimensionsOf(inner)]));
  const counters = [...entry.arguments, ...inner.region.arguments];
  rewriter.fillBlock(merged.region, typesOf(counters), (args) => {
    const mapping = new Mapping().setAll(counters, args);
    for (const op of inner.region.entry.operations.slice(0, -1)) rewriter.clone(op, mapping);
    Reduce.create(rewriter, {});
  });
  return merged;
});

canonicalizations(scf, { dropTrivialParallelDimensions, mergeNestedParallelLoops });
