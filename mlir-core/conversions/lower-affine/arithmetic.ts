// Affine expressions and mixed-radix indices as ops of arith.
import { type AffineExpr, VariableExpr } from "../../builtin/affine/expr";
import { basisOf, type DelinearizeIndex, type LinearizeIndex } from "../../dialects/affine/ops";
import type { AppliedMap } from "../../dialects/affine/syntax";
import { buildIndex } from "../../dialects/arith/constants";
import * as arith from "../../dialects/arith/ops";
import type { ViewOf } from "../../define";
import { isDefinedOutside, LoopLike } from "../../interfaces/loop";
import type { Mixed } from "../../interfaces/mixed";
import type { Builder } from "../../ir/builder";
import { Diagnostic } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import type { Value } from "../../ir/value";

const { nsw, nuw } = arith.OVERFLOW;

type Binary = (lhs: Value, rhs: Value, overflowFlags?: number) => Value;

/** Short names for building integer ops. */
interface Arithmetic extends Readonly<Record<"add" | "subtract" | "multiply" | "divide" | "remainder", Binary>> {
  readonly constant: (value: bigint | number) => Value;
  readonly compare: (predicate: arith.IntegerPredicate, lhs: Value, rhs: Value) => Value;
  readonly select: (condition: Value, ifTrue: Value, ifFalse: Value) => Value;
}

export function arithmeticOf(builder: Builder): Arithmetic {
  const flagged =
    (kind: typeof arith.AddI) =>
    (lhs: Value, rhs: Value, overflowFlags = 0): Value =>
      kind.create(builder, { lhs, rhs, overflowFlags }).result;
  return {
    constant: (value: bigint | number): Value => buildIndex(builder, value),
    add: flagged(arith.AddI),
    subtract: flagged(arith.SubI),
    multiply: flagged(arith.MulI),
    divide: (lhs: Value, rhs: Value): Value => arith.DivSI.create(builder, { lhs, rhs }).result,
    remainder: (lhs: Value, rhs: Value): Value => arith.RemSI.create(builder, { lhs, rhs }).result,
    compare: (predicate: arith.IntegerPredicate, lhs: Value, rhs: Value): Value =>
      arith.CmpI.create(builder, { predicate, lhs, rhs }).result,
    select: (condition: Value, true_value: Value, false_value: Value): Value =>
      arith.Select.create(builder, { condition, true_value, false_value }).result,
  };
}

/** The divisor is positive. `divsi` and `remsi` round toward zero, so a negative dividend needs a correction. */
function expandDivision(builder: Builder, kind: AffineExpr["kind"], lhs: Value, rhs: Value): Value {
  const { constant, add, subtract, divide, remainder, compare, select } = arithmeticOf(builder);
  if (kind === "mod") {
    const rest = remainder(lhs, rhs);
    return select(compare("slt", rest, constant(0)), add(rest, rhs), rest);
  }
  const zero = constant(0);
  if (kind === "floordiv") {
    const minusOne = constant(-1);
    const isNegative = compare("slt", lhs, zero);
    const quotient = divide(select(isNegative, subtract(minusOne, lhs), lhs), rhs);
    return select(isNegative, subtract(minusOne, quotient), quotient);
  }
  const one = constant(1);
  const isAtMostZero = compare("sle", lhs, zero);
  const quotient = divide(select(isAtMostZero, subtract(zero, lhs), subtract(lhs, one)), rhs);
  return select(isAtMostZero, subtract(zero, quotient), add(quotient, one));
}

export function expandMap(builder: Builder, { map, operands }: AppliedMap): Value[] {
  const { constant, add, multiply } = arithmeticOf(builder);
  const expand = (expr: AffineExpr): Value => {
    if (expr.kind === "constant") return constant(expr.value);
    if (expr instanceof VariableExpr) return operands[expr.position + (expr.isSymbolic ? map.dimCount : 0)];
    const [lhs, rhs] = [expand(expr.lhs), expand(expr.rhs)];
    if (expr.kind === "add") return add(lhs, rhs);
    if (expr.kind === "mul") return multiply(lhs, rhs, nsw);
    if (expr.rhs.kind !== "constant" || expr.rhs.value > 0n) return expandDivision(builder, expr.kind, lhs, rhs);
    const message = `${expr.kind === "mod" ? "modulo" : "division"} by non-positive value is not supported`;
    throw new Diagnostic("error", builder.location, message).report();
  };
  return map.results.map(expand);
}

export function expandExtremum(builder: Builder, applied: AppliedMap, extremum: "min" | "max"): Value {
  const kind = extremum === "min" ? arith.MinSI : arith.MaxSI;
  return expandMap(builder, applied).reduce((lhs, rhs) => kind.create(builder, { lhs, rhs }).result);
}

/** The weight of each digit but the last. */
function expandWeights(builder: Builder, view: Parameters<typeof basisOf>[0], flags: number): Value[] {
  const { constant, multiply } = arithmeticOf(builder);
  let factor = 1n;
  let product: Value | undefined;
  const weightAbove = (bound: Mixed): Value => {
    if (typeof bound === "number") factor *= BigInt(bound);
    else product = product ? multiply(product, bound, flags) : bound;
    if (!product) return constant(factor);
    return factor === 1n ? product : multiply(product, constant(factor), flags);
  };
  return (basisOf(view).slice(1) as Mixed[]).reverse().map(weightAbove).reverse();
}

export function expandDelinearize(builder: Builder, split: ViewOf<typeof DelinearizeIndex>): Value[] {
  const { constant, add, divide, remainder, compare, select } = arithmeticOf(builder);
  const weights = expandWeights(builder, split, nsw | nuw);
  if (weights.length === 0) return [];
  const zero = constant(0);
  const first = arith.FloorDivSI.create(builder, { lhs: split.linear_index, rhs: weights[0] }).result;
  const others = weights.map((weight, i) => {
    const rest = remainder(split.linear_index, weight);
    const below = select(compare("slt", rest, zero), add(rest, weight, nsw), rest);
    return i + 1 < weights.length ? divide(below, weights[i + 1]) : below;
  });
  return [first, ...others];
}

/** How many of the loops round `op`, from the inside out, leave `value` the same. */
function invariantDepth(op: Operation, value: Value): number {
  let depth = 0;
  for (let loop = op.parentWith(LoopLike); loop && isDefinedOutside(loop, value); loop = loop.parentWith(LoopLike))
    depth++;
  return depth;
}

/** The terms that change least often are added first, so that their sum can leave the loops. */
export function expandLinearize(builder: Builder, join: ViewOf<typeof LinearizeIndex>): Value {
  const { add, multiply } = arithmeticOf(builder);
  const weights = expandWeights(builder, join, join.disjoint ? nsw | nuw : nsw);
  return join.multi_index
    .map((digit, i) => ({
      depth: invariantDepth(join.op, digit),
      term: weights[i] ? multiply(digit, weights[i], nsw) : digit,
    }))
    .sort((left, right) => right.depth - left.depth)
    .map(({ term }) => term)
    .reduce((sum, term) => add(sum, term, nsw));
}
