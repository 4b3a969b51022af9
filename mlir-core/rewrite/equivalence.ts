// Whether two ops, or two regions, compute the same thing. Locations are ignored.
import { Commutative } from "../interfaces/algebra";
import type { Block } from "../ir/block";
import type { Operation } from "../ir/operation";
import type { Region } from "../ir/region";
import type { Value } from "../ir/value";

/** What each value and block on the left stands for on the right. Anything else stands for itself. */
type Pairs = Map<Value | Block, Value | Block>;

/** Whether the ops agree in all but their operands, their successors and what their regions hold. */
export function haveSameShape(left: Operation, right: Operation): boolean {
  return (
    left.kind === right.kind &&
    left.attributes === right.attributes &&
    left.uses.length === right.uses.length &&
    left.regions.length === right.regions.length &&
    left.successorUses.length === right.successorUses.length &&
    haveSameTypes(left.results, right.results) &&
    haveSameProperties(left, right)
  );
}

/** Equal for ops that have the same shape. */
export function hashShape(op: Operation): number {
  const { name } = op.kind;
  let hash = mixHash(mixHash(name.length, name.charCodeAt(name.length - 1)), name.charCodeAt(name.length - 3));
  hash = mixHash(hash, op.attributes.id);
  for (let i = 0; i < op.properties.length; i++) hash = mixHash(hash, op.properties[i]?.id ?? 0);
  for (let i = 0; i < op.results.length; i++) hash = mixHash(hash, op.results[i].type.id);
  return hash;
}

/** Stays a small integer, which V8 need not box. */
export function mixHash(hash: number, item: number): number {
  const mixed = Math.imul(hash ^ item, 0x9e3779b1);
  return ((mixed ^ (mixed >>> 15)) + item) & 0x3fffffff;
}

/** The operands of a commutative op may be in any order. As in MLIR, those of the ops inside it may not. */
export function areEquivalent(left: Operation, right: Operation): boolean {
  if (!haveSameShape(left, right) || !(haveSameOperands(left, right) || haveSwappedOperands(left, right))) return false;
  return left.regions.length === 0 || left.regions.every((region, i) => areRegionsEquivalent(region, right.regions[i]));
}

export function areRegionsEquivalent(left: Region, right: Region): boolean {
  const pairs: Pairs = new Map();
  const ops: [Operation, Operation][] = [];
  // Operands are compared last, since a use may come before its definition.
  return pairRegions(left, right, pairs, ops) && ops.every(([a, b]) => haveSameOperands(a, b, pairs));
}

export function haveSameTypes(left: readonly Value[], right: readonly Value[]): boolean {
  if (left.length !== right.length) return false;
  for (let i = 0; i < left.length; i++) if (left[i].type !== right[i].type) return false;
  return true;
}

function haveSameProperties({ properties: left }: Operation, { properties: right }: Operation): boolean {
  for (let slot = Math.max(left.length, right.length) - 1; slot >= 0; slot--)
    if (left[slot] !== right[slot]) return false;
  return true;
}

function haveSameTargets<Target extends Value | Block>(
  left: readonly { readonly value: Target }[],
  right: readonly { readonly value: Target }[],
  pairs?: Pairs,
): boolean {
  for (let i = 0; i < left.length; i++)
    if ((pairs?.get(left[i].value) ?? left[i].value) !== right[i].value) return false;
  return true;
}

function haveSameOperands(left: Operation, right: Operation, pairs?: Pairs): boolean {
  return (
    haveSameTargets(left.uses, right.uses, pairs) && haveSameTargets(left.successorUses, right.successorUses, pairs)
  );
}

function haveSwappedOperands(left: Operation, right: Operation): boolean {
  if (!left.has(Commutative) || !haveSameTargets(left.successorUses, right.successorUses)) return false;
  const given = right.operands;
  return left.uses.every(({ value }) => {
    const at = given.indexOf(value);
    return at >= 0 && given.splice(at, 1);
  });
}

function pairRegions(left: Region, right: Region, pairs: Pairs, ops: [Operation, Operation][]): boolean {
  let [a, b] = [left.firstBlock, right.firstBlock];
  for (; a && b; a = a.next, b = b.next) if (!pairBlocks(a, b, pairs, ops)) return false;
  return !a && !b;
}

function pairBlocks(left: Block, right: Block, pairs: Pairs, ops: [Operation, Operation][]): boolean {
  if (!haveSameTypes(left.arguments, right.arguments)) return false;
  pairs.set(left, right);
  for (const argument of left.arguments) pairs.set(argument, right.arguments[argument.index]);
  let [a, b] = [left.firstOp, right.firstOp];
  for (; a && b; a = a.next, b = b.next) {
    if (!haveSameShape(a, b)) return false;
    for (const result of a.results) pairs.set(result, b.results[result.index]);
    ops.push([a, b]);
    for (let i = 0; i < a.regions.length; i++) if (!pairRegions(a.regions[i], b.regions[i], pairs, ops)) return false;
  }
  return !a && !b;
}
