// What the tensor ops do when they run. An access out of bounds, or a size that breaks a type's promise, is undefined.
import { DYNAMIC, type ShapedType } from "../../builtin/shaped-types";
import { bitcast } from "../../interpreter/floats";
import { type DialectSemantics, type OpSemantics, segmentsOf, yields } from "../../interpreter/semantics";
import {
  allIndices,
  asIndex,
  asIndices,
  countElements,
  filledIn,
  fromIndex,
  POISON,
  type RuntimeValue,
  Shaped,
  undefinedBehaviour,
} from "../../interpreter/values";
import type { Frame } from "../../interpreter/machine";
import type { Operation } from "../../ir/operation";
import { CollapseShape, Concat, ExpandShape, ExtractSlice, Gather, Pad, Scatter } from "./ops";
import { asTensor } from "./runtime";

/** An op whose one result is a tensor, which must have the sizes that its type gives. */
function makes(
  compile: (op: Operation, type: ShapedType) => (operands: readonly RuntimeValue[], frame: Frame) => Shaped,
): OpSemantics {
  return (op) => {
    const type = op.results[0].type as ShapedType;
    const execute = compile(op, type);
    return (operands, frame) => {
      const result = execute(operands, frame);
      frame.machine.spend(result.elements.length);
      const { shape } = result;
      if (
        type.hasRank &&
        (shape.length !== type.rank || type.shape.some((size, dim) => size !== DYNAMIC && size !== shape[dim]))
      ) {
        throw undefinedBehaviour(`a tensor of shape ${shape.join("x")} is no ${type}`);
      }
      return [result];
    };
  };
}

function reshaped(value: RuntimeValue, shape: readonly number[]): Shaped {
  const { elements } = asTensor(value);
  if (countElements(shape) !== elements.length) throw undefinedBehaviour("the reshape changes the number of elements");
  return new Shaped(shape, elements);
}

/** The sizes of the op's slice, and the place in the whole of each element of it. `skipped` operands come first. */
function sliceAt(
  op: Operation,
  operands: readonly RuntimeValue[],
  skipped: number,
): { sizes: number[]; places: number[][] } {
  const dynamics = segmentsOf(op, operands).slice(skipped);
  const [offsets, sizes, strides] = ["offsets", "sizes", "strides"].map((name, i) =>
    filledIn((op.attribute(`static_${name}`) as unknown as { numbers: number[] }).numbers, asIndices(dynamics[i])),
  );
  return {
    sizes,
    places: Array.from(allIndices(sizes), (indices) =>
      indices.map((index, dim) => offsets[dim] + index * strides[dim]),
    ),
  };
}

function overwritten(whole: Shaped, places: readonly (readonly number[])[], { elements: part }: Shaped): Shaped {
  if (places.length !== part.length) throw undefinedBehaviour("the slice and the inserted tensor differ in size");
  const elements = [...whole.elements];
  places.forEach((place, i) => (elements[whole.positionOf(place)] = part[i]));
  return new Shaped(whole.shape, elements);
}

/** The places in `whole` of the slices that `coordinates` lists, and the shape that they form with no size dropped. */
function gathered(
  whole: Shaped,
  coordinates: Shaped,
  dims: readonly number[],
): { shape: number[]; places: number[][] } {
  const outer = coordinates.shape.slice(0, -1);
  const shape = [...outer, ...whole.shape.map((size, dim) => (dims.includes(dim) ? 1 : size))];
  const places = Array.from(allIndices(shape), (indices) =>
    indices
      .slice(outer.length)
      .map((index, dim) =>
        dims.includes(dim) ? asIndex(coordinates.at([...indices.slice(0, outer.length), dims.indexOf(dim)])) : index,
      ),
  );
  return { shape, places };
}

