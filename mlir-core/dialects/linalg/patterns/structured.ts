// Patterns on any structured op: static sizes, and ops that do nothing.
import { DYNAMIC, haveCompatibleShapes, MemRefType, RankedTensorType } from "../../../builtin/shaped-types";
import { tiedInit, worksOnTensors } from "../../../interfaces/destination-style";
import type { Builder } from "../../../ir/builder";
import type { Operation } from "../../../ir/operation";
import { sameItems, type Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { opPattern, type Pattern, pattern } from "../../../rewrite/pattern";
import { castTo, isRefiningCast } from "../../tensor/casts";
import { Cast } from "../../tensor/ops";
import { cloneWithOperands } from "../builders";
import { Broadcast, Copy, Generic } from "../ops";
import { hasUsualBody, operandShape, Structured } from "../structured";

/** MLIR tries a dialect's patterns in this order: linalg's, tensor's on casts, and then those of single ops. */
export const BEFORE_CASTS = { benefit: 2 };
export const AFTER_CASTS = { benefit: 0 };

/** The results of `copy`, with the types of those of `op`. */
export function castBack(builder: Builder, copy: Operation, op: Operation): Value[] {
  return copy.results.map((result, i) => castTo(builder, result, op.results[i].type));
}

export const onEmptyBuffer = opPattern(
  Structured,
  (op, rewriter) =>
    op.operandTypes.some((type) => type instanceof MemRefType && type.shape.includes(0)) && rewriter.eraseOp(op),
  BEFORE_CASTS,
);

/** A cast that runs only under a condition proves nothing about the op outside. */
export const castOfResult = pattern(Cast, ({ op: cast, source, dest }, rewriter) => {
  const op = source.definingOp;
  if (!op?.has(Structured) || op.block !== cast.block || !isRefiningCast(cast) || source.type === dest.type)
    return false;
  const init = tiedInit(source)!;
  const copy = cloneWithOperands(
    rewriter,
    op,
    op.operands.with(init.index, castTo(rewriter.at(op), init.value, dest.type)),
  );
  rewriter.replaceOp(op, castBack(rewriter, copy, op));
  return copy.results[source.index];
});

/** A loop's trip count that one operand states holds for all that it indexes. */
export const shareStaticSizes = opPattern(
  Structured,
  (op, rewriter) => {
    if (!op.uses.some(({ value }) => operandShape(value).includes(DYNAMIC)) || !worksOnTensors(op)) return undefined;
    const { indexingMaps } = Structured.require(op);
    if (!indexingMaps.every((map) => map.isProjectedPermutation())) return undefined;
    const { operands } = op;
    const loops = indexingMaps.map((map) => map.dimPositions);
    const known: number[] = [];
    operands.forEach((value, i) =>
      operandShape(value).forEach((size, dim) => size !== DYNAMIC && (known[loops[i][dim]] ??= size)),
    );
    const types = operands.map(({ type }, i) =>
      type instanceof RankedTensorType
        ? type.withShape(type.shape.map((size, dim) => (size === DYNAMIC ? (known[loops[i][dim]] ?? size) : size)))
        : type,
    );
    if (sameItems(types, op.operandTypes)) return undefined;
    const refined = operands.map((value, i) => castTo(rewriter, value, types[i]));
    return castBack(rewriter, cloneWithOperands(rewriter, op, refined), op);
  },
  BEFORE_CASTS,
);

const canCast = (from: Type, to: Type): boolean => from instanceof RankedTensorType && haveCompatibleShapes(from, to);

/** Maps that skip elements, as that of a diagonal does, leave part of the init in the result. */
const eraseIdentity: Pattern["rewrite"] = (op, rewriter) => {
  const body = op.regions[0].entry;
  if (body.firstOp !== body.lastOp) return undefined;
  const { indexingMaps, inputs, inits } = Structured.require(op);
  const yielded = body.terminator.operands;
  if (!indexingMaps.every((map) => map.equals(indexingMaps[0]))) return undefined;
  if (!yielded.every((value) => value.argumentOf === body)) return undefined;
  if (op.results.length === 0) return inputs.length === 1 && sameItems(inputs, inits) && rewriter.eraseOp(op);
  const sources = yielded.map((value) => op.operand(value.index));
  if (!indexingMaps[0].isPermutation && !sameItems(sources, inits)) return undefined;
  if (!op.results.every(({ type }, i) => canCast(sources[i].type, type))) return undefined;
  return op.results.map(({ type }, i) => castTo(rewriter, sources[i], type));
};

export const identity = [Generic, Broadcast].map((kind) => opPattern(kind, eraseIdentity, AFTER_CASTS));

export const copyOntoItself = pattern(
  Copy,
  ({ op, inputs, outputs }) => sameItems(inputs, outputs) && hasUsualBody(op) && inputs.slice(0, op.results.length),
  AFTER_CASTS,
);
