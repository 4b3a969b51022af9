// What the toy ops do when they run. With this the fuzzer can judge the rewrites and the lowering.
import {
  type DenseElementsAttr,
  type DialectSemantics,
  FloatType,
  floatFromNumber,
  floatToNumber,
  MemRef,
  type Operation,
  POISON,
  type RuntimeValue,
  Shaped,
  type TensorType,
  undefinedBehaviour,
} from "litkit/mlir";
import { Constant, GenericCall } from "./ops";

type Semantics = DialectSemantics[string];

function tensorOf(value: RuntimeValue): Shaped {
  if (value instanceof Shaped) return value;
  if (value instanceof MemRef) return value.contents();
  throw undefinedBehaviour("the tensor is poison");
}

/** An op whose result must have the shape that its type gives. */
function yielding(compute: (op: Operation, operands: readonly Shaped[]) => Shaped): Semantics {
  return (op) => (operands) => {
    const result = compute(op, operands.map(tensorOf));
    const type = op.results[0].type as TensorType;
    const fits = type.shape.join() === result.shape.join() && type.elementCount === result.elements.length;
    if (type.hasRank && !fits) throw undefinedBehaviour(`the result is no ${type}`);
    return [result];
  };
}

function numberIn(op: Operation, element: RuntimeValue): number | undefined {
  return typeof element === "bigint" ? floatToNumber(FloatType.get(op.context, "f64").format, element) : undefined;
}

function elementwise(combine: (left: number, right: number) => number): Semantics {
  return yielding((op, [lhs, rhs]) => {
    if (lhs.shape.join() !== rhs.shape.join()) throw undefinedBehaviour("the shapes differ");
    return Shaped.generate(lhs.shape, (at) => {
      const [left, right] = [lhs, rhs].map((operand) => numberIn(op, operand.at(at)));
      if (left === undefined || right === undefined) return POISON;
      return floatFromNumber(FloatType.get(op.context, "f64").format, combine(left, right));
    });
  });
}

function literal(value: DenseElementsAttr): Shaped {
  return new Shaped(
    value.type.shape,
    Array.from({ length: value.type.elementCount }, (_, i) => value.bitsAt(i)),
  );
}

export const semantics: DialectSemantics = {
  constant: yielding((op) => literal(Constant.view(op).value)),
  add: elementwise((left, right) => left + right),
  mul: elementwise((left, right) => left * right),
  cast: yielding((_, [input]) => input),
  reshape: yielding((op, [input]) => new Shaped((op.results[0].type as TensorType).shape, input.elements)),
  transpose: yielding((_, [input]) => Shaped.generate(input.shape.toReversed(), (at) => input.at(at.toReversed()))),
  return: () => (operands) => operands,
  generic_call:
    (op) =>
    (args, { machine }) =>
      machine.call(machine.symbols.lookup(op, GenericCall.view(op).callee)!, args),
  print:
    (op) =>
    ([input], { machine }) => {
      const { shape, elements } = tensorOf(input);
      const width = shape.at(-1) ?? 1;
      const texts = elements.map(
        (element, i) => `${numberIn(op, element) ?? "poison"}${(i + 1) % width === 0 ? "\n" : " "}`,
      );
      machine.options.print(texts.join(""));
      return [];
    },
};
