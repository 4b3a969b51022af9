// Patterns for extracts, inserts and lists of elements.
import { VectorType } from "../../../builtin/shaped-types";
import type { Value } from "../../../ir/value";
import { createOrFold } from "../../../rewrite/create-or-fold";
import { pattern } from "../../../rewrite/pattern";
import { buildNumber, constantInteger } from "../../arith/constants";
import { CmpI } from "../../arith/ops";
import { flatIndex } from "../../shaped-utils/elements";
import { buildBroadcast, buildShapeCast, listElements } from "../builders";
import { repeatedIn, splatScalar } from "../facts";
import { Broadcast, Extract, FromElements, Insert, ShapeCast, Step, ToElements } from "../ops";
import {
  canSpellOut,
  chainFrom,
  definingExtract,
  definingInsert,
  type InsertOp,
  isExact,
  isExactInsert,
  isKnown,
  mapPositions,
} from "../positions";
import { canBroadcast, dimsOf, holdAsMany } from "../shapes";

const extractOfBroadcast = pattern(Extract, (extract, rewriter) => {
  const input = repeatedIn(extract.source);
  const { type } = extract.result;
  return input && type instanceof VectorType && canBroadcast(input.type, type) && buildBroadcast(rewriter, input, type);
});

const extractOfWholeShapeCast = pattern(Extract, ({ source, result: { type } }, rewriter) => {
  const uncast = ShapeCast.defining(source)?.source;
  if (!uncast || !(type instanceof VectorType) || !holdAsMany(dimsOf(uncast.type), dimsOf(type))) return undefined;
  return buildShapeCast(rewriter, uncast, type);
});

const extractOfElements = pattern(Extract, (extract, rewriter) => {
  const { source, result, static_position } = extract;
  const elements = FromElements.defining(source)?.elements;
  if (!elements || !(result.type instanceof VectorType) || !isKnown(static_position) || !isExact(extract))
    return undefined;
  const first = flatIndex(source.type.shape, static_position);
  const part = elements.slice(first, first + result.type.elementCount);
  return FromElements.create(rewriter, { elements: part, dest: result.type });
});

const insertOfWhole = pattern(Insert, (insert, rewriter) => {
  const { valueToStore: value, dest } = insert;
  const fills = value.type instanceof VectorType && holdAsMany(dimsOf(value.type), dimsOf(dest.type));
  return fills && isExactInsert(insert) && buildBroadcast(rewriter, value, dest.type);
});

const insertOfSameSplat = pattern(Insert, ({ valueToStore, dest }, rewriter) => {
  const scalar = splatScalar(valueToStore);
  return scalar && scalar === splatScalar(dest) && buildBroadcast(rewriter, scalar, dest.type);
});

const countOf = ({ type }: Value): number => (type instanceof VectorType ? type.elementCount : 1);

/** The last inserts of a chain that between them write every element, the last one first. */
function coveringInserts(last: InsertOp): InsertOp[] | undefined {
  const { shape, elementCount } = last.dest.type;
  const chain = [...chainFrom(definingInsert(last.result), ({ dest }) => definingInsert(dest))];
  if (chain.some(({ result, static_position }, i) => !isKnown(static_position) || (i > 0 && !result.hasOneUse)))
    return undefined;
  const written = new Set<number>();
  const count = chain.findIndex(({ valueToStore, static_position }) => {
    const first = flatIndex(shape, static_position);
    for (let i = countOf(valueToStore) - 1; i >= 0; i--) written.add(first + i);
    return written.size === elementCount;
  });
  return count < 0 ? undefined : chain.slice(0, count + 1);
}

const insertsOfEveryElement = pattern(Insert, (last, rewriter) => {
  const { type } = last.dest;
  if (!canSpellOut(type) || last.result.users.some((user) => Insert.match(user)?.dest === last.result))
    return undefined;
  const inserts = coveringInserts(last);
  if (!inserts) return undefined;
  const elements = new Array<Value>(type.elementCount);
  for (const { valueToStore: source, static_position } of inserts.reverse()) {
    const first = flatIndex(type.shape, static_position);
    const values = source.type instanceof VectorType ? listElements(rewriter, source) : [source];
    values.forEach((value, i) => (elements[first + i] = value));
  }
  return FromElements.create(rewriter, { elements, dest: type });
});

const elementsOfBroadcast = pattern(ToElements, ({ source }, rewriter) => {
  const input = Broadcast.defining(source)?.source;
  if (!(input?.type instanceof VectorType) || source.type.isScalable) return undefined;
  const { shape } = input.type;
  const elements = listElements(rewriter, input);
  const lead = source.type.rank - shape.length;
  const inInput = (position: number[]): number[] => shape.map((size, i) => position[lead + i] % size);
  return mapPositions(source.type, (position) => elements[flatIndex(shape, inInput(position))]);
});

const elementsAllSame = pattern(
  FromElements,
  ({ elements, dest }, rewriter) =>
    elements.every((element) => element === elements[0]) && buildBroadcast(rewriter, elements[0], dest.type),
);

/** Elements that were extracted, in order, from all of one smaller vector of a source. */
const elementsOfOneVector = pattern(FromElements, ({ elements, dest }, rewriter) => {
  const head = definingExtract(elements[0]);
  if (!head || elements.length === 1 || head.source.type.isScalable) return undefined;
  const { source, static_position: start } = head;
  const { shape } = source.type;
  let [depth, count] = [shape.length, 1];
  while (depth > 0 && start[depth - 1] === 0 && count < elements.length) count *= shape[--depth];
  const first = flatIndex(shape, start);
  const isInOrder = (element: Value, i: number): boolean => {
    const extract = definingExtract(element);
    if (extract?.source !== source || !isKnown(extract.static_position)) return false;
    return flatIndex(shape, extract.static_position) === first + i;
  };
  if (count !== elements.length || !elements.every(isInOrder)) return undefined;
  const part = createOrFold(rewriter, Extract, { source, static_position: start.slice(0, depth) });
  return buildShapeCast(rewriter, part, dest.type);
});

/** For each predicate: its value in every lane, once the constant is at least the last step plus this margin. */
const BEYOND_LAST_STEP: Readonly<Record<string, readonly [value: number, margin: number]>> = {
  ult: [1, 1],
  uge: [0, 1],
  ule: [1, 0],
  ugt: [0, 0],
  ne: [1, 1],
  eq: [0, 1],
};

const comparedStep = pattern(Step, ({ result }, rewriter) => {
  if (result.type.isScalable) return undefined;
  let changed = false;
  for (const user of result.users) {
    const compare = CmpI.match(user);
    const outcome = compare?.lhs === result && BEYOND_LAST_STEP[compare.predicate];
    if (!outcome || (constantInteger(compare.rhs) ?? -1) < result.type.elementCount - 1 + outcome[1]) continue;
    rewriter.location = user.location;
    changed = rewriter.replaceOp(user, buildNumber(rewriter, compare.result.type, outcome[0]));
  }
  return changed;
});

export const ELEMENT_PATTERNS = {
  extractOfBroadcast,
  extractOfWholeShapeCast,
  extractOfElements,
  insertOfWhole,
  insertOfSameSplat,
  insertsOfEveryElement,
  elementsOfBroadcast,
  elementsAllSame,
  elementsOfOneVector,
  comparedStep,
};
