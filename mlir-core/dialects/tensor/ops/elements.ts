// The ops that make a tensor, cast one, or read and write single elements.
import { elementTypeOf, haveCompatibleShapes, type RankedTensorType } from "../../../builtin/shaped-types";
import { IndexType, type ScalarType } from "../../../builtin/types";
import {
  AnyFloat,
  AnyInteger,
  AnyRankedTensor,
  AnyTensor,
  AnyType,
  anyTypeOf,
  hasParent,
  implicitTerminator,
  Index,
  narrowed,
  OneBlockRegion,
  rule,
  tensorOf,
  typesMatchWith,
  variadic,
} from "../../../define";
import { Cast as CastInterface } from "../../../interfaces/cast";
import { ReturnLike } from "../../../interfaces/control-flow";
import { DestinationStyle } from "../../../interfaces/destination-style";
import { ConditionallySpeculatable, NoMemoryEffect, Pure, RecursiveMemoryEffects } from "../../../interfaces/effects";
import { constantIndex } from "../../../interfaces/mixed";
import { ShapedDim } from "../../../interfaces/shape-reification";
import { Terminator } from "../../../ir/trait";
import type { Type } from "../../../ir/uniqued";
import { verifyDynamicSizeCount } from "../../shaped-utils/slices";
import { tensor } from "../dialect";

const CAST_FORMAT = "$source attr-dict `:` type($source) `to` type($dest)";
const NumericTensor = tensorOf(
  anyTypeOf([AnyInteger, AnyFloat], "signless integer or unsigned integer or signed integer or floating-point"),
);
const same = (type: Type): Type => type;

export const Cast = tensor.op("cast", {
  summary: "The same tensor under a type that says more, or less, about its shape.",
  operands: { source: AnyTensor },
  results: { dest: AnyTensor },
  traits: [Pure],
  format: CAST_FORMAT,
  resultName: "cast",
});

CastInterface.implement(
  Cast,
  ({ source, dest }) =>
    source.type.elementType === dest.type.elementType && haveCompatibleShapes(source.type, dest.type),
);

export const Bitcast = tensor.op("bitcast", {
  summary: "Reads each element's bits as another type of the same width.",
  operands: { source: NumericTensor },
  results: { dest: NumericTensor },
  traits: [Pure],
  format: CAST_FORMAT,
});

CastInterface.implement(Bitcast, ({ source, dest }) => {
  const [from, to] = [source, dest].map(({ type }) => (type.elementType as ScalarType).width);
  return from === to && haveCompatibleShapes(source.type, dest.type);
});

export const Dim = tensor.op("dim", {
  summary: "The size of one dimension.",
  operands: {
    source: narrowed(AnyTensor, "non-0-ranked or unranked tensor", (type) => !type.hasRank || type.rank > 0),
    index: Index,
  },
  results: { result: Index },
  traits: [NoMemoryEffect],
  format: "attr-dict $source `,` $index `:` type($source)",
  resultName: "dim",
});

ShapedDim.implement(Dim, ({ source, index }) => ({ source, dimension: index }));
ConditionallySpeculatable.implement(Dim, ({ source, index }) => {
  const dimension = constantIndex(index) ?? -1;
  return dimension >= 0 && dimension < source.type.rank;
});

export const Rank = tensor.op("rank", {
  summary: "The number of dimensions.",
  operands: { tensor: AnyTensor },
  results: { result: Index },
  traits: [Pure],
  format: "$tensor attr-dict `:` type($tensor)",
  resultName: "rank",
});

export const Empty = tensor.op("empty", {
  summary: "A tensor that has a shape, and elements that may be anything.",
  operands: { dynamicSizes: variadic(Index) },
  results: { result: AnyRankedTensor },
  traits: [Pure],
  format: "`(` $dynamicSizes `)` attr-dict `:` type($result)",
  verify: ({ result, dynamicSizes }) => verifyDynamicSizeCount(result.type, dynamicSizes),
});

