// The values from which the reductions of `affine.parallel` start.
import { floatFromNumber } from "../../builtin/float/convert";
import { FloatType, isSignlessInteger } from "../../builtin/types";
import type { Type, TypedAttribute } from "../../ir/uniqued";
import { uniformAttribute } from "../arith/constants";
import type { AtomicKind } from "../memref/ops";

/** Each kind here is named after the op of arith that combines two values. */
const IDENTITIES: Partial<Record<AtomicKind, number>> = {
  addf: 0,
  addi: 0,
  andi: -1,
  maximumf: -Infinity,
  minimumf: Infinity,
  mulf: 1,
  muli: 1,
  ori: 0,
};

/** Undefined for `assign`, and for integers with a sign, which arith does not take. */
export function identityOf(kind: AtomicKind, type: Type): TypedAttribute | undefined {
  const identity = IDENTITIES[kind];
  if (identity === undefined) return undefined;
  if (type instanceof FloatType) return uniformAttribute(type, floatFromNumber(type.format, identity));
  return isSignlessInteger(type) ? uniformAttribute(type, BigInt(identity)) : undefined;
}
