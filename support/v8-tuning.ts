// V8's flags for work of a known kind. They hold for the whole process, so only its owner sets them, never a tool.
// A flag here must not change bytecode: cli/host/load-bundle.ts goes on using code caches that were made without it.

/** For one long job. */
export const LONG_JOB_FLAGS = [
  // Hot code runs slowly while it waits for the optimiser, which spends most of its time on what inlining and peeling add.
  "--max-inlined-bytecode-size=60 --max-inlined-bytecode-size-cumulative=200 --no-turbo-loop-peeling",
  // Nearly all that outlives a few ops stays alive, so early and frequent collections find nothing.
  "--semi-space-growth-factor=16 --heap-growing-percent=400",
].join(" ");

/**
 * For a fuzzer's worker, in which some 1,500 functions are warm and none is hot. By default the optimiser takes half of
 * the first minute, on a core that another worker wants.
 */
export const WIDE_JOB_FLAGS = [
  "--max-inlined-bytecode-size=30 --max-inlined-bytecode-size-cumulative=60 --max-inlined-bytecode-size-absolute=200",
  "--no-turbo-loop-peeling --interrupt-budget=400000",
].join(" ");

/** Node's own modules load more slowly from now on, until every flag has its default again. */
export function setV8Flags(flags: string): void {
  // These flags were chosen for Node 20. Later versions have a cheap tier for warm functions, and may lack a flag.
  if (!process.versions.v8.startsWith("11.")) return;
  (require("node:v8") as typeof import("node:v8")).setFlagsFromString(flags);
}
