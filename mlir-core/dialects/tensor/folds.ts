// What tensor ops fold to.
import { IntegerAttr } from "../../builtin/attributes";
import { DenseElementsAttr, DenseResourceAttr, ElementsAttr } from "../../builtin/elements";
import { DYNAMIC, type ShapedType } from "../../builtin/shaped-types";
import { ConstantMaterializer } from "../../interfaces/constants";
import { areSameIndices, constantIndex, mix } from "../../interfaces/mixed";
import { sliceOf, type SliceParts } from "../../interfaces/view-like";
import { type Attribute, sameItems } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { fold, IN_PLACE } from "../../rewrite/fold";
import { materializeConstant } from "../arith/constants";
import { flatIndexInside, isNumber, splatIn } from "../shaped-utils/elements";
import { describeReshape, foldReshape, type Reshape } from "../shaped-utils/reshapes";
import { coversShape } from "../shaped-utils/slices";
import { amountsOf } from "./builders";
import { bypassErasingCasts } from "./casts";
import * as ops from "./ops";

ConstantMaterializer.implement(ops.tensor, materializeConstant);

function resizedSplat(constant: Attribute | undefined, type: ShapedType): Attribute | undefined {
  return type.hasStaticShape ? splatIn(constant)?.withType(type) : undefined;
}

function haveSameSlice(left: SliceParts, right: SliceParts): boolean {
  const [a, b] = [left, right].map(sliceOf);
  return sameItems(a.offsets, b.offsets) && sameItems(a.sizes, b.sizes) && sameItems(a.strides, b.strides);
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
  const known = indices.map((index) => constantIndex(index, constants));
  // As in MLIR, an element is followed only to a constant place.
  if (known.includes(undefined)) return undefined;
  const position = flatIndexInside(tensor.type.shape, known);
  if (position !== undefined) {
    const element =
      constant instanceof ElementsAttr
        ? constant.at(position)
        : ops.FromElements.defining(tensor)?.op.operand(position);
    if (element) return element;
  }
  const insert = ops.Insert.defining(tensor);
  return insert && areSameIndices(insert.indices, indices) ? insert.scalar : undefined;
});

fold(ops.Insert, ({ scalar, dest }, constants) => {
  const whole = splatIn(constants(dest));
  return whole && whole.at(0) === constants(scalar) ? whole : undefined;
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

/** A negative amount cuts elements off, so with one the elements may move though the type stays. */
fold(ops.Pad, (pad, constants) => {
  const { source, result, nofold } = pad;
  if (nofold || !result.type.hasStaticShape || result.type !== source.type) return undefined;
  const { low, high } = amountsOf(pad);
  return [...low, ...high].some((amount) => (constantIndex(amount, constants) ?? 0) < 0) ? undefined : source;
});

fold(ops.Reshape, (reshape, constants) => {
  const { source, result } = reshape;
  const splat = resizedSplat(constants(source), result.type);
  if (splat) return splat;
  const inner = ops.Reshape.defining(source);
  if (inner && inner.source !== source && !ops.differInCount(inner.source.type, result.type)) {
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
export function reshapeOf(value: Value): Reshape | undefined {
  return describeReshape(ops.ExpandShape.defining(value) ?? ops.CollapseShape.defining(value));
}

for (const kind of [ops.ExpandShape, ops.CollapseShape] as (typeof ops.CollapseShape)[]) {
  fold(kind, ({ src, result }, constants) => {
    const constant = constants(src);
    if (constant instanceof DenseElementsAttr && result.type.hasStaticShape) return constant.withType(result.type);
    return foldReshape(reshapeOf(result)!, reshapeOf(src));
  });
}
