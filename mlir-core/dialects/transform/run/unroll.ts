// Unrolling `scf.for` and `affine.for`. The loop takes longer steps, and a copy of it runs the trips that are left.
import { constantExpr, dimExpr } from "../../../builtin/affine/expr";
import { AffineMap } from "../../../builtin/affine/map";
import { IntegerAttr } from "../../../builtin/attributes";
import { IntegerType } from "../../../builtin/types";
import type { ViewOf } from "../../../define";
import { LoopLike } from "../../../interfaces/loop";
import { Mapping } from "../../../ir/clone";
import type { Operation } from "../../../ir/operation";
import type { Value } from "../../../ir/value";
import { walk } from "../../../ir/walk";
import { foldFully } from "../../../rewrite/create-or-fold";
import type { Rewriter } from "../../../rewrite/rewriter";
import { composedApply } from "../../affine/builders";
import * as affine from "../../affine/for-op";
import { buildConstant, constantInteger } from "../../arith/constants";
import { AddI, CmpI, MaxSI, MaxUI, MulI, RemUI, Select, SubI } from "../../arith/ops";
import { For } from "../../scf";
import { tripCount } from "../../scf/trip-count";

const MAX_UNROLLED_OPS = 100_000;

/** Appends copies of the body to itself. `counterOf` makes the counter of the nth. */
function repeatBody(rewriter: Rewriter, loop: Operation, factor: number, counterOf: (n: number) => Value): void {
  const { operations, terminator, arguments: args } = loop.regions[0].entry;
  const [counter, ...carried] = args;
  const { isUsed } = counter;
  let yielded = terminator.operands;
  rewriter.insertBefore(terminator);
  for (let n = 1; n < factor; n++) {
    const mapping = new Mapping().setAll(carried, yielded);
    if (isUsed) mapping.set(counter, counterOf(n));
    for (const op of operations.slice(0, -1)) rewriter.clone(op, mapping);
    yielded = mapping.getAll(terminator.operands);
  }
  terminator.setOperands(yielded);
}

/** A copy of the loop that goes on from its results. */
function addRemainder(rewriter: Rewriter, loop: Operation): Operation {
  const rest = rewriter.scoped(() => rewriter.insertAfter(loop).clone(loop));
  loop.replaceAllUsesWith(rest.results);
  rest.setOperands([...rest.operands.slice(0, rest.uses.length - loop.results.length), ...loop.results]);
  return rest;
}

function inlineOnlyTrip(rewriter: Rewriter, loop: Operation, counter: Value): void {
  rewriter.replaceOpWithBlock(loop, loop.regions[0].entry, [counter, ...LoopLike.require(loop).inits!]);
}

