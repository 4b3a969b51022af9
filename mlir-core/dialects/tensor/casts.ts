// When a `tensor.cast` can be looked through. Every dialect on tensors asks.
import { DYNAMIC, RankedTensorType } from "../../builtin/shaped-types";
import type { Builder } from "../../ir/builder";
import type { Operation } from "../../ir/operation";
import type { Trait } from "../../ir/trait";
import type { Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { Cast } from "./ops";

/** For an op in destination style whose own patterns take in the casts of its operands. */
export const AbsorbsCastsItself: Trait = { name: "AbsorbsCastsItself" };

/** Whether `to` is `from`, perhaps with more static sizes. */
export function refines(to: Type, from: Type): boolean {
  return (
    from instanceof RankedTensorType &&
    to instanceof RankedTensorType &&
    from.elementType === to.elementType &&
    from.encoding === to.encoding &&
    from.rank === to.rank &&
    from.shape.every((size, dim) => size === DYNAMIC || to.shape[dim] !== DYNAMIC)
  );
}

/** What `value` is a cast of, if that cast only forgets sizes. A user of the cast may as well use its source. */
export function beforeErasingCast(value: Value): Value<RankedTensorType> | undefined {
  const source = Cast.defining(value)?.source;
  return source && refines(source.type, value.type) ? (source as Value<RankedTensorType>) : undefined;
}

/** Whether `cast` only adds sizes, so that the op before it may as well give its type. */
export function isRefiningCast(cast: Operation): boolean {
  return cast.kind === Cast && refines(cast.results[0].type, cast.operand(0).type);
}

/** Has `op` use the sources of the erasing casts among its operands. Returns whether there were any. */
export function bypassErasingCasts(op: Operation): boolean {
  const uses = op.uses.filter((use) => beforeErasingCast(use.value));
  for (const use of uses) use.set(beforeErasingCast(use.value)!);
  return uses.length > 0;
}

/** `value` as `type`, with a cast if it has another. */
export function castTo(builder: Builder, value: Value, type: Type): Value {
  return value.type === type ? value : Cast.create(builder, { source: value, dest: type }).dest;
}
