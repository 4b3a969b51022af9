// What the ub ops do when they run.
import { constant, type DialectSemantics, poisonOf } from "../../interpreter/semantics";
import { undefinedBehaviour } from "../../interpreter/values";

export default {
  poison: constant((op) => poisonOf(op.results[0].type)),
  unreachable: () => () => {
    throw undefinedBehaviour("unreachable code is reached");
  },
} satisfies DialectSemantics;
