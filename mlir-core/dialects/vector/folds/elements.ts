// Folds of the ops that insert, list or mask elements.
import { bytesPerElement, DenseElementsAttr } from "../../../builtin/elements";
import type { VectorType } from "../../../builtin/shaped-types";
import type { Constants } from "../../../interfaces/constants";
import { constantIndex, dynamicsOf, mix, type Mixed, staticsOf } from "../../../interfaces/mixed";
import type { Operation } from "../../../ir/operation";
import { sameItems } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { fold, type FoldResult, IN_PLACE } from "../../../rewrite/fold";
import { denseIn, flatIndex, isNumber } from "../../shaped-utils/elements";
import { PoisonAttr } from "../../ub/ops";
import { POISON_INDEX } from "../dialect";
import { splatScalar, uniformBounds } from "../facts";
import { ConstantMask, FromElements, Insert, Mask, maskedOp, ToElements } from "../ops";
import { canSpellOut, definingInsert, type InsertOp, isDynamic, isExactInsert } from "../positions";

interface Positioned {
  readonly op: Operation;
  static_position: readonly number[];
  dynamic_position: readonly Value[];
}

const positionOf = (op: Positioned): Mixed[] => mix(op.static_position, op.dynamic_position);

/** Writes constant indices as numbers, but for those out of bounds, which the verifier would refuse. */
export function foldPosition(op: Positioned, { shape }: VectorType, constants: Constants): FoldResult {
  const position = positionOf(op).map((index, i) => {
    const known = constantIndex(index, constants);
    return known !== undefined && known >= POISON_INDEX && known < shape[i] ? known : index;
  });
  const dynamics = dynamicsOf(position);
  if (dynamics.length === op.dynamic_position.length) return undefined;
  op.dynamic_position = dynamics;
  op.static_position = staticsOf(position);
  return IN_PLACE;
}

export function poisonPosition({ op, static_position }: Omit<Positioned, "dynamic_position">): FoldResult {
  return static_position.includes(POISON_INDEX) ? PoisonAttr.get(op.context, {}) : undefined;
}

/** A constant with more elements than this is not copied for each of several users. */
export const MAX_COPIED_ELEMENTS = 256;

function insertIntoConstant(
  { valueToStore, dest, result, static_position }: InsertOp,
  constants: Constants,
): FoldResult {
  const { type } = dest;
  const [part, whole] = [constants(valueToStore), denseIn(constants(dest))];
  if (!whole || isDynamic(static_position) || !canSpellOut(type)) return undefined;
  if (type.elementCount > MAX_COPIED_ELEMENTS && !result.hasOneUse) return undefined;
  const dense = isNumber(part) ? DenseElementsAttr.get(type.withShape([]), [part]) : denseIn(part);
  if (!dense) return undefined;
  const size = bytesPerElement(type.elementType);
  const first = flatIndex(type.shape, static_position);
  // Filling repeats the one element that a splat holds.
  const data = Buffer.alloc(type.elementCount * size, whole.data);
  return DenseElementsAttr.fromData(
    type,
    data.fill(dense.data, first * size, (first + dense.type.elementCount) * size),
  );
}

function skipOverwritten(insert: InsertOp): FoldResult {
  const earlier = definingInsert(insert.dest);
  if (!earlier || earlier.dest === insert.dest || !sameItems(positionOf(earlier), positionOf(insert))) return undefined;
  insert.dest = earlier.dest;
  return IN_PLACE;
}

fold(Insert, (insert, constants) => {
  if (!isExactInsert(insert)) return undefined;
  if (insert.valueToStore.type === insert.dest.type) return insert.valueToStore;
  return (
    foldPosition(insert, insert.dest.type, constants) ??
    skipOverwritten(insert) ??
    poisonPosition(insert) ??
    insertIntoConstant(insert, constants)
  );
});

fold(ToElements, ({ source, elements }) => {
  const scalar = splatScalar(source);
  return scalar ? elements.map(() => scalar) : FromElements.defining(source)?.elements;
});

fold(FromElements, ({ elements, dest: { type } }, constants) => {
  const listed = ToElements.defining(elements[0]);
  if (listed?.source.type === type && sameItems(listed.elements, elements)) return listed.source;
  const numbers = elements.map((element) => constants(element));
  return numbers.every(isNumber) ? DenseElementsAttr.get(type, numbers) : undefined;
});

fold(ConstantMask, ({ mask_dim_sizes, result: { type } }) => {
  const lane = uniformBounds(mask_dim_sizes, type);
  return lane === undefined ? undefined : DenseElementsAttr.fromBits(type, [Number(lane)]);
});

fold(Mask, (mask) =>
  maskedOp(mask) || mask.passthru || mask.results.length === 0 ? undefined : mask.maskRegion.entry.terminator.operands,
);
