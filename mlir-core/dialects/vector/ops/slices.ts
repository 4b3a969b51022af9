// The ops that read or write a block of a vector.
import type { Shape, VectorType } from "../../../builtin/shaped-types";
import {
  allElementTypesMatch,
  allTypesMatch,
  AnyVector,
  I64ArrayProp,
  I64Prop,
  narrowed,
  rule,
  typesNamed,
} from "../../../define";
import { Pure } from "../../../interfaces/effects";
import { firstProblem, type Problem } from "../../../ir/diagnostic";
import type { Trait } from "../../../ir/trait";
import { NonZeroRankVector, sameElements, SOURCE_TO_RESULT, vector } from "../dialect";

/** Each of `values` counts from `first`, and has as many choices as its dimension has elements. */
function verifyRange(name: string, values: readonly number[], shape: Shape, first: 0 | 1): Problem {
  const at = values.findIndex((value, i) => value < first || value >= shape[i] + first);
  return at < 0 ? undefined : `expected ${name} dimension ${at} to be confined to [${first}, ${shape[at] + first})`;
}

function verifyStrides(strides: readonly number[]): Problem {
  return strides.every((stride) => stride === 1) ? undefined : "expected strides to be confined to [1, 2)";
}

/** A slice takes all of a scalable dimension. */
function verifyWhole(at: number, size: number, wholeSize: number): Problem {
  if (size === wholeSize) return undefined;
  return `expected size at idx=${at} to match the corresponding base size from the input vector (${size} vs ${wholeSize})`;
}

export const ExtractStridedSlice = vector.op("extract_strided_slice", {
  summary: "The block of the given sizes at the given offsets. Later dimensions are taken whole.",
  operands: { source: NonZeroRankVector },
  results: { result: NonZeroRankVector },
  properties: { offsets: I64ArrayProp, sizes: I64ArrayProp, strides: I64ArrayProp },
  traits: [Pure, sameElements("operand and result", "source")],
  format: SOURCE_TO_RESULT,
  verify({ source: { type }, result, offsets, sizes, strides }) {
    if (offsets.length !== sizes.length || offsets.length !== strides.length)
      return "expected offsets, sizes and strides attributes of same size";
    if (offsets.length > type.rank) return "expected offsets attribute of rank no greater than vector rank";
    const ends = offsets.map((offset, i) => offset + sizes[i]);
    const problem =
      verifyRange("offsets", offsets, type.shape, 0) ??
      verifyRange("sizes", sizes, type.shape, 1) ??
      verifyStrides(strides) ??
      verifyRange("sum(offsets, sizes)", ends, type.shape, 1);
    if (problem) return problem;
    const expected = type.withShape(type.shape.map((size, i) => sizes[i] ?? size));
    if (result.type !== expected) return `expected result type to be '${expected}'`;
    return firstProblem(sizes, (size, i) => (type.scalableDims[i] ? verifyWhole(i, size, type.shape[i]) : undefined));
  },
});

export const InsertStridedSlice = vector.op("insert_strided_slice", {
  summary: "A copy of a vector with the block at the given offsets replaced.",
  operands: { valueToStore: NonZeroRankVector, dest: NonZeroRankVector },
  results: { result: NonZeroRankVector },
  properties: { offsets: I64ArrayProp, strides: I64ArrayProp },
  traits: [Pure, sameElements("operand #0 and result", "valueToStore"), allTypesMatch("dest", "result")],
  format: "$valueToStore `,` $dest attr-dict `:` type($valueToStore) `into` type($dest)",
  verify({ valueToStore: { type: slice }, dest: { type }, offsets, strides }) {
    if (offsets.length !== type.rank) return "expected offsets of same size as destination vector rank";
    if (strides.length !== slice.rank) return "expected strides of same size as source vector rank";
    const lead = type.rank - slice.rank;
    if (lead < 0) return "expected source rank to be no greater than destination rank";
    const ends = offsets.map((offset, i) => offset + (slice.shape[i - lead] ?? 1));
    return (
      verifyRange("offsets", offsets, type.shape, 0) ??
      verifyStrides(strides) ??
      verifyRange("sum(offsets, source vector shape)", ends, type.shape, 1) ??
      firstProblem(slice.scalableDims, (isScalable, i) => {
        if (isScalable !== type.scalableDims[lead + i]) return `mismatching scalable flags (at source vector idx=${i})`;
        return isScalable ? verifyWhole(i, slice.shape[i], type.shape[lead + i]) : undefined;
      })
    );
  },
});

const Row = narrowed(AnyVector, " of ranks 1", (type) => type.rank === 1);
const ScalableRow = narrowed(Row, Row.description, (type) => type.isScalable);

function isAlignedTo(part: string, noun: string): Trait {
  return rule(`position is a multiple of the ${noun} length.`, (op) => {
    const [row] = typesNamed(op, part) as VectorType[];
    return I64Prop.decode(op.attribute("pos")!) % row.elementCount === 0;
  });
}

export const ScalableExtract = vector.op("scalable.extract", {
  summary: "A run of elements from a scalable vector. For a scalable result, the position is scaled too.",
  operands: { source: ScalableRow },
  results: { result: Row },
  properties: { pos: I64Prop },
  traits: [Pure, allElementTypesMatch("source", "result"), isAlignedTo("result", "result")],
  format: "$source `[` $pos `]` attr-dict `:` type($result) `from` type($source)",
});

export const ScalableInsert = vector.op("scalable.insert", {
  summary: "A copy of a scalable vector with a run of elements replaced.",
  operands: { valueToStore: Row, dest: ScalableRow },
  results: { result: ScalableRow },
  properties: { pos: I64Prop },
  traits: [
    Pure,
    allElementTypesMatch("valueToStore", "dest"),
    allTypesMatch("dest", "result"),
    isAlignedTo("valueToStore", "source"),
  ],
  format: "$valueToStore `,` $dest `[` $pos `]` attr-dict `:` type($valueToStore) `into` type($dest)",
});
