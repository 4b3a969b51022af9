// What the func ops do when they run.
import type { SymbolRefAttr } from "../../builtin/attributes";
import type { Frame } from "../../interpreter/machine";
import { type DialectSemantics, yields } from "../../interpreter/semantics";
import { FunctionValue, undefinedBehaviour } from "../../interpreter/values";
import type { Operation } from "../../ir/operation";

function resolve(op: Operation, property: string, { machine }: Frame): Operation {
  return machine.symbols.lookup(op, op.attribute(property) as SymbolRefAttr)!;
}

export default {
  return: yields,
  constant: (op) => (_, frame) => [new FunctionValue(resolve(op, "value", frame))],
  call: (op) => {
    let callee: Operation | undefined;
    return (args, frame) => frame.machine.call((callee ??= resolve(op, "callee", frame)), args);
  },
  call_indirect:
    () =>
    ([callee, ...args], { machine }) => {
      if (!(callee instanceof FunctionValue)) throw undefinedBehaviour("the callee is poison");
      return machine.call(callee.definition, args);
    },
} satisfies DialectSemantics;
