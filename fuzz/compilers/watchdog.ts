// Ends work in this process that takes too long.
import { Script } from "node:vm";

const TIMED_OUT = "ERR_SCRIPT_EXECUTION_TIMEOUT";

/**
 * Maps `items`, with `timedOut` for each on which `work` spends more than `limitMs`. One watchdog serves many items,
 * since each costs a thread. An item that it cuts short is started again, so `work` must allow that.
 */
export function mapWithinTime<Item, Result>(
  items: readonly Item[],
  limitMs: number,
  work: (item: Item) => Result,
  timedOut: Result,
): Result[] {
  const results: Result[] = [];
  const key = Symbol.for("litkit.watched");
  const script = new Script(`globalThis[Symbol.for("${key.description}")]()`);
  for (let timeout = Math.ceil(limitMs); results.length < items.length;) {
    const [first, before] = [results.length, process.cpuUsage()];
    Reflect.set(globalThis, key, () => {
      while (results.length < items.length) results.push(work(items[results.length]));
    });
    try {
      script.runInThisContext({ timeout });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== TIMED_OUT) throw error;
      if (results.length > first) continue;
      // On a busy machine the item may have had little of that time.
      const { user, system } = process.cpuUsage(before);
      const wasStarved = (user + system) / 1000 < limitMs / 2;
      timeout = wasStarved ? 2 * timeout : Math.ceil(limitMs);
      if (!wasStarved) results.push(timedOut);
    } finally {
      Reflect.deleteProperty(globalThis, key);
    }
  }
  return results;
}
