// Lowering the ops that make and end storage: on the heap, on the stack and in globals.
import { type IntegerAttr, UnitAttr } from "../../../builtin/attributes";
import { ElementsAttr } from "../../../builtin/elements";
import type { MemRefType } from "../../../builtin/shaped-types";
import { hasIdentityLayout } from "../../../builtin/strides";
import { isScalarType } from "../../../builtin/types";
import * as llvm from "../../../dialects/llvm";
import * as memref from "../../../dialects/memref";
import { DataLayout } from "../../../interfaces/data-layout";
import { mix, type Mixed } from "../../../interfaces/mixed";
import type { Operation } from "../../../ir/operation";
import type { Type } from "../../../ir/uniqued";
import type { Value } from "../../../ir/value";
import type { ConversionPattern } from "../../../rewrite/conversion";
import { Unconvertible } from "../../../rewrite/conversion/rewriter";
import { ALLOCATED, buildDescriptor, Descriptor } from "../descriptor";
import { type Emitter, lowering, splittingBlock } from "../emitter";
import type { Runtime } from "../runtime";
import { nestedArrays, pointerInto } from "../types";

/** What `malloc` gives on 64-bit targets, and the least that is asked of `aligned_alloc`. */
const LEAST_ALIGNMENT = 16;
/** Stands for the allocated pointer of a global, so that freeing one is easy to recognize. */
const NOT_ALLOCATED = 0xdeadbeef;

export interface Extents {
  readonly sizes: readonly Value[];
  readonly strides: readonly Value[];
  readonly count: Value;
}

/** The extents of elements that lie side by side in row-major order. */
export function contiguous(emit: Emitter, shape: readonly Mixed[]): Extents {
  const sizes = shape.map((size) => emit.index(size));
  const strides: Value[] = [];
  let known: number | undefined = 1;
  let count = emit.index(1);
  for (let i = shape.length - 1; i >= 0; i--) {
    const size = shape[i];
    strides[i] = count;
    const isFirst = known === 1;
    known = known !== undefined && typeof size === "number" ? known * size : undefined;
    count = isFirst ? sizes[i] : known === undefined ? emit.binary("mul", count, sizes[i]) : emit.index(known);
  }
  return { sizes, strides, count };
}

/** The descriptor of new storage, whose allocated and aligned pointers `allocate` gives. */
function describeStorage(
  emit: Emitter,
  type: MemRefType,
  dynamicSizes: readonly Value[],
  allocate: (element: Type, count: Value, pointer: Type) => readonly [Value, Value],
): Value {
  emit.rewriter.convertedType(type);
  if (!hasIdentityLayout(type)) throw new Unconvertible();
  const { sizes, strides, count } = contiguous(emit, mix(type.shape, dynamicSizes));
  const [allocated, aligned] = allocate(emit.rewriter.convertedType(type.elementType), count, pointerInto(type)!);
  return buildDescriptor(emit, type, { allocated, aligned, offset: 0, sizes, strides }, "by field");
}

function roundUp(emit: Emitter, value: Value, multiple: Value): Value {
  const bumped = emit.binary("add", value, emit.binary("sub", multiple, emit.index(1)));
  return emit.binary("sub", bumped, emit.binary("urem", bumped, multiple));
}

function inSpace(emit: Emitter, address: Value, pointer: Type): Value {
  return address.type === pointer ? address : emit.op("addrspacecast", [address], pointer);
}

