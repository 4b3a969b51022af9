// Knows an implied body again after a pass has merged its equal ops, or folded its constants and moved them out.
import { Commutative } from "../../../interfaces/algebra";
import { constantOf } from "../../../interfaces/constants";
import type { Block } from "../../../ir/block";
import type { Operation } from "../../../ir/operation";
import { ConstantLike } from "../../../ir/trait";
import type { Attribute } from "../../../ir/uniqued";
import { Value } from "../../../ir/value";
import { haveSameShape, haveSameTypes } from "../../../rewrite/equivalence";
import { foldOp, IN_PLACE } from "../../../rewrite/fold";

function evaluate(value: Value): Attribute | undefined {
  const op = value.definingOp;
  if (!op || op.uses.length === 0) return constantOf(value);
  const folded = op.operands.every(evaluate) ? foldOp(op, evaluate) : undefined;
  const result = folded === IN_PLACE ? undefined : folded?.[value.index];
  return result instanceof Value ? evaluate(result) : result;
}

const hasConstants = (block: Block): boolean => block.operations.some((op) => op.has(ConstantLike));

export function isFoldedFrom(body: Block, implied: Block): boolean {
  if (!hasConstants(implied) || !haveSameTypes(body.arguments, implied.arguments)) return false;
  const unmatched = new Set(body.operations);
  const isSameValue = (value: Value, model: Value): boolean => {
    if (!model.definingOp) return value === body.arguments[model.index];
    if (value.block !== body) return constantOf(value) !== undefined && constantOf(value) === evaluate(model);
    return value.definingOp !== undefined && isSameOp(value.definingOp, model.definingOp);
  };
  const isSameOp = (op: Operation, model: Operation): boolean => {
    unmatched.delete(op);
    const takes = (models: Value[]): boolean => op.operands.every((value, i) => isSameValue(value, models[i]));
    return (
      haveSameShape(op, model) && (takes(model.operands) || (op.has(Commutative) && takes(model.operands.reverse())))
    );
  };
  return isSameOp(body.terminator, implied.terminator) && unmatched.size === 0;
}
