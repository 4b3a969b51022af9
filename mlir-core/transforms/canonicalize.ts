// The pass that applies every fold, and the canonicalization patterns of every loaded dialect.
import { encodeUtf8 } from "../../support/bytes";
import { choice, flag, integer, list } from "../../support/options";
import type { Context } from "../ir/context";
import type { Operation } from "../ir/operation";
import { definePass } from "../pass/pass";
import { canonicalizationsOf, type NamedPattern } from "../rewrite/canonicalizations";
import { applyGreedily, SIMPLIFY_LEVELS } from "../rewrite/greedy";
import { PatternSet } from "../rewrite/pattern";

const NO_LIMIT = -1;

interface KnownSets {
  set?: PatternSet;
  readonly longer: WeakMap<readonly NamedPattern[], KnownSets>;
}

/** By the dialects' lists of patterns, in turn. A set depends on nothing else, so every context shares it. */
const KNOWN_SETS: KnownSets = { longer: new WeakMap() };

export const canonicalize = definePass({
  name: "canonicalize",
  title: "Canonicalizer",
  summary: "Folds ops, applies their canonicalization patterns and erases dead code, until nothing changes.",
  options: {
    "top-down": flag("Visit ops from the first to the last.", true),
    "region-simplify": choice(
      "normal erases dead blocks and arguments; aggressive also merges equal blocks.",
      SIMPLIFY_LEVELS,
      "normal",
    ),
    "max-iterations": integer("How many times all ops are visited, or -1.", 10, { min: NO_LIMIT }),
    "max-num-rewrites": integer("How many patterns may apply in one iteration, or -1.", NO_LIMIT, { min: NO_LIMIT }),
    "test-convergence": flag("Fail if the IR is still changing when a limit is reached."),
    "disable-patterns": list("Names of patterns to leave out."),
    "enable-patterns": list("Names of the only patterns to use."),
  },
  run(root, { context, options }) {
    const limit = (value: number): number => (value === NO_LIMIT ? Infinity : value);
    const [enabled, disabled] = [options["enable-patterns"], options["disable-patterns"]];
    for (const name of [...enabled, ...disabled]) requirePattern(root, name);
    const converged = applyGreedily(root, canonicalizationPatterns(context, enabled, disabled), {
      topDown: options["top-down"],
      simplifyRegions: options["region-simplify"],
      maxIterations: limit(options["max-iterations"]),
      maxRewrites: limit(options["max-num-rewrites"]),
    });
    if (!converged && options["test-convergence"]) throw root.error("canonicalization did not converge").report();
  },
});

/** The patterns of the dialects that are loaded now. An empty `enabled` stands for all. */
export function canonicalizationPatterns(
  context: Context,
  enabled: readonly string[] = [],
  disabled: readonly string[] = [],
): PatternSet {
  const lists = context.loadedDialects.map(canonicalizationsOf);
  if (enabled.length > 0 || disabled.length > 0) {
    const isWanted = ({ name }: NamedPattern): boolean =>
      (enabled.length === 0 || enabled.includes(name)) && !disabled.includes(name);
    return new PatternSet(lists.flat().filter(isWanted));
  }
  let entry = KNOWN_SETS;
  for (const patterns of lists) {
    if (patterns.length === 0) continue;
    if (!entry.longer.has(patterns)) entry.longer.set(patterns, { longer: new WeakMap() });
    entry = entry.longer.get(patterns)!;
  }
  return (entry.set ??= new PatternSet(lists.flat()));
}

function requirePattern(root: Operation, name: string): void {
  const isKnown = Object.values(root.context.registry).some((load) =>
    canonicalizationsOf(load()).some((pattern) => pattern.name === name),
  );
  if (!isKnown) throw root.error(`no canonicalization pattern is named '${encodeUtf8(name)}'`).report();
}
