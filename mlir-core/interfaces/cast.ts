// Ops that only change the types of values.
import { OpInterface } from "../ir/interface";
import type { Type } from "../ir/uniqued";

/** The model says whether the op's types can be cast to each other. A cast to the same types folds away. */
export const Cast = new OpInterface<boolean>("Cast", {
  verify(op, isCompatible) {
    if (op.results.length === 0) return "expected at least one result for cast operation";
    if (isCompatible) return undefined;
    return `operand ${describe(op.operandTypes)} and result ${describe(op.resultTypes)} are cast incompatible`;
  },
});

function describe(types: readonly Type[]): string {
  const list = types.map((type) => `'${type}'`).join(", ");
  return types.length === 1 ? `type ${list}` : `types ${list || "[]"}`;
}
