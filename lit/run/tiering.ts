// Many small tests make thousands of functions warm and few hot. V8 would spend a third of such a run optimising them
// all, once for each worker, so it is told to wait until a function is much hotter.

const USUAL_BUDGET = 67_584;
const PATIENT_BUDGET = 2_000_000;

/**
 * V8 refuses code caches, Node's own too, while a flag differs from its usual value. So this must be off while a worker
 * starts. The flag and its default are those of Node 20; later versions have a cheap tier for warm functions.
 */
export function delayOptimization(delay: boolean): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  const { setFlagsFromString } = require("node:v8") as typeof import("node:v8");
  setFlagsFromString(`--interrupt-budget=${delay ? PATIENT_BUDGET : USUAL_BUDGET}`);
}
