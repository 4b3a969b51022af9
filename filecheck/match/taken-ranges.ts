// The parts of the input that a group of DAG directives has matched, in order. They are kept in short runs, so that
// adding one costs little wherever it goes.
import type { Range } from "./result";

const MAX_RUN = 256;

export class TakenRanges {
  private readonly runs: Range[][] = [];

  /** Adds `range`, unless it overlaps one that is there: then returns the first such. */
  claim(range: Range): Range | undefined {
    const { runs } = this;
    if (runs.length === 0) return void runs.push([range]);
    const runIndex = firstWhere(runs.length - 1, (i) => runs[i].at(-1)!.end > range.start);
    const run = runs[runIndex];
    const index = firstWhere(run.length, (i) => run[i].end > range.start);
    if (index < run.length && run[index].start < range.end) return run[index];
    run.splice(index, 0, range);
    if (run.length > MAX_RUN) runs.splice(runIndex + 1, 0, run.splice(MAX_RUN / 2));
    return undefined;
  }
}

/** The first index below `count` from which `holds` is true, or `count`. */
function firstWhere(count: number, holds: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
