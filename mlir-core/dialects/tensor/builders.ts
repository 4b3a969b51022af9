// Making tensor ops from indices that are numbers or values, and asking for a tensor's sizes.
import { binaryExpr, symbolExpr } from "../../builtin/affine/expr";
import { DYNAMIC, RankedTensorType, type ShapedType } from "../../builtin/shaped-types";
import { constantOf } from "../../interfaces/constants";
import { dynamicsOf, mix, type Mixed, staticsOf } from "../../interfaces/mixed";
import { type Slice, sliceParts } from "../../interfaces/view-like";
import type { Builder } from "../../ir/builder";
import type { Attribute, Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { createOrFold } from "../../rewrite/create-or-fold";
import { foldedApply } from "../affine/builders";
import { buildIndex } from "../arith/constants";
import { rankReductionMask } from "../shaped-utils/slices";
import type { ViewOf } from "../../define";
import { Dim, Empty, ExtractSlice, InsertSlice, type Pad } from "./ops";

export function tensorSize(builder: Builder, source: Value, dim: number): Mixed {
  const size = (source.type as ShapedType).shape[dim];
  return size === DYNAMIC ? createOrFold(builder, Dim, { source, index: buildIndex(builder, dim) }) : size;
}

export function tensorSizes(builder: Builder, source: Value): Mixed[] {
  return (source.type as ShapedType).shape.map((_, dim) => tensorSize(builder, source, dim));
}

export function buildEmpty(
  builder: Builder,
  sizes: readonly Mixed[],
  elementType: Type,
  encoding?: Attribute,
): Value<RankedTensorType> {
  const result = RankedTensorType.get(staticsOf(sizes), elementType, encoding);
  return Empty.create(builder, { dynamicSizes: dynamicsOf(sizes), result }).result;
}

/** By default no dimension is dropped. */
export function buildExtractSlice(
  builder: Builder,
  source: Value,
  slice: Slice,
  type?: Type,
): ViewOf<typeof ExtractSlice> {
  const result = type ?? (source.type as RankedTensorType).withShape(staticsOf(slice.sizes));
  return ExtractSlice.create(builder, { source, ...sliceParts(slice), result });
}

export function buildInsertSlice(
  builder: Builder,
  source: Value,
  dest: Value,
  slice: Slice,
): ViewOf<typeof InsertSlice> {
  return InsertSlice.create(builder, { source, dest, ...sliceParts(slice) });
}

/** For each size of a valid slice, whether `part`, the type of what is taken or put, leaves it out. */
export function droppedDims(view: { readonly static_sizes: readonly number[] }, part: ShapedType): boolean[] {
  return rankReductionMask(view.static_sizes.toReversed(), part.shape.toReversed())!.reverse();
}

/** The value that pads everywhere, if there is one: a constant, or one from outside the region. */
export function uniformPadding({ region }: ViewOf<typeof Pad>): Value | undefined {
  const value = region.entry.terminator.operand(0);
  return constantOf(value) || value.block !== region.entry ? value : undefined;
}

export interface Amounts {
  readonly low: readonly Mixed[];
  readonly high: readonly Mixed[];
}

export function amountsOf(pad: ViewOf<typeof Pad>): Amounts {
  return { low: mix(pad.static_low, pad.low), high: mix(pad.static_high, pad.high) };
}

/** The amounts as `Pad.create` takes them. */
export function amountParts({
  low,
  high,
}: Amounts): Record<keyof Amounts, Value[]> & Record<`static_${keyof Amounts}`, number[]> {
  return { low: dynamicsOf(low), high: dynamicsOf(high), static_low: staticsOf(low), static_high: staticsOf(high) };
}

export function sumOf(builder: Builder, terms: readonly Mixed[]): Mixed {
  const sum = terms.map((_, i) => symbolExpr(i)).reduce((total, term) => binaryExpr("add", total, term));
  return foldedApply(builder, sum, terms);
}
