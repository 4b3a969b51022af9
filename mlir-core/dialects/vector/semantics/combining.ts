// The semantics of reductions and products. Lanes are combined in row-major order, starting from the accumulator.
import { permute } from "../../../builtin/affine/permutations";
import { elementTypeOf } from "../../../builtin/shaped-types";
import { FloatType, type ScalarType } from "../../../builtin/types";
import { fromNumber, layoutOf } from "../../../interpreter/float-layout";
import { rounded } from "../../../interpreter/floats";
import * as real from "../../../interpreter/reals";
import { type DialectSemantics, scalarTypeIn, unsupported } from "../../../interpreter/semantics";
import { allIndices, POISON, type RuntimeValue, type Shaped } from "../../../interpreter/values";
import { Operation } from "../../../ir/operation";
import type { Attribute, Type } from "../../../ir/uniqued";
import { Value } from "../../../ir/value";
import { canCombine, type CombiningKind, combiningOpName } from "../dialect";
import * as ops from "../ops";
import { type Inputs, lanewise, type Position, positionwise } from "./lanes";

type Compute = (...operands: RuntimeValue[]) => RuntimeValue;

/** Runs the op `name` on scalars. */
function scalarOp({ frame }: Inputs, name: string, from: readonly Type[], to: Type, fastmath?: Attribute): Compute {
  const { context } = to;
  const op = new Operation({
    kind: context.opKind(name),
    location: context.unknownLocation,
    operands: from.map((type) => new Value(type, undefined, undefined, 0, undefined)),
    resultTypes: [to],
  });
  if (fastmath) op.setAttribute("fastmath", fastmath);
  const execute = frame.machine.compile(op);
  return (...operands) => (execute(operands, frame) as RuntimeValue[])[0];
}

function combiner(inputs: Inputs, kind: CombiningKind, of: Value, fastmath?: Attribute): Compute {
  const type = elementTypeOf(of.type);
  return scalarOp(inputs, combiningOpName(kind, type), [type, type], type, fastmath);
}

/** A contraction multiplies in the type of its accumulator. Integers count as signed. */
function converter(inputs: Inputs, from: ScalarType, to: ScalarType): Compute {
  if (from === to) return (value) => value;
  const [fromFloat, toFloat] = [from, to].map((type) => type instanceof FloatType);
  const name = fromFloat ? (toFloat ? "extf" : "fptosi") : toFloat ? "sitofp" : "extsi";
  return scalarOp(inputs, `arith.${name}`, [from], to);
}

/** What a reduction of no lanes gives. */
function neutral(kind: CombiningKind, type: ScalarType): RuntimeValue {
  if (type instanceof FloatType) {
    const numbers: Partial<Record<CombiningKind, number>> = { add: 0, mul: 1, minimumf: Infinity, maximumf: -Infinity };
    return layoutOf(type).encode(fromNumber(numbers[kind] ?? NaN));
  }
  const sign = 1n << BigInt(type.width - 1);
  const bits: Partial<Record<CombiningKind, bigint>> = { mul: 1n, and: -1n, minui: -1n, minsi: sign - 1n, maxsi: sign };
  return BigInt.asUintN(type.width, bits[kind] ?? 0n);
}

/** The lanes of `acc`, after each active point of `space` has been combined into the lane that `dims` picks. */
function accumulate(
  inputs: Inputs,
  acc: Shaped,
  combine: Compute,
  { space, dims }: { space: Position; dims: Position },
  valueAt: (point: Position) => RuntimeValue,
): RuntimeValue[] {
  const lanes = [...acc.elements];
  const isActive = inputs.activeLanes();
  for (const point of allIndices(space)) {
    inputs.frame.machine.spend(1);
    const lane = acc.positionOf(permute(point, dims));
    if (isActive(point)) lanes[lane] = combine(lanes[lane], valueAt(point));
  }
  return lanes;
}

export const COMBINING: DialectSemantics = {
  fma: rounded((x, y, z) => real.add(real.multiply(x, y), z)),

  reduction: lanewise(ops.Reduction, ({ op, vector, acc, dest, kind }, inputs) => {
    const { shape, elements } = inputs.lanes(vector);
    const isActive = inputs.activeLanes();
    const terms = elements.filter((_, i) => isActive(shape.map(() => i)));
    if (acc) terms.unshift(inputs.value(acc));
    if (terms.length === 0) return [[neutral(kind, scalarTypeIn(dest))]];
    const combine = combiner(inputs, kind, dest, op.attribute("fastmath"));
    return [[terms.reduce((total, term) => combine(total, term))]];
  }),

  multi_reduction: lanewise(ops.MultiReduction, ({ op, source, acc, kind, reduction_dims }, inputs) => {
    if (!canCombine(kind, source.type.elementType)) throw unsupported(`'${op.name}' <${kind}> on ${source.type}`);
    const lanes = inputs.lanes(source);
    const loops = { space: lanes.shape, dims: [...lanes.shape.keys()].filter((dim) => !reduction_dims.includes(dim)) };
    return [accumulate(inputs, inputs.lanes(acc), combiner(inputs, kind, acc), loops, (point) => lanes.at(point))];
  }),

  contract: lanewise(ops.Contract, (contract, inputs) => {
    const { lhs, rhs, acc, kind } = contract;
    const [left, right] = [inputs.lanes(lhs), inputs.lanes(rhs)];
    const [leftDims, rightDims, dims] = contract.indexing_maps.map((map) => map.dimPositions);
    const convert = converter(inputs, scalarTypeIn(lhs), scalarTypeIn(acc));
    const multiply = combiner(inputs, "mul", acc);
    const loops = { space: ops.loopDims(contract).map((dim) => dim.size), dims };
    const productAt = (point: Position): RuntimeValue =>
      multiply(convert(left.at(permute(point, leftDims))), convert(right.at(permute(point, rightDims))));
    return [accumulate(inputs, inputs.lanes(acc), combiner(inputs, kind, acc), loops, productAt)];
  }),

  outerproduct: positionwise(ops.OuterProduct, ({ lhs, rhs, acc, kind }, inputs) => {
    const [left, right, start] = [lhs, rhs, acc].map((operand) => operand && inputs.lanes(operand));
    const type = lhs.type.elementType;
    const [multiply, combine] = [combiner(inputs, "mul", lhs), combiner(inputs, kind, lhs)];
    const update: Compute =
      kind === "add" && type instanceof FloatType
        ? scalarOp(inputs, ops.FMA.name, [type, type, type], type)
        : (x, y, total) => combine(multiply(x, y), total);
    const isActive = inputs.activeLanes();
    return (position) => {
      if (!isActive(position)) return start?.at(position) ?? POISON;
      const factors: RuntimeValue[] = [left!.elements[position[0]], right!.at(position.slice(1))];
      return start ? update(...factors, start.at(position)) : multiply(...factors);
    };
  }),

  scan: lanewise(ops.Scan, ({ source, initial_value, kind, reduction_dim: dim, inclusive }, inputs) => {
    const [lanes, initial] = [inputs.lanes(source), inputs.lanes(initial_value)];
    const combine = combiner(inputs, kind, source);
    const totals = [...initial.elements];
    const running = Array.from(allIndices(lanes.shape), (position) => {
      const line = initial.positionOf(position.toSpliced(dim, 1));
      const step = position[dim];
      if (step > 0) totals[line] = combine(totals[line], lanes.at(inclusive ? position : position.with(dim, step - 1)));
      else if (inclusive) totals[line] = lanes.at(position);
      return totals[line];
    });
    return [running, totals];
  }),
};
