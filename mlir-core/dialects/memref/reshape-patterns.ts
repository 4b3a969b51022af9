// Patterns on the ops that reshape buffers.
import { permute } from "../../builtin/affine/permutations";
import { IndexType } from "../../builtin/types";
import { dynamicsOf, foldIndex, type Mixed, staticsOf } from "../../interfaces/mixed";
import type { Builder } from "../../ir/builder";
import { Dominance } from "../../ir/dominance";
import { sameItems, type Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { opPattern, pattern } from "../../rewrite/pattern";
import { IndexCast } from "../arith/ops";
import { buildProduct } from "../shaped-utils/indices";
import { collapseShape, type Reassociation } from "../shaped-utils/reassociation";
import { mergedGroups } from "../shaped-utils/reshapes";
import { castTo, moreStaticSource } from "./casts";
import { asReshape } from "./folds";
import { areCastCompatible, collapsedType, expandedType } from "./layouts";
import { CollapseShape, Dim, ExpandShape, Load, Reshape } from "./ops";

function buildExpand(
  builder: Builder,
  src: Value,
  reassociation: Reassociation,
  sizes: readonly Mixed[],
  result: Type,
): Value {
  const shape = { output_shape: dynamicsOf(sizes), static_output_shape: staticsOf(sizes) };
  return ExpandShape.create(builder, { src, reassociation, result, ...shape }).result;
}

export const mergeReshapes = [ExpandShape, CollapseShape].map((kind) =>
  opPattern(kind, (op, rewriter) => {
    const outer = asReshape(op)!;
    const inner = asReshape(outer.source.definingOp);
    const reassociation = inner && mergedGroups(outer, inner);
    if (!reassociation) return undefined;
    const [src, result] = [inner.source, outer.type];
    if (src.type.rank === result.rank) return castTo(rewriter, src, result);
    if (src.type.rank > result.rank) return CollapseShape.create(rewriter, { src, reassociation, result });
    const sizeOf = (group: readonly number[]): Mixed => buildProduct(rewriter, permute(inner.outputShape!, group));
    return buildExpand(rewriter, src, reassociation, outer.outputShape ?? outer.groups.map(sizeOf), result);
  }),
);

export const expandCastSource = pattern(ExpandShape, (expand, rewriter) => {
  const source = moreStaticSource(expand.src);
  if (!source) return undefined;
  const { reassociation, result } = expand;
  const sizes = asReshape(expand.op)!.outputShape!.map(foldIndex);
  const shape = staticsOf(sizes);
  if (!sameItems(collapseShape(shape, reassociation), source.type.shape)) return undefined;
  const type = expandedType(source.type, shape, reassociation)!;
  if (type === result.type) return rewriter.modify(expand.op, () => (expand.src = source));
  if (!areCastCompatible(type, result.type) || sizes.some((size) => typeof size === "number" && size < 0))
    return undefined;
  return castTo(rewriter, buildExpand(rewriter, source, reassociation, sizes, type), result.type);
});

export const collapseCastSource = pattern(CollapseShape, (collapse, rewriter) => {
  const { reassociation, result } = collapse;
  const src = moreStaticSource(collapse.src);
  const type = src && collapsedType(src.type, reassociation);
  if (!type || !areCastCompatible(type, result.type)) return undefined;
  if (type === result.type) return rewriter.modify(collapse.op, () => (collapse.src = src));
  return castTo(rewriter, CollapseShape.create(rewriter, { src, reassociation, result: type }).result, result.type);
});

/** The size is read where the reshape reads it, since the shape buffer may change later. */
export const dimOfReshape = pattern(Dim, ({ source, index }, rewriter) => {
  const reshape = Reshape.defining(source);
  if (!reshape || !new Dominance().isAvailableAt(index, reshape.op)) return undefined;
  const size = Load.create(rewriter.insertAfter(reshape.op), { memref: reshape.shape, indices: [index] }).result;
  return size.type instanceof IndexType ? size : IndexCast.create(rewriter, { in: size, out: index.type });
});
