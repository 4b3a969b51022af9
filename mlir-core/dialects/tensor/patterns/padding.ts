// Patterns on `tensor.pad`.
import { DYNAMIC, haveCompatibleShapes, RankedTensorType } from "../../../builtin/shaped-types";
import type { ViewOf } from "../../../define";
import { areAllConstant, constantIndex, foldIndices, type Mixed, staticsOf } from "../../../interfaces/mixed";
import { sliceOf } from "../../../interfaces/view-like";
import type { Value } from "../../../ir/value";
import { pattern } from "../../../rewrite/pattern";
import type { Rewriter } from "../../../rewrite/rewriter";
import { indexValue } from "../../shaped-utils/indices";
import { amountParts, type Amounts, amountsOf, buildExtractSlice, sumOf, uniformPadding } from "../builders";
import { beforeErasingCast, castTo, isRefiningCast } from "../casts";
import { ExtractSlice, Pad, paddedShape } from "../ops";

type PadView = ViewOf<typeof Pad>;

/** A pad that takes over the region and the attributes of `pad`. */
function repad(
  rewriter: Rewriter,
  pad: PadView,
  source: Value,
  type: RankedTensorType,
  amounts = amountsOf(pad),
): Value {
  const { nofold, op } = pad;
  const created = Pad.create(rewriter, {
    source,
    ...amountParts(amounts),
    nofold,
    attributes: op.attributes,
    result: type,
  });
  rewriter.inlineRegion(pad.region, created.region);
  return created.result;
}

/** The type of `pad`, with the sizes that these operands make static. Undefined if they contradict it. */
function refinedType(
  pad: PadView,
  source: Value<RankedTensorType>,
  { low, high }: Amounts,
): RankedTensorType | undefined {
  const { shape, elementType } = pad.result.type;
  const inferred = paddedShape(source.type.shape, staticsOf(low), staticsOf(high));
  const refined = shape.map((size, dim) => (size === DYNAMIC ? inferred[dim] : size));
  if (inferred.some((size, dim) => size !== DYNAMIC && (size < 0 || size !== refined[dim]))) return undefined;
  return RankedTensorType.get(refined, elementType, pad.result.type.encoding);
}

export const zeroPadding = pattern(Pad, (pad, rewriter) => {
  const { low, high } = amountsOf(pad);
  const { source, result } = pad;
  const isIdle = !pad.nofold && areAllConstant([...low, ...high], 0);
  return isIdle && haveCompatibleShapes(source.type, result.type) && castTo(rewriter, source, result.type);
});

export const padOfCast = pattern(Pad, (pad, rewriter) => {
  const source = beforeErasingCast(pad.source);
  const type = source && refinedType(pad, source, amountsOf(pad));
  if (!type) return undefined;
  if (type === pad.result.type) return rewriter.modify(pad.op, () => (pad.source = source));
  return castTo(rewriter, repad(rewriter, pad, source, type), pad.result.type);
});

export const castOfPad = pattern(Pad, (pad, rewriter) => {
  const cast = pad.result.hasOneUse ? pad.result.firstUse!.owner : undefined;
  if (!cast || !isRefiningCast(cast)) return undefined;
  const padded = repad(rewriter, pad, pad.source, cast.results[0].type as RankedTensorType);
  rewriter.replaceOp(pad.op, padded);
  return rewriter.replaceOp(cast, padded);
});

export const padWithConstants = pattern(Pad, (pad, rewriter) => {
  const { low, high } = amountsOf(pad);
  const amounts = { low: foldIndices(low) ?? low, high: foldIndices(high) ?? high };
  const type = refinedType(pad, pad.source, amounts);
  if (!type || type === pad.result.type || type.shape.every((size) => size === DYNAMIC)) return undefined;
  return castTo(rewriter, repad(rewriter, pad, pad.source, type, amounts), pad.result.type);
});

export const consecutivePads = pattern(Pad, (pad, rewriter) => {
  const inner = Pad.defining(pad.source);
  const value = uniformPadding(pad);
  if (pad.nofold || !inner || inner.nofold || !value || value !== uniformPadding(inner)) return undefined;
  const [mine, theirs] = [pad, inner].map(amountsOf);
  // What a negative amount has cut off does not come back.
  if ([...theirs.low, ...theirs.high].some((amount) => (constantIndex(amount) ?? 0) < 0)) return undefined;
  const add = (side: keyof Amounts): Mixed[] =>
    mine[side].map((amount, dim) => sumOf(rewriter, [amount, theirs[side][dim]]));
  const high = add("high");
  const amounts = { low: add("low"), high };
  const type = refinedType(pad, inner.source, amounts);
  if (type) return castTo(rewriter, repad(rewriter, pad, inner.source, type, amounts), pad.result.type);
  // Amounts that contradict the type would not verify as numbers.
  const asValues = (list: readonly Mixed[]): Value[] => list.map((amount) => indexValue(rewriter, amount));
  return repad(rewriter, pad, inner.source, pad.result.type, { low: asValues(amounts.low), high: asValues(high) });
});

/** The slice under a pad that adds only at the high ends, if it has unit strides and drops no dimension. */
function paddedSlice(pad: PadView | undefined): ViewOf<typeof ExtractSlice> | undefined {
  const extract = ExtractSlice.defining(pad?.source);
  if (!pad || !extract || extract.source.type.rank !== pad.source.type.rank) return undefined;
  return areAllConstant(amountsOf(pad).low, 0) && areAllConstant(sliceOf(extract).strides, 1) ? extract : undefined;
}

/** slice, pad, slice, pad -> slice, pad, where the two pads extend different dimensions with one value. */
export const orthogonalPads = pattern(Pad, (second, rewriter) => {
  const secondExtract = paddedSlice(second);
  const first = Pad.defining(secondExtract?.source);
  const firstExtract = paddedSlice(first);
  if (!secondExtract || !first || !firstExtract || first.nofold) return undefined;
  const [value, otherValue] = [first, second].map(uniformPadding);
  if (!value || value !== otherValue) return undefined;

  const [outer, inner] = [firstExtract, secondExtract].map(sliceOf);
  const [firstHigh, secondHigh] = [first, second].map((pad) => amountsOf(pad).high);
  const isZero = (item: Mixed): boolean => constantIndex(item) === 0;
  const slice = { offsets: [...inner.offsets], sizes: [...inner.sizes], strides: inner.strides };
  const high = [...secondHigh];
  for (const [dim, amount] of firstHigh.entries()) {
    if (isZero(secondHigh[dim]) && isZero(inner.offsets[dim])) slice.offsets[dim] = outer.offsets[dim];
    else if (!isZero(amount) || !isZero(outer.offsets[dim])) return undefined;
    if (isZero(amount)) continue;
    if (constantIndex(inner.sizes[dim]) !== first.result.type.shape[dim]) return undefined;
    slice.sizes[dim] = outer.sizes[dim];
    high[dim] = amount;
  }
  const { result } = buildExtractSlice(rewriter, firstExtract.source, slice);
  return repad(rewriter, second, result, second.result.type, { low: amountsOf(second).low, high });
});
