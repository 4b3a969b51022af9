// Reading an op's operands as lanes, and the `vector.mask` that it runs under.
import { VectorType } from "../../../builtin/shaped-types";
import type { Frame } from "../../../interpreter/machine";
import type { OpSemantics } from "../../../interpreter/semantics";
import { asIndex, decisive, type RuntimeValue, Shaped } from "../../../interpreter/values";
import type { ViewableKind } from "../../../ir/interface";
import type { Operation } from "../../../ir/operation";
import type { Value } from "../../../ir/value";
import { maskAround } from "../ops";

export type Position = readonly number[];

export const shapeOf = ({ type }: Value): Position => (type instanceof VectorType ? type.shape : []);

/** The values of the operands of the op in hand. */
export class Inputs {
  constructor(
    private readonly op: Operation,
    private readonly values: readonly RuntimeValue[],
    readonly frame: Frame,
  ) {}

  value(operand: Value): RuntimeValue {
    return this.values[this.op.uses.findIndex((use) => use.value === operand)] ?? this.frame.get(operand)!;
  }

  /** A scalar has one lane. A vector that is poison as a whole is so in every lane. */
  lanes(operand: Value): Shaped {
    const lanes = asLanes(this.value(operand), shapeOf(operand));
    this.frame.machine.spend(lanes.elements.length);
    return lanes;
  }

  indices(operands: readonly Value[]): number[] {
    return operands.map((operand) => asIndex(this.value(operand)));
  }

  /** Whether a lane is set in `own`, if there is one, and in the mask of the `vector.mask` round the op. */
  activeLanes(own?: Value): (position: Position) => boolean {
    const masks = [own, maskAround(this.op)?.mask].flatMap((mask) => (mask ? [this.lanes(mask)] : []));
    return (position) => masks.every((mask) => decisive(mask.at(position), "a lane of the mask") === 1n);
  }
}

export function asLanes(value: RuntimeValue, shape: Position): Shaped {
  return value instanceof Shaped ? value : Shaped.filled(shape, value);
}

/** Semantics from a function that gives the lanes of each result, in row-major order. */
export function lanewise<View>(
  kind: ViewableKind<View>,
  compute: (view: View, inputs: Inputs) => readonly (readonly RuntimeValue[])[],
): OpSemantics {
  return running(kind, (view, inputs, op) =>
    compute(view, inputs).map((lanes, i) =>
      op.results[i].type instanceof VectorType ? new Shaped(shapeOf(op.results[i]), lanes) : lanes[0],
    ),
  );
}

/** Semantics for an op with one result, from a function that gives the lane at each position. */
export function positionwise<View>(
  kind: ViewableKind<View>,
  prepare: (view: View, inputs: Inputs) => (position: Position) => RuntimeValue,
): OpSemantics {
  return running(kind, (view, inputs, { results: [result] }) => {
    const lanes = Shaped.generate(shapeOf(result), prepare(view, inputs));
    inputs.frame.machine.spend(lanes.elements.length);
    return [result.type instanceof VectorType ? lanes : lanes.elements[0]];
  });
}

export function running<View>(
  kind: ViewableKind<View>,
  execute: (view: View, inputs: Inputs, op: Operation) => readonly RuntimeValue[],
): OpSemantics {
  return (op) => {
    const view = kind.view(op);
    return (values, frame) => execute(view, new Inputs(op, values, frame), op);
  };
}
