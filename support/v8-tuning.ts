// V8's flags for work of a known kind. They hold for the whole process, so only its owner sets them, never a tool.
// A flag here must not change bytecode: cli/host/load-bundle.ts goes on using code caches that were made without it.

/** For one long job. Its time goes to the optimiser, most of all where that inlines. */
export const LONG_JOB_FLAGS = "--max-inlined-bytecode-size-cumulative=150";

/** Node's own modules load more slowly from now on, until every flag has its default again. */
export function setV8Flags(flags: string): void {
  // These flags were chosen for Node 20. Later versions have a cheap tier for warm functions, and may lack a flag.
  if (!process.versions.v8.startsWith("11.")) return;
  (require("node:v8") as typeof import("node:v8")).setFlagsFromString(flags);
}
