// Simplifying maps with what the bounds of the loops round them say of their operands.
import {
  type AffineExpr,
  applyOperator,
  BinaryExpr,
  binaryExpr,
  constantExpr,
  constantOf,
  knownDivisor,
  VariableExpr,
} from "../../builtin/affine/expr";
import { Flattener } from "../../builtin/affine/flatten";
import { fits64, floorDivide, gcd, modulo } from "../../builtin/integers";
import { For, type ForView } from "./ops";
import type { AppliedMap } from "./syntax";

/** Both ends are included. Undefined is no bound. */
type Range = readonly [low: bigint | undefined, high: bigint | undefined];
const UNBOUNDED: Range = [undefined, undefined];

function loopOf(expr: AffineExpr, { map, operands }: AppliedMap): ForView | undefined {
  if (!(expr instanceof VariableExpr)) return undefined;
  const value = operands[expr.position + (expr.isSymbolic ? map.dimCount : 0)];
  const loop = value.index === 0 ? For.match(value.argumentOf?.parentOp) : undefined;
  return loop && loop.step > 0n ? loop : undefined;
}

function counterRange(loop: ForView | undefined): Range {
  if (!loop) return UNBOUNDED;
  const [lower, upper] = [loop.lowerBoundMap.singleConstant, loop.upperBoundMap.singleConstant];
  if (upper === undefined) return [lower, undefined];
  return [lower, upper - 1n - (lower === undefined ? 0n : (upper - lower - 1n) % loop.step)];
}

function rangeOf(expr: AffineExpr, applied: AppliedMap): Range {
  if (expr instanceof BinaryExpr && expr.kind !== "add" && expr.kind !== "mul") {
    const divisor = constantOf(expr.rhs) ?? 0n;
    if (divisor < 1n) return UNBOUNDED;
    const [low, high] = rangeOf(expr.lhs, applied);
    const divide = (end: bigint | undefined): bigint | undefined => end && applyOperator(expr.kind, end, divisor);
    if (expr.kind !== "mod") return [divide(low), divide(high)];
    const wraps = low === undefined || high === undefined || floorDivide(low, divisor) !== floorDivide(high, divisor);
    return wraps ? [0n, divisor - 1n] : [modulo(low, divisor), modulo(high, divisor)];
  }
  const form = new Flattener().flatten(expr);
  if (!form) return UNBOUNDED;
  const end = (isHigh: boolean): bigint | undefined => {
    let sum = form.constant;
    for (const { atom, factor } of form.terms.values()) {
      const extreme = counterRange(loopOf(atom, applied))[Number(isHigh === factor > 0n)];
      if (extreme === undefined) return undefined;
      sum += extreme * factor;
    }
    return fits64(sum) ? sum : undefined;
  };
  return [end(false), end(true)];
}

/** A counter is also a multiple of what divides both its start and its step. */
function divisorOf(expr: AffineExpr, applied: AppliedMap): bigint {
  const loop = loopOf(expr, applied);
  return loop ? loop.lowerBoundMap.results.map(knownDivisor).reduce(gcd, loop.step) : knownDivisor(expr);
}

/** Whether `expr` is a constant or a counter that stays from 0 to below `limit`. */
function isBelow(expr: AffineExpr, limit: bigint, applied: AppliedMap): boolean {
  const loop = loopOf(expr, applied);
  const low = loop ? loop.lowerBoundMap.singleConstant : constantOf(expr);
  const end = loop ? loop.upperBoundMap.singleConstant : (low ?? 0n) + 1n;
  return low !== undefined && end !== undefined && low >= 0n && end <= limit;
}

function simplifyDivision({ kind, lhs }: BinaryExpr, divisor: bigint, applied: AppliedMap): AffineExpr | undefined {
  const [low, high] = rangeOf(lhs, applied);
  if (low !== undefined && high !== undefined) {
    const [first, last] = [applyOperator(kind, low, divisor)!, applyOperator(kind, high, divisor)];
    if (kind !== "mod" && first === last) return constantExpr(first);
    if (kind === "mod" && low >= 0n && low < divisor && high < divisor) return lhs;
  }
  // A tile's start plus a position inside the tile.
  const terms = lhs.kind === "add" ? [lhs.lhs, lhs.rhs] : [];
  for (const [i, start] of terms.entries()) {
    const position = terms[1 - i];
    const tile = divisorOf(start, applied);
    if (!isBelow(position, tile, applied)) continue;
    if (kind === "floordiv" && tile > 0n && divisor % tile === 0n) return start.floorDiv(divisor);
    return kind === "mod" && tile % divisor === 0n ? position.mod(divisor) : undefined;
  }
  return kind === "mod" && divisorOf(lhs, applied) % divisor === 0n ? constantExpr(0n) : undefined;
}

/** Carries out the divisions and remainders that the ranges of the operands settle. */
export function simplifyByRanges(applied: AppliedMap): AppliedMap {
  const simplify = (original: AffineExpr): AffineExpr => {
    if (!(original instanceof BinaryExpr)) return original;
    const expr = binaryExpr(original.kind, simplify(original.lhs), simplify(original.rhs));
    if (!(expr instanceof BinaryExpr) || expr.kind === "add" || expr.kind === "mul") return expr;
    const divisor = constantOf(expr.rhs) ?? 0n;
    return (divisor > 0n ? simplifyDivision(expr, divisor, applied) : undefined) ?? expr;
  };
  return { map: applied.map.withResults(applied.map.results.map(simplify)), operands: applied.operands };
}

/** Leaves out the results that can never be the only greatest one, or the only least one. */
export function dropDominatedResults(applied: AppliedMap, extremum: "min" | "max"): AppliedMap {
  const { map, operands } = applied;
  if (operands.length === 0) return applied;
  const ranges = map.results.map((result) => rangeOf(result, applied));
  const isFixed = ([low, high]: Range): boolean => low !== undefined && low === high;
  const beats = (winner: number, loser: number): boolean => {
    const [above, below] = extremum === "max" ? [winner, loser] : [loser, winner];
    const [[low], [, high]] = [ranges[above], ranges[below]];
    if (winner === loser || low === undefined || high === undefined || low < high) return false;
    return low > high || winner < loser || !(isFixed(ranges[winner]) && isFixed(ranges[loser]));
  };
  const kept = map.results.flatMap((result, i) => {
    if (ranges.some((_, other) => beats(other, i))) return [];
    return isFixed(ranges[i]) ? constantExpr(ranges[i][0]!) : result;
  });
  // The ranges inside a loop that never runs are empty, and each of those beats the others.
  return kept.length > 0 ? { map: map.withResults(kept), operands } : applied;
}
