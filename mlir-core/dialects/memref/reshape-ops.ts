// The same elements under another shape.
import { DYNAMIC, MemRefType, type Shape } from "../../builtin/shaped-types";
import { hasIdentityLayout } from "../../builtin/strides";
import {
  AffineMapProp,
  AnyRankedOrUnrankedMemRef,
  AnySignlessInteger,
  anyTypeOf,
  DenseI64Array,
  Index,
  memRefOf,
  parseTypeFor,
  variadic,
} from "../../define";
import { AlwaysSpeculatable, MemoryEffects, Pure, reads } from "../../interfaces/effects";
import { countDynamic, mix } from "../../interfaces/mixed";
import { ReifyShapes } from "../../interfaces/shape-reification";
import { DynamicIndexList, ViewLike } from "../../interfaces/view-like";
import type { Problem } from "../../ir/diagnostic";
import type { Value } from "../../ir/value";
import { productOfSizes, type Reassociation, ReassociationProp } from "../shaped-utils/reassociation";
import { parseMemRefType, printTypesOf } from "./access-syntax";
import { AnyStridedMemRef, memref, oneDimensional } from "./dialect";
import { collapsedType, expandedType, transposedType, withCanonicalLayout } from "./layouts";

export const Reshape = memref.op("reshape", {
  summary: "A contiguous buffer under the shape that another buffer holds.",
  operands: {
    source: AnyRankedOrUnrankedMemRef,
    shape: oneDimensional(memRefOf(anyTypeOf([AnySignlessInteger, Index]))),
  },
  results: { result: AnyRankedOrUnrankedMemRef },
  traits: [AlwaysSpeculatable],
  format: "$source `(` $shape `)` attr-dict `:` functional-type(operands, results)",
  resultName: "reshape",
  verify({ source: { type: from }, shape, result: { type: to } }) {
    if (from.elementType !== to.elementType)
      return "element types of source and destination memref types should be the same";
    if (from instanceof MemRefType && !hasIdentityLayout(from))
      return "source memref type should have identity affine map";
    if (!(to instanceof MemRefType)) return undefined;
    if (!hasIdentityLayout(to)) return "result memref type should have identity affine map";
    const [length] = shape.type.shape;
    if (length === DYNAMIC)
      return "cannot use shape operand with dynamic length to reshape to statically-ranked memref type";
    return length === to.rank ? undefined : "length of shape operand differs from the result's memref rank";
  },
});

MemoryEffects.implement(Reshape, (reshape) => [reads(reshape.shape)]);
ViewLike.implement(Reshape, (reshape) => reshape.source);

export const ExpandShape = memref.op("expand_shape", {
  summary: "Splits each dimension into a group of them.",
  operands: { src: AnyStridedMemRef, output_shape: variadic(Index) },
  results: { result: AnyStridedMemRef },
  properties: { reassociation: ReassociationProp, static_output_shape: DenseI64Array },
  traits: [Pure],
  format:
    "$src $reassociation `output_shape` custom<DynamicIndexList>($output_shape, $static_output_shape) " +
    "attr-dict `:` type($src) `into` type($result)",
  directives: { DynamicIndexList },
  resultName: "expand_shape",
  verify({ src: { type: from }, result: { type: to }, reassociation, static_output_shape, output_shape }) {
    if (from.rank > to.rank)
      return `has source rank ${from.rank} and result rank ${to.rank}. This is not an expansion (${from.rank} > ${to.rank}).`;
    return (
      verifyGroups(from.shape, to.shape, reassociation) ??
      compareTypes("expanded", expandedType(from, to.shape, reassociation)!, to) ??
      verifyOutputShape(to, static_output_shape, output_shape)
    );
  },
});

ViewLike.implement(ExpandShape, (expand) => expand.src);
ReifyShapes.implement(ExpandShape, (expand) => () => mix(expand.static_output_shape, expand.output_shape));

