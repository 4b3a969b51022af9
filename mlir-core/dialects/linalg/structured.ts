// Structured ops: a nest of loops, a map from the loops to each operand's indices, and a body on single elements.
import type { AffineMap } from "../../builtin/affine/map";
import { MemRefType, RankedTensorType, type Shape, ShapedType, VectorType } from "../../builtin/shaped-types";
import type { Block } from "../../ir/block";
import { OpInterface } from "../../ir/interface";
import type { Operation } from "../../ir/operation";
import { NONE, type Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import type { IteratorType } from "./dialect";

export interface LoopNest {
  /** One for each operand. */
  readonly indexingMaps: readonly AffineMap[];
  /** One for each loop, from the outermost. */
  readonly iteratorTypes: readonly IteratorType[];
}

/** The operands are the inputs and then the inits. The body has an argument for each, and yields one for each init. */
export interface StructuredOp extends LoopNest {
  readonly op: Operation;
  readonly inputs: readonly Value[];
  readonly inits: readonly Value[];
  readonly body: Block;
}

/** `Structured.of(op)` is undefined for any other op. The model is a snapshot: ask again after changing the op. */
export const Structured = new OpInterface<StructuredOp>("LinalgOp");

/** Rewrites that go by the name of an op hold only while it has the body that the name implies. */
export const hasUsualBody = (op: Operation): boolean => !op.kind.needsGenericForm?.(op);

/** A vector counts as one element. */
export function operandShape({ type }: Value): Shape {
  return type instanceof ShapedType && !(type instanceof VectorType) ? type.shape : NONE;
}

/** What the body sees of an operand. */
export function bodyTypeOf({ type }: Value): Type {
  return type instanceof MemRefType || type instanceof RankedTensorType ? type.elementType : type;
}

export const parallelLoops = (count: number): IteratorType[] => Array<IteratorType>(count).fill("parallel");

/** The loops that index the result are parallel, and the others reduce. */
export function loopsWriting(result: AffineMap): IteratorType[] {
  return Array.from({ length: result.dimCount }, (_, loop) => (result.usesDim(loop) ? "parallel" : "reduction"));
}

interface OperandDim {
  readonly operand: number;
  readonly dim: number;
}

/** For each loop, the first dimension of an operand that it alone indexes, which gives its trip count. */
export function loopSources({ indexingMaps }: Pick<LoopNest, "indexingMaps">): OperandDim[] {
  const sources: OperandDim[] = [];
  indexingMaps.forEach((map, operand) =>
    map.dimPositions.forEach((loop, dim) => loop >= 0 && (sources[loop] ??= { operand, dim })),
  );
  return sources;
}

/** The trip count of each loop, or `DYNAMIC`. */
export function staticLoopRanges(structured: StructuredOp): number[] {
  return loopSources(structured).map(({ operand, dim }) => operandShape(structured.op.operand(operand))[dim]);
}
