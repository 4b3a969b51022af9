// The sizes of tensor ops' results, in terms of their operands.
import { DYNAMIC } from "../../builtin/shaped-types";
import { mix } from "../../interfaces/mixed";
import { ReifyShapes } from "../../interfaces/shape-reification";
import { sliceOf } from "../../interfaces/view-like";
import { withoutDropped } from "../shaped-utils/slices";
import { amountsOf, droppedDims, sumOf, tensorSize, tensorSizes } from "./builders";
import { Concat, Empty, ExpandShape, ExtractSlice, Generate, InsertSlice, Pad, Splat } from "./ops";

ReifyShapes.implement(Empty, (empty) => () => mix(empty.result.type.shape, empty.dynamicSizes));
ReifyShapes.implement(Generate, (generate) => () => mix(generate.result.type.shape, generate.dynamicExtents));
ReifyShapes.implement(Splat, (splat) => () => mix(splat.aggregate.type.shape, splat.dynamicSizes));
ReifyShapes.implement(ExpandShape, (expand) => () => mix(expand.static_output_shape, expand.output_shape));
ReifyShapes.implement(InsertSlice, (insert) => (builder) => tensorSizes(builder, insert.dest));
ReifyShapes.implement(
  ExtractSlice,
  (slice) => () => withoutDropped(sliceOf(slice).sizes, droppedDims(slice, slice.result.type)),
);

ReifyShapes.implement(
  Concat,
  ({ inputs, dim: joined, result }) =>
    (builder) =>
      result.type.shape.map((size, dim) => {
        if (size !== DYNAMIC) return size;
        if (dim !== joined) return tensorSize(builder, inputs[0], dim);
        return sumOf(
          builder,
          inputs.map((input) => tensorSize(builder, input, dim)),
        );
      }),
);

ReifyShapes.implement(Pad, (pad) => (builder) => {
  const { low, high } = amountsOf(pad);
  return pad.result.type.shape.map((size, dim) =>
    size === DYNAMIC ? sumOf(builder, [tensorSize(builder, pad.source, dim), low[dim], high[dim]]) : size,
  );
});
