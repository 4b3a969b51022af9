// Folding the ops that make a map's operands into the map.
import { type AffineExpr, constantExpr, dimExpr, symbolExpr, VariableExpr } from "../../builtin/affine/expr";
import { AffineMap } from "../../builtin/affine/map";
import { simplifyMap } from "../../builtin/affine/simplify";
import { replaceExpr, walkExpr } from "../../builtin/affine/substitute";
import { sameItems } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { constantInteger } from "../arith/constants";
import { Apply, DelinearizeIndex } from "./ops";
import type { AppliedMap } from "./syntax";
import { isValidDim, isValidSymbol } from "./validity";

/** Composition stops at expressions this long, since each step through shared operands can double them. */
const MAX_COMPOSED_LENGTH = 1000;
const MAX_COMPOSED_OPS = 200;

export const isSameApplication = (left: AppliedMap, right: AppliedMap): boolean =>
  left.map.equals(right.map) && sameItems(left.operands, right.operands);

/** Collects the operands of a new map. */
export class Inputs {
  readonly dims: Value[] = [];
  readonly symbols: Value[] = [];

  addDim(value: Value): AffineExpr {
    return dimExpr(this.dims.push(value) - 1);
  }

  addSymbol(value: Value): AffineExpr {
    return symbolExpr(this.symbols.push(value) - 1);
  }

  /** Adds the operands of another map, and returns its results in terms of them. */
  include({ map, operands }: AppliedMap): readonly AffineExpr[] {
    const { results } = map.shiftDims(this.dims.length).shiftSymbols(this.symbols.length);
    this.dims.push(...operands.slice(0, map.dimCount));
    this.symbols.push(...operands.slice(map.dimCount));
    return results;
  }

  valueOf({ isSymbolic, position }: VariableExpr): Value {
    return (isSymbolic ? this.symbols : this.dims)[position];
  }

  get variables(): VariableExpr[] {
    return [
      ...this.dims.map((_, i) => new VariableExpr("dim", i)),
      ...this.symbols.map((_, i) => new VariableExpr("symbol", i)),
    ];
  }

  apply(results: readonly AffineExpr[]): AppliedMap {
    return {
      map: new AffineMap(this.dims.length, this.symbols.length, results),
      operands: [...this.dims, ...this.symbols],
    };
  }
}

/** The same function of new operands: `place` adds each old one to `inputs`, in the order given, or leaves it out. */
function renumber(
  { map, operands }: AppliedMap,
  place: (inputs: Inputs, value: Value, index: number) => AffineExpr | undefined,
  order: readonly number[] = [...operands.keys()],
): AppliedMap {
  const inputs = new Inputs();
  const exprs: (AffineExpr | undefined)[] = [];
  for (const index of order) exprs[index] = place(inputs, operands[index], index);
  return inputs.apply(map.substitute(exprs.slice(0, map.dimCount), exprs.slice(map.dimCount), 0, 0).results);
}

/** Moves the operands that `changesKind` picks from the dimensions to the last symbols, or the other way. */
function reclassify(applied: AppliedMap, changesKind: (value: Value, isDim: boolean) => boolean): AppliedMap {
  const isDim = (index: number): boolean => index < applied.map.dimCount;
  const moves = applied.operands.map((value, i) => changesKind(value, isDim(i)));
  if (!moves.includes(true)) return applied;
  const order = [...moves.keys()].sort((left, right) => Number(moves[left]) - Number(moves[right]));
  return renumber(
    applied,
    (inputs, value, i) => (isDim(i) === moves[i] ? inputs.addSymbol(value) : inputs.addDim(value)),
    order,
  );
}

function usedVariables(results: readonly AffineExpr[]): Set<string> {
  const used = new Set<string>();
  for (const result of results) walkExpr(result, (expr) => expr instanceof VariableExpr && used.add(expr.key));
  return used;
}

