// What tensor ops fold to.
import { FloatAttr, IntegerAttr } from "../../builtin/attributes";
import { DenseElementsAttr, DenseResourceAttr, ElementsAttr } from "../../builtin/elements";
import { DYNAMIC, type Shape, type ShapedType } from "../../builtin/shaped-types";
import { ConstantMaterializer, type Constants } from "../../interfaces/constants";
import { areSameIndices, constantIndex, mix } from "../../interfaces/mixed";
import { sliceOf, type SliceParts } from "../../interfaces/view-like";
import type { Attribute } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { fold, IN_PLACE } from "../../rewrite/fold";
import { materializeConstant } from "../arith/constants";
import { foldReshape, type Reshape as ReshapeModel } from "../shaped-utils/reshapes";
import { coversShape } from "../shaped-utils/slices";
import { bypassErasingCasts } from "./casts";
import * as ops from "./ops";

ConstantMaterializer.implement(ops.tensor, materializeConstant);

/** The row-major position of constant indices that lie inside `shape`. */
function positionOf(indices: readonly Value[], shape: Shape, constants: Constants): number | undefined {
  let position = 0;
  for (const [dim, value] of indices.entries()) {
    const index = constantIndex(value, constants) ?? -1;
    if (index < 0 || index >= shape[dim]) return undefined;
    position = position * shape[dim] + index;
  }
  return position;
}

function resizedSplat(constant: Attribute | undefined, type: ShapedType): Attribute | undefined {
  return constant instanceof DenseElementsAttr && constant.isSplat && type.hasStaticShape
    ? constant.withType(type)
    : undefined;
}

const isNumber = (constant: Attribute | undefined): constant is Attribute =>
  constant instanceof IntegerAttr || constant instanceof FloatAttr;

function haveSameSlice(left: SliceParts, right: SliceParts): boolean {
  const [a, b] = [left, right].map(sliceOf);
  return (["offsets", "sizes", "strides"] as const).every((list) =>
    a[list].every((item, i) => a[list].length === b[list].length && item === b[list][i]),
  );
}

fold(ops.Concat, ({ inputs, result }) =>
  inputs.length === 1 && inputs[0].type === result.type ? inputs[0] : undefined,
);

fold(ops.Rank, ({ tensor: { type } }) => (type.hasRank ? IntegerAttr.index(type.context, type.rank) : undefined));

fold(ops.Dim, ({ op, source, index }, constants) => {
  const { shape, rank } = source.type;
  const dim = constantIndex(index, constants) ?? -1;
  if (dim < 0 || dim >= rank) return undefined;
  if (shape[dim] !== DYNAMIC) return IntegerAttr.index(op.context, shape[dim]);
  const generate = ops.Generate.defining(source);
  if (generate) return mix(shape, generate.dynamicExtents)[dim] as Value;
  const slice = ops.ExtractSlice.defining(source);
  if (slice?.source.type.rank === rank) return sliceOf(slice).sizes[dim] as Value;
  return bypassErasingCasts(op) ? IN_PLACE : undefined;
});

fold(ops.Extract, ({ tensor, indices }, constants) => {
  const constant = constants(tensor);
  if (constant instanceof DenseResourceAttr) return undefined;
  if (constant instanceof ElementsAttr && constant.isSplat) return constant.at(0);
  const position = positionOf(indices, tensor.type.shape, constants);
  if (position !== undefined) {
    const element =
      constant instanceof ElementsAttr ? constant.at(position) : ops.FromElements.defining(tensor)?.elements[position];
    if (element) return element;
  }
  const insert = ops.Insert.defining(tensor);
  return insert && areSameIndices(insert.indices, indices) ? insert.scalar : undefined;
});

fold(ops.Insert, ({ scalar, dest }, constants) => {
  const whole = constants(dest);
  return whole instanceof DenseElementsAttr && whole.isSplat && whole.at(0) === constants(scalar) ? whole : undefined;
});

fold(ops.FromElements, ({ elements, result }, constants) => {
  const values = elements.map((element) => constants(element));
  return values.every(isNumber) ? DenseElementsAttr.get(result.type, values) : undefined;
});

fold(ops.Splat, ({ input, aggregate: { type } }, constants) => {
  const value = constants(input);
  return isNumber(value) && type.hasStaticShape ? DenseElementsAttr.get(type, [value]) : undefined;
});

fold(ops.Gather, ({ source, result }, constants) => resizedSplat(constants(source), result.type));

fold(ops.ExtractSlice, (slice, constants) => {
  const { source, result } = slice;
  if (source.type === result.type && coversShape(sliceOf(slice), result.type.shape)) {
    return resizedSplat(constants(source), result.type) ?? source;
  }
  const insert = ops.InsertSlice.defining(source);
  const undoesInsert = insert?.source.type === result.type && haveSameSlice(insert, slice);
  return resizedSplat(constants(source), result.type) ?? (undoesInsert ? insert.source : undefined);
});

fold(ops.InsertSlice, (slice) => {
  const { source, dest } = slice;
  if (source.type === dest.type && dest.type.hasStaticShape && coversShape(sliceOf(slice), dest.type.shape))
    return source;
  const overwritten = ops.InsertSlice.defining(dest);
  if (overwritten?.source.type === source.type && haveSameSlice(overwritten, slice) && overwritten.dest !== dest) {
    slice.dest = overwritten.dest;
    return IN_PLACE;
  }
  const extract = ops.ExtractSlice.defining(source);
  const putsBack = extract?.source === dest && haveSameSlice(extract, slice);
  return putsBack || sliceOf(slice).sizes.some((size) => constantIndex(size) === 0) ? dest : undefined;
});

fold(ops.Pad, ({ source, result: { type }, nofold }) =>
  !nofold && type.hasStaticShape && type === source.type ? source : undefined,
);

fold(ops.Reshape, (reshape, constants) => {
  const { source, result } = reshape;
  const splat = resizedSplat(constants(source), result.type);
  if (splat) return splat;
  const inner = ops.Reshape.defining(source);
  if (inner && inner.source !== source) {
    reshape.source = inner.source;
    return IN_PLACE;
  }
  const { shape, rank, hasRank } = source.type;
  if (!hasRank || source.type !== result.type) return undefined;
  const isOwnSize = (size: Value, dim: number): boolean => {
    const query = ops.Dim.defining(size);
    return query ? query.source === source && constantIndex(query.index) === dim : constantIndex(size) === shape[dim];
  };
  return rank <= 1 || ops.FromElements.defining(reshape.shape)?.elements.every(isOwnSize) ? source : undefined;
});

/** The `expand_shape` or `collapse_shape` that gives `value`. */
export function reshapeOf(value: Value): ReshapeModel | undefined {
  const expand = ops.ExpandShape.defining(value);
  const reshape = expand ?? ops.CollapseShape.defining(value);
  const outputShape = expand && mix(expand.static_output_shape, expand.output_shape);
  return reshape && { source: reshape.src, type: reshape.result.type, groups: reshape.reassociation, outputShape };
}

for (const kind of [ops.ExpandShape, ops.CollapseShape] as (typeof ops.CollapseShape)[]) {
  fold(kind, ({ src, result }, constants) => {
    const constant = constants(src);
    if (constant instanceof DenseElementsAttr && result.type.hasStaticShape) return constant.withType(result.type);
    return foldReshape(reshapeOf(result)!, reshapeOf(src));
  });
}
