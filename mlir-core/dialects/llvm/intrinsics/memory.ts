// Intrinsics on memory, pointers and the stack.
import {
  allTypesMatch,
  AnyInteger,
  AnyIntegerAttr,
  AnySignlessInteger,
  I32Prop,
  I64Prop,
  I8,
  narrowed,
  SameOperandsAndResultType,
  SIGNATURE_ATTRIBUTES,
  type TypeConstraint,
} from "../../../define";
import { MemoryEffects, Pure, reads, writes } from "../../../interfaces/effects";
import type { Operation } from "../../../ir/operation";
import { ACCESS_METADATA, AliasScope } from "../attributes";
import { Pointers, PointerType, pointerType, scalarOrVectorOf } from "../types";
import { I1Prop, intrinsics, RESULT, SIGNATURE_FORMAT } from "./define";

const BULK = { isVolatile: I1Prop, ...ACCESS_METADATA, ...SIGNATURE_ATTRIBUTES };
const FIXED_BULK = { len: AnyIntegerAttr, ...BULK };
const COPY = { dst: PointerType, src: PointerType };
const FILL = { dst: PointerType, val: I8 };

export const { memcpy: Memcpy, memmove: Memmove } = intrinsics(
  {
    memcpy: "Copies bytes between places that do not overlap.",
    memmove: "Copies bytes between places that may overlap.",
  },
  { operands: { ...COPY, len: AnySignlessInteger }, properties: BULK },
);
export const { "memcpy.inline": MemcpyInline } = intrinsics(
  { "memcpy.inline": "Copies a fixed number of bytes, and calls no function to do so." },
  { operands: COPY, properties: FIXED_BULK },
);
export const { memset: Memset } = intrinsics(
  { memset: "Fills memory with a byte." },
  { operands: { ...FILL, len: AnySignlessInteger }, properties: BULK },
);
export const { "memset.inline": MemsetInline } = intrinsics(
  { "memset.inline": "Fills a fixed number of bytes, and calls no function to do so." },
  { operands: FILL, properties: FIXED_BULK },
);

for (const kind of [Memcpy, Memmove, MemcpyInline]) {
  MemoryEffects.attach(kind, (op: Operation) => [writes(op.operand(0)), reads(op.operand(1))]);
}
for (const kind of [Memset, MemsetInline]) MemoryEffects.attach(kind, (op) => [writes(op.operand(0))]);

const POINTER_FORMAT = "$ptr attr-dict `:` qualified(type($ptr))";
const ON_POINTER = { operands: { ptr: PointerType }, format: POINTER_FORMAT };

export const {
  "lifetime.start": LifetimeStart,
  "lifetime.end": LifetimeEnd,
  stackrestore: StackRestore,
} = intrinsics(
  {
    "lifetime.start": "Says that a stack slot is in use from here on.",
    "lifetime.end": "Says that a stack slot is no longer in use.",
    stackrestore: "Frees what was allocated on the stack since it was saved.",
    vastart: "Starts a list of the function's further arguments.",
    vaend: "Ends a list of further arguments.",
    "coro.resume": "Resumes a suspended coroutine.",
  },
  ON_POINTER,
);

export const { stacksave: StackSave } = intrinsics(
  { stacksave: "The state of the stack, for `stackrestore`." },
  { results: RESULT, format: "attr-dict `:` qualified(type($res))" },
);

intrinsics(
  { vacopy: "Copies a list of further arguments." },
  {
    operands: { dest_list: PointerType, src_list: PointerType },
    format: "$src_list `to` $dest_list attr-dict `:` type(operands)",
  },
);

const DefaultPointer: TypeConstraint = {
  ...narrowed(PointerType, "LLVM pointer in address space 0", ({ params }) => params.addressSpace === 0),
  build: (context) => pointerType(context),
};

export const { "invariant.start": InvariantStart } = intrinsics(
  { "invariant.start": "Says that some bytes do not change from here on." },
  {
    ...ON_POINTER,
    results: { res: DefaultPointer },
    properties: { size: I64Prop },
    format: `$size \`,\` ${POINTER_FORMAT}`,
  },
);
export const { "invariant.end": InvariantEnd } = intrinsics(
  { "invariant.end": "Says that the bytes may change again." },
  {
    operands: { start: DefaultPointer, ptr: PointerType },
    properties: { size: I64Prop },
    format: `$start \`,\` $size \`,\` ${POINTER_FORMAT}`,
  },
);

export const INVARIANT_GROUP = intrinsics(
  {
    "launder.invariant.group": "The same pointer, in a fresh invariant group.",
    "strip.invariant.group": "The same pointer, in no invariant group.",
  },
  { ...ON_POINTER, results: { res: PointerType }, traits: [SameOperandsAndResultType] },
);

export const { prefetch: Prefetch } = intrinsics(
  { prefetch: "Hints that an address will soon be used." },
  { operands: { addr: PointerType }, properties: { rw: I32Prop, hint: I32Prop, cache: I32Prop } },
);

intrinsics(
  { ptrmask: "A pointer with some bits of its address cleared." },
  {
    operands: { ptr: Pointers, mask: scalarOrVectorOf(AnyInteger) },
    results: { res: Pointers },
    traits: [Pure, allTypesMatch("ptr", "res")],
    format: `$ptr \`,\` $mask ${SIGNATURE_FORMAT}`,
  },
);

intrinsics(
  { "threadlocal.address": "The address of this thread's copy of a global." },
  { operands: { global: PointerType }, results: RESULT, traits: [Pure] },
);

export const { "experimental.noalias.scope.decl": ScopeDeclaration } = intrinsics(
  { "experimental.noalias.scope.decl": "Marks where an alias scope starts." },
  { properties: { scope: AliasScope }, format: "$scope attr-dict" },
);
