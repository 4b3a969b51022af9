// The fold and the canonicalization patterns of `scf.if`.
import { IntegerAttr } from "../../builtin/attributes";
import type { ViewOf } from "../../define";
import { constantOf } from "../../interfaces/constants";
import type { Block } from "../../ir/block";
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
import { propagateTruth } from "../cf/patterns";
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

/** Two ifs in a row on one condition, or on it and its negation, become one. */
const combineNeighbours = pattern(If, (second, rewriter) => {
  const first = If.match(second.op.previous);
  if (!first) return false;
  const isSame = second.condition === first.condition;
  if (!isSame && negated(second.condition) !== first.condition && negated(first.condition) !== second.condition) {
    return false;
  }
  const arms = isSame ? second.op.regions : second.op.regions.toReversed();
  for (const result of first.results) {
    for (const use of result.uses) {
      const arm = arms.findIndex((region) => region.contains(use.owner.parentRegion));
      if (arm >= 0) rewriter.setOperand(use, yieldedBy(first.op.regions[arm])[result.index]);
    }
  }
  const both = If.create(rewriter, {
    condition: first.condition,
    results: typesOf([...first.results, ...second.results]),
  });
  both.op.regions.forEach((region, i) => {
    rewriter.inlineRegion(first.op.regions[i], region);
    if (region.isEmpty) rewriter.inlineRegion(arms[i], region);
    else if (!arms[i].isEmpty) appendArm(rewriter, region.entry, arms[i].entry);
  });
  rewriter.replaceOp(first.op, both.results.slice(0, first.results.length));
  return both.results.slice(first.results.length);
});

function appendArm(rewriter: Rewriter, arm: Block, more: Block): void {
  const yields = [arm.terminator, more.terminator];
  rewriter.mergeBlocks(more, arm);
  const results = yields.flatMap((each) => each.operands);
  Yield.create(rewriter.insertAtEnd(arm), { results, location: yields[1].location });
  for (const each of yields) rewriter.eraseOp(each);
}

/**
 * An if that holds only another becomes one on both conditions. They are joined by a select, not by an and: the inner
 * condition may be poison whenever the outer is false.
 */
const combineNested = pattern(If, (outer, rewriter) => {
  const inner = If.match(outer.thenRegion.entry.firstOp);
  if (!inner || inner.op.next?.next || !hasPlainElse(outer) || !hasPlainElse(inner)) return undefined;
  const [taken, skipped] = [yieldedBy(outer.thenRegion), yieldedBy(outer.elseRegion)];
  const isInner = (value: Value): boolean => value.definingOp === inner.op;
  if (taken.some((value, i) => isInner(value) && yieldedBy(inner.elseRegion)[value.index] !== skipped[i])) {
    return undefined;
  }
  const yielded = taken.map((value) => (isInner(value) ? yieldedBy(inner.thenRegion)[value.index] : value));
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

function hasPlainElse({ elseRegion }: IfView): boolean {
  return elseRegion.isEmpty || holdsOnlyTerminator(elseRegion);
}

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
