// Loads and stores of vectors: contiguous, masked, scattered and compressed.
import { elementTypeOf, MemRefType, type ShapedType, TensorType, VectorType } from "../../../builtin/shaped-types";
import { hasIdentityLayout, hasUnitInnerStride, rowMajorStrides, stridesOf } from "../../../builtin/strides";
import {
  AnyInteger,
  AnyMemRef,
  AnyRankedTensor,
  AnyShaped,
  anyTypeOf,
  AnyVector,
  BoolProp,
  Index,
  narrowed,
  nonZeroRankVectorOf,
  optional,
  variadic,
  withDefault,
} from "../../../define";
import type { Nothing, TypeConstraints } from "../../../define/op/spec";
import { MemoryEffects, Pure, reads, writes } from "../../../interfaces/effects";
import { ViewLike } from "../../../interfaces/view-like";
import type { Problem } from "../../../ir/diagnostic";
import { sameItems } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import { Alignment } from "../../memref/dialect";
import { Maskable, MaskVector, NonZeroRankVector, vector } from "../dialect";
import { dimsOf, maskTypeOf } from "../shapes";

/** What messages call the vector that is moved. */
type Role = "result" | "valueToStore";

interface Access {
  readonly base: Value<ShapedType>;
  readonly indices: readonly Value[];
}

export function verifyIndexCount({ base, indices }: Access): Problem {
  return indices.length === base.type.rank ? undefined : `requires ${base.type.rank} indices`;
}

function verifyContiguous(access: Access & { base: Value<MemRefType> }, type: VectorType, role: Role): Problem {
  const { rank, elementType } = access.base.type;
  const isSingle = !type.isScalable && type.elementCount === 1;
  if (!isSingle && !hasUnitInnerStride(access.base.type)) return "most minor memref dim must have unit stride";
  if (rank < type.rank) {
    return role === "result"
      ? "destination memref has lower rank than the result vector"
      : "source memref has lower rank than the vector to store";
  }
  if (elementType instanceof VectorType && elementType !== type)
    return `base memref and ${role} vector types should match`;
  if (elementTypeOf(elementType) !== type.elementType)
    return `base and ${role} element ${role === "result" ? "types" : "type"} should match`;
  return verifyIndexCount(access);
}

const ELEMENT = { base: AnyMemRef, indices: variadic(Index) };
const ALIGNED = { alignment: Alignment };
const HINTS = { nontemporal: withDefault(optional(BoolProp), false), ...ALIGNED };

export const Load = vector.op("load", {
  summary: "Reads the block of a buffer that starts at an element.",
  operands: ELEMENT,
  results: { result: AnyVector },
  properties: HINTS,
  format: "$base `[` $indices `]` attr-dict `:` type($base) `,` type($result)",
  verify: (load) => verifyContiguous(load, load.result.type, "result"),
});

export const Store = vector.op("store", {
  summary: "Writes the block of a buffer that starts at an element.",
  operands: { valueToStore: AnyVector, ...ELEMENT },
  properties: HINTS,
  format: "$valueToStore `,` $base `[` $indices `]` attr-dict `:` type($base) `,` type($valueToStore)",
  verify: (store) => verifyContiguous(store, store.valueToStore.type, "valueToStore"),
});

function verifyElements(access: Access, type: VectorType, role: Role): Problem {
  if (access.base.type.elementType !== type.elementType) return `base and ${role} element type should match`;
  return verifyIndexCount(access);
}

function verifyShape(type: VectorType, role: Role, other: Value<VectorType>, name: string, noun: string): Problem {
  return sameItems(type.shape, other.type.shape) ? undefined : `expected ${role} ${noun} to match ${name} ${noun}`;
}

function verifyPassThru({ pass_thru, result }: { pass_thru: Value; result: Value }): Problem {
  return pass_thru.type === result.type ? undefined : "expected pass_thru of same type as result type";
}

type Masked<Moved extends string, Results extends TypeConstraints> = ReturnType<
  typeof vector.op<typeof ELEMENT & Record<"mask" | Moved, typeof MaskVector>, Results, typeof ALIGNED>
>;

function maskedLoad(
  mnemonic: string,
  summary: string,
  mask: typeof MaskVector,
  noun: string,
): Masked<"pass_thru", { result: typeof NonZeroRankVector }> {
  return vector.op(mnemonic, {
    summary,
    operands: { ...ELEMENT, mask, pass_thru: NonZeroRankVector },
    results: { result: NonZeroRankVector },
    properties: ALIGNED,
    format:
      "$base `[` $indices `]` `,` $mask `,` $pass_thru attr-dict `:` " +
      "type($base) `,` type($mask) `,` type($pass_thru) `into` type($result)",
    verify: (load) =>
      verifyElements(load, load.result.type, "result") ??
      verifyShape(load.result.type, "result", load.mask, "mask", noun) ??
      verifyPassThru(load),
  });
}