export const CollapseShape = memref.op("collapse_shape", {
  summary: "Joins each group of dimensions into one.",
  operands: { src: AnyStridedMemRef },
  results: { result: AnyStridedMemRef },
  properties: { reassociation: ReassociationProp },
  traits: [Pure],
  format: "$src $reassociation attr-dict `:` type($src) `into` type($result)",
  resultName: "collapse_shape",
  verify({ src: { type: from }, result: { type: to }, reassociation }) {
    if (from.rank < to.rank)
      return `has source rank ${from.rank} and result rank ${to.rank}. This is not a collapse (${from.rank} < ${to.rank}).`;
    const problem = verifyGroups(to.shape, from.shape, reassociation);
    if (problem) return problem;
    if (reassociation.some((group) => group.length === 0)) return "reassociation indices must not be empty";
    const expected = collapsedType(from, reassociation);
    if (!expected) return "invalid source layout map or collapsing non-contiguous dims";
    return compareTypes("collapsed", expected, to);
  },
});

ViewLike.implement(CollapseShape, (collapse) => collapse.src);

function compareTypes(what: string, expected: MemRefType, actual: MemRefType): Problem {
  return expected === actual ? undefined : `expected ${what} type to be '${expected}' but found '${actual}'`;
}

function verifyGroups(collapsed: Shape, expanded: Shape, groups: Reassociation): Problem {
  if (groups.length !== collapsed.length)
    return `invalid number of reassociation groups: found ${groups.length}, expected ${collapsed.length}`;
  let next = 0;
  for (const [i, group] of groups.entries()) {
    for (const dim of group) {
      if (dim !== next++) return "reassociation indices must be contiguous";
      if (dim >= expanded.length) return `reassociation index ${dim} is out of bounds`;
    }
    const size = productOfSizes(group.map((dim) => expanded[dim]));
    if ((size === DYNAMIC) !== (collapsed[i] === DYNAMIC))
      return `collapsed dim (${i}) must be dynamic if and only if reassociation group is dynamic`;
    if (size !== collapsed[i])
      return `collapsed dim size (${collapsed[i]}) must equal reassociation group size (${size})`;
  }
  if (collapsed.length === 0)
    return expanded.every((size) => size === 1)
      ? undefined
      : "rank 0 memrefs can only be extended/collapsed with/from ones";
  if (next === expanded.length) return undefined;
  return `expanded rank (${expanded.length}) inconsistent with number of reassociation indices (${next})`;
}

function verifyOutputShape({ rank, shape }: MemRefType, statics: Shape, dynamics: readonly Value[]): Problem {
  if (statics.length !== rank)
    return `expected number of static shape bounds to be equal to the output rank (${rank}) but found ${statics.length} inputs instead`;
  const count = countDynamic(statics);
  if (count !== dynamics.length) {
    const counts = `static_output_shape has ${count} dynamic dims while output_shape has ${dynamics.length} values`;
    return `mismatch in dynamic dims in output_shape and static_output_shape: ${counts}`;
  }
  const wrong = shape.findIndex((size, i) => size !== DYNAMIC && size !== statics[i]);
  return wrong < 0 ? undefined : `invalid output shape provided at pos ${wrong}`;
}

export const Transpose = memref.op("transpose", {
  summary: "A view with the dimensions in another order.",
  operands: { in: AnyStridedMemRef },
  results: { result: AnyStridedMemRef },
  properties: { permutation: AffineMapProp },
  traits: [Pure],
  resultName: "transpose",
  syntax: {
    parse(parser) {
      const source = parser.parseOperand();
      const permutation = parser.parseAffineMap();
      const attributes = parser.parseOptionalAttrDict();
      const input = parser.resolve(source, parseMemRefType(parser));
      parser.expectKeyword("to");
      return { in: input, permutation, attributes, result: parseTypeFor(parser, AnyStridedMemRef) };
    },
    print(printer, transpose) {
      printer.write(" ");
      printer.printOperand(transpose.in);
      printer.write(` ${transpose.permutation}`);
      printer.printAttrDict(transpose.op.attributes.entries);
      printTypesOf(printer, transpose.in);
      printer.write(" to ");
      printer.printType(transpose.result.type);
    },
  },
  verify({ in: { type: from }, result: { type: to }, permutation }) {
    if (!permutation.isPermutation) return "expected a permutation map";
    if (permutation.dimCount !== from.rank) return "expected a permutation map of same rank as the input";
    const expected = withCanonicalLayout(transposedType(from, permutation.dimPositions));
    if (withCanonicalLayout(to) === expected) return undefined;
    return `result type '${to}' is not equivalent to the canonical transposed input type '${expected}'`;
  },
});
