// Walking, rewriting and evaluating affine expressions.
import { type AffineExpr, applyOperator, BinaryExpr, binaryExpr, VariableExpr } from "./expr";
import { wrap64 } from "../integers";

/** Visits operands before the expression that uses them. */
export function walkExpr(expr: AffineExpr, visit: (inner: AffineExpr) => void): void {
  if (expr instanceof BinaryExpr) {
    walkExpr(expr.lhs, visit);
    walkExpr(expr.rhs, visit);
  }
  visit(expr);
}

export function someExpr(expr: AffineExpr, test: (inner: AffineExpr) => boolean): boolean {
  return test(expr) || (expr instanceof BinaryExpr && (someExpr(expr.lhs, test) || someExpr(expr.rhs, test)));
}

export const usesDim = (expr: AffineExpr, position: number): boolean =>
  someExpr(expr, (inner) => inner.kind === "dim" && inner.position === position);

export const usesSymbol = (expr: AffineExpr, position: number): boolean =>
  someExpr(expr, (inner) => inner.kind === "symbol" && inner.position === position);

/** Whether it multiplies and divides by constants alone. */
export function isPureAffine(expr: AffineExpr): boolean {
  return !someExpr(
    expr,
    (inner) =>
      inner instanceof BinaryExpr &&
      inner.kind !== "add" &&
      inner.rhs.kind !== "constant" &&
      (inner.kind !== "mul" || inner.lhs.kind !== "constant"),
  );
}

/** Replaces the outermost parts for which `replace` gives an expression. */
export function replaceExpr(expr: AffineExpr, replace: (inner: AffineExpr) => AffineExpr | undefined): AffineExpr {
  const replaced = replace(expr);
  if (replaced || !(expr instanceof BinaryExpr)) return replaced ?? expr;
  const lhs = replaceExpr(expr.lhs, replace);
  const rhs = replaceExpr(expr.rhs, replace);
  return lhs.equals(expr.lhs) && rhs.equals(expr.rhs) ? expr : binaryExpr(expr.kind, lhs, rhs);
}

export type Replacements = readonly (AffineExpr | undefined)[];

/** A dimension or symbol with no replacement stays. */
export function substitute(expr: AffineExpr, dims: Replacements, symbols: Replacements = []): AffineExpr {
  return replaceExpr(expr, (inner) =>
    inner instanceof VariableExpr ? (inner.isSymbolic ? symbols : dims)[inner.position] : undefined,
  );
}

/** Adds `by` to the position of every dimension, or every symbol, from `from` on. */
export function shiftVariables(expr: AffineExpr, kind: "dim" | "symbol", by: number, from = 0): AffineExpr {
  return replaceExpr(expr, (inner) =>
    inner.kind === kind && inner.position >= from ? new VariableExpr(kind, inner.position + by) : undefined,
  );
}

/**
 * The value for `inputs`: the dimensions, and after `dimCount` of them the symbols. It is undefined if it needs an input
 * that is unknown, and "poison" after a division by zero or a remainder by a number that is not positive.
 */
export function evaluateExpr(
  expr: AffineExpr,
  dimCount: number,
  inputs: readonly (bigint | undefined)[],
): bigint | "poison" | undefined {
  if (expr.kind === "constant") return expr.value;
  if (expr instanceof VariableExpr) return inputs[expr.position + (expr.isSymbolic ? dimCount : 0)];
  const lhs = evaluateExpr(expr.lhs, dimCount, inputs);
  if (typeof lhs !== "bigint") return lhs;
  const rhs = evaluateExpr(expr.rhs, dimCount, inputs);
  if (typeof rhs !== "bigint") return rhs;
  const value = applyOperator(expr.kind, lhs, rhs);
  return value === undefined ? "poison" : wrap64(value);
}
