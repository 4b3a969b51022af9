// What a transform op does to its handles and to the payload. An op that consumes a handle ends its validity.
import { allocates, declaredEffects, type Effect, frees, MemoryEffects, reads, writes } from "../../interfaces/effects";
import type { Block } from "../../ir/block";
import type { OpKind } from "../../ir/op-kind";
import type { Operation } from "../../ir/operation";
import type { Trait } from "../../ir/trait";
import type { Value } from "../../ir/value";
import { transform } from "./dialect";

const HANDLES = "transform.mapping";
const PAYLOAD = "transform.payload_ir";

export const READS_PAYLOAD = [reads(undefined, PAYLOAD)];
export const CHANGES_PAYLOAD = [...READS_PAYLOAD, writes(undefined, PAYLOAD)];

/** The op is a step of a schedule. */
export const TransformOp: Trait = {
  name: "TransformOpInterface",
  verify(op) {
    const effects = declaredEffects(op)!;
    const silent = op.uses.find(({ value }) => !effects.some(({ on }) => on === value));
    const message = "TransformOpInterface requires memory effects on operands to be specified";
    return silent && op.error(message).note(`no effects specified for operand #${silent.index}`);
  },
};

/** A handle that the op consumes may hold an item more than once. */
export const AllowsRepeatedItems: Trait = { name: "AllowsRepeatedItems" };

/** An op of this dialect that is not defined here gets the benefit of the doubt, until it is run. */
export function mightHave(op: Operation, trait: Trait): boolean {
  return op.has(trait) || (!op.kind.isRegistered && op.dialect === transform);
}

export function handleEffects(op: Operation, read: readonly Value[], consumed: readonly Value[]): Effect[] {
  return [
    ...[...read, ...consumed].map((handle) => reads(handle, HANDLES)),
    ...consumed.map((handle) => frees(handle, HANDLES)),
    ...op.results.flatMap((handle) => [allocates(handle, HANDLES), writes(handle, HANDLES)]),
  ];
}

/** Ops of these kinds read their operands, consume the first if `consumesTarget`, and also have the effects `more`. */
export function declareEffects(kinds: readonly OpKind[], more: readonly Effect[], consumesTarget = false): void {
  for (const kind of kinds) {
    MemoryEffects.attach(kind, (op) => [
      ...handleEffects(op, op.operands, op.operands.slice(0, Number(consumesTarget))),
      ...more,
    ]);
  }
}

export function consumedBy(op: Operation): Value[] {
  const effects = declaredEffects(op) ?? [];
  return effects.filter(({ kind, resource }) => kind === "free" && resource === HANDLES).map(({ on }) => on as Value);
}

export function isConsumedIn(block: Block, handle: Value): boolean {
  return handle.users.some((user) => user.block === block && consumedBy(user).includes(handle));
}

/** The effects of an op whose operands become the arguments of its body. */
export function effectsOfBody(op: Operation): Effect[] {
  const body = op.regions[0]?.firstBlock;
  const inner = body?.operations.flatMap((step) => declaredEffects(step) ?? CHANGES_PAYLOAD) ?? [];
  const consumed = op.operands.filter((_, i) => body?.arguments[i] && isConsumedIn(body, body.arguments[i]));
  const isSeenOutside = ({ on }: Effect): boolean => on === undefined || op.uses.length === 0;
  return [...handleEffects(op, op.operands, consumed), ...inner.filter(isSeenOutside)];
}