function maskedStore(
  mnemonic: string,
  summary: string,
  mask: typeof MaskVector,
  noun: string,
): Masked<"valueToStore", Nothing> {
  return vector.op(mnemonic, {
    summary,
    operands: { ...ELEMENT, mask, valueToStore: NonZeroRankVector },
    properties: ALIGNED,
    format:
      "$base `[` $indices `]` `,` $mask `,` $valueToStore attr-dict `:` " +
      "type($base) `,` type($mask) `,` type($valueToStore)",
    verify: (store) =>
      verifyElements(store, store.valueToStore.type, "valueToStore") ??
      verifyShape(store.valueToStore.type, "valueToStore", store.mask, "mask", noun),
  });
}

const FixedMask = narrowed(MaskVector, `fixed-length ${MaskVector.description}`, (type) => !type.isScalable);

export const MaskedLoad = maskedLoad(
  "maskedload",
  "Reads the lanes where a mask is set, and takes the others from `pass_thru`.",
  MaskVector,
  "shape",
);
export const MaskedStore = maskedStore("maskedstore", "Writes the lanes where a mask is set.", MaskVector, "shape");
export const ExpandLoad = maskedLoad(
  "expandload",
  "Reads adjacent elements into the lanes where a mask is set, and takes the others from `pass_thru`.",
  FixedMask,
  "dim",
);
export const CompressStore = maskedStore(
  "compressstore",
  "Writes the lanes where a mask is set to adjacent elements.",
  FixedMask,
  "dim",
);

const SCATTERED = {
  base: narrowed(
    AnyShaped,
    "Tensor or MemRef of any type values",
    (type) => type instanceof TensorType || type instanceof MemRefType,
  ),
  offsets: variadic(Index),
  indices: nonZeroRankVectorOf(anyTypeOf([AnyInteger, Index])),
  mask: MaskVector,
};

interface ScatteredAccess {
  readonly base: Value<ShapedType>;
  readonly offsets: readonly Value[];
  readonly indices: Value<VectorType>;
  readonly mask: Value<VectorType>;
}

function verifyScattered({ base, offsets, indices, mask }: ScatteredAccess, type: VectorType, role: Role): Problem {
  if (!base.type.hasRank) return "requires base to be a memref or ranked tensor type";
  return (
    verifyElements({ base, indices: offsets }, type, role) ??
    verifyShape(type, role, indices, "indices", "dim") ??
    verifyShape(type, role, mask, "mask", "dim")
  );
}

export const Gather = vector.op("gather", {
  summary: "Reads each lane where a mask is set at its own distance from one element.",
  operands: { ...SCATTERED, pass_thru: NonZeroRankVector },
  results: { result: NonZeroRankVector },
  properties: ALIGNED,
  format:
    "$base `[` $offsets `]` `[` $indices `]` `,` $mask `,` $pass_thru attr-dict `:` " +
    "type($base) `,` type($indices) `,` type($mask) `,` type($pass_thru) `into` type($result)",
  verify: (gather) => verifyScattered(gather, gather.result.type, "result") ?? verifyPassThru(gather),
});

Maskable.implement(Gather, ({ indices }) => ({ maskType: maskTypeOf(indices.type) }));

export const Scatter = vector.op("scatter", {
  summary: "Writes each lane where a mask is set at its own distance from one element.",
  operands: { ...SCATTERED, valueToStore: NonZeroRankVector },
  results: { result: optional(AnyRankedTensor) },
  properties: ALIGNED,
  format:
    "$base `[` $offsets `]` `[` $indices `]` `,` $mask `,` $valueToStore attr-dict `:` " +
    "type($base) `,` type($indices) `,` type($mask) `,` type($valueToStore) (`->` type($result)^)?",
  verify: (scatter) => verifyScattered(scatter, scatter.valueToStore.type, "valueToStore"),
});

MemoryEffects.implement<{ base: Value }>([Load, MaskedLoad, ExpandLoad, Gather], ({ base }) => [reads(base)]);
MemoryEffects.implement<{ base: Value }>([Store, MaskedStore, CompressStore, Scatter], ({ base }) => [writes(base)]);

function isRowMajor(type: MemRefType): boolean {
  const layout = stridesOf(type);
  return layout?.offset === 0 && sameItems(layout.strides, rowMajorStrides(type.shape));
}

const scalarShapeOf = ({ shape, elementType }: MemRefType): number[] => [
  ...shape,
  ...dimsOf(elementType).map((dim) => dim.size),
];

export const TypeCast = vector.op("type_cast", {
  summary: "A view of a buffer in which its last dimensions are those of vector elements.",
  operands: {
    memref: narrowed(AnyMemRef, "statically shaped memref of any type values", (type) => type.hasStaticShape),
  },
  results: { result: AnyMemRef },
  traits: [Pure],
  format: "$memref attr-dict `:` type($memref) `to` type($result)",
  verify({ memref: { type: from }, result: { type: to } }) {
    if (!isRowMajor(from)) return "expects operand to be a memref with identity layout";
    if (!hasIdentityLayout(to)) return "expects result to be a memref with identity layout";
    if (from.memorySpace !== to.memorySpace) return "expects result in same memory space";
    if (elementTypeOf(from.elementType) !== elementTypeOf(to.elementType))
      return `expects result and operand with same underlying scalar type: '${to}'`;
    if (sameItems(scalarShapeOf(from), scalarShapeOf(to))) return undefined;
    return `expects concatenated result and operand shapes to be equal: '${to}'`;
  },
});

ViewLike.implement(TypeCast, (cast) => cast.memref);