function unrollFor(rewriter: Rewriter, loop: ViewOf<typeof For>, factor: number): string | undefined {
  const { op, lowerBound: lower, upperBound: upper, step, unsignedCmp } = loop;
  const { type } = step;
  const constant = (value: bigint | number): Value => buildConstant(rewriter, IntegerAttr.get(type, BigInt(value)));
  const times = (lhs: Value, count: number): Value => MulI.create(rewriter, { lhs, rhs: constant(count) }).result;
  const width = type instanceof IntegerType ? type.width : 64;
  const [start, given] = [lower, step].map(constantInteger);
  const stride = given === undefined ? undefined : BigInt.asUintN(width, given);
  const longStride = (stride ?? 1n) * BigInt(factor);
  const greatest = (1n << BigInt(unsignedCmp ? width : width - 1)) - 1n;
  if (longStride > greatest) return `the new step does not fit in '${type}'`;

  const trips = tripCount(lower, upper, step, unsignedCmp);
  const isKnown = trips !== undefined && start !== undefined && stride !== undefined;
  let end: Value = upper;
  if (isKnown && trips % BigInt(factor) > 0n) end = constant(start + (trips / BigInt(factor)) * longStride);
  let longStep = factor === 1 ? step : stride === undefined ? times(step, factor) : constant(longStride);
  let limit: Value = upper;
  if (stride === undefined && factor > 1) {
    // If the long step would overflow, the copy runs every trip.
    const condition = CmpI.create(rewriter, {
      predicate: "ule",
      lhs: step,
      rhs: constant(greatest / BigInt(factor)),
    }).result;
    const ifFits = (true_value: Value, false_value: Value): Value =>
      Select.create(rewriter, { condition, true_value, false_value }).result;
    [longStep, limit] = [ifFits(longStep, step), ifFits(upper, lower)];
  }
  if (!isKnown && factor > 1) {
    // The long steps end at the last multiple of theirs in the range, which cannot overflow.
    const last = (unsignedCmp ? MaxUI : MaxSI).create(rewriter, { lhs: limit, rhs: lower }).result;
    const span = SubI.create(rewriter, { lhs: last, rhs: lower }).result;
    end = SubI.create(rewriter, { lhs: last, rhs: RemUI.create(rewriter, { lhs: span, rhs: longStep }).result }).result;
  }
  const rest = end === upper ? undefined : For.view(addRemainder(rewriter, op));
  rest?.op.uses[0].set(end);
  op.setOperands([lower, end, longStep, ...loop.initArgs]);
  const [counter] = loop.region.arguments;
  repeatBody(rewriter, op, factor, (n) => AddI.create(rewriter, { lhs: counter, rhs: times(step, n) }).result);
  for (const each of rest ? [rest, loop] : [loop]) {
    if (tripCount(each.lowerBound, each.upperBound, each.step, unsignedCmp) === 1n)
      inlineOnlyTrip(rewriter, each.op, each.lowerBound);
  }
  return undefined;
}

function unrollAffineFor(rewriter: Rewriter, loop: affine.ForView, factor: number): string | undefined {
  const { op, step } = loop;
  // This puts constant operands into the bounds.
  foldFully(op);
  const trips = affine.tripCount(loop);
  if (trips === undefined) return "the bounds of an affine.for must be constants";
  if (trips < factor) return "the loop has fewer trips than the factor";
  const longStep = step * BigInt(factor);
  if (BigInt.asIntN(64, longStep) !== longStep) return "the new step does not fit in 'index'";
  const rest = trips % BigInt(factor) === 0n ? undefined : affine.For.view(addRemainder(rewriter, op));
  if (rest) {
    const end = loop.lowerBoundMap.singleConstant! + (trips / BigInt(factor)) * longStep;
    rest.lowerBoundMap = rest.lowerBoundMap.withResults([constantExpr(end)]);
    loop.upperBoundMap = loop.upperBoundMap.withResults([constantExpr(end)]);
  }
  loop.step = longStep;
  const later = (n: number): AffineMap => AffineMap.of(1, 0, dimExpr(0).add(step * BigInt(n)));
  repeatBody(rewriter, op, factor, (n) => composedApply(rewriter, later(n), [loop.region.arguments[0]]));
  for (const each of rest ? [rest, loop] : [loop]) {
    if (affine.tripCount(each) !== 1n) continue;
    const start = IntegerAttr.index(op.context, each.lowerBoundMap.singleConstant!);
    inlineOnlyTrip(rewriter, each.op, buildConstant(rewriter.at(each.op), start));
  }
  return undefined;
}

/** Returns why the loop cannot be unrolled, if it cannot. It then does what it did. */
export function unroll(rewriter: Rewriter, loop: Operation, factor: number): string | undefined {
  if (loop.kind !== For && loop.kind !== affine.For) return "incorrect type of payload";
  let size = 0;
  walk(loop.regions[0], () => size++);
  if (size * factor > MAX_UNROLLED_OPS) return `the body would have more than ${MAX_UNROLLED_OPS} ops`;
  rewriter.at(loop);
  if (loop.kind === For) return unrollFor(rewriter, For.view(loop), factor);
  return unrollAffineFor(rewriter, affine.For.view(loop), factor);
}
