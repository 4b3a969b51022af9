// Folds and patterns that load when any are first needed, so that a run which rewrites nothing starts sooner.

const unloaded: (() => unknown)[] = [];

export function rewritesOnDemand(load: () => unknown): void {
  unloaded.push(load);
}

/** Comes before the tables of folds and patterns are read or added to, so that their order is as if none had waited. */
export function loadRewrites(): void {
  if (unloaded.length > 0) for (const load of unloaded.splice(0)) load();
}