export const Extract = tensor.op("extract", {
  summary: "Reads one element.",
  operands: { tensor: AnyRankedTensor, indices: variadic(Index) },
  results: { result: AnyType },
  traits: [Pure, typesMatchWith("result type matches element type of tensor", "tensor", "result", elementTypeOf)],
  format: "$tensor `[` $indices `]` attr-dict `:` type($tensor)",
  resultName: "extracted",
  verify: (extract) =>
    extract.indices.length === extract.tensor.type.rank ? undefined : "incorrect number of indices for extract_element",
});

export const Insert = tensor.op("insert", {
  summary: "A copy of a tensor with one element replaced.",
  operands: { scalar: AnyType, dest: AnyRankedTensor, indices: variadic(Index) },
  results: { result: AnyRankedTensor },
  traits: [
    Pure,
    typesMatchWith("result type matches type of dest", "dest", "result", same),
    typesMatchWith("scalar type matches element type of dest", "dest", "scalar", elementTypeOf),
  ],
  format: "$scalar `into` $dest `[` $indices `]` attr-dict `:` type($dest)",
  resultName: "inserted",
  verify: ({ indices, dest }) => (indices.length === dest.type.rank ? undefined : "incorrect number of indices"),
});

DestinationStyle.implement(Insert, () => ({ firstInit: 1, initCount: 1 }));

/** No op can list more elements, so a type that asks for more fails at once. */
const MAX_LISTED_ELEMENTS = 1 << 22;

export const FromElements = tensor.op("from_elements", {
  summary: "A tensor of the given elements, in row-major order.",
  operands: { elements: variadic(AnyType) },
  results: {
    result: narrowed(AnyRankedTensor, "statically shaped tensor of any type values", (type) => type.hasStaticShape),
  },
  traits: [
    Pure,
    rule(`it lists at most ${MAX_LISTED_ELEMENTS} elements`, (op) => op.uses.length <= MAX_LISTED_ELEMENTS),
    typesMatchWith("operand types match result element type", "result", "elements", (type: RankedTensorType) =>
      new Array<Type>(Math.min(type.elementCount, MAX_LISTED_ELEMENTS + 1)).fill(type.elementType),
    ),
  ],
  format: "$elements attr-dict `:` type($result)",
  resultName: "from_elements",
});

export const Splat = tensor.op("splat", {
  summary: "A tensor whose every element is one value.",
  operands: { input: AnyType, dynamicSizes: variadic(Index) },
  results: { aggregate: AnyRankedTensor },
  traits: [Pure, typesMatchWith("operand type matches element type of result", "aggregate", "input", elementTypeOf)],
  format: "$input (`[` $dynamicSizes^ `]`)? attr-dict `:` type($aggregate)",
  resultName: "splat",
  verify: ({ aggregate, dynamicSizes }) => verifyDynamicSizeCount(aggregate.type, dynamicSizes),
});

export const Yield = tensor.op("yield", {
  summary: "Gives the element that a region has computed.",
  operands: { value: AnyType },
  traits: [Pure, ReturnLike, Terminator, hasParent("tensor.generate", "tensor.pad")],
  format: "$value attr-dict `:` type($value)",
});

export const Generate = tensor.op("generate", {
  summary: "A tensor whose region computes each element from its indices.",
  operands: { dynamicExtents: variadic(Index) },
  results: { result: AnyRankedTensor },
  regions: { body: OneBlockRegion },
  traits: [RecursiveMemoryEffects, implicitTerminator("tensor.yield")],
  format: "$dynamicExtents $body attr-dict `:` type($result)",
  resultName: "generated",
  verify: ({ result, dynamicExtents }) => verifyDynamicSizeCount(result.type, dynamicExtents),
  verifyRegions({ op, body, result }) {
    if (!body.arguments.every(({ type }) => type instanceof IndexType))
      return op.error("all body arguments must be index");
    if (body.arguments.length !== result.type.rank) return op.error("must have one body argument per input dimension");
    if (Yield.view(body.entry.terminator).value.type === result.type.elementType) return undefined;
    return "body must be terminated with a `yield` operation of the tensor element type";
  },
});
