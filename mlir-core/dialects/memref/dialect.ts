// The memref dialect, and the constraints that its ops share.
import { stridesOf } from "../../builtin/strides";
import {
  AnyMemRef,
  asNumber,
  confined,
  defineDialect,
  narrowed,
  optional,
  signlessProp,
  type TypeConstraint,
  typesMatchWith,
} from "../../define";
import type { MemRefType } from "../../builtin/shaped-types";
import type { Trait } from "../../ir/trait";

export const memref = defineDialect("memref", {
  summary: "Buffers: allocating, viewing, reading and writing them.",
  dependencies: ["arith", "ub"],
});

export const isPowerOfTwo = (value: bigint): boolean => value > 0n && (value & (value - 1n)) === 0n;

export const Alignment = optional(
  asNumber(confined(signlessProp(64), "whose value is positive and whose value is a power of two > 0", isPowerOfTwo)),
);

export const AnyStridedMemRef = narrowed(
  AnyMemRef,
  "strided memref of any type values",
  (type) => stridesOf(type) !== undefined,
);

export function oneDimensional(base: TypeConstraint<MemRefType>): TypeConstraint<MemRefType> {
  return narrowed(base, `1D ${base.description}`, (type) => type.rank === 1);
}

/** The part `name` has the element type of the operand `memref`. */
export function hasElementType(summary: string, name: string): Trait {
  return typesMatchWith(summary, "memref", name, (type: MemRefType) => type.elementType);
}
