// Turning what an op folds to into values.
import { materialize } from "../interfaces/constants";
import type { Builder } from "../ir/builder";
import type { Operation } from "../ir/operation";
import { ConstantLike } from "../ir/trait";
import { Value } from "../ir/value";
import { checkFoldedType, type Folded, foldOp, IN_PLACE } from "./fold";

/** An op definition, as far as making ops goes. */
export interface Creatable<Parts> {
  create(builder: Builder, parts: Parts): { readonly op: Operation };
}

/** Bounds the folds that change one op in place, in case two of them undo each other. */
const MAX_FOLDS_IN_PLACE = 64;

/** `definition.create(builder, parts)` for an op of one result, but if the op folds, only what it folds to is made. */
export function createOrFold<Parts>(builder: Builder, definition: Creatable<Parts>, parts: NoInfer<Parts>): Value {
  return createOrFoldAll(builder, definition, parts)[0];
}

/** The same, for any number of results. */
function createOrFoldAll<Parts>(
  builder: Builder,
  definition: Creatable<Parts>,
  parts: NoInfer<Parts>,
): readonly Value[] {
  const op = unheard(builder, () => definition.create(builder, parts).op);
  const folded = op.has(ConstantLike) ? undefined : foldFully(op);
  const values = folded && materializeAll(builder, op, folded);
  if (values) op.erase();
  else if (op.block) builder.listener?.opInserted?.(op);
  return values ?? op.results;
}

/** What `op` folds to once it no longer changes in place. */
export function foldFully(op: Operation): readonly Folded[] | undefined {
  for (let round = 0; round < MAX_FOLDS_IN_PLACE; round++) {
    const folded = foldOp(op);
    if (folded !== IN_PLACE) return folded;
  }
  return undefined;
}

/** A value for each item that `op` folded to. If its dialect cannot make one of the constants, none is made. */
export function materializeAll(builder: Builder, op: Operation, folded: readonly Folded[]): Value[] | undefined {
  const made: Operation[] = [];
  const values: Value[] = [];
  const { listener, location } = builder;
  builder.listener = undefined;
  builder.location = op.location;
  for (let i = 0; i < folded.length; i++) {
    const item = folded[i];
    const value = item instanceof Value ? item : materialize(builder, op, item, op.results[i].type);
    if (!value) break;
    if (value !== item) made.push(value.definingOp!);
    checkFoldedType(op.results[i], value.type);
    values.push(value);
  }
  builder.listener = listener;
  builder.location = location;
  const isWhole = values.length === folded.length;
  for (let i = 0; i < made.length; i++) {
    if (isWhole) listener?.opInserted?.(made[i]);
    else made[i].erase();
  }
  return isWhole ? values : undefined;
}

function unheard<T>(builder: Builder, work: () => T): T {
  const { listener } = builder;
  builder.listener = undefined;
  try {
    return work();
  } finally {
    builder.listener = listener;
  }
}
