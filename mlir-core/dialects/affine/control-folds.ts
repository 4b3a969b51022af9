// Folds and patterns of the loops and the condition.
import { AffineMap } from "../../builtin/affine/map";
import type { Constants } from "../../interfaces/constants";
import type { Value } from "../../ir/value";
import { fold, IN_PLACE } from "../../rewrite/fold";
import { pattern } from "../../rewrite/pattern";
import { canonicalizeOperands, composeOperands, isSameApplication } from "./compose";
import { extremeOf, foldResults } from "./folds";
import { Apply, For, type ForView, If, lowerBound, Parallel, parallelBounds, tripCount, upperBound } from "./ops";
import { dropDominatedResults } from "./ranges";
import type { AppliedMap } from "./syntax";

const canonical = (applied: AppliedMap): AppliedMap => canonicalizeOperands(composeOperands(applied));

function withoutRepeats({ map, operands }: AppliedMap): AppliedMap {
  return { map: map.withResults(map.results.filter((result, i) => !map.results[i - 1]?.equals(result))), operands };
}

function constantBound(bound: AppliedMap, extremum: "min" | "max", constants: Constants): AppliedMap {
  const value = extremeOf(foldResults(bound, constants), extremum);
  return value === undefined ? bound : { map: AffineMap.constant(value), operands: [] };
}

function simplifyBounds(loop: ForView, constants: Constants): typeof IN_PLACE | undefined {
  const lower = withoutRepeats(
    dropDominatedResults(canonical(constantBound(lowerBound(loop), "max", constants)), "max"),
  );
  const upper = withoutRepeats(
    canonical(dropDominatedResults(constantBound(upperBound(loop), "min", constants), "min")),
  );
  if (isSameApplication(lower, lowerBound(loop)) && isSameApplication(upper, upperBound(loop))) return undefined;
  Object.assign(loop, { lowerBoundMap: lower.map, lowerBoundOperands: lower.operands });
  Object.assign(loop, { upperBoundMap: upper.map, upperBoundOperands: upper.operands });
  return IN_PLACE;
}

/** The results of a loop that never runs, or whose body only yields. */
function knownResults(loop: ForView): readonly Value[] | undefined {
  const { inits, region } = loop;
  const count = tripCount(loop);
  if (inits.length === 0) return undefined;
  if (count === 0n) return inits;
  const {
    firstOp,
    terminator,
    arguments: [counter, ...carried],
  } = region.entry;
  const yielded = terminator.operands;
  if (firstOp !== terminator || yielded.includes(counter)) return undefined;
  const isSteady = (value: Value, i: number): boolean =>
    value === carried[i] || (count !== undefined && !carried.includes(value));
  return count === 1n || yielded.every(isSteady)
    ? yielded.map((value) => inits[carried.indexOf(value)] ?? value)
    : undefined;
}

fold(For, (loop, constants) => {
  const changed = simplifyBounds(loop, constants);
  return knownResults(loop) ?? changed;
});

fold(Parallel, (nest) => {
  const bounds = parallelBounds(nest);
  const [lower, upper] = bounds.map(composeOperands);
  if (isSameApplication(lower, bounds[0]) && isSameApplication(upper, bounds[1])) return undefined;
  nest.lowerBoundsMap = lower.map;
  nest.upperBoundsMap = upper.map;
  nest.op.setOperands([...lower.operands, ...upper.operands]);
  return IN_PLACE;
});

fold(If, (branch) => {
  const old = { map: branch.condition.map, operands: branch.operands };
  const applied = canonicalizeOperands(
    old.operands.some((operand) => Apply.defining(operand)) ? composeOperands(old) : old,
  );
  if (isSameApplication(applied, old)) return undefined;
  branch.condition = branch.condition.withMap(applied.map);
  branch.operands = applied.operands;
  return IN_PLACE;
});

export const dropEmptyElse = pattern(If, ({ op, elseRegion, results }, rewriter) => {
  const block = elseRegion.firstBlock;
  return (
    block &&
    block.firstOp === block.lastOp &&
    results.length === 0 &&
    rewriter.modify(op, () => rewriter.eraseBlock(block))
  );
});

/** The sets `(0 == 0)` and `(1 == 0)` stand for true and false. */
export const takeKnownBranch = pattern(If, ({ op, condition, thenRegion, elseRegion, results }, rewriter) => {
  const value = condition.isEquality[0] ? condition.map.singleConstant : undefined;
  if (value !== 0n && value !== 1n) return undefined;
  const block = (value === 0n ? thenRegion : elseRegion).firstBlock;
  return block ? rewriter.replaceOpWithBlock(op, block) : results.length === 0 && rewriter.eraseOp(op);
});
