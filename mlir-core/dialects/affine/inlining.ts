// Inlining must leave every dimension and symbol valid.
import { AffineScope } from "../../define";
import { Call } from "../../interfaces/calls";
import { isMemoryEffectFree } from "../../interfaces/effects";
import { Inliner } from "../../interfaces/inliner";
import type { Operation } from "../../ir/operation";
import type { Region } from "../../ir/region";
import { ConstantLike } from "../../ir/trait";
import type { Value } from "../../ir/value";
import { type Access, affine, Apply, For, If, Load, Parallel, Store, VectorLoad, VectorStore } from "./ops";
import type { AppliedMap } from "./syntax";
import { isValidDim, isValidSymbol, scopeOf } from "./validity";

const isAffineRegion = (region: Region): boolean => [For, If, Parallel].some((kind) => kind === region.parentOp?.kind);

function applicationIn(op: Operation): AppliedMap | undefined {
  const access: Access | undefined = Load.match(op) ?? Store.match(op) ?? VectorLoad.match(op) ?? VectorStore.match(op);
  return access ? { map: access.map, operands: access.indices } : Apply.match(op);
}

/** Whether the ops of `body` would be valid in the place of `call`, where its own values are no longer top-level ones. */
function staysValid(body: Region, call: Operation): boolean {
  const { arguments: passed } = Call.require(call);
  const scope = scopeOf(call);
  const qualifies = (value: Value, isDim: boolean): boolean =>
    value.definingOp?.has(ConstantLike) ?? (isDim ? isValidDim : isValidSymbol)(passed[value.index], scope);
  return body.entry.operations.every((op) => {
    const applied = applicationIn(op);
    if (!applied) return op.regions.length === 0 && isMemoryEffectFree(op);
    const checkedFrom = op.kind === Apply ? applied.map.dimCount : 0;
    return applied.operands.every((operand, i) => i < checkedFrom || qualifies(operand, i < applied.map.dimCount));
  });
}

Inliner.implement(affine, {
  canInlineOp: (_, destination) => isAffineRegion(destination) || destination.parentOp!.has(AffineScope),
  canInlineInto: (destination, source, _isCopy, call) =>
    isAffineRegion(destination) && source.hasOneBlock && staysValid(source, call),
});
