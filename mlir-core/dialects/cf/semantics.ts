// What the cf ops do when they run. A branch on poison is undefined.
import type { StringAttr } from "../../builtin/attributes";
import type { DenseElementsAttr } from "../../builtin/elements";
import { type DialectSemantics, Jump, segmentsOf } from "../../interpreter/semantics";
import { decisive, Stop } from "../../interpreter/values";

export default {
  assert:
    (op) =>
    ([condition]) => {
      if (decisive(condition, "the condition") === 0n) {
        throw new Stop("aborted", (op.attribute("msg") as StringAttr).value);
      }
      return [];
    },
  br:
    ({ successors: [target] }) =>
    (operands) =>
      new Jump(target, operands),
  cond_br: (op) => {
    const [onTrue, onFalse] = op.successors;
    const split = 1 + onTrue.arguments.length;
    return (operands) =>
      decisive(operands[0], "the condition") === 1n
        ? new Jump(onTrue, operands.slice(1, split))
        : new Jump(onFalse, operands.slice(split));
  },
  switch: (op) => {
    const [fallback, ...targets] = op.successors;
    const cases = targets.map((_, i) => (op.attribute("case_values") as DenseElementsAttr).bitsAt(i));
    return (operands) => {
      const [[flag], fallbackValues, caseValues] = segmentsOf(op, operands);
      const taken = cases.indexOf(decisive(flag, "the flag"));
      if (taken < 0) return new Jump(fallback, fallbackValues);
      return new Jump(targets[taken], segmentsOf(op, caseValues, "case_operand_segments")[taken]);
    };
  },
} satisfies DialectSemantics;