export default {
  cast: makes(
    () =>
      ([source]) =>
        asTensor(source),
  ),
  bitcast: makes((op) => {
    const execute = bitcast(op);
    return ([source], frame) => (execute([asTensor(source)], frame) as Shaped[])[0];
  }),
  yield: yields,
  rank:
    () =>
    ([source]) => [fromIndex(asTensor(source).shape.length)],
  dim:
    () =>
    ([source, index]) => {
      const size = asTensor(source).shape[asIndex(index)];
      if (size === undefined) throw undefinedBehaviour("the dimension is out of bounds");
      return [fromIndex(size)];
    },
  empty: makes((_, type) => (sizes) => Shaped.filled(filledIn(type.shape, asIndices(sizes)), POISON)),
  splat: makes(
    (_, type) =>
      ([element, ...sizes]) =>
        Shaped.filled(filledIn(type.shape, asIndices(sizes)), element),
  ),
  from_elements: makes((_, type) => (elements) => new Shaped(type.shape, elements)),
  generate: makes(
    (op, type) => (sizes, frame) =>
      Shaped.generate(filledIn(type.shape, asIndices(sizes)), (at) => frame.run(op.regions[0], at.map(fromIndex))[0]),
  ),
  extract:
    () =>
    ([source, ...indices]) => [asTensor(source).at(asIndices(indices))],
  insert: makes(
    () =>
      ([element, dest, ...indices]) =>
        asTensor(dest).with(asIndices(indices), element),
  ),
  reshape: makes(
    () =>
      ([source, shape]) =>
        reshaped(source, asIndices(asTensor(shape).elements)),
  ),
  expand_shape: makes(
    (op) =>
      ([source, ...sizes]) =>
        reshaped(source, filledIn(ExpandShape.view(op).static_output_shape, asIndices(sizes))),
  ),
  collapse_shape: makes((op) => ([source]) => {
    const { shape } = asTensor(source);
    return reshaped(
      source,
      CollapseShape.view(op).reassociation.map((group) => countElements(group.map((dim) => shape[dim]))),
    );
  }),
  concat: makes((op) => (operands) => {
    const { dim } = Concat.view(op);
    const inputs = operands.map(asTensor);
    if (new Set(inputs.map(({ shape }) => shape.with(dim, 0).join())).size > 1)
      throw undefinedBehaviour("the shapes differ");
    const rows = inputs.flatMap((input) => Array.from({ length: input.shape[dim] }, (_, row) => ({ input, row })));
    return Shaped.generate(inputs[0].shape.with(dim, rows.length), (at) =>
      rows[at[dim]].input.at(at.with(dim, rows[at[dim]].row)),
    );
  }),
  extract_slice: makes((op, type) => (operands) => {
    const whole = asTensor(operands[0]);
    const { sizes, places } = sliceAt(op, operands, 1);
    const dynamic = sizes.filter((_, dim) => ExtractSlice.view(op).static_sizes[dim] === DYNAMIC);
    return new Shaped(
      filledIn(type.shape, dynamic),
      places.map((place) => whole.at(place)),
    );
  }),
  insert_slice: makes(
    (op) => (operands) => overwritten(asTensor(operands[1]), sliceAt(op, operands, 2).places, asTensor(operands[0])),
  ),
  parallel_insert_slice: (op) => (operands, frame) => {
    frame.set(
      op.operand(1),
      overwritten(asTensor(operands[1]), sliceAt(op, operands, 2).places, asTensor(operands[0])),
    );
    return [];
  },
  pad: makes((op) => (operands, frame) => {
    const pad = Pad.view(op);
    const [[source], dynamicLow, dynamicHigh] = segmentsOf(op, operands);
    const inner = asTensor(source);
    const [low, high] = [
      filledIn(pad.static_low, asIndices(dynamicLow)),
      filledIn(pad.static_high, asIndices(dynamicHigh)),
    ];
    return Shaped.generate(
      inner.shape.map((size, dim) => low[dim] + size + high[dim]),
      (at) => {
        const place = at.map((index, dim) => index - low[dim]);
        const isInside = place.every((index, dim) => index >= 0 && index < inner.shape[dim]);
        return isInside ? inner.at(place) : frame.run(pad.region, at.map(fromIndex))[0];
      },
    );
  }),
  gather: makes((op, type) => ([source, coordinates]) => {
    const whole = asTensor(source);
    const { gather_dims: dims } = Gather.view(op);
    const { shape, places } = gathered(whole, asTensor(coordinates), dims);
    const isKept = (dim: number): boolean =>
      shape.length === type.rank || !dims.includes(dim - shape.length + whole.shape.length);
    return new Shaped(
      shape.filter((_, dim) => isKept(dim)),
      places.map((place) => whole.at(place)),
    );
  }),
  scatter: makes((op) => ([source, dest, coordinates]) => {
    const { places } = gathered(asTensor(dest), asTensor(coordinates), Scatter.view(op).scatter_dims);
    if (new Set(places.map(String)).size < places.length) throw undefinedBehaviour("the coordinates are not unique");
    return overwritten(asTensor(dest), places, asTensor(source));
  }),
} satisfies DialectSemantics;
