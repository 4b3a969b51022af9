// The canonical form of an affine expression: like terms gathered and common factors cancelled.
import { type AffineExpr, BinaryExpr, binaryExpr, constantExpr, constantOperand, VariableExpr } from "./expr";
import { Flattener, sumOf, type Term } from "./flatten";
import type { AffineMap } from "./map";
import { isPureAffine } from "./substitute";

export function simplifyExpr(original: AffineExpr): AffineExpr {
  if (original.depth === 0) return original;
  const expr = isPureAffine(original) ? original : cancelSymbols(original);
  const flattener = new Flattener();
  const form = flattener.flatten(expr);
  if (!form) return expr;
  const rebuilt = flattener.rebuild(form);
  if (isPureAffine(expr) || rebuilt.equals(expr)) return rebuilt;
  return sumOf(groupByVariable(flattener.orderedTerms(form)), form.constant);
}

export function simplifyMap(map: AffineMap): AffineMap {
  return map.withResults(map.results.map(simplifyExpr));
}

/** The terms of a sum, from left to right. */
function summands(expr: AffineExpr): AffineExpr[] {
  return expr.kind === "add" ? [...summands(expr.lhs), ...summands(expr.rhs)] : [expr];
}

/** The order of a semi-affine sum: by the position of the leading variable, and nested terms last. */
function groupByVariable(terms: readonly Term[]): Term[] {
  const rank = ({ atom }: Term, index: number): [number, number] => {
    const late = 2 ** 32 + index;
    if (atom instanceof VariableExpr) return [atom.position, atom.isSymbolic ? late : -Infinity];
    if (!(atom instanceof BinaryExpr && atom.lhs instanceof VariableExpr) || atom.rhs.depth > 0) return [2 ** 32, late];
    if (atom.lhs.isSymbolic) return [atom.lhs.position, late];
    return [atom.lhs.position, atom.rhs instanceof VariableExpr ? atom.rhs.position : -1 - index];
  };
  return terms
    .map((term, index) => ({ term, rank: rank(term, index) }))
    .sort((left, right) => left.rank[0] - right.rank[0] || left.rank[1] - right.rank[1])
    .map(({ term }) => term);
}

/** Carries out the divisions by a symbol that leave no remainder. */
function cancelSymbols(expr: AffineExpr): AffineExpr {
  if (!(expr instanceof BinaryExpr)) return expr;
  const { kind } = expr;
  const lhs = cancelSymbols(expr.lhs);
  const rhs = cancelSymbols(expr.rhs);
  if (kind === "mod" && (subtractsOwnRemainder(lhs, rhs) || (rhs.kind === "symbol" && exactQuotient(lhs, rhs))))
    return constantExpr(0n);
  const divides = (kind === "floordiv" || kind === "ceildiv") && rhs.kind === "symbol";
  return (divides ? roundedQuotient(lhs, rhs, kind) : undefined) ?? binaryExpr(kind, lhs, rhs);
}

/** Whether `expr` is `x - x mod divisor`, as the bound of a peeled loop is. */
function subtractsOwnRemainder(expr: AffineExpr, divisor: AffineExpr): boolean {
  return summands(expr).some((term) => {
    if (term.kind !== "mul" || constantOperand(term, "mul") !== -1n) return false;
    const remainder = term.lhs;
    if (remainder.kind !== "mod" || !remainder.rhs.equals(divisor)) return false;
    return simplifyExpr(expr.add(remainder).sub(remainder.lhs)).equals(0n);
  });
}

function exactQuotient(expr: AffineExpr, symbol: AffineExpr): AffineExpr | undefined {
  if (expr.equals(symbol)) return constantExpr(1n);
  if (!(expr instanceof BinaryExpr)) return expr.equals(0n) ? expr : undefined;
  if (expr.kind === "floordiv" || expr.kind === "ceildiv") return undefined;
  const lhs = exactQuotient(expr.lhs, symbol);
  const rhs = exactQuotient(expr.rhs, symbol);
  if (expr.kind === "mul") return lhs ? lhs.mul(expr.rhs) : rhs && expr.lhs.mul(rhs);
  return lhs && rhs && binaryExpr(expr.kind, lhs, rhs);
}

/** Divisions that round the same way commute. A sum may hold only one such term, since their remainders could carry. */
function roundedQuotient(expr: AffineExpr, symbol: AffineExpr, kind: "floordiv" | "ceildiv"): AffineExpr | undefined {
  if (expr.kind === kind) {
    const inner = roundedQuotient(expr.lhs, symbol, kind);
    return inner && binaryExpr(kind, inner, expr.rhs);
  }
  if (expr.kind !== "add") return exactQuotient(expr, symbol);
  const exact = exactQuotient(expr.lhs, symbol);
  const lhs = exact ?? roundedQuotient(expr.lhs, symbol, kind);
  const rhs = exact ? roundedQuotient(expr.rhs, symbol, kind) : exactQuotient(expr.rhs, symbol);
  return lhs && rhs && lhs.add(rhs);
}
