// `tensor.cast`, known by its name so that loops on scalars need not load that dialect.
import { DYNAMIC, RankedTensorType } from "../../builtin/shaped-types";
import type { Builder } from "../../ir/builder";
import type { Type } from "../../ir/uniqued";
import type { Value } from "../../ir/value";

const CAST = "tensor.cast";

export function castTensor(builder: Builder, value: Value, type: Type): Value {
  const kind = builder.context.opKind(CAST);
  return builder.create({ kind, location: builder.location, operands: [value], resultTypes: [type] }).results[0];
}

/** What `value` was cast from, if the cast does nothing but make some sizes dynamic. */
export function sourceOfForgetfulCast({ definingOp: cast, type }: Value): Value | undefined {
  const source = cast?.name === CAST && cast.kind.isRegistered ? cast.operand(0) : undefined;
  const from = source?.type;
  if (!(from instanceof RankedTensorType && type instanceof RankedTensorType) || from === type) return undefined;
  const forgets = type.shape.every((size, i) => size === DYNAMIC || size === from.shape[i]);
  return forgets && from.encoding === type.encoding ? source : undefined;
}
