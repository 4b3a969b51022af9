// The pass that removes the casts that conversions have left, where they cancel.
import { findOps } from "../ir/walk";
import { definePass } from "../pass/pass";
import { CAST_NAME, reconcileCasts } from "../rewrite/conversion/casts";

export const reconcileUnrealizedCasts = definePass({
  name: "reconcile-unrealized-casts",
  title: "ReconcileUnrealizedCastsPass",
  summary: "Remove the unrealized conversion casts that cancel or are unused",
  run: (root) => void reconcileCasts(findOps(root, ({ name }) => name === CAST_NAME)),
});
