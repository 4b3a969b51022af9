// What the builtin ops do when they run.
import { type DialectSemantics, unsupported } from "../../interpreter/semantics";
import type { Operation } from "../../ir/operation";
import { sameItems } from "../../ir/uniqued";

/** The cast whose results are exactly the operands of `cast`. */
function castBefore(cast: Operation): Operation | undefined {
  const source = cast.uses[0]?.value.definingOp;
  return source?.kind === cast.kind && sameItems(source.results, cast.operands) ? source : undefined;
}

export default {
  /** A cast has a meaning only as part of a chain that comes back to the types at its start. */
  unrealized_conversion_cast: (op) => {
    for (let cast: Operation | undefined = op; cast; cast = castBefore(cast)) {
      const { operands, operandTypes } = cast;
      if (sameItems(operandTypes, op.resultTypes)) return (_, frame) => operands.map((value) => frame.get(value)!);
    }
    if (op.results.some((result) => result.users.some((user) => user.kind !== op.kind))) {
      throw unsupported("a cast that is not undone");
    }
    return () => [];
  },
} satisfies DialectSemantics;
