// The text of affine expressions, maps and sets.
import { type AffineExpr, constantOperand } from "./expr";
import { wrap64 } from "../integers";
import type { AffineMap } from "./map";
import type { IntegerSet } from "./set";

export type NameVariable = (position: number, isSymbol: boolean) => string;

const defaultName: NameVariable = (position, isSymbol) => (isSymbol ? "s" : "d") + position;

export function formatAffineExpr(expr: AffineExpr, name: NameVariable = defaultName): string {
  const operand = (inner: AffineExpr): string => (inner.depth === 0 ? bare(inner) : `(${bare(inner)})`);

  function addend(term: AffineExpr): string {
    if (term.kind === "constant" && term.value < 0n) return ` - ${wrap64(-term.value)}`;
    const factor = constantOperand(term, "mul") ?? 0n;
    if (term.kind !== "mul" || factor >= 0n) return ` + ${bare(term)}`;
    if (factor !== -1n) return ` - ${operand(term.lhs)} * ${wrap64(-factor)}`;
    return ` - ${term.lhs.kind === "add" ? operand(term.lhs) : bare(term.lhs)}`;
  }

  function bare(inner: AffineExpr): string {
    switch (inner.kind) {
      case "constant":
        return inner.key;
      case "dim":
      case "symbol":
        return name(inner.position, inner.isSymbolic);
      case "add":
        return bare(inner.lhs) + addend(inner.rhs);
      default:
        if (constantOperand(inner, "mul") === -1n) return `-${operand(inner.lhs)}`;
        return `${operand(inner.lhs)} ${inner.kind === "mul" ? "*" : inner.kind} ${operand(inner.rhs)}`;
    }
  }

  return bare(expr);
}

function formatVariables({ dimCount, symbolCount }: AffineMap | IntegerSet): string {
  const names = (length: number, isSymbol: boolean): string =>
    Array.from({ length }, (_, i) => defaultName(i, isSymbol)).join(", ");
  return `(${names(dimCount, false)})${symbolCount > 0 ? `[${names(symbolCount, true)}]` : ""}`;
}

/** `(d0)[s0] -> (d0 + s0)` */
export function formatAffineMap(map: AffineMap): string {
  return `${formatVariables(map)} -> (${map.results.map((result) => formatAffineExpr(result)).join(", ")})`;
}

/** `(d0)[s0] : (d0 - s0 >= 0)` */
export function formatIntegerSet(set: IntegerSet): string {
  const constraints = set.constraints.map(
    (expr, i) => `${formatAffineExpr(expr)} ${set.isEquality[i] ? "==" : ">="} 0`,
  );
  return `${formatVariables(set)} : (${constraints.join(", ")})`;
}
