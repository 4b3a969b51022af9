// What the affine ops do when they run. Parallel loops run in order.
import { type AffineExpr, VariableExpr } from "../../builtin/affine/expr";
import type { AffineMap } from "../../builtin/affine/map";
import type { VectorType } from "../../builtin/shaped-types";
import { signed, unsigned } from "../../interpreter/integers";
import type { Frame } from "../../interpreter/machine";
import {
  type DialectSemantics,
  type OpSemantics,
  segmentsOf,
  unsupported,
  valueOfAttribute,
  yields,
} from "../../interpreter/semantics";
import {
  allIndices,
  decisive,
  filledIn,
  POISON,
  type RuntimeValue,
  type Scalar,
  Shaped,
  Stop,
  undefinedBehaviour,
  Unspecified,
} from "../../interpreter/values";
import type { Operation } from "../../ir/operation";
import { bufferIn, combining } from "../memref/runtime";
import { transferElements } from "../memref/semantics/transfers";
import * as ops from "./ops";
import { identityOf } from "./reductions";

/** Rewrites may take `assumption` for granted, so no result is wrong in a run that breaks it. */
function assume(holds: boolean, assumption: string, { machine }: Frame): void {
  if (!holds && machine.options.keepsUnspecified) throw new Stop("undecided", `it is not so that ${assumption}`);
}

function exact(value: bigint, frame: Frame): bigint | typeof POISON {
  const fits = signed(64, unsigned(64, value)) === value;
  assume(fits, "affine arithmetic never overflows", frame);
  return fits ? value : POISON;
}

const remainder = (dividend: bigint, divisor: bigint): bigint => ((dividend % divisor) + divisor) % divisor;
const quotient = (dividend: bigint, divisor: bigint): bigint => (dividend - remainder(dividend, divisor)) / divisor;

const OPERATORS = {
  add: (a: bigint, b: bigint) => a + b,
  mul: (a: bigint, b: bigint) => a * b,
  mod: remainder,
  floordiv: quotient,
  ceildiv: (a: bigint, b: bigint) => quotient(a + b - 1n, b),
};

/** A signed number, or what else an index may be. */
function signedIndex(value: RuntimeValue): Scalar {
  return typeof value === "bigint" ? signed(64, value) : (value as Scalar);
}

const asBits = (value: Scalar): Scalar => (typeof value === "bigint" ? unsigned(64, value) : value);

/** Poison if any of `values` is, else unspecified if any is. */
function given(values: readonly Scalar[], compute: (numbers: readonly bigint[]) => Scalar): Scalar {
  if (values.every((value) => typeof value === "bigint")) return compute(values);
  return values.includes(POISON) ? POISON : new Unspecified(0n);
}

function evaluate(map: AffineMap, operands: readonly RuntimeValue[], frame: Frame): Scalar[] {
  const valueOf = (expr: AffineExpr): Scalar => {
    if (expr.kind === "constant") return expr.value;
    if (expr instanceof VariableExpr)
      return signedIndex(operands[expr.position + (expr.isSymbolic ? map.dimCount : 0)]);
    return given([valueOf(expr.lhs), valueOf(expr.rhs)], ([a, b]) =>
      b <= 0n && expr.kind !== "add" && expr.kind !== "mul" ? POISON : exact(OPERATORS[expr.kind](a, b), frame),
    );
  };
  return map.results.map(valueOf);
}

function decide(map: AffineMap, operands: readonly RuntimeValue[], frame: Frame, role: string): bigint[] {
  return evaluate(map, operands, frame).map((value) => decisive(value, role));
}

const least = (values: readonly bigint[]): bigint => values.reduce((a, b) => (b < a ? b : a));
const greatest = (values: readonly bigint[]): bigint => values.reduce((a, b) => (b > a ? b : a));

function evaluating(kind: typeof ops.Apply, choose: (values: readonly bigint[]) => bigint): OpSemantics {
  return (op) => {
    const { map } = kind.view(op);
    return (operands, frame) => [asBits(given(evaluate(map, operands, frame), choose))];
  };
}

function* countUp(lower: readonly bigint[], upper: readonly bigint[], step: bigint): Generator<bigint> {
  if (step <= 0n) throw undefinedBehaviour("the step is not positive");
  for (let counter = greatest(lower), end = least(upper); counter < end; counter += step) yield unsigned(64, counter);
}

/** The indices of an access, and for a vector those of each of its elements in turn. */
function addressing(
  op: Operation,
  kind: { view(op: Operation): ops.Access },
): (operands: readonly RuntimeValue[], frame: Frame) => (lane?: readonly number[]) => number[] {
  const { map } = kind.view(op);
  return (operands, frame) => {
    const start = decide(map, operands, frame, "an index").map(Number);
    return (lane = []) => start.map((index, i) => index + (lane[i - start.length + lane.length] ?? 0));
  };
}

function storing(kind: typeof ops.Store | typeof ops.VectorStore): OpSemantics {
  return (op) => {
    const address = addressing(op, kind);
    return ([value, buffer, ...operands], frame) => {
      const at = address(operands, frame);
      if (kind === ops.Store) bufferIn(buffer).store(at(), value);
      else
        for (const lane of allIndices((value as Shaped).shape))
          bufferIn(buffer).store(at(lane), (value as Shaped).at(lane));
      return [];
    };
  };
}

/** The bound of each digit, given the dynamic ones. The first is undefined if the op has none. */
function boundsOf(
  view: { static_basis: readonly number[] },
  count: number,
  dynamic: readonly RuntimeValue[],
): { outer: Scalar | undefined; inner: Scalar[] } {
  const bounds = filledIn(view.static_basis, dynamic).map((bound) =>
    typeof bound === "number" ? BigInt(bound) : signedIndex(bound),
  );
  return { outer: bounds.length === count ? bounds.shift() : undefined, inner: bounds };
}

