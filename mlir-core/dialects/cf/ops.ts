// Branches between blocks, and assertions.
import { IntegerAttr } from "../../builtin/attributes";
import { AnySuccessor, AnyType, defineDialect, DenseI32Array, I1, optional, StringProp, variadic } from "../../define";
import type { Constants } from "../../interfaces/constants";
import { Branch } from "../../interfaces/control-flow";
import { MemoryEffects, Pure, writes } from "../../interfaces/effects";
import { Inliner } from "../../interfaces/inliner";
import type { Problem } from "../../ir/diagnostic";
import { Terminator } from "../../ir/trait";
import type { Value } from "../../ir/value";

export const cf = defineDialect("cf", { summary: "Unstructured control flow.", dependencies: ["arith"] });

Inliner.implement(cf, { canInlineOp: () => true });

/** The value of a condition, if it is constant. */
export function truthOf(condition: Value, constants: Constants): boolean | undefined {
  const attribute = constants(condition);
  return attribute instanceof IntegerAttr ? attribute.value !== 0n : undefined;
}

export const Assert = cf.op("assert", {
  summary: "Stops the program with a message unless the condition holds.",
  operands: { arg: I1 },
  properties: { msg: StringProp },
  format: "$arg `,` $msg attr-dict",
});

MemoryEffects.implement(Assert, () => [writes()]);

export const Br = cf.op("br", {
  summary: "Goes to a block, with values for its arguments.",
  operands: { destOperands: variadic(AnyType) },
  successors: { dest: AnySuccessor },
  traits: [Branch, Pure, Terminator],
  format: "$dest (`(` $destOperands^ `:` type($destOperands) `)`)? attr-dict",
});

Branch.implement(Br, (branch) => ({
  forwarded: () => branch.destOperands,
  setForwarded: (_, values) => (branch.destOperands = values),
  successorFor: () => branch.dest,
}));

export const CondBr = cf.op("cond_br", {
  summary: "Goes to one of two blocks. The weights say how likely each is.",
  operands: { condition: I1, trueDestOperands: variadic(AnyType), falseDestOperands: variadic(AnyType) },
  properties: { branch_weights: optional(DenseI32Array) },
  successors: { trueDest: AnySuccessor, falseDest: AnySuccessor },
  traits: [Branch, Pure, Terminator],
  format:
    "$condition (`weights` `(` $branch_weights^ `)`)? `,` " +
    "$trueDest (`(` $trueDestOperands^ `:` type($trueDestOperands) `)`)? `,` " +
    "$falseDest (`(` $falseDestOperands^ `:` type($falseDestOperands) `)`)? attr-dict",
  verify({ op, branch_weights: weights }): Problem {
    if (!weights?.length) return undefined;
    if (weights.length !== 2) {
      return op.error(`expects number of branch weights to match number of successors: ${weights.length} vs 2`);
    }
    return weights.every((weight) => weight === 0) ? op.error("branch weights cannot all be zero") : undefined;
  },
});

Branch.implement(CondBr, (branch) => ({
  forwarded: (index) => branch[index === 0 ? "trueDestOperands" : "falseDestOperands"],
  setForwarded: (index, values) => (branch[index === 0 ? "trueDestOperands" : "falseDestOperands"] = values),
  successorFor(constants) {
    const truth = truthOf(branch.condition, constants);
    return truth === undefined ? undefined : branch[truth ? "trueDest" : "falseDest"];
  },
}));
