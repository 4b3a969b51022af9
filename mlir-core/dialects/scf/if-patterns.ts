// The fold and the canonicalization patterns of `scf.if`.
import { IntegerAttr } from "../../builtin/attributes";
import type { ViewOf } from "../../define";
import { constantOf } from "../../interfaces/constants";
import type { Builder } from "../../ir/builder";
import { Region } from "../../ir/region";
import { NONE } from "../../ir/uniqued";
import { typesOf, type Value } from "../../ir/value";
import { canonicalizations } from "../../rewrite/canonicalizations";
import { fold, IN_PLACE } from "../../rewrite/fold";
import { pattern } from "../../rewrite/pattern";
import { regionFlowPatterns } from "../../rewrite/region-flow";
import type { Rewriter } from "../../rewrite/rewriter";
import { buildBoolean, isOne } from "../arith/constants";
import { AndI, Select, XOrI } from "../arith/ops";
import { propagateTruth } from "../cf/known-truth";
import { chosenArm, If } from "./branches";
import { scf, Yield } from "./dialect";
import { holdsOnlyTerminator, setYielded, yieldedBy } from "./regions";

type IfView = ViewOf<typeof If>;

/** `x`, if `condition` is `x xor true`. */
function negated(condition: Value): Value | undefined {
  const xor = XOrI.defining(condition);
  return xor && isOne(constantOf(xor.rhs)) ? xor.lhs : undefined;
}

function select(builder: Builder, condition: Value, true_value: Value, false_value: Value): Value {
  return Select.create(builder, { condition, true_value, false_value }).result;
}

fold(If, (view) => {
  const { thenRegion, elseRegion } = view;
  const plain = elseRegion.isEmpty ? undefined : negated(view.condition);
  if (!plain) return undefined;
  const [first, second] = [thenRegion.entry, elseRegion.entry];
  elseRegion.insert(first);
  thenRegion.insert(second);
  view.op.uses[0].set(plain);
  return IN_PLACE;
});

/** The regions of `other` that run when the first and the second of `view` do, if both test one condition. */
function armsLike({ condition }: IfView, other: IfView | undefined): readonly Region[] | undefined {
  if (!other || other.condition === condition) return other?.op.regions;
  const isOpposite = negated(other.condition) === condition || negated(condition) === other.condition;
  return isOpposite ? other.op.regions.toReversed() : undefined;
}

/** A shorter run is joined two at a time, as in MLIR. That takes quadratic time, since each join is simplified in turn. */
const LONG_RUN = 16;

/** The ifs to join with `second` and the one before it, in their order. */
function runAround(first: IfView, second: IfView): IfView[] {
  const beyond = (start: IfView, side: "previous" | "next"): IfView[] => {
    const found = [];
    for (let view = If.match(start.op[side]); view && armsLike(first, view); view = If.match(view.op[side]))
      found.push(view);
    return found;
  };
  const run = [...beyond(first, "previous").reverse(), first, second, ...beyond(second, "next")];
  return run.length >= LONG_RUN && run.every((view) => armsLike(run[0], view)) ? run : [first, second];
}

/** Ifs in a row on one condition, or on it and its negation, become one. */
const combineNeighbours = pattern(If, (second, rewriter) => {
  const first = If.match(second.op.previous);
  if (!first || !armsLike(first, second)) return false;
  const run = runAround(first, second);
  const arms = new Map(run.map((view) => [view.op, armsLike(run[0], view)!]));
  const results = run.flatMap(({ op }) => op.results);
  for (const result of results) {
    for (const use of result.uses) {
      const later = arms.get(second.op.block!.ancestorOf(use.owner)!);
      const side = later?.findIndex((region) => region.contains(use.owner.parentRegion)) ?? -1;
      if (side >= 0)
        rewriter.setOperand(use, arms.get(result.definingOp!)![side].entry.terminator.operand(result.index));
    }
  }
  const all = If.create(rewriter, { condition: run[0].condition, results: typesOf(results) });
  all.op.regions.forEach((region, side) =>
    joinArms(
      rewriter,
      region,
      run.map(({ op }) => arms.get(op)![side]),
    ),
  );
  let end = 0;
  for (const { op } of run) rewriter.replaceOp(op, all.op.results.slice(end, (end += op.results.length)));
  return true;
});