const isWithin = (digit: Scalar, bound: Scalar | undefined): boolean =>
  bound === undefined || typeof digit !== "bigint" || (typeof bound === "bigint" && digit >= 0n && digit < bound);

export default {
  apply: evaluating(ops.Apply, least),
  min: evaluating(ops.Min, least),
  max: evaluating(ops.Max, greatest),
  yield: yields,

  for: (op) => {
    const { lowerBoundMap, upperBoundMap, step } = ops.For.view(op);
    return (operands, frame) => {
      const [lower, upper, inits] = segmentsOf(op, operands);
      const bounds = [
        decide(lowerBoundMap, lower, frame, "a bound"),
        decide(upperBoundMap, upper, frame, "a bound"),
      ] as const;
      let carried: readonly RuntimeValue[] = inits;
      for (const counter of countUp(...bounds, step)) carried = frame.run(op.regions[0], [counter, ...carried]);
      return carried;
    };
  },
  if: (op) => {
    const { map, isEquality } = ops.If.view(op).condition;
    return (operands, frame) => {
      const holds = decide(map, operands, frame, "a constraint").every((value, i) =>
        isEquality[i] ? value === 0n : value >= 0n,
      );
      const region = op.regions[holds ? 0 : 1];
      if (region.isEmpty && op.results.length > 0) throw undefinedBehaviour("no branch gives the results");
      return region.isEmpty ? [] : frame.run(region);
    };
  },
  parallel: (op) => {
    const nest = ops.Parallel.view(op);
    const { steps, reductions, lowerBoundsMap } = nest;
    const [lower, upper] = ops.parallelBounds(nest).map(ops.splitBounds);
    const identities = reductions.map((kind, i) => {
      const identity = identityOf(kind, op.results[i].type);
      if (!identity) throw unsupported(`the reduction '${kind}' of ${op.results[i].type}`);
      return valueOfAttribute(identity);
    });
    const combiners = reductions.map((kind, i) => combining(kind, op.results[i].type));
    return (operands, frame) => {
      const upperOperands = operands.slice(lowerBoundsMap.inputCount);
      const bounds = steps.map(
        (step, i) =>
          [
            decide(lower[i].map, operands, frame, "a bound"),
            decide(upper[i].map, upperOperands, frame, "a bound"),
            step,
          ] as const,
      );
      let totals = identities;
      const visit = (counters: readonly bigint[]): void => {
        const next = bounds.at(counters.length);
        frame.machine.spend(1);
        if (next) for (const counter of countUp(...next)) visit([...counters, counter]);
        else totals = frame.run(op.regions[0], counters).map((value, i) => combiners[i](totals[i], value, frame));
      };
      visit([]);
      return totals;
    };
  },

  load: (op) => {
    const address = addressing(op, ops.Load);
    return ([buffer, ...operands], frame) => [bufferIn(buffer).load(address(operands, frame)())];
  },
  vector_load: (op) => {
    const address = addressing(op, ops.VectorLoad);
    const { shape } = op.results[0].type as VectorType;
    return ([buffer, ...operands], frame) => {
      const at = address(operands, frame);
      return [Shaped.generate(shape, (lane) => bufferIn(buffer).load(at(lane)))];
    };
  },
  store: storing(ops.Store),
  vector_store: storing(ops.VectorStore),
  prefetch: () => () => [],
  dma_start: (op) => {
    const { elements, counts } = ops.transferOf(op);
    if (counts.length > 1) throw unsupported("a strided transfer");
    return (operands, frame) => {
      const rest = [...operands];
      const [source, target] = elements.map(({ map }) => {
        const [buffer, ...inputs] = rest.splice(0, 1 + map.inputCount);
        return [buffer, decide(map, inputs, frame, "an index").map(Number)] as const;
      });
      return transferElements(source, target, rest[0], frame);
    };
  },
  dma_wait: () => () => [],

  delinearize_index:
    (op) =>
    ([index, ...dynamic], frame) => {
      const { outer, inner } = boundsOf(ops.DelinearizeIndex.view(op), op.results.length, dynamic);
      let rest: Scalar = signedIndex(index);
      const digits = inner.toReversed().map((each): Scalar => {
        const bound = decisive(each, "a bound");
        if (bound <= 0n) throw undefinedBehaviour("a bound is not positive");
        const digit = given([rest], ([whole]) => remainder(whole, bound));
        rest = given([rest], ([whole]) => quotient(whole, bound));
        return digit;
      });
      exact(
        (inner as bigint[]).reduce((total, bound) => total * bound, 1n),
        frame,
      );
      assume(isWithin(rest, outer), "the index is within the outer bound", frame);
      return [asBits(rest), ...digits.reverse().map(asBits)];
    },
  linearize_index: (op) => (operands, frame) => {
    const join = ops.LinearizeIndex.view(op);
    const [indices, dynamic] = segmentsOf(op, operands);
    const [first = 0n, ...others] = indices.map(signedIndex);
    const { outer, inner } = boundsOf(join, indices.length, dynamic);
    const fit = isWithin(first, outer) && (!join.disjoint || others.every((digit, i) => isWithin(digit, inner[i])));
    assume(fit, "each digit is within its bound", frame);
    const append = (sum: Scalar, digit: Scalar, i: number): Scalar =>
      given([sum, inner[i], digit], ([a, b, c]) => exact(a * b + c, frame));
    return [asBits(others.reduce(append, first))];
  },
} satisfies DialectSemantics;
