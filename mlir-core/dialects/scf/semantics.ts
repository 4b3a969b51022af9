// What the scf ops do when they run. Poison in a condition or a bound is undefined, and parallel loops run in order.
import type { DenseArrayAttr } from "../../builtin/dense-array";
import { operandWidth, signed, unsigned } from "../../interpreter/integers";
import type { Frame } from "../../interpreter/machine";
import { type DialectSemantics, segmentsOf, yields } from "../../interpreter/semantics";
import {
  allIndices,
  decisive,
  filledIn,
  fromIndex,
  type RuntimeValue,
  Stop,
  undefinedBehaviour,
} from "../../interpreter/values";
import type { Operation } from "../../ir/operation";

/** A loop is over by its definition when its counter would overflow, but its lowerings wrap round and go on. */
function checkLastStep(fits: boolean, { machine }: Frame): void {
  if (!fits && machine.options.keepsUnspecified) throw new Stop("undecided", "the induction variable overflows");
}

/** The induction variables of each iteration of a loop nest. */
function* iterations(frame: Frame, ...bounds: readonly (readonly RuntimeValue[])[]): Generator<bigint[]> {
  const [lower, upper, steps] = bounds.map((values) => values.map((value) => signed(64, decisive(value, "a bound"))));
  if (steps.some((step) => step <= 0n)) throw undefinedBehaviour("a step is not positive");
  const counts = steps.map((step, i) => Math.max(0, Number((upper[i] - lower[i] + step - 1n) / step)));
  // Lowered, the outer loops run even if an inner one is empty.
  counts.reduce((outer, count, i) => {
    const end = lower[i] + BigInt(count) * steps[i];
    frame.machine.spend(outer * count);
    checkLastStep(signed(64, end) === end, frame);
    return outer * count;
  }, 1);
  for (const indices of allIndices(counts)) {
    yield indices.map((index, i) => unsigned(64, lower[i] + BigInt(index) * steps[i]));
  }
}

function boundsIn(op: Operation, property: string, dynamics: readonly RuntimeValue[]): RuntimeValue[] {
  const bounds = filledIn((op.attribute(property) as DenseArrayAttr).numbers, dynamics);
  return bounds.map((bound) => (typeof bound === "number" ? fromIndex(bound) : bound));
}

export default {
  yield: yields,
  condition: yields,
  reduce: yields,
  "reduce.return": yields,
  execute_region: (op) => (_, frame) => frame.run(op.regions[0]),
  if:
    (op) =>
    ([condition], frame) => {
      const region = op.regions[decisive(condition, "the condition") === 1n ? 0 : 1];
      return region.isEmpty ? [] : frame.run(region);
    },
  index_switch: (op) => {
    const cases = (op.attribute("cases") as DenseArrayAttr).integers;
    // The default region comes first.
    return ([flag], frame) => frame.run(op.regions[1 + cases.indexOf(signed(64, decisive(flag, "the flag")))]);
  },
  for: (op) => {
    const width = operandWidth(op);
    const read = op.attribute("unsignedCmp") ? unsigned : signed;
    return (operands, frame) => {
      const [lower, upper, step] = operands.slice(0, 3).map((bound) => read(width, decisive(bound, "a bound")));
      if (step <= 0n) throw undefinedBehaviour("the step is not positive");
      let carried: readonly RuntimeValue[] = operands.slice(3);
      let counter = lower;
      for (; counter < upper; counter += step) {
        carried = frame.run(op.regions[0], [unsigned(width, counter), ...carried]);
      }
      checkLastStep(read(width, counter) === counter, frame);
      return carried;
    };
  },
  while: (op) => (operands, frame) => {
    for (let carried = operands; ;) {
      const [condition, ...forwarded] = frame.run(op.regions[0], carried);
      if (decisive(condition, "the condition") === 0n) return forwarded;
      carried = frame.run(op.regions[1], forwarded);
    }
  },
  parallel: (op) => (operands, frame) => {
    const [body] = op.regions;
    const [lower, upper, steps, totals] = segmentsOf(op, operands);
    for (const counters of iterations(frame, lower, upper, steps)) {
      frame.run(body, counters).forEach((value, i) => {
        [totals[i]] = frame.run(body.entry.terminator.regions[i], [totals[i], value]);
      });
    }
    return totals;
  },
  /** An op in the terminator updates a shared output with `frame.set` on the block argument that stands for it. */
  forall: (op) => (operands, frame) => {
    const [body] = op.regions;
    const [lower, upper, steps, initial] = segmentsOf(op, operands);
    const bounds = [boundsIn(op, "staticLowerBound", lower), boundsIn(op, "staticUpperBound", upper)];
    let outputs = initial;
    for (const counters of iterations(frame, ...bounds, boundsIn(op, "staticStep", steps))) {
      frame.run(body, [...counters, ...outputs]);
      outputs = body.arguments.slice(counters.length).map((shared) => frame.get(shared)!);
    }
    return outputs;
  },
  "forall.in_parallel": (op) => (_, frame) => frame.run(op.regions[0]),
} satisfies DialectSemantics;
