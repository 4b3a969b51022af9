// Chooses which of the discovered tests run, and in what order.
import { fullName, type Test } from "../config/model";
import type { History } from "./history";

export interface Filters {
  readonly include?: RegExp;
  readonly exclude?: RegExp;
  readonly failedOnly?: boolean;
}

export function filterTests(
  tests: readonly Test[],
  { include, exclude, failedOnly }: Filters,
  history: History,
): Test[] {
  return tests.filter(
    (test) =>
      (include?.test(fullName(test)) ?? true) &&
      !exclude?.test(fullName(test)) &&
      (!failedOnly || history.failed(test)),
  );
}

/** `tests` are in the order of their names, so every machine makes the same shards, whatever times it has recorded. */
export function takeShard(tests: readonly Test[], shard: number, shards: number): Test[] {
  return tests.filter((_, i) => i % shards === shard - 1);
}

/** `smart` puts the tests that failed last time first, and then the slowest. */
export function orderTests(tests: readonly Test[], order: "lexical" | "random" | "smart", history: History): Test[] {
  if (order === "lexical") return [...tests];
  const ranked = tests.map((test) =>
    order === "random"
      ? { test, failed: 0, weight: Math.random() }
      : { test, failed: Number(history.failed(test)), weight: history.secondsOf(test) },
  );
  return ranked.sort((a, b) => b.failed - a.failed || b.weight - a.weight).map(({ test }) => test);
}
