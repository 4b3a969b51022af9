// Patterns on reshapes and concatenations.
import { DYNAMIC, RankedTensorType, type TensorType } from "../../../builtin/shaped-types";
import { constantIndex, dynamicsOf, mix, staticsOf } from "../../../interfaces/mixed";
import { typesOf } from "../../../ir/value";
import { opPattern, type Pattern, pattern } from "../../../rewrite/pattern";
import { collapseShape } from "../../shaped-utils/reassociation";
import { asOneReshape, outputShapeParts } from "../../shaped-utils/reshapes";
import { beforeErasingCast, castTo, refines } from "../casts";
import { reshapeOf } from "../folds";
import { CollapseShape, Concat, concatShape, ExpandShape, FromElements, Splat } from "../ops";

const onReshapes = (rewrite: Pattern["rewrite"]): Pattern[] =>
  [ExpandShape, CollapseShape].map((kind) => opPattern(kind, rewrite));

export const mergeReshapes = onReshapes((op, rewriter) => {
  const merged = asOneReshape(rewriter, reshapeOf(op.results[0])!, reshapeOf(op.operand(0)));
  if (!merged) return undefined;
  const { source: src, type: result, groups: reassociation, outputShape } = merged;
  if (outputShape)
    return ExpandShape.create(rewriter, { src, reassociation, result, ...outputShapeParts(outputShape) });
  return src.type.rank === result.rank
    ? castTo(rewriter, src, result)
    : CollapseShape.create(rewriter, { src, reassociation, result });
});

export const reshapeOfSplat = onReshapes((op, rewriter) => {
  const splat = Splat.defining(op.operand(0));
  const aggregate = op.results[0].type as TensorType;
  return (
    splat?.aggregate.type.hasStaticShape &&
    aggregate.hasStaticShape &&
    Splat.create(rewriter, { input: splat.input, aggregate })
  );
});

export const reshapeOfElements = onReshapes((op, rewriter) => {
  const elements = FromElements.defining(op.operand(0))?.elements;
  const result = op.results[0].type as TensorType;
  return elements && result.hasStaticShape && FromElements.create(rewriter, { elements, result });
});

export const collapseOfCast = pattern(CollapseShape, (collapse, rewriter) => {
  const src = beforeErasingCast(collapse.src);
  if (!src) return undefined;
  const { reassociation, result } = collapse;
  if (reassociation.length === 0 && src.type.shape.some((size) => size !== 1 && size !== DYNAMIC)) return undefined;
  const type = RankedTensorType.get(collapseShape(src.type.shape, reassociation), src.type.elementType);
  if (type === result.type) return rewriter.modify(collapse.op, () => (collapse.src = src));
  return castTo(rewriter, CollapseShape.create(rewriter, { src, reassociation, result: type }).result, result.type);
});

/** Where the source is static behind a cast, constant output sizes become static too. */
export const expandOfCast = pattern(ExpandShape, (expand, rewriter) => {
  const { src, reassociation, result } = expand;
  const known = beforeErasingCast(src)?.type.shape;
  if (!known) return undefined;
  const given = mix(expand.static_output_shape, expand.output_shape);
  const sizes = reassociation.flatMap((group, from) =>
    group.map((dim) => {
      if (result.type.shape[dim] !== DYNAMIC) return result.type.shape[dim];
      const size = constantIndex(given[dim]) ?? -1;
      return known[from] !== DYNAMIC && size >= 0 ? size : given[dim];
    }),
  );
  if (dynamicsOf(sizes).length === expand.output_shape.length) return undefined;
  const { elementType } = result.type;
  const narrow = RankedTensorType.get(collapseShape(staticsOf(sizes), reassociation), elementType);
  if (narrow.shape.some((size, dim) => ![size, known[dim]].includes(DYNAMIC) && size !== known[dim])) return undefined;
  const wide = RankedTensorType.get(staticsOf(sizes), elementType);
  const parts = { src: castTo(rewriter, src, narrow), reassociation, result: wide, ...outputShapeParts(sizes) };
  return castTo(rewriter, ExpandShape.create(rewriter, parts).result, result.type);
});

export const concatOfOne = pattern(
  Concat,
  ({ inputs, result }, rewriter) => inputs.length === 1 && castTo(rewriter, inputs[0], result.type),
);

/** Off the joined dimension, what one input knows of a size holds for all. */
export const concatInputTypes = pattern(Concat, ({ op, inputs, dim }, rewriter) => {
  const shape = concatShape(dim, typesOf(inputs));
  let hasChanged = false;
  for (const [i, input] of inputs.entries()) {
    const type = input.type.withShape(shape.with(dim, input.type.shape[dim]));
    if (type === input.type) continue;
    rewriter.setOperand(op.uses[i], castTo(rewriter, input, type));
    hasChanged = true;
  }
  return hasChanged;
});

export const concatResultType = pattern(Concat, ({ inputs, dim, result }, rewriter) => {
  const type = result.type.withShape(concatShape(dim, typesOf(inputs)));
  if (refines(result.type, type) || !refines(type, result.type)) return undefined;
  return castTo(rewriter, Concat.create(rewriter, { inputs, dim, result: type }).result, result.type);
});
