// The pass `arith-expand`.
import { flag } from "../../../../support/options";
import { FLOAT_FORMATS, type FloatFormat } from "../../../builtin/float/formats";
import type { Operation } from "../../../ir/operation";
import { findOps } from "../../../ir/walk";
import { definePass } from "../../../pass/pass";
import { foldFully, materializeAll } from "../../../rewrite/create-or-fold";
import { Rewriter } from "../../../rewrite/rewriter";
import { hasConstants } from "../constants";
import { formatOf } from "../folds/elementwise";
import { CeilDivSI, CeilDivUI, ExtF, FloorDivSI, ScalingExtF, ScalingTruncF, TruncF } from "../ops";
import { ARITHMETIC_EXPANSIONS } from "./arithmetic";
import { fromBf16, fromF4, fromScale, scalingExtension, scalingTruncation, toBf16, toF4, toScale } from "./conversions";
import { Emitter, type Expansion } from "./emitter";

const { bf16, f32, f4E2M1FN, f8E8M0FNU } = FLOAT_FORMATS;

const OPTIONS = {
  "include-bf16": flag("Expand conversions between bf16 and f32"),
  "include-f8e8m0": flag("Expand conversions to and from f8E8M0FNU"),
  "include-f4e2m1": flag("Expand conversions to and from f4E2M1FN"),
};

type Included = Readonly<Record<keyof typeof OPTIONS, boolean>>;

/** How to widen from `narrow`, and how to truncate to it. */
function conversionsOf(narrow: FloatFormat, wide: FloatFormat, included: Included): readonly Expansion[] {
  if (narrow === bf16 && wide === f32 && included["include-bf16"]) return [fromBf16, toBf16];
  if (narrow === f8E8M0FNU && included["include-f8e8m0"]) return [fromScale, toScale];
  return narrow === f4E2M1FN && included["include-f4e2m1"] ? [fromF4, toF4] : [];
}

/** Undefined for an op that may stay. */
function expansionOf(op: Operation, included: Included): Expansion | undefined {
  if (op.kind === ExtF) return conversionsOf(formatOf(op.operand(0)), formatOf(op.results[0]), included)[0];
  if (op.kind === TruncF) return conversionsOf(formatOf(op.results[0]), formatOf(op.operand(0)), included)[1];
  if (op.kind === ScalingExtF) return scalingExtension;
  return op.kind === ScalingTruncF ? scalingTruncation : ARITHMETIC_EXPANSIONS.get(op.kind);
}

/** Whether the expansion of `op` makes constants, which a tensor of unknown size cannot have. */
function needsConstants({ kind }: Operation): boolean {
  return [CeilDivSI, CeilDivUI, FloorDivSI, ExtF, TruncF].some((other) => other === kind);
}

/** Replaces `op` if it may not stay, and then the ops that replace it. */
function legalize(op: Operation, included: Included): void {
  if (!expansionOf(op, included)) return;
  const made: Operation[] = [];
  const rewriter = new Rewriter(op.context, { opInserted: (each) => made.push(each) }).at(op);
  const folded = foldFully(op);
  let replacement = folded && materializeAll(rewriter, op, folded)?.[0];
  if (!replacement) {
    // A fold in place may have given the op another operand.
    const expand = expansionOf(op, included);
    if (!expand) return;
    const { type } = op.results[0];
    if (hasConstants(type) || !needsConstants(op)) replacement = expand(op, new Emitter(rewriter, type));
  }
  if (!replacement)
    throw op.error(`failed to legalize operation '${op.name}' that was explicitly marked illegal`).report();
  rewriter.replaceOp(op, replacement);
  for (const each of made) legalize(each, included);
}

export const arithExpand = definePass({
  name: "arith-expand",
  title: "ArithExpandOpsPass",
  summary: "Rewrite the arith ops that LLVM lacks in terms of those that it has",
  options: OPTIONS,
  run(root, { options }) {
    const ops = findOps(root, () => true);
    for (const op of ops) legalize(op, options);
  },
});