/** Each operand once, as a symbol if it can be one, and none that is unused or constant. */
export function canonicalizeOperands(original: AppliedMap): AppliedMap {
  if (original.operands.length === 0) return original;
  const promoted = reclassify(original, (value, isDim) => isDim && isValidSymbol(value));
  const applied = reclassify(promoted, (value, isDim) => !isDim && !isValidSymbol(value) && isValidDim(value));
  const { dimCount, results } = applied.map;
  const used = usedVariables(results);
  return renumber(applied, (inputs, value, i) => {
    if (!used.has((i < dimCount ? dimExpr(i) : symbolExpr(i - dimCount)).key)) return undefined;
    if (i < dimCount) return inputs.dims.includes(value) ? dimExpr(inputs.dims.indexOf(value)) : inputs.addDim(value);
    const constant = constantInteger(value);
    if (constant !== undefined) return constantExpr(constant);
    return inputs.symbols.includes(value) ? symbolExpr(inputs.symbols.indexOf(value)) : inputs.addSymbol(value);
  });
}

/** The canonical and simplified form of a map, with every `affine.apply` that feeds it made part of it. */
export function composeOperands(applied: AppliedMap): AppliedMap {
  const inputs = new Inputs();
  let results = inputs.include(applied);
  const replaced = new Set<string>();
  const absorbNext = (): readonly AffineExpr[] | undefined => {
    for (const variable of inputs.variables) {
      if (replaced.has(variable.key)) continue;
      const value = inputs.valueOf(variable);
      const producer = Apply.defining(value);
      if (producer) replaced.add(variable.key);
      const absorbed = producer
        ? inlineApply(results, variable, producer, inputs)
        : rejoinDigits(results, value, inputs);
      if (absorbed) return absorbed;
    }
    return undefined;
  };
  // An op in a graph region may feed itself, and then only the count of operands grows.
  while (results.length > 0 && replaced.size < MAX_COMPOSED_OPS) {
    const absorbed = absorbNext();
    if (!absorbed?.every(({ key }) => key.length <= MAX_COMPOSED_LENGTH)) break;
    results = absorbed;
  }
  const { map, operands } = canonicalizeOperands(inputs.apply(results));
  return { map: simplifyMap(map), operands };
}

function inlineApply(
  results: readonly AffineExpr[],
  variable: AffineExpr,
  producer: AppliedMap,
  inputs: Inputs,
): AffineExpr[] {
  const [replacement] = inputs.include(canonicalizeOperands(producer));
  return results.map((result) => replaceExpr(result, (expr) => (expr.equals(variable) ? replacement : undefined)));
}

/** If `value` is the last digit of a delinearized index, puts that index for each sum that rebuilds it. */
function rejoinDigits(results: readonly AffineExpr[], value: Value, inputs: Inputs): AffineExpr[] | undefined {
  const split = DelinearizeIndex.defining(value);
  if (!split || split.dynamic_basis.length > 0 || value !== split.multi_index.at(-1)) return undefined;
  const { variables } = inputs;
  const digits = split.multi_index.map((digit) => variables.findLast((each) => inputs.valueOf(each) === digit));
  if (!digits.every((digit) => digit !== undefined)) return undefined;
  let weight = 1n;
  const wanted = digits.toReversed().map((digit, i) => {
    if (i > 0) weight *= BigInt(split.static_basis.at(-i)!);
    return digit.mul(weight);
  });
  let whole: AffineExpr | undefined;
  const isDim = digits.every((digit) => !digit.isSymbolic);
  const rejoin = (expr: AffineExpr): AffineExpr | undefined => {
    if (expr.kind !== "add") return undefined;
    const terms: AffineExpr[] = [];
    let rest: AffineExpr = expr;
    for (; rest.kind === "add"; rest = rest.lhs) terms.unshift(rest.rhs);
    terms.unshift(rest);
    const found = wanted.map((term) => terms.findLastIndex((other) => other.equals(term)));
    if (found.includes(-1)) return undefined;
    whole ??= isDim ? inputs.addDim(split.linear_index) : inputs.addSymbol(split.linear_index);
    return terms.filter((_, i) => !found.includes(i)).reduce((sum, term) => sum.add(term), whole);
  };
  const rejoined = results.map((result) => replaceExpr(result, rejoin));
  return whole && rejoined;
}
