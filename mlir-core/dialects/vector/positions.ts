// Positions in vectors, as folds and patterns reason about them.
import { DYNAMIC, type Shape, type VectorType } from "../../builtin/shaped-types";
import type { Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { Extract, Insert } from "./ops";
import type { ViewOf } from "../../define";
import { typeAtDepth } from "./shapes";

export type ExtractOp = ViewOf<typeof Extract>;
export type InsertOp = ViewOf<typeof Insert>;

/** No fold or pattern spells out more elements than this. */
const MAX_SPELLED_ELEMENTS = 1 << 20;

export const canSpellOut = (type: VectorType): boolean => !type.isScalable && type.elementCount <= MAX_SPELLED_ELEMENTS;

export function positionAt(shape: Shape, flat: number): number[] {
  const position = [...shape];
  for (let i = shape.length - 1, rest = flat; i >= 0; rest = Math.floor(rest / shape[i--]))
    position[i] = rest % shape[i];
  return position;
}

/** `pick` of each position of `type`, in row-major order. */
export function mapPositions<T>({ shape, elementCount }: VectorType, pick: (position: number[]) => T): T[] {
  return Array.from({ length: elementCount }, (_, flat) => pick(positionAt(shape, flat)));
}

/** Whether every index is a number, and not poison. */
export const isKnown = (position: readonly number[]): boolean => position.every((index) => index >= 0);

export const isDynamic = (position: readonly number[]): boolean => position.includes(DYNAMIC);

const fits = (part: Type, whole: Value<VectorType>, position: readonly number[]): boolean =>
  part === typeAtDepth(whole.type, position.length);

/** The verifier lets an extract give `vector<1xT>` for `T` and the reverse. Such an op is left as it is. */
export function isExact({ result, source, static_position }: ExtractOp): boolean {
  return fits(result.type, source, static_position);
}

/** The verifier checks only the rank of what is inserted. An op whose sizes differ is left as it is. */
export function isExactInsert({ valueToStore, dest, static_position }: InsertOp): boolean {
  return fits(valueToStore.type, dest, static_position);
}

export function definingExtract(value: Value): ExtractOp | undefined {
  const extract = Extract.defining(value);
  return extract && isExact(extract) ? extract : undefined;
}

export function definingInsert(value: Value): InsertOp | undefined {
  const insert = Insert.defining(value);
  return insert && isExactInsert(insert) ? insert : undefined;
}

/** The links of a chain of ops from `first` on, at most `limit`. It ends where it comes round, as it may in dead code. */
export function* chainFrom<Link extends { readonly op: unknown }>(
  first: Link | undefined,
  next: (link: Link) => Link | undefined,
  limit = Infinity,
): Generator<Link> {
  const seen = new Set<unknown>();
  for (let link = first; link && seen.size < limit && !seen.has(link.op); link = next(link)) {
    seen.add(link.op);
    yield link;
  }
}
