// Patterns on casts, sizes and single elements.
import { DYNAMIC, haveCompatibleShapes, RankedTensorType, type TensorType } from "../../../builtin/shaped-types";
import { IndexType } from "../../../builtin/types";
import { DestinationStyle, initUses, tiedInit } from "../../../interfaces/destination-style";
import { isMemoryEffectFree } from "../../../interfaces/effects";
import { LoopLike } from "../../../interfaces/loop";
import { constantIndex, dynamicsOf, foldIndices, mix, staticsOf } from "../../../interfaces/mixed";
import { cloneWithoutRegions, Mapping } from "../../../ir/clone";
import type { Value } from "../../../ir/value";
import { opPattern, pattern } from "../../../rewrite/pattern";
import { IndexCast } from "../../arith/ops";
import { buildEmpty } from "../builders";
import { AbsorbsCastsItself, beforeErasingCast, castTo, isRefiningCast } from "../casts";
import { Bitcast, Cast, Dim, Empty, Extract, Generate, InsertSlice, Reshape } from "../ops";

export const chainedBitcast = pattern(Bitcast, ({ source, dest }, rewriter) => {
  const inner = Bitcast.defining(source);
  if (!inner || !haveCompatibleShapes(inner.source.type, dest.type)) return undefined;
  return Bitcast.create(rewriter, { source: inner.source, dest: dest.type });
});

/** All that both types say. Undefined if they disagree. */
function joinTypes(left: TensorType | undefined, right: TensorType): TensorType | undefined {
  if (!left || !haveCompatibleShapes(left, right)) return undefined;
  if (!left.hasRank || !right.hasRank) return left.hasRank ? left : right;
  return RankedTensorType.get(
    left.shape.map((size, dim) => (size === DYNAMIC ? right.shape[dim] : size)),
    left.elementType,
  );
}

/** The cast in the middle stays if it asserts a size that neither end does. */
export const chainedCast = pattern(Cast, ({ source, dest }, rewriter) => {
  const first = Cast.defining(source)?.source;
  const all = first && joinTypes(joinTypes(first.type, source.type), dest.type);
  return all && all === joinTypes(first.type, dest.type) && Cast.create(rewriter, { source: first, dest: dest.type });
});

export const dimOfCast = pattern(Dim, ({ source, index }, rewriter) => {
  const first = Cast.defining(source)?.source;
  return first && (!first.type.hasRank || first.type.rank > 0) && Dim.create(rewriter, { source: first, index });
});

export const dimOfDestination = pattern(Dim, (dim, rewriter) => {
  const init = tiedInit(dim.source);
  return init && rewriter.modify(dim.op, () => (dim.source = init.value as Value<TensorType>));
});

export const dimOfReshape = pattern(Dim, ({ source, index }, rewriter) => {
  const shape = Reshape.defining(source)?.shape;
  const size = shape && Extract.create(rewriter, { tensor: shape, indices: [index] }).result;
  if (!size || size.type instanceof IndexType) return size;
  return IndexCast.create(rewriter, { in: size, out: index.type });
});

export const dimOfEmpty = pattern(Dim, ({ source, index }) => {
  const empty = Empty.defining(source);
  const size = empty && mix(source.type.shape, empty.dynamicSizes)[constantIndex(index) ?? -1];
  return typeof size === "object" && size;
});

export const castOfEmpty = pattern(Cast, ({ op, source, dest }, rewriter) => {
  const empty = Empty.defining(source);
  if (!empty || !isRefiningCast(op)) return undefined;
  const { shape, elementType, encoding } = dest.type as RankedTensorType;
  const sizes = mix(source.type.shape, empty.dynamicSizes).map((size, dim) =>
    shape[dim] === DYNAMIC ? size : shape[dim],
  );
  return buildEmpty(rewriter, sizes, elementType, encoding);
});

export const emptyWithConstantSizes = pattern(Empty, ({ dynamicSizes, result: { type } }, rewriter) => {
  const sizes = foldIndices(mix(type.shape, dynamicSizes), 0);
  return sizes && castTo(rewriter, buildEmpty(rewriter, sizes, type.elementType, type.encoding), type);
});

export const generateWithConstantSizes = pattern(Generate, ({ dynamicExtents, body, result: { type } }, rewriter) => {
  const sizes = foldIndices(mix(type.shape, dynamicExtents), 0);
  if (!sizes) return undefined;
  const generate = Generate.create(rewriter, {
    dynamicExtents: dynamicsOf(sizes),
    result: type.withShape(staticsOf(sizes)),
  });
  rewriter.inlineRegion(body, generate.body);
  return castTo(rewriter, generate.result, type);
});

export const extractOfCast = pattern(Extract, ({ tensor, indices }, rewriter) => {
  const first = Cast.defining(tensor)?.source;
  return first?.type.hasRank && Extract.create(rewriter, { tensor: first, indices });
});

export const extractOfIndexCast = pattern(Extract, ({ tensor, indices, result }, rewriter) => {
  const first = IndexCast.defining(tensor)?.in;
  if (!first) return undefined;
  return IndexCast.create(rewriter, {
    in: Extract.create(rewriter, { tensor: first, indices }).result,
    out: result.type,
  });
});

/** A body that reads memory might see other contents at the place of the extraction. */
export const extractOfGenerate = pattern(Extract, ({ tensor, indices }, rewriter) => {
  const generate = Generate.defining(tensor);
  if (!generate || !isMemoryEffectFree(generate.op)) return undefined;
  const { entry } = generate.body;
  const mapping = new Mapping().setAll(entry.arguments, indices);
  for (const op of entry.operations.slice(0, -1)) rewriter.clone(op, mapping);
  return mapping.get(entry.terminator.operand(0));
});

/** An op in destination style works on the operands of erasing casts, and its results are cast back. */
export const castIntoDestinationStyle = opPattern(DestinationStyle, (op, rewriter) => {
  if (op.kind === InsertSlice || op.has(LoopLike) || op.has(AbsorbsCastsItself)) return undefined;
  if (!op.uses.some((use) => beforeErasingCast(use.value))) return undefined;
  // A mask holds one op, and has no room for the casts.
  if (op.parentOp?.name === "vector.mask") return undefined;
  const copy = cloneWithoutRegions(op);
  copy.setOperands(op.operands.map((value) => beforeErasingCast(value) ?? value));
  const inits = initUses(copy).filter((use) => use.value.type instanceof RankedTensorType);
  inits.forEach((use, i) => (copy.results[i].type = use.value.type));
  rewriter.insert(copy);
  op.regions.forEach((region, i) => rewriter.cloneRegion(region, copy.regions[i]));
  return copy.results.map((result, i) => castTo(rewriter, result, op.results[i].type));
});
