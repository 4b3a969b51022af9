// Which values may be the dimensions and symbols of affine ops. It knows ops by name, since their verifiers use it.
import { DYNAMIC, MemRefType } from "../../builtin/shaped-types";
import { IndexType } from "../../builtin/types";
import { AffineScope } from "../../define";
import { isPure } from "../../interfaces/effects";
import { constantIndex, countDynamic } from "../../interfaces/mixed";
import { ShapedDim } from "../../interfaces/shape-reification";
import { firstProblem, type Problem } from "../../ir/diagnostic";
import type { Operation } from "../../ir/operation";
import type { Region } from "../../ir/region";
import { ConstantLike, IsolatedFromAbove } from "../../ir/trait";
import { NONE } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { Alloc, Cast, SubView, View } from "../memref/ops";

const INDEX_ARITHMETIC = new Set(["affine.apply", "affine.delinearize_index", "affine.linearize_index"]);

/** The region of the nearest `AffineScope` op round `op`. */
export function scopeOf(op: Operation | undefined): Region | undefined {
  while (op && !op.parentOp?.has(AffineScope)) op = op.parentOp;
  return op?.parentRegion;
}

export function isInductionVariable({ argumentOf, index }: Value): boolean {
  const name = argumentOf?.parentOp?.name;
  return name === "affine.parallel" || (name === "affine.for" && index === 0);
}

const isTopLevel = (value: Value): boolean => value.block?.parentOp?.has(AffineScope) ?? false;

function isAtOrAbove(value: Value, scope: Region | undefined): boolean {
  const home = value.block?.region;
  while (scope && scope !== home) scope = scope.parentOp?.has(IsolatedFromAbove) ? undefined : scope.parentRegion;
  return scope !== undefined;
}

/** What else must hold for a value to qualify: nothing, that other values do, or undefined if it cannot. */
type Needs = (value: Value) => readonly Value[] | undefined;

/** Chains of index arithmetic can be long and share operands, so each value is looked at once, without recursion. */
function qualifies(root: Value, needs: Needs): boolean {
  const values = new Set([root]);
  for (const value of values) {
    const others = value.type instanceof IndexType ? needs(value) : undefined;
    if (!others) return false;
    for (const other of others) values.add(other);
  }
  return true;
}

/** Whether `value` stays the same throughout `scope`, which by default is its own. */
export function isValidSymbol(value: Value, scope = scopeOf(value.definingOp) ?? topRegionOf(value)): boolean {
  return qualifies(value, (each) => {
    const op = each.definingOp;
    if (isAtOrAbove(each, scope) || op?.has(ConstantLike)) return NONE;
    const dim = ShapedDim.of(op);
    if (dim) return needsOfSize(dim.source, constantIndex(dim.dimension));
    return op && isPure(op) ? op.operands : undefined;
  });
}

const topRegionOf = (value: Value): Region | undefined => (isTopLevel(value) ? value.block!.region : undefined);

function needsOfSize(shaped: Value, dim: number | undefined): readonly Value[] | undefined {
  if (isTopLevel(shaped)) return NONE;
  let source = shaped;
  for (let cast; (cast = Cast.defining(source))?.source.type.hasRank;) source = cast.source;
  const sizes = Alloc.defining(source)?.dynamicSizes ?? (View.defining(source) ?? SubView.defining(source))?.sizes;
  const { type } = source;
  if (!sizes || !(type instanceof MemRefType) || dim === undefined || !(dim in type.shape)) return undefined;
  if (type.shape[dim] !== DYNAMIC) return NONE;
  const size = sizes[countDynamic(type.shape.slice(0, dim))];
  return size && [size];
}

/** Whether `value` is a symbol, an induction variable, or index arithmetic on such values. */
export function isValidDim(value: Value, scope = scopeOf(value.definingOp) ?? topRegionOf(value)): boolean {
  return qualifies(value, (each) => {
    const op = each.definingOp;
    if (isInductionVariable(each) || isAtOrAbove(each, scope)) return NONE;
    if (op && INDEX_ARITHMETIC.has(op.name)) return op.operands;
    return isValidSymbol(each, scope) ? NONE : undefined;
  });
}

export function verifyDimsAndSymbols(op: Operation, operands: readonly Value[], dimCount: number): Problem {
  const scope = operands.length > 0 ? scopeOf(op) : undefined;
  return firstProblem(operands, (operand, i) => {
    if (i < dimCount) return isValidDim(operand, scope) ? undefined : "operand cannot be used as a dimension id";
    return isValidSymbol(operand, scope) ? undefined : "operand cannot be used as a symbol";
  });
}

/**
 * A pass may compute a symbol by way of other types, as with a `select` for a minimum, and then it is one no more.
 * At the top of the scope it is one again, so the pure ops that make it move there.
 */
export function hoistSymbols(user: Operation): void {
  const scope = scopeOf(user);
  let top = user;
  while (scope && top.parentRegion !== scope) top = top.parentOp!;
  const seen = new Set<Operation>();
  const hoist = (value: Value): void => {
    const op = value.definingOp;
    if (!op || isAtOrAbove(value, scope) || seen.has(op) || op.regions.length > 0 || !isPure(op)) return;
    seen.add(op);
    op.operands.forEach(hoist);
    if (op.operands.every((operand) => isAtOrAbove(operand, scope))) op.moveBefore(top);
  };
  if (top !== user && user.kind.verify(user) !== undefined) user.operands.forEach(hoist);
}
