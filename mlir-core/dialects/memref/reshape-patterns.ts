// Patterns on the ops that reshape buffers.
import { IndexType } from "../../builtin/types";
import { constantIndex, foldIndex, staticsOf } from "../../interfaces/mixed";
import { Dominance } from "../../ir/dominance";
import { sameItems } from "../../ir/uniqued";
import { opPattern, pattern } from "../../rewrite/pattern";
import { IndexCast } from "../arith/ops";
import { collapseShape } from "../shaped-utils/reassociation";
import { asOneReshape, outputShapeParts } from "../shaped-utils/reshapes";
import { castTo, moreStaticSource } from "./casts";
import { reshapeOf } from "./folds";
import { canRefine, collapsedType, expandedType } from "./layouts";
import { CollapseShape, Dim, ExpandShape, Load, Reshape } from "./ops";

export const mergeReshapes = [ExpandShape, CollapseShape].map((kind) =>
  opPattern(kind, (op, rewriter) => {
    const merged = asOneReshape(rewriter, reshapeOf(op.results[0])!, reshapeOf(op.operand(0)));
    if (!merged) return undefined;
    const { source: src, type: result, groups: reassociation, outputShape } = merged;
    if (outputShape)
      return ExpandShape.create(rewriter, { src, reassociation, result, ...outputShapeParts(outputShape) });
    return src.type.rank === result.rank
      ? castTo(rewriter, src, result)
      : CollapseShape.create(rewriter, { src, reassociation, result });
  }),
);

export const expandCastSource = pattern(ExpandShape, (expand, rewriter) => {
  const source = moreStaticSource(expand.src);
  if (!source) return undefined;
  const { reassociation, result } = expand;
  const sizes = reshapeOf(result)!.outputShape!.map(foldIndex);
  const shape = staticsOf(sizes);
  if (!sameItems(collapseShape(shape, reassociation), source.type.shape)) return undefined;
  const type = expandedType(source.type, shape, reassociation)!;
  if (type === result.type) return rewriter.modify(expand.op, () => (expand.src = source));
  if (!canRefine(result.type, type) || sizes.some((size) => typeof size === "number" && size < 0)) return undefined;
  const parts = { src: source, reassociation, result: type, ...outputShapeParts(sizes) };
  return castTo(rewriter, ExpandShape.create(rewriter, parts).result, result.type);
});

export const collapseCastSource = pattern(CollapseShape, (collapse, rewriter) => {
  const { reassociation, result } = collapse;
  const src = moreStaticSource(collapse.src);
  const type = src && collapsedType(src.type, reassociation);
  if (!type || !canRefine(result.type, type)) return undefined;
  if (type === result.type) return rewriter.modify(collapse.op, () => (collapse.src = src));
  return castTo(rewriter, CollapseShape.create(rewriter, { src, reassociation, result: type }).result, result.type);
});

/** The size is read where the reshape reads it, since the shape buffer may change later. */
export const dimOfReshape = pattern(Dim, ({ op, source, index }, rewriter) => {
  const reshape = Reshape.defining(source);
  if (!reshape) return undefined;
  // In another block, a test of the index may stand between the two.
  const isSafe = op.block === reshape.op.block || (constantIndex(index) ?? -1) in source.type.shape;
  if (!isSafe || !new Dominance().isAvailableAt(index, reshape.op)) return undefined;
  const size = Load.create(rewriter.insertAfter(reshape.op), { memref: reshape.shape, indices: [index] }).result;
  return size.type instanceof IndexType ? size : IndexCast.create(rewriter, { in: size, out: index.type });
});
