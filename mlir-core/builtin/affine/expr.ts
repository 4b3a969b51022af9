// Affine expressions. They are immutable, and each operator simplifies as MLIR's does, since that shows in the text.
import { abs, ceilDivide, fits64, floorDivide, gcd, modulo, wrap64 } from "../integers";

export type BinaryKind = "add" | "mul" | "mod" | "floordiv" | "ceildiv";
export type AffineExpr = ConstantExpr | VariableExpr | BinaryExpr;
export type ExprLike = AffineExpr | bigint | number;

/** The functions on expressions recurse, so whoever reads one from a file refuses a greater `depth`. */
export const MAX_AFFINE_DEPTH = 1000;

abstract class Expr {
  abstract readonly kind: BinaryKind | "constant" | "dim" | "symbol";
  /** Equal for equal expressions. Expressions are not uniqued: compare them with `equals`. */
  abstract readonly key: string;
  /** Whether it uses no dimension. */
  abstract readonly isSymbolic: boolean;
  abstract readonly depth: number;

  equals(other: ExprLike): boolean {
    return this.key === toExpr(other).key;
  }

  add(this: AffineExpr, other: ExprLike): AffineExpr {
    return binaryExpr("add", this, toExpr(other));
  }

  sub(this: AffineExpr, other: ExprLike): AffineExpr {
    return this.add(toExpr(other).neg());
  }

  neg(this: AffineExpr): AffineExpr {
    return this.mul(-1n);
  }

  mul(this: AffineExpr, other: ExprLike): AffineExpr {
    return binaryExpr("mul", this, toExpr(other));
  }

  floorDiv(this: AffineExpr, other: ExprLike): AffineExpr {
    return binaryExpr("floordiv", this, toExpr(other));
  }

  ceilDiv(this: AffineExpr, other: ExprLike): AffineExpr {
    return binaryExpr("ceildiv", this, toExpr(other));
  }

  mod(this: AffineExpr, other: ExprLike): AffineExpr {
    return binaryExpr("mod", this, toExpr(other));
  }
}

export class ConstantExpr extends Expr {
  readonly kind = "constant";
  readonly key: string;
  readonly isSymbolic = true;
  readonly depth = 0;

  constructor(readonly value: bigint) {
    super();
    this.key = String(value);
  }
}

/** A dimension or a symbol. */
export class VariableExpr extends Expr {
  readonly key: string;
  readonly isSymbolic: boolean;
  readonly depth = 0;

  constructor(
    readonly kind: "dim" | "symbol",
    readonly position: number,
  ) {
    super();
    this.key = kind[0] + position;
    this.isSymbolic = kind === "symbol";
  }
}

const KEY_OPERATORS = { add: "+", mul: "*", mod: "%", floordiv: "/", ceildiv: "^" } as const;

/** `new` simplifies nothing: use `binaryExpr` or the operators. */
export class BinaryExpr extends Expr {
  readonly key: string;
  readonly isSymbolic: boolean;
  readonly depth: number;
  /** See `knownDivisor`. */
  cachedDivisor: bigint | undefined = undefined;

  constructor(
    readonly kind: BinaryKind,
    readonly lhs: AffineExpr,
    readonly rhs: AffineExpr,
  ) {
    super();
    this.key = "(" + lhs.key + KEY_OPERATORS[kind] + rhs.key + ")";
    this.isSymbolic = lhs.isSymbolic && rhs.isSymbolic;
    this.depth = 1 + Math.max(lhs.depth, rhs.depth);
  }
}

/** Wraps `value` to 64 bits. */
export const constantExpr = (value: bigint | number): AffineExpr => new ConstantExpr(wrap64(BigInt(value)));
export const dimExpr = (position: number): AffineExpr => new VariableExpr("dim", position);
export const symbolExpr = (position: number): AffineExpr => new VariableExpr("symbol", position);
export const toExpr = (value: ExprLike): AffineExpr => (typeof value === "object" ? value : constantExpr(value));

export function constantOf(expr: AffineExpr): bigint | undefined {
  return expr.kind === "constant" ? expr.value : undefined;
}

/** The `c` of `x kind c`, if `expr` has that form. */
export function constantOperand(expr: AffineExpr, kind: BinaryKind): bigint | undefined {
  return expr.kind === kind ? constantOf(expr.rhs) : undefined;
}

/** The exact result, or undefined where `rhs` is a divisor that the operator does not take. */
export function applyOperator(kind: BinaryKind, lhs: bigint, rhs: bigint): bigint | undefined {
  if (kind === "add") return lhs + rhs;
  if (kind === "mul") return lhs * rhs;
  if (kind === "mod") return rhs < 1n ? undefined : modulo(lhs, rhs);
  return rhs === 0n ? undefined : (kind === "floordiv" ? floorDivide : ceilDivide)(lhs, rhs);
}

/** The greatest number that is known to divide every value of `expr`. */
export function knownDivisor(expr: AffineExpr): bigint {
  if (expr instanceof BinaryExpr) return (expr.cachedDivisor ??= divisorOfBinary(expr));
  return expr.kind === "constant" ? abs(expr.value) : 1n;
}

function divisorOfBinary({ kind, lhs, rhs }: BinaryExpr): bigint {
  const known = knownDivisor(lhs);
  if (kind === "add" || kind === "mod") return gcd(known, knownDivisor(rhs));
  if (kind === "mul") return fits64(known * knownDivisor(rhs)) ? known * knownDivisor(rhs) : known;
  const divisor = constantOf(rhs);
  return divisor && known % divisor === 0n ? abs(known / divisor) : 1n;
}

