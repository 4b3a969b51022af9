// The ops that take a strided part of a tensor, replace one, or pad a tensor.
import { DYNAMIC, RankedTensorType } from "../../../builtin/shaped-types";
import { IndexType } from "../../../builtin/types";
import {
  AnyRankedTensor,
  DenseI64Array,
  implicitTerminator,
  Index,
  OneBlockRegion,
  typesMatchWith,
  UnitProp,
  variadic,
} from "../../../define";
import { DestinationStyle } from "../../../interfaces/destination-style";
import { Pure } from "../../../interfaces/effects";
import { countDynamic } from "../../../interfaces/mixed";
import { ParallelCombining } from "../../../interfaces/parallel-combining";
import {
  DynamicIndexList,
  OffsetSizeAndStride,
  sliceOf,
  sliceParts,
  type SliceParts,
} from "../../../interfaces/view-like";
import type { Problem } from "../../../ir/diagnostic";
import type { Operation } from "../../../ir/operation";
import { SLICE_FORMAT, SLICE_OPERANDS, SLICE_PROPERTIES } from "../../shaped-utils/slice-definition";
import { findOutOfBounds, rankReductionMismatch } from "../../shaped-utils/slices";
import { tensor } from "../dialect";
import { Yield } from "./elements";

const SLICE_AND_TYPE = `\`\` ${SLICE_FORMAT} attr-dict \`:\` type($source)`;

function verifySlice(
  view: SliceParts & { readonly op: Operation },
  whole: RankedTensorType,
  part: RankedTensorType,
): Problem {
  const expected = whole.withShape(view.static_sizes);
  const messages = {
    rank: () => "expected rank to be smaller or equal to the other rank. ",
    sizes: () => `expected type to be '${expected}' or a rank-reduced version. (size mismatch) `,
    element: () => `expected element type to be '${expected.elementType}'`,
  };
  const mismatch = rankReductionMismatch(expected, part);
  const message = mismatch ? messages[mismatch]() : findOutOfBounds(whole.shape, sliceOf(view));
  return message && view.op.error(message);
}

export const ExtractSlice = tensor.op("extract_slice", {
  summary: "A strided part of a tensor. Dimensions of size 1 may be dropped.",
  operands: { source: AnyRankedTensor, ...SLICE_OPERANDS },
  results: { result: AnyRankedTensor },
  properties: SLICE_PROPERTIES,
  traits: [Pure],
  format: `$source ${SLICE_AND_TYPE} \`to\` type($result)`,
  directives: { DynamicIndexList },
  resultName: "extracted_slice",
  verify: (slice) => verifySlice(slice, slice.source.type, slice.result.type),
});

OffsetSizeAndStride.implement(ExtractSlice, (parts) => ({ parts, rank: parts.source.type.rank }));

const INSERTION = {
  operands: { source: AnyRankedTensor, dest: AnyRankedTensor, ...SLICE_OPERANDS },
  properties: SLICE_PROPERTIES,
  format: `$source \`into\` $dest ${SLICE_AND_TYPE} \`into\` type($dest)`,
  directives: { DynamicIndexList },
};

export const InsertSlice = tensor.op("insert_slice", {
  ...INSERTION,
  summary: "A copy of a tensor with a strided part replaced.",
  results: { result: AnyRankedTensor },
  traits: [Pure, typesMatchWith("expected result type to match dest type", "dest", "result", (type) => type)],
  resultName: "inserted_slice",
  verify: (slice) => verifySlice(slice, slice.dest.type, slice.source.type),
});

DestinationStyle.implement(InsertSlice, () => ({ firstInit: 1, initCount: 1 }));

export const ParallelInsertSlice = tensor.op("parallel_insert_slice", {
  ...INSERTION,
  summary: "What one thread of a parallel loop writes into a shared result.",
  verify(slice) {
    const { parentOp } = slice.op;
    if (parentOp?.name === "scf.forall.in_parallel") return verifySlice(slice, slice.dest.type, slice.source.type);
    return slice.op.error(`expected InParallelOpInterface parent, got:${parentOp}`);
  },
});

ParallelCombining.implement(ParallelInsertSlice, (slice) => ({
  destination: slice.dest,
  combineInto: (builder, dest) =>
    InsertSlice.create(builder, { source: slice.source, dest, ...sliceParts(sliceOf(slice)) }).result,
}));

OffsetSizeAndStride.implement(InsertSlice, (parts) => ({ parts, rank: parts.dest.type.rank }));
OffsetSizeAndStride.implement(ParallelInsertSlice, (parts) => ({ parts, rank: parts.dest.type.rank }));

/** Dynamic wherever the size or an amount is. */
export function paddedShape(shape: readonly number[], low: readonly number[], high: readonly number[]): number[] {
  return shape.map((size, i) => ([size, low[i], high[i]].includes(DYNAMIC) ? DYNAMIC : size + low[i] + high[i]));
}

export const Pad = tensor.op("pad", {
  summary: "Surrounds a tensor with elements that a region computes from their indices.",
  operands: { source: AnyRankedTensor, low: variadic(Index), high: variadic(Index) },
  results: { result: AnyRankedTensor },
  properties: { static_low: DenseI64Array, static_high: DenseI64Array, nofold: UnitProp },
  regions: { region: OneBlockRegion },
  traits: [Pure, implicitTerminator("tensor.yield")],
  format:
    "$source (`nofold` $nofold^)? `low` `` custom<DynamicIndexList>($low, $static_low) " +
    "`high` `` custom<DynamicIndexList>($high, $static_high) $region attr-dict `:` type($source) `to` type($result)",
  directives: { DynamicIndexList },
  resultName: "padded",
  verify({ op, source: { type: from }, result: { type }, static_low: low, static_high: high }) {
    if (low.length !== from.rank || high.length !== from.rank) {
      return op.error(`failed to infer expectedType from sourceType '${from}', specified resultType is '${type}'`);
    }
    if (countDynamic([...low, ...high]) !== op.uses.length - 1) {
      return "expected an operand for each dynamic amount of padding";
    }
    const shape = paddedShape(from.shape, low, high);
    if (type.rank === from.rank && shape.every((size, i) => size === DYNAMIC || size === type.shape[i]))
      return undefined;
    return op.error(
      `specified type '${type}' does not match the inferred type '${RankedTensorType.get(shape, from.elementType)}'`,
    );
  },
  verifyRegions({ op, region, result: { type } }) {
    if (region.arguments.length !== type.rank) return op.error(`expected the block to have ${type.rank} arguments`);
    const wrong = region.arguments.findIndex((argument) => !(argument.type instanceof IndexType));
    if (wrong >= 0) return `expected block argument ${wrong + 1} to be an index`;
    if (Yield.view(region.entry.terminator).value.type === type.elementType) return undefined;
    return "expected yield type to match shape element type";
  },
});
