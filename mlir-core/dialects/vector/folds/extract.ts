// Folds of `vector.extract`, most of which look through the op that made its source.
import { invertPermutation, permute } from "../../../builtin/affine/permutations";
import { bytesPerElement, DenseElementsAttr } from "../../../builtin/elements";
import { VectorType } from "../../../builtin/shaped-types";
import type { IndexType } from "../../../builtin/types";
import type { Constants } from "../../../interfaces/constants";
import { dynamicsOf, mix, type Mixed, staticsOf } from "../../../interfaces/mixed";
import type { Value } from "../../../ir/value";
import { fold, type FoldResult, IN_PLACE } from "../../../rewrite/fold";
import { denseIn, flatIndex } from "../../shaped-utils/elements";
import { isPoison } from "../../ub/ops";
import { endsWithDims, repeatedIn } from "../facts";
import { Extract, ExtractStridedSlice, FromElements, InsertStridedSlice, ShapeCast, Shuffle, Transpose } from "../ops";
import {
  chainFrom,
  definingExtract,
  definingInsert,
  type ExtractOp,
  isDynamic,
  isExact,
  isKnown,
  positionAt,
} from "../positions";
import { dimsOf, isUnit, rankOf } from "../shapes";
import { foldPosition, poisonPosition } from "./elements";

/** Has the op read `source` at `position` instead. */
function redirect(extract: ExtractOp, source: Value, position: readonly Mixed[]): FoldResult {
  if (source.type === extract.result.type) return source;
  if (source === extract.source) return undefined;
  extract.source = source as Value<VectorType>;
  extract.dynamic_position = dynamicsOf(position) as Value<IndexType>[];
  extract.static_position = staticsOf(position);
  return IN_PLACE;
}

function ofConstant({ source, result: { type }, static_position }: ExtractOp, constants: Constants): FoldResult {
  const dense = denseIn(constants(source));
  if (dense?.isSplat) return type instanceof VectorType ? dense.withType(type) : dense.at(0);
  if (!dense || isDynamic(static_position) || source.type.isScalable) return undefined;
  const first = flatIndex(source.type.shape, static_position);
  if (!(type instanceof VectorType)) return dense.at(first);
  const size = bytesPerElement(type.elementType);
  return DenseElementsAttr.fromData(type, dense.data.subarray(first * size, (first + type.elementCount) * size));
}

function ofExtract(extract: ExtractOp): FoldResult {
  const inner = definingExtract(extract.source);
  if (!inner || isDynamic(inner.static_position)) return undefined;
  return redirect(extract, inner.source, [...inner.static_position, ...extract.static_position]);
}

/** Follows the position back through transposes, and past inserts that do not touch it. */
function ofInsertsAndTransposes(extract: ExtractOp): FoldResult {
  // The dimensions that are taken whole are marked -1, -2 and so on, so that it shows when they are out of order.
  const whole = dimsOf(extract.result.type).map((_, i) => -1 - i);
  let wanted = [...extract.static_position, ...whole];
  const readFrom = (source: Value): FoldResult => {
    const depth = wanted.length - whole.length;
    const isInOrder = whole.every((mark, i) => wanted[depth + i] === mark);
    return isInOrder ? redirect(extract, source, wanted.slice(0, depth)) : undefined;
  };
  let source: Value = extract.source;
  for (const seen = new Set<Value>(); !seen.has(source);) {
    seen.add(source);
    const transpose = Transpose.defining(source);
    const insert = definingInsert(source);
    if (transpose) {
      wanted = permute(wanted, invertPermutation(transpose.permutation));
      source = transpose.vector;
    } else if (insert) {
      const written = insert.static_position;
      if (written.every((index, i) => index >= 0 && index === wanted[i])) {
        wanted = wanted.slice(written.length);
        return readFrom(insert.valueToStore);
      }
      if (!written.some((index, i) => index >= 0 && wanted[i] >= 0 && index !== wanted[i])) return undefined;
      source = insert.dest;
    } else return source === extract.source ? undefined : readFrom(source);
  }
  return undefined;
}