/** Fills `region` with the ops of `arms`, and has it yield what they all do. */
function joinArms(rewriter: Rewriter, region: Region, arms: readonly Region[]): void {
  const blocks = arms.flatMap((arm) => arm.firstBlock ?? []);
  if (blocks.length > 0) rewriter.inlineRegion(blocks[0].region!, region);
  if (blocks.length < 2) return;
  const yields = blocks.map((block) => block.terminator);
  for (const block of blocks.slice(1)) rewriter.mergeBlocks(block, region.entry);
  const results = yields.flatMap((each) => each.operands);
  Yield.create(rewriter.insertAtEnd(region.entry), { results, location: yields.at(-1)!.location });
  for (const each of yields) rewriter.eraseOp(each);
}

/**
 * An if that holds only another becomes one on both conditions. They are joined by a select, not by an and: the inner
 * condition may be poison whenever the outer is false.
 */
const combineNested = pattern(If, (outer, rewriter) => {
  const inner = If.match(outer.thenRegion.entry.firstOp);
  if (!inner || inner.op.next?.next || ![outer, inner].every(({ elseRegion }) => holdsOnlyTerminator(elseRegion)))
    return undefined;
  const [taken, skipped] = [yieldedBy(outer.thenRegion), yieldedBy(outer.elseRegion)];
  const isInner = (value: Value): boolean => value.definingOp === inner.op;
  const [innerTaken, innerSkipped] = inner.op.regions.map(yieldedBy);
  if (taken.some((value, i) => isInner(value) && innerSkipped[value.index] !== skipped[i])) return undefined;
  const yielded = taken.map((value) => (isInner(value) ? innerTaken[value.index] : value));
  const addsNoPoison = inner.condition === outer.condition || constantOf(inner.condition) instanceof IntegerAttr;
  const condition = addsNoPoison
    ? AndI.create(rewriter, { lhs: outer.condition, rhs: inner.condition }).result
    : select(rewriter, outer.condition, inner.condition, buildBoolean(rewriter, false));
  const both = If.create(rewriter, { condition, results: outer.op.resultTypes });
  rewriter.insertBefore(both.op);
  const results = taken.map((value, i) =>
    isInner(value) ? both.results[i] : select(rewriter, outer.condition, value, skipped[i]),
  );
  rewriter.mergeBlocks(inner.thenRegion.entry, rewriter.createBlock(both.thenRegion));
  setYielded(rewriter, both.thenRegion, yielded);
  if (skipped.length > 0) rewriter.fillBlock(both.elseRegion, NONE, () => Yield.create(rewriter, { results: skipped }));
  return results;
});

const propagateCondition = pattern(If, ({ condition, thenRegion, elseRegion }, rewriter) => {
  if (condition.hasOneUse || constantOf(condition)) return false;
  const known = new Map([thenRegion, elseRegion].map((arm) => [arm.firstBlock, arm === thenRegion]));
  return propagateTruth(rewriter, condition, known, true);
});

/** A result for which both arms yield something from outside is a select. */
const selectOuterValues = pattern(If, ({ op, condition, thenRegion, elseRegion }, rewriter) => {
  const [yes, no] = op.regions.map(yieldedBy);
  const isComputed = ({ index }: Value): boolean =>
    yes[index].block === thenRegion.entry || no[index].block === elseRegion.entry;
  const computed = op.results.filter(isComputed);
  if (computed.length === op.results.length) return undefined;
  const rest = If.create(rewriter, { condition, results: typesOf(computed) });
  rewriter.insertBefore(rest.op);
  let next = 0;
  const results = op.results.map((result, i) => {
    if (isComputed(result)) return rest.results[next++];
    return yes[i] === no[i] ? yes[i] : select(rewriter, condition, yes[i], no[i]);
  });
  [yes, no].forEach((values, i) => {
    rest.op.regions[i].takeBlocks(op.regions[i]);
    setYielded(
      rewriter,
      rest.op.regions[i],
      computed.map(({ index }) => values[index]),
    );
  });
  return results;
});

const dropEmptyElse = pattern(If, ({ op, condition, thenRegion, elseRegion }, rewriter) => {
  if (op.results.length > 0 || elseRegion.isEmpty || !holdsOnlyTerminator(elseRegion)) return undefined;
  const body = new Region();
  body.takeBlocks(thenRegion);
  return If.create(rewriter, { condition, thenRegion: body, attributes: op.attributes });
});

const inlineKnownArm = pattern(If, (view, rewriter) => {
  const arm = chosenArm(view, constantOf);
  return arm && (arm.isEmpty ? rewriter.eraseOp(view.op) : rewriter.replaceOpWithBlock(view.op, arm.entry));
});

canonicalizations(scf, {
  combineNeighbours,
  combineNested,
  propagateCondition,
  selectOuterValues,
  dropEmptyElse,
  inlineKnownArm,
  simplifyIfResults: regionFlowPatterns(If),
});
