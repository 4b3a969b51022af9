// Patterns on allocations and on the scopes of those on the stack.
import type { MemRefType } from "../../builtin/shaped-types";
import { AutomaticAllocationScope } from "../../define";
import { declaredEffects, RecursiveMemoryEffects, STACK } from "../../interfaces/effects";
import { LoopLike } from "../../interfaces/loop";
import { dynamicsOf, foldIndices, mix, staticsOf } from "../../interfaces/mixed";
import type { Operation } from "../../ir/operation";
import { IsolatedFromAbove, Terminator } from "../../ir/trait";
import type { Value } from "../../ir/value";
import { walkPreorder } from "../../ir/walk";
import { opPattern, pattern } from "../../rewrite/pattern";
import { castTo } from "./casts";
import { Alloc, Alloca, AllocaScope, Dealloc, Realloc, Store } from "./ops";

/** `type` with each constant among its dynamic `sizes` made static, and the sizes that are left. */
export function withConstantSizes(type: MemRefType, sizes: readonly Value[]): [MemRefType, Value[]] | undefined {
  const folded = foldIndices(mix(type.shape, sizes), 0);
  return folded && [type.withShape(staticsOf(folded)), dynamicsOf(folded)];
}

export const allocateConstantSizes = [Alloc, Alloca].map((kind) =>
  pattern(kind, ({ memref, dynamicSizes, symbolOperands, alignment }, rewriter) => {
    const [type, sizes] = withConstantSizes(memref.type, dynamicSizes) ?? [];
    if (!type) return undefined;
    const refined = kind.create(rewriter, { memref: type, dynamicSizes: sizes, symbolOperands, alignment });
    return castTo(rewriter, refined.memref, memref.type);
  }),
);

export const eraseUnreadAllocation = [Alloc, Alloca, Realloc].map((kind) =>
  opPattern(kind, (op, rewriter) => {
    const [buffer] = op.results;
    const isRead = buffer.uses.some(
      ({ owner, index }) => owner.kind !== Dealloc && !(owner.kind === Store && index === 1),
    );
    if (isRead) return undefined;
    for (const user of buffer.users) rewriter.eraseOp(user);
    return rewriter.eraseOp(op);
  }),
);

function allocatesOnStack(op: Operation): boolean {
  const effects = declaredEffects(op) ?? [];
  return effects.some(
    ({ kind, on, resource }) => kind === "allocate" && resource === STACK && op.results.includes(on as Value),
  );
}

/** Whether nothing runs between `op` and the end of its region. */
function endsRegion(op: Operation): boolean {
  const { lastOp, region } = op.block!;
  return op.next === lastOp && lastOp!.mightHave(Terminator) && region!.hasOneBlock;
}

/** A scope is needless if nothing in it can allocate, or if the scope round it ends at the same time. */
export const inlineAllocaScope = pattern(AllocaScope, ({ op, bodyRegion }, rewriter) => {
  const mayAllocate = walkPreorder(bodyRegion, (inner) => {
    if (!inner.has(RecursiveMemoryEffects) && (!declaredEffects(inner) || allocatesOnStack(inner))) return "stop";
    return inner.has(AutomaticAllocationScope) ? "skip" : undefined;
  });
  if (mayAllocate && !(op.parentOp?.has(AutomaticAllocationScope) && endsRegion(op))) return undefined;
  return rewriter.replaceOpWithBlock(op, bodyRegion.entry);
});

/** Whether one buffer from outside `op` can serve each run of an allocation inside it. */
function canShareAllocation(op: Operation): boolean {
  if (op.has(IsolatedFromAbove) || op.regions.some((region) => region.firstBlock !== region.lastBlock)) return false;
  // Only these loops free the buffers of one iteration before the next starts.
  return !op.has(LoopLike) || op.name === "scf.for" || op.name === "affine.for";
}

/** Moves allocations up to the next scope, where that makes none of them last longer. */
export const hoistAllocas = pattern(AllocaScope, ({ op }, rewriter) => {
  const scope = op.parentWith(AutomaticAllocationScope);
  if (!scope || scope === op.parentOp) return undefined;
  let outermost = op;
  while (endsRegion(outermost) && outermost.parentOp !== scope) outermost = outermost.parentOp!;
  if (!endsRegion(outermost)) return undefined;
  const movable: Operation[] = [];
  const isInside = (value: Value): boolean => outermost.contains(value.block?.parentOp);
  walkPreorder(op, (inner) => {
    if (allocatesOnStack(inner) && !inner.operands.some(isInside)) movable.push(inner);
    return canShareAllocation(inner) ? undefined : "skip";
  });
  for (const allocation of movable) rewriter.replaceOp(allocation, rewriter.insertBefore(outermost).clone(allocation));
  return movable.length > 0;
});
