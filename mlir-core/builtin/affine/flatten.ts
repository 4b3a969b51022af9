// An affine expression as a sum of multiples of atoms: dimensions, symbols, and the quotients and products between them.
import { type AffineExpr, type BinaryExpr, binaryExpr, constantExpr, VariableExpr } from "./expr";
import { fits64, gcd } from "../integers";

export interface Term {
  readonly atom: AffineExpr;
  readonly factor: bigint;
}

export interface LinearForm {
  /** By the atom's key. No factor is zero. */
  readonly terms: Map<string, Term>;
  constant: bigint;
}

export function sumOf(terms: readonly Term[], constant: bigint): AffineExpr {
  return terms.reduce((sum, { atom, factor }) => sum.add(atom.mul(factor)), constantExpr(0n)).add(constant);
}

const coefficients = (form: LinearForm): bigint[] => [form.constant, ...[...form.terms.values()].map((t) => t.factor)];

function scaled(form: LinearForm, scale: (coefficient: bigint) => bigint): LinearForm {
  const result: LinearForm = { terms: new Map(), constant: scale(form.constant) };
  for (const { atom, factor } of form.terms.values()) addTerm(result, atom, scale(factor));
  return result;
}

function addTerm(form: LinearForm, atom: AffineExpr, factor: bigint): LinearForm {
  const total = (form.terms.get(atom.key)?.factor ?? 0n) + factor;
  if (total === 0n) form.terms.delete(atom.key);
  else form.terms.set(atom.key, { atom, factor: total });
  return form;
}

/** Each remainder repeats its dividend, so nested ones grow exponentially. */
const MAX_ATOM_LENGTH = 10_000;

/** Remembers the order in which it met compound atoms, which is their order in a rebuilt sum. */
export class Flattener {
  private readonly compounds = new Map<string, number>();

  /** Undefined if `expr` divides by a constant that is not positive, a coefficient overflows or an atom is huge. */
  flatten(expr: AffineExpr): LinearForm | undefined {
    if (expr.kind === "constant") return { terms: new Map(), constant: expr.value };
    if (expr instanceof VariableExpr) return this.single(expr);
    const lhs = this.flatten(expr.lhs);
    const rhs = lhs && this.flatten(expr.rhs);
    const form = rhs && this.combine(expr, lhs, rhs);
    if (!form || !coefficients(form).every(fits64)) return undefined;
    return [...form.terms.keys()].every((key) => key.length <= MAX_ATOM_LENGTH) ? form : undefined;
  }

  /** Dimensions, then symbols, then the compound atoms. */
  orderedTerms(form: LinearForm): Term[] {
    const rank = ({ atom }: Term): number =>
      atom instanceof VariableExpr
        ? atom.position + (atom.isSymbolic ? 2 ** 32 : 0)
        : 2 ** 33 + this.compounds.get(atom.key)!;
    return [...form.terms.values()].sort((left, right) => rank(left) - rank(right));
  }

  rebuild(form: LinearForm): AffineExpr {
    return sumOf(this.orderedTerms(form), form.constant);
  }

  private single(atom: AffineExpr): LinearForm {
    return addTerm({ terms: new Map(), constant: 0n }, atom, 1n);
  }

  private compound(atom: AffineExpr): AffineExpr {
    if (!this.compounds.has(atom.key)) this.compounds.set(atom.key, this.compounds.size);
    return atom;
  }

  private combine({ kind, rhs: right }: BinaryExpr, lhs: LinearForm, rhs: LinearForm): LinearForm | undefined {
    if (kind === "add") {
      for (const { atom, factor } of rhs.terms.values()) addTerm(lhs, atom, factor);
      lhs.constant += rhs.constant;
      return lhs;
    }
    if (right.kind !== "constant")
      return this.single(this.compound(binaryExpr(kind, this.rebuild(lhs), this.rebuild(rhs))));
    const { value } = right;
    if (kind === "mul") return scaled(lhs, (coefficient) => coefficient * value);
    if (value <= 0n) return undefined;
    const common = coefficients(lhs).reduce(gcd, value);
    const dividend = scaled(lhs, (coefficient) => coefficient / common);
    if (common === value) return kind === "mod" ? scaled(lhs, () => 0n) : dividend;
    const division = kind === "mod" ? "floordiv" : kind;
    const quotient = this.compound(binaryExpr(division, this.rebuild(dividend), constantExpr(value / common)));
    return kind === "mod" ? addTerm(lhs, quotient, -value) : this.single(quotient);
  }
}
