// The bodies that the names of ops imply.
import { FloatType, IntegerType } from "../../../builtin/types";
import type { Value } from "../../../ir/value";
import { buildNumber } from "../../arith/constants";
import type { BinaryFunction, CastKind, ScalarFunction } from "../dialect";
import { arityOf, type Scalars } from "../scalars";
import { LoopIndex } from "./body";

export interface Body {
  readonly inputCount: number;
  /** The new element of the init, from the inputs' elements and its old one. */
  compute(scalars: Scalars, inputs: readonly Value[], old: Value): Value;
}

export const COPY: Body = { inputCount: 1, compute: (scalars, [value], old) => scalars.cast(value, old.type) };

export const FILL: Body = { inputCount: 1, compute: (_, [value]) => value };

export function applying(name: ScalarFunction): Body {
  return { inputCount: arityOf(name), compute: (scalars, inputs) => scalars.apply(name, ...inputs) };
}

export const MULTIPLY_ADD: Body = {
  inputCount: 2,
  compute: (scalars, inputs, sum) =>
    scalars.apply("add", sum, scalars.apply("mul", ...inputs.map((input) => scalars.cast(input, sum.type)))),
};

/** The last two inputs are the zero points of the first two. */
export const QUANTIZED_MULTIPLY_ADD: Body = {
  inputCount: 4,
  compute(scalars, inputs, sum) {
    const centred = (i: number): Value =>
      scalars.apply("sub", scalars.cast(inputs[i], sum.type), scalars.cast(inputs[i + 2], sum.type));
    return scalars.apply("add", sum, scalars.apply("mul", centred(0), centred(1)));
  },
};

/** The second input only gives the window its shape. */
export function pooling(name: BinaryFunction, cast: CastKind = "cast_signed"): Body {
  return {
    inputCount: 2,
    compute: (scalars, [value], old) => scalars.apply(name, old, scalars.cast(value, old.type, cast)),
  };
}

/** Two steps of a linear congruential generator, one for each index, scaled from 32 bits to the range asked for. */
export const RANDOM: Body = {
  inputCount: 3,
  compute(scalars, [min, max, seed], old) {
    const { builder } = scalars;
    const { context } = builder;
    const [i32, i64] = [32, 64].map((width) => IntegerType.get(context, width));
    const f64 = FloatType.get(context, "f64");
    const integer = (value: number, type: IntegerType | FloatType): Value =>
      scalars.cast(buildNumber(builder, i64, value), type);
    const index = (dim: number): Value => scalars.cast(LoopIndex.create(builder, { dim }).result, i32);
    const step = (position: Value, state: Value): Value => {
      const scaled = scalars.apply("mul", scalars.apply("add", position, state), integer(1103515245, i32));
      return scalars.apply("add", scaled, integer(12345, i32));
    };
    const offset = integer(2 ** 31 - 1, f64);
    const positive = scalars.apply("add", offset, scalars.cast(step(index(1), step(index(0), seed)), f64));
    const scale = scalars.apply("mul", scalars.apply("sub", max, min), buildNumber(builder, f64, 2.3283064e-10));
    return scalars.cast(scalars.apply("add", scalars.apply("mul", positive, scale), min), old.type);
  },
};
