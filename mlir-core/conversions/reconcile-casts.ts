// The pass that removes the casts that conversions have left, where they cancel.
import type { Operation } from "../ir/operation";
import { walk } from "../ir/walk";
import { definePass } from "../pass/pass";
import { CAST_NAME, reconcileCasts } from "../rewrite/conversion/casts";

export const reconcileUnrealizedCasts = definePass({
  name: "reconcile-unrealized-casts",
  title: "ReconcileUnrealizedCastsPass",
  summary: "Remove the unrealized conversion casts that cancel or are unused",
  run(root) {
    const casts: Operation[] = [];
    walk(root, (op) => void (op.name === CAST_NAME && casts.push(op)));
    reconcileCasts(casts);
  },
});
