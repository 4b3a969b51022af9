// Asking for the sizes of structured ops, and making such ops from others.
import { DYNAMIC, MemRefType, RankedTensorType } from "../../builtin/shaped-types";
import type { PartsOf } from "../../define";
import type { Mixed } from "../../interfaces/mixed";
import type { Builder } from "../../ir/builder";
import { Mapping } from "../../ir/clone";
import type { Operation } from "../../ir/operation";
import { Region } from "../../ir/region";
import type { Type } from "../../ir/uniqued";
import { typesOf, type Value } from "../../ir/value";
import { createOrFold } from "../../rewrite/create-or-fold";
import type { Rewriter } from "../../rewrite/rewriter";
import { initUses } from "../../interfaces/destination-style";
import { buildIndex } from "../arith/constants";
import { Dim } from "../memref/ops";
import { tensorSize } from "../tensor/builders";
import { Broadcast, Fill, Generic, Transpose } from "./ops";
import { FILL } from "./ops/bodies";
import { buildImpliedBody } from "./ops/implied-body";
import { passingBody } from "./ops/primitive-syntax";
import { loopSources, operandShape, type StructuredOp } from "./structured";

/** The size of a tensor or a memref in one dimension. */
export function operandSize(builder: Builder, source: Value, dim: number): Mixed {
  if (!(source.type instanceof MemRefType)) return tensorSize(builder, source, dim);
  const size = source.type.shape[dim];
  return size === DYNAMIC ? createOrFold(builder, Dim, { source, index: buildIndex(builder, dim) }) : size;
}

export function operandSizes(builder: Builder, source: Value): Mixed[] {
  return operandShape(source).map((_, dim) => operandSize(builder, source, dim));
}

/** The trip count of each loop. As MLIR does, it asks for every size of every operand, and leaves some unused. */
export function loopRanges(builder: Builder, structured: StructuredOp): Mixed[] {
  const sizes = structured.op.operands.map((operand) => operandSizes(builder, operand));
  return loopSources(structured).map(({ operand, dim }) => sizes[operand][dim]);
}

const tensorTypesOf = (inits: readonly Value[]): Type[] =>
  typesOf(inits).filter((type) => type instanceof RankedTensorType);

/** A copy of an op in destination style, with as many other operands. Its results have the types of its new inits. */
export function cloneWithOperands(builder: Builder, op: Operation, operands: readonly Value[]): Operation {
  const { kind, location, attributes } = op;
  const resultTypes = tensorTypesOf(initUses(op).map((use) => operands[use.index]));
  const regions = op.regions.map(() => new Region());
  const copy = builder.create({
    kind,
    location,
    attributes,
    operands,
    resultTypes,
    regions,
    properties: [...op.properties],
  });
  op.regions.forEach((region, i) => builder.cloneRegion(region, regions[i], new Mapping()));
  return copy;
}

/** Replaces a structured op with the `linalg.generic` that does the same. A generic op is returned as it is. */
export function generalize(rewriter: Rewriter, structured: StructuredOp): Operation {
  const { op, inputs, inits, indexingMaps, iteratorTypes } = structured;
  if (op.kind === Generic) return op;
  const generic = Generic.create(rewriter.at(op), {
    inputs,
    outputs: inits,
    indexing_maps: indexingMaps,
    iterator_types: iteratorTypes,
    result_tensors: op.resultTypes,
  });
  rewriter.inlineRegion(op.regions[0], generic.region);
  rewriter.replaceOp(op, generic);
  return generic.op;
}

export function buildFill(builder: Builder, value: Value, init: Value): Operation {
  const region = buildImpliedBody(FILL, [value, init], (message) => new Error(message));
  return Fill.create(builder, { inputs: [value], outputs: [init], region, result_tensors: tensorTypesOf([init]) }).op;
}

function rearranging({ location }: Builder, input: Value, init: Value): Omit<PartsOf<typeof Transpose>, "permutation"> {
  return { input, init, result: tensorTypesOf([init]), region: passingBody([input, init], location) };
}

export function buildTranspose(builder: Builder, input: Value, init: Value, permutation: readonly number[]): Operation {
  return Transpose.create(builder, { ...rearranging(builder, input, init), permutation }).op;
}

export function buildBroadcast(builder: Builder, input: Value, init: Value, dimensions: readonly number[]): Operation {
  return Broadcast.create(builder, { ...rearranging(builder, input, init), dimensions }).op;
}
