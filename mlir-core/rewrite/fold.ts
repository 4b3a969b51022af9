// Folds: what an op's results are known to be, found without making any new op.
import { Commutative, Idempotent, Involution } from "../interfaces/algebra";
import { Cast } from "../interfaces/cast";
import { constantOf, type Constants } from "../interfaces/constants";
import type { ViewableKind } from "../ir/interface";
import type { OpKind } from "../ir/op-kind";
import type { Operation } from "../ir/operation";
import { type Attribute, sameItems, type Type } from "../ir/uniqued";
import { Value } from "../ir/value";
import { loadRewrites } from "./on-demand";

/** What a fold returns after it has changed the op's own operands or properties. */
export const IN_PLACE = "in place";

/** A value that exists already, or a constant. */
export type Folded = Value | Attribute;

/** An op with several results folds to a list, with an item for each. Undefined is no fold. */
export type FoldResult = Folded | readonly Folded[] | typeof IN_PLACE | undefined;

type Fold = (view: never, constants: Constants) => FoldResult;

const FOLDS = new Map<OpKind, Fold[]>();

function foldsOf(kind: OpKind): Fold[] | undefined {
  loadRewrites();
  return FOLDS.get(kind);
}

/**
 * Gives ops a fold: `fold(AddI, (add, constants) => (isZero(constants(add.rhs)) ? add.lhs : undefined))`. It asks
 * `constants` about its operands, since an analysis may know more than the IR shows. The folds of one op are tried in
 * the order in which they were given, and then those that follow from its traits.
 */
export function fold<View>(
  kinds: ViewableKind<View> | readonly ViewableKind<View>[],
  rule: (view: View, constants: Constants) => FoldResult,
): void {
  for (const kind of "view" in kinds ? [kinds] : kinds) {
    FOLDS.set(kind, [...(foldsOf(kind) ?? []), rule]);
  }
}

export function hasFold(kind: OpKind): boolean {
  return foldsOf(kind) !== undefined;
}

/** Folds `op` once, and returns what stands for each result. It neither replaces nor erases the op. */
export function foldOp(
  op: Operation,
  constants: Constants = constantOf,
): readonly Folded[] | typeof IN_PLACE | undefined {
  let result: FoldResult;
  const folds = foldsOf(op.kind);
  if (folds) {
    const view = (op.kind as ViewableKind<never>).view(op);
    for (let i = 0; i < folds.length && !result; i++) result = folds[i](view, constants);
  }
  if (!result || result === IN_PLACE) result = foldByTraits(op, constants) ?? result;
  if (!result || result === IN_PLACE) return result;

  const folded = (Array.isArray(result) ? result : [result]) as readonly Folded[];
  if (folded.length !== op.results.length) {
    throw op.opError(`folder produced ${folded.length} values for ${op.results.length} results`).report();
  }
  for (let i = 0; i < folded.length; i++) {
    const item = folded[i];
    if (!(item instanceof Value)) continue;
    // In a graph region or in dead code, an op may be its own operand.
    if (item.definingOp === op) return undefined;
    checkFoldedType(op.results[i], item.type);
  }
  return folded;
}

/** Fails the pass unless what `result` folded to has its type. */
export function checkFoldedType(result: Value, type: Type): void {
  if (type === result.type) return;
  const message = `folder produced a value of incorrect type: '${type}', expected: '${result.type}'`;
  throw result.definingOp!.opError(message).report();
}

function foldByTraits(op: Operation, constants: Constants): FoldResult {
  const { uses } = op;
  if (uses.length === 0) return undefined;
  const first = uses[0].value;
  if (uses.length > 1) {
    if (op.has(Commutative) && moveConstantsRight(op, constants)) return IN_PLACE;
    if (first === uses[1].value && op.has(Idempotent)) return first;
  } else if (first.definingOp?.kind === op.kind) {
    if (op.has(Idempotent)) return first;
    if (op.has(Involution)) return first.definingOp.operand(0);
  }
  const isIdentityCast =
    first.type === op.results[0]?.type && op.has(Cast) && sameItems(op.operandTypes, op.resultTypes);
  return isIdentityCast ? op.operands : undefined;
}

function moveConstantsRight(op: Operation, constants: Constants): boolean {
  const { uses } = op;
  let at = 0;
  while (at < uses.length - 1 && !(constants(uses[at].value) && !constants(uses[at + 1].value))) at++;
  if (at === uses.length - 1) return false;
  op.setOperands(withConstantsLast(op.operands, constants));
  return true;
}

function withConstantsLast(values: readonly Value[], constants: Constants): Value[] {
  return values.filter((value) => !constants(value)).concat(values.filter((value) => constants(value)));
}
