// The ops that only the body of a structured op holds.
import { AnyType, atLeast, I64Prop, Index, variadic } from "../../../define";
import { ReturnLike } from "../../../interfaces/control-flow";
import { Pure } from "../../../interfaces/effects";
import { firstProblem } from "../../../ir/diagnostic";
import { Terminator } from "../../../ir/trait";
import { linalg } from "../dialect";
import { bodyTypeOf, Structured } from "../structured";

const NEEDS_PARENT = "expected parent op with LinalgOp interface";

export const Yield = linalg.op("yield", {
  summary: "Ends the body of a structured op with the new element of each init.",
  operands: { values: variadic(AnyType) },
  traits: [Pure, ReturnLike, Terminator],
  format: "($values^)? attr-dict (`:` type($values)^)?",
  verify({ op, values }) {
    if (op.parentOp?.regions.length !== 1) return "expected single non-empty parent region";
    const inits = Structured.of(op.parentOp)?.inits;
    if (!inits) return NEEDS_PARENT;
    if (values.length !== inits.length) {
      return `expected number of yield values (${values.length}) to match the number of inits / outs operands of the enclosing LinalgOp (${inits.length})`;
    }
    return firstProblem(values, ({ type }, i) => {
      const expected = bodyTypeOf(inits[i]);
      if (type === expected) return undefined;
      return `type of yield operand ${i + 1} ('${type}') doesn't match the element type of the enclosing linalg.generic op ('${expected}')`;
    });
  },
});

export const LoopIndex = linalg.op("index", {
  summary: "The current index of one of the enclosing structured op's loops.",
  results: { result: Index },
  properties: { dim: atLeast(I64Prop, 0) },
  traits: [Pure],
  format: "$dim attr-dict `:` type($result)",
  verify({ op, dim }) {
    const count = Structured.of(op.parentOp)?.iteratorTypes.length;
    if (count === undefined) return NEEDS_PARENT;
    if (dim < count) return undefined;
    return `expected dim (${dim}) to be lower than the number of loops (${count}) of the enclosing LinalgOp`;
  },
});
