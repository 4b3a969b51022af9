// The loop of every reducer: try smaller inputs in batches, and go on from the best that still fails.
import type { ByteString } from "../../support/bytes";

export interface Candidates {
  readonly count: number;
  /** Undefined if that change makes nothing valid and smaller. */
  at(index: number): ByteString | undefined;
}

/** One way to make an input smaller. */
export type Strategy = (input: ByteString) => Candidates;

export interface Search {
  readonly batchSize: number;
  /** Which of `candidates` still show the fault. */
  test(candidates: readonly ByteString[]): Promise<readonly boolean[]>;
  isOver(): boolean;
  /** Told of each step, so that an interruption loses none. */
  improved(input: ByteString): void;
}

/** Ends when no strategy helps, or the search is over. */
export async function descend(start: ByteString, strategies: readonly Strategy[], search: Search): Promise<ByteString> {
  const { createHash } = require("node:crypto") as typeof import("node:crypto");
  const tried = new Set<string>();
  const isNew = (text: ByteString): boolean =>
    tried.size < tried.add(createHash("sha1").update(text).digest("binary")).size;
  let best = start;
  for (let turn = 0, idle = 0; idle < strategies.length; turn++, idle++) {
    const strategy = strategies[turn % strategies.length];
    for (let next = 0, candidates = strategy(best); next < candidates.count;) {
      const batch: { index: number; text: ByteString }[] = [];
      for (; next < candidates.count && batch.length < search.batchSize; next++) {
        if (search.isOver()) return best;
        const text = candidates.at(next);
        if (text !== undefined && isNew(text)) batch.push({ index: next, text });
      }
      const verdicts = batch.length > 0 ? await search.test(batch.map(({ text }) => text)) : [];
      const failing = batch.filter((_, i) => verdicts[i]);
      if (failing.length === 0) continue;
      best = failing.reduce((shortest, each) => (each.text.length < shortest.text.length ? each : shortest)).text;
      search.improved(best);
      [next, candidates, idle] = [failing[0].index, strategy(best), -1];
    }
  }
  return best;
}

/** Ranges of `count` items: the whole, then halves, quarters and so on down to single ones. */
export function shrinkingRanges(count: number): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  for (let size = count; size > 0; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let end = count; end > 0; end -= size) ranges.push([Math.max(0, end - size), end]);
  }
  return ranges;
}