function ofBroadcast(extract: ExtractOp): FoldResult {
  const input = repeatedIn(extract.source);
  if (!input || !endsWithDims(input.type, extract.result.type)) return undefined;
  const dims = dimsOf(input.type);
  const position = mix(extract.static_position, extract.dynamic_position).slice(extract.source.type.rank - dims.length);
  return redirect(
    extract,
    input,
    position.map((index, i) => (isUnit(dims[i]) ? 0 : index)),
  );
}

function ofShuffle(extract: ExtractOp): FoldResult {
  const shuffle = Shuffle.defining(extract.source);
  if (shuffle?.v1.type.rank !== 1) return undefined;
  const row = shuffle.mask[extract.static_position[0]];
  const [length] = shuffle.v1.type.shape;
  if (row < 0) return poisonPosition({ op: extract.op, static_position: [row] });
  return row < length ? redirect(extract, shuffle.v1, [row]) : redirect(extract, shuffle.v2, [row - length]);
}

function ofShapeCast(extract: ExtractOp): FoldResult {
  const source = ShapeCast.defining(extract.source)?.source;
  if (!source || !endsWithDims(source.type, extract.result.type)) return undefined;
  const [from, to] = [source, extract.source].map(({ type }) =>
    dimsOf(type).slice(0, type.rank - rankOf(extract.result.type)),
  );
  // A scalable dimension scales the stride of each one before it.
  const hasFixedStrides = (dims: typeof from): boolean =>
    dims.every((dim, i) => !dim.isScalable || dims.slice(0, i).every(isUnit));
  if (!hasFixedStrides(from) || !hasFixedStrides(to)) return undefined;
  const flat = flatIndex(extract.source.type.shape.slice(0, to.length), extract.static_position);
  return redirect(extract, source, positionAt(source.type.shape.slice(0, from.length), flat));
}

function ofExtractedSlice(extract: ExtractOp): FoldResult {
  const slice = ExtractStridedSlice.defining(extract.source);
  if (!slice || !endsWithDims(slice.source.type, extract.result.type)) return undefined;
  return redirect(
    extract,
    slice.source,
    extract.static_position.map((index, i) => index + (slice.offsets[i] ?? 0)),
  );
}

function ofInsertedSlices(extract: ExtractOp): FoldResult {
  const { source, result } = extract;
  for (const insert of chainFrom(InsertStridedSlice.defining(source), ({ dest }) =>
    InsertStridedSlice.defining(dest),
  )) {
    const { type } = insert.valueToStore;
    if (rankOf(result.type) > type.rank) return undefined;
    const lead = source.type.rank - type.rank;
    const within = extract.static_position.map((index, i) => index - insert.offsets[i]);
    if (within.some((index, i) => index < 0 || index >= (type.shape[i - lead] ?? 1))) continue;
    return endsWithDims(type, result.type) ? redirect(extract, insert.valueToStore, within.slice(lead)) : undefined;
  }
  return undefined;
}

function ofElements({ source, result, static_position }: ExtractOp): FoldResult {
  if (result.type instanceof VectorType) return undefined;
  return FromElements.defining(source)?.op.operand(flatIndex(source.type.shape, static_position));
}

fold(Extract, (extract, constants) => {
  const { source, result } = extract;
  if (!isExact(extract)) return undefined;
  if (source.type === result.type) return source;
  if (isPoison(constants(source))) return constants(source);
  const folded =
    foldPosition(extract, source.type, constants) ?? poisonPosition(extract) ?? ofConstant(extract, constants);
  if (folded || !isKnown(extract.static_position)) return folded ?? ofBroadcast(extract);
  return (
    ofExtract(extract) ??
    ofInsertsAndTransposes(extract) ??
    ofBroadcast(extract) ??
    ofShuffle(extract) ??
    ofShapeCast(extract) ??
    ofExtractedSlice(extract) ??
    ofInsertedSlices(extract) ??
    ofElements(extract)
  );
});