export function heapPatterns(runtime: Runtime, alignsInLibrary: boolean, isGeneric: boolean): ConversionPattern[] {
  const named = (plain: string, generic: string): string => (isGeneric ? `_mlir_memref_to_llvm_${generic}` : plain);
  const alignedAllocation = (
    emit: Emitter,
    op: Operation,
    element: Type,
    bytes: Value,
    asked: number | undefined,
  ): Value => {
    const size = DataLayout.at(op).sizeInBytes(element) ?? 1;
    const alignment = asked ?? Math.max(LEAST_ALIGNMENT, 2 ** Math.ceil(Math.log2(size)));
    const multiple = emit.index(alignment);
    const padded = size % alignment === 0 ? bytes : roundUp(emit, bytes, multiple);
    return runtime.call(emit, named("aligned_alloc", "aligned_alloc"), [multiple, padded], emit.pointerType);
  };
  return [
    lowering(memref.Alloc, ({ op, memref: { type }, dynamicSizes, alignment }, emit) =>
      describeStorage(emit, type, dynamicSizes, (element, count, pointer) => {
        const bytes = emit.sizeOf(element, count);
        if (alignsInLibrary) {
          const address = inSpace(emit, alignedAllocation(emit, op, element, bytes, alignment), pointer);
          return [address, address];
        }
        const multiple = alignment
          ? emit.index(alignment)
          : isScalarType(type.elementType)
            ? undefined
            : emit.sizeOf(element);
        const size = multiple ? emit.binary("add", bytes, multiple) : bytes;
        const allocated = inSpace(
          emit,
          runtime.call(emit, named("malloc", "alloc"), [size], emit.pointerType),
          pointer,
        );
        if (!multiple) return [allocated, allocated];
        const aligned = roundUp(emit, emit.op("ptrtoint", [allocated], emit.indexType), multiple);
        return [allocated, emit.op("inttoptr", [aligned], pointer)];
      }),
    ),
    lowering(memref.Dealloc, (dealloc, emit) => {
      const allocated = new Descriptor(emit, dealloc.memref).pointer(ALLOCATED);
      runtime.call(emit, named("free", "free"), [inSpace(emit, allocated, emit.pointerType)]);
      return [];
    }),
  ];
}

const alloca = lowering(memref.Alloca, ({ memref: { type }, dynamicSizes, alignment }, emit) =>
  describeStorage(emit, type, dynamicSizes, (element, count, pointer) => {
    const address = emit.op("alloca", [count], pointer, { elem_type: element, alignment });
    return [address, address];
  }),
);

const allocaScope = lowering(memref.AllocaScope, ({ op, bodyRegion }, emit) => {
  const { rewriter } = emit;
  const [before, body] = [op.block!, bodyRegion.entry];
  // Lowering the ops inside comes later, so the body is still one block.
  const { terminator } = body;
  const results = emit.converted(terminator.operands);
  const stack = emit.op("intr.stacksave", [], emit.pointerType);
  llvm.Br.create(rewriter, { dest: body });
  const after = before.splitBefore(op);
  rewriter.inlineRegion(bodyRegion, before.region!, after);
  rewriter.insertBefore(terminator);
  emit.op("intr.stackrestore", [stack]);
  llvm.Br.create(rewriter, { dest: after, destOperands: results });
  rewriter.eraseOp(terminator);
  return results.map(({ type }) => after.addArgument(type, op.location));
});

const storageType = (emit: Emitter, type: MemRefType): Type =>
  nestedArrays(type.shape, emit.rewriter.convertedType(type.elementType));

const global = lowering(
  memref.Global,
  ({ sym_name, sym_visibility, type, initial_value: initial, constant, alignment }, emit) => {
    const { rewriter } = emit;
    const { memorySpace } = type;
    rewriter.convertedType(type);
    if (!hasIdentityLayout(type)) return undefined;
    const elements = initial instanceof ElementsAttr ? initial : undefined;
    const value = type.rank === 0 ? elements?.at(0) : elements;
    if (elements && !value) return undefined;
    const lowered = llvm.Global.create(rewriter, {
      sym_name,
      global_type: storageType(emit, type),
      constant,
      // What has no value is defined elsewhere, so it cannot be private to this module.
      linkage: initial && (sym_visibility ?? "public") !== "public" ? "private" : "external",
      value,
      alignment,
      addr_space: memorySpace ? Number((memorySpace as IntegerAttr).bits) : 0,
    });
    if (initial instanceof UnitAttr) {
      rewriter.fillBlock(lowered.initializer, [], () =>
        emit.op("return", [emit.op("mlir.undef", [], lowered.global_type)]),
      );
    }
    return lowered;
  },
);

const getGlobal = lowering(memref.GetGlobal, ({ result: { type }, name }, emit) =>
  describeStorage(emit, type, [], (_element, _count, pointer) => {
    const address = emit.op("mlir.addressof", [], pointer, { global_name: name });
    const first = emit.address(address, storageType(emit, type), new Array<number>(type.rank + 1).fill(0));
    return [emit.op("inttoptr", [emit.index(NOT_ALLOCATED)], pointer), first];
  }),
);

export const STORAGE_PATTERNS = [alloca, splittingBlock(allocaScope), global, getGlobal];