export const isMultipleOf = (expr: AffineExpr, factor: bigint): boolean => knownDivisor(expr) % factor === 0n;

export function binaryExpr(kind: BinaryKind, lhs: AffineExpr, rhs: AffineExpr): AffineExpr {
  const simplified = simplify(kind, lhs, rhs);
  if (simplified) return simplified;
  const commutes = kind === "add" || kind === "mul";
  const swap = commutes && lhs instanceof VariableExpr && lhs.kind === rhs.kind && rhs.position < lhs.position;
  return swap ? new BinaryExpr(kind, rhs, lhs) : new BinaryExpr(kind, lhs, rhs);
}

function simplify(kind: BinaryKind, lhs: AffineExpr, rhs: AffineExpr): AffineExpr | undefined {
  if (lhs.kind === "constant" && rhs.kind === "constant") {
    const value = applyOperator(kind, lhs.value, rhs.value);
    return value !== undefined && fits64(value) ? constantExpr(value) : undefined;
  }
  if (kind === "add" || kind === "mul") {
    // Dimensions come first, then symbols, then constants.
    if (lhs.kind === "constant" || (lhs.isSymbolic && !rhs.isSymbolic)) return binaryExpr(kind, rhs, lhs);
    return kind === "add" ? simplifySum(lhs, rhs) : simplifyProduct(lhs, rhs);
  }
  const divisor = constantOf(rhs);
  if (!divisor) return undefined;
  return kind === "mod" ? simplifyRemainder(lhs, divisor) : simplifyQuotient(kind, lhs, divisor);
}

/** `expr` as a term times a constant. */
function splitFactor(expr: AffineExpr): [AffineExpr, bigint] {
  return expr.kind === "mul" && expr.rhs.kind === "constant" ? [expr.lhs, expr.rhs.value] : [expr, 1n];
}

function simplifySum(lhs: AffineExpr, rhs: AffineExpr): AffineExpr | undefined {
  if (constantOf(rhs) === 0n) return lhs;
  const inner = lhs.kind === "add" ? lhs : undefined;
  const offset = constantOperand(lhs, "add");
  if (inner && offset !== undefined && rhs.kind === "constant") return inner.lhs.add(offset + rhs.value);
  const [leftTerm, leftFactor] = splitFactor(lhs);
  const [rightTerm, rightFactor] = splitFactor(rhs);
  if (leftTerm.equals(rightTerm)) return leftTerm.mul(leftFactor + rightFactor);
  if (inner && offset !== undefined) return inner.lhs.add(rhs).add(offset);

  // x - (x floordiv q) * q is x mod q.
  if (rhs.kind !== "mul") return undefined;
  if (rightFactor === -1n && rightTerm.kind === "mul") {
    const { lhs: quotient, rhs: divisor } = rightTerm;
    const matches = quotient.kind === "floordiv" && quotient.rhs.equals(divisor) && quotient.lhs.equals(lhs);
    return matches ? lhs.mod(divisor) : undefined;
  }
  if (rhs.lhs.kind !== "floordiv") return undefined;
  if (rightFactor < 0n && rhs.lhs.rhs.equals(-rightFactor) && rhs.lhs.lhs.equals(lhs)) return lhs.mod(-rightFactor);
  const tail = inner && simplify("add", inner.rhs, rhs);
  return tail && inner.lhs.add(tail);
}

function simplifyProduct(lhs: AffineExpr, rhs: AffineExpr): AffineExpr | undefined {
  if (!rhs.isSymbolic) return undefined;
  const factor = constantOf(rhs);
  if (factor === 1n) return lhs;
  if (factor === 0n) return rhs;
  if (lhs.kind !== "mul" || lhs.rhs.kind !== "constant") return undefined;
  return factor === undefined ? lhs.lhs.mul(rhs).mul(lhs.rhs) : lhs.lhs.mul(lhs.rhs.value * factor);
}

function simplifyQuotient(kind: BinaryKind, lhs: AffineExpr, divisor: bigint): AffineExpr | undefined {
  if (divisor === 1n) return lhs;
  const [term, factor] = splitFactor(lhs);
  if (term !== lhs && factor % divisor === 0n) return term.mul(factor / divisor);
  if (kind === "floordiv" && lhs.kind === "add" && (isMultipleOf(lhs.lhs, divisor) || isMultipleOf(lhs.rhs, divisor)))
    return lhs.lhs.floorDiv(divisor).add(lhs.rhs.floorDiv(divisor));
  return undefined;
}

function simplifyRemainder(lhs: AffineExpr, divisor: bigint): AffineExpr | undefined {
  if (divisor < 1n) return undefined;
  if (isMultipleOf(lhs, divisor)) return constantExpr(0n);
  if (lhs.kind === "add") {
    if (isMultipleOf(lhs.lhs, divisor)) return lhs.rhs.mod(divisor);
    if (isMultipleOf(lhs.rhs, divisor)) return lhs.lhs.mod(divisor);
  }
  const inner = constantOperand(lhs, "mod");
  return lhs.kind === "mod" && inner !== undefined && inner >= 1n && inner % divisor === 0n
    ? lhs.lhs.mod(divisor)
    : undefined;
}
