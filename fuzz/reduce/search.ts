// The loop of every reducer: try smaller inputs in batches, and go on from the best that still fails.
import { createHash } from "node:crypto";
import type { ByteString } from "../../support/bytes";

export interface Candidates {
  readonly count: number;
  /** Undefined if that change makes nothing valid and smaller. */
  readonly at: (index: number) => ByteString | undefined;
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

interface Candidate {
  readonly strategy: number;
  readonly index: number;
  readonly text: ByteString;
}

/** Every candidate for `input`, once round the strategies from the place of `from`. */
function* candidatesOf(
  input: ByteString,
  strategies: readonly Strategy[],
  from: Omit<Candidate, "text">,
  search: Search,
): Generator<Candidate> {
  for (let turn = 0; turn <= strategies.length; turn++) {
    const strategy = (from.strategy + turn) % strategies.length;
    const { count, at } = strategies[strategy](input);
    const end = turn === strategies.length ? Math.min(count, from.index) : count;
    for (let index = turn === 0 ? from.index : 0; index < end && !search.isOver(); index++) {
      const text = at(index);
      if (text !== undefined) yield { strategy, index, text };
    }
  }
}

/** Ends when no strategy helps, or the search is over. */
export async function descend(start: ByteString, strategies: readonly Strategy[], search: Search): Promise<ByteString> {
  const passed = new Set<string>();
  const digest = (text: ByteString): string => createHash("sha1").update(text).digest("binary");
  let best = start;
  for (let pending = candidatesOf(best, strategies, { strategy: 0, index: 0 }, search); ;) {
    const batch = new Map<string, Candidate>();
    for (let next; batch.size < search.batchSize && !(next = pending.next()).done;) {
      const key = digest(next.value.text);
      if (!passed.has(key) && !batch.has(key)) batch.set(key, next.value);
    }
    if (batch.size === 0) return best;
    const verdicts = await search.test([...batch.values()].map(({ text }) => text));
    [...batch.keys()].forEach((key, i) => verdicts[i] || passed.add(key));
    const failing = [...batch.values()].filter((_, i) => verdicts[i]);
    if (failing.length === 0) continue;
    best = failing.reduce((shortest, each) => (each.text.length < shortest.text.length ? each : shortest)).text;
    search.improved(best);
    pending = candidatesOf(best, strategies, failing[0], search);
  }
}

/** Ranges of `count` items: the whole, then halves, quarters and so on down to single ones. */
export function shrinkingRanges(count: number): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  for (let size = count; size > 0; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let end = count; end > 0; end -= size) ranges.push([Math.max(0, end - size), end]);
  }
  return ranges;
}
