// The acc dialect, with its types and the constraints that its ops share.
import { BaseMemRefType } from "../../builtin/shaped-types";
import { AnyInteger, anyTypeOf, defineDialect, Index, typeConstraint } from "../../define";
import { type Effect, MemoryEffects, reads, writes } from "../../interfaces/effects";
import { type DialectType, isDialectItem } from "../../ir/dialect";
import type { OpKind } from "../../ir/op-kind";
import type { Type } from "../../ir/uniqued";

export const acc = defineDialect("acc", {
  summary: "The constructs and clauses of OpenACC.",
  dependencies: ["memref"],
});

export const BoundsType = acc.type("data_bounds_ty", {
  summary: "The part of one dimension that a data clause names.",
  description: "Type for representing acc data clause bounds information",
});

export const DeclareTokenType = acc.type("declare_token", {
  summary: "Ties the end of a declared region to its start.",
  description: "declare token type",
});

const isLlvmPointer = (type: Type): type is DialectType =>
  isDialectItem(type) && type.kind.dialect.name === "llvm" && type.kind.mnemonic === "ptr";

const isPointerLike = (type: Type): boolean => type instanceof BaseMemRefType || isLlvmPointer(type);

/** Undefined for a pointer that does not say. */
export const pointeeOf = (type: Type): Type | undefined =>
  type instanceof BaseMemRefType ? type.elementType : undefined;

export const PointerLike = typeConstraint("pointer-like type", isPointerLike, { typeClass: { has: isPointerLike } });
export const Variable = typeConstraint("any pointer or mappable", isPointerLike);
export const IntOrIndex = anyTypeOf([AnyInteger, Index]);

export const READS_DEVICE = reads(undefined, "AccCurrentDeviceIdResource");
export const SETS_DEVICE = writes(undefined, READS_DEVICE.resource);
export const READS_COUNTERS = reads(undefined, "AccRuntimeCounters");
export const WRITES_COUNTERS = writes(undefined, READS_COUNTERS.resource);
/** Keeps a construct from being removed or moved past another. */
export const IS_CONSTRUCT = writes(undefined, "AccConstructResource");

export function declareEffects(kinds: readonly OpKind[], ...effects: Effect[]): void {
  for (const kind of kinds) MemoryEffects.attach(kind, () => effects);
}
