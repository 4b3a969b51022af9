// The unrealized casts that bridge converted and unconverted IR.
import type { Builder } from "../../ir/builder";
import type { Operation } from "../../ir/operation";
import { sameItems, type Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";

export const CAST_NAME = "builtin.unrealized_conversion_cast";

export function buildCast(builder: Builder, operands: readonly Value[], resultTypes: readonly Type[]): Operation {
  return builder.create({ kind: builder.context.opKind(CAST_NAME), location: builder.location, operands, resultTypes });
}

/** The cast whose results are exactly `values`. */
function castGiving(values: readonly Value[]): Operation | undefined {
  const op = values[0]?.definingOp;
  return op?.name === CAST_NAME && sameItems(op.results, values) ? op : undefined;
}

/** The values of `types` that a chain of casts made `values` from, if there are any. */
export function beforeCasts(values: readonly Value[], types: readonly Type[]): readonly Value[] | undefined {
  // In a graph region, casts may form a cycle.
  const seen = new Set<Operation>();
  for (let cast = castGiving(values); cast && !seen.has(cast); cast = castGiving(cast.operands)) {
    if (sameItems(cast.operandTypes, types)) return cast.operands;
    seen.add(cast);
  }
  return undefined;
}

/** Bypasses the chains of `casts` that end where they began, erases those that are then unused, and returns the rest. */
export function reconcileCasts(casts: readonly Operation[]): Operation[] {
  for (const cast of casts) {
    const originals = beforeCasts(cast.results, cast.resultTypes);
    if (originals) cast.replaceAllUsesWith(originals);
  }
  const all = new Set(casts);
  const live = new Set(casts.filter((cast) => cast.results.some(({ users }) => users.some((user) => !all.has(user)))));
  for (const cast of live) for (const { definingOp } of cast.operands) if (all.has(definingOp!)) live.add(definingOp!);
  for (const cast of casts) if (!live.has(cast)) cast.erase();
  return casts.filter((cast) => live.has(cast));
}
