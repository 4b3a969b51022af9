// Lowering the ops that ask about a buffer, or describe it anew.
import { ArrayAttr, StringAttr } from "../../../builtin/attributes";
import { DYNAMIC, MemRefType } from "../../../builtin/shaped-types";
import { hasIdentityLayout } from "../../../builtin/strides";
import type { ViewOf } from "../../../define/op/definition";
import * as llvm from "../../../dialects/llvm";
import * as memref from "../../../dialects/memref";
import { constantIndex, mix, type Mixed } from "../../../interfaces/mixed";
import { sliceOf } from "../../../interfaces/view-like";
import type { Value } from "../../../ir/value";
import {
  ALIGNED,
  ALLOCATED,
  buildDescriptor,
  Descriptor,
  descriptorBytes,
  eraseRank,
  OFFSET,
  RANK,
  RANKED,
  SIZES,
  STRIDES,
} from "../descriptor";
import { type Emitter, lowering, splittingBlock } from "../emitter";
import { pointerInto } from "../types";
import { contiguous } from "./allocation";

function pointersOf(buffer: Descriptor): { allocated: Value; aligned: Value } {
  return { allocated: buffer.pointer(ALLOCATED), aligned: buffer.pointer(ALIGNED) };
}

/** An unranked descriptor for `memref`, whose ranked one is on the stack and has its two pointers set. */
function newUnranked(emit: Emitter, result: Value, rank: Value, pointers: readonly Value[]): Descriptor {
  const ranked = emit.alloca(emit.integers(8), descriptorBytes(emit, rank));
  const made = new Descriptor(emit, result, emit.pack([rank, ranked]));
  pointers.forEach((pointer, field) => emit.op("store", [pointer, made.fieldAddress(field)]));
  return made;
}

function assume(emit: Emitter, tag: string, operands: readonly Value[]): void {
  const cond = emit.number(emit.integers(1), 1);
  llvm.Assume.create(emit.rewriter, {
    cond,
    op_bundle_operands: [operands],
    op_bundle_sizes: [operands.length],
    op_bundle_tags: ArrayAttr.get(emit.context, [StringAttr.get(emit.context, tag)]),
  });
}

const QUERIES = [
  lowering(memref.Rank, ({ memref: source }, emit) =>
    source.type.hasRank ? emit.index(source.type.rank) : emit.extract(emit.rewriter.converted(source), RANK),
  ),
  lowering(memref.Dim, ({ source, index }, emit) => {
    const buffer = new Descriptor(emit, source);
    const dim = constantIndex(index) ?? -1;
    if (dim >= 0 && dim < source.type.rank) return buffer.size(dim);
    if (!source.type.hasRank) return emit.op("load", [buffer.extentAddress(emit.index(index))], emit.indexType);
    const sizes = emit.extract(buffer.descriptor, SIZES);
    return emit.op("load", [emit.address(emit.spill(sizes), sizes.type, [0, emit.index(index)])], emit.indexType);
  }),
  lowering(memref.ExtractAlignedPointerAsIndex, ({ source }, emit) =>
    emit.op("ptrtoint", [new Descriptor(emit, source).pointer(ALIGNED)], emit.indexType),
  ),
  lowering(memref.ExtractStridedMetadata, ({ source, base_buffer }, emit) => {
    const buffer = new Descriptor(emit, source);
    const base = buildDescriptor(emit, base_buffer.type, { ...pointersOf(buffer), offset: 0, sizes: [], strides: [] });
    const each = (field: number): Value[] =>
      source.type.shape.map((_, dim) => emit.extract(buffer.descriptor, field, dim));
    return [base, emit.extract(buffer.descriptor, OFFSET), ...each(SIZES), ...each(STRIDES)];
  }),
  lowering(memref.AssumeAlignment, ({ memref: source, alignment }, emit) => {
    const buffer = new Descriptor(emit, source);
    assume(emit, "align", [buffer.start(), emit.index(alignment)]);
    return buffer.descriptor;
  }),
  lowering(memref.DistinctObjects, ({ operands }, emit) => {
    const buffers = operands.map((operand) => new Descriptor(emit, operand));
    const starts = buffers.length > 1 ? buffers.map((buffer) => buffer.start()) : [];
    starts.forEach((start, i) =>
      starts.slice(i + 1).forEach((other) => assume(emit, "separate_storage", [start, other])),
    );
    return buffers.map(({ descriptor }) => descriptor);
  }),
];

/** Fills in the sizes and strides in a loop, from the last dimension to the first. */
function reshapeToUnranked({ op, source, shape, result }: ViewOf<typeof memref.Reshape>, emit: Emitter): Value {
  const { rewriter, indexType } = emit;
  rewriter.convertedType(result.type);
  const sizes = new Descriptor(emit, shape);
  const rank = sizes.size(0);
  const made = newUnranked(emit, result, rank, Object.values(pointersOf(new Descriptor(emit, source))));
  const [zero, one] = [emit.index(0), emit.index(1)];
  emit.op("store", [zero, made.fieldAddress(OFFSET)]);
  const before = op.block!;
  const after = before.splitBefore(op);
  const test = rewriter.createBlock(before.region!, [indexType, indexType], after);
  const [remaining, stride] = test.arguments;
  const body = rewriter.createBlock(before.region!, [], after);
  const dim = emit.binary("sub", remaining, one);
  const size = sizeIn(emit, sizes, dim);
  emit.op("store", [size, made.extentAddress(dim)]);
  emit.op("store", [stride, made.extentAddress(emit.binary("add", rank, dim))]);
  llvm.Br.create(rewriter, { dest: test, destOperands: [dim, emit.binary("mul", stride, size)] });
  rewriter.insertAtEnd(test);
  const condition = emit.compare("icmp", "sgt", remaining, zero);
  llvm.CondBr.create(rewriter, { condition, trueDest: body, falseDest: after });
  llvm.Br.create(rewriter.insertAtEnd(before), { dest: test, destOperands: [rank, one] });
  return made.descriptor;
}

function sizeIn(emit: Emitter, shape: Descriptor, dim: Value): Value {
  const address = emit.address(shape.start(), shape.element, [emit.binary("mul", dim, shape.stride(0))]);
  return emit.resize(emit.op("load", [address], shape.element), emit.indexType, "sext");
}

const CASTS = [
  lowering(memref.Cast, ({ source, dest }, emit) => {
    const [descriptor, type] = [emit.rewriter.converted(source), emit.rewriter.convertedType(dest.type)];
    if (source.type.hasRank === dest.type.hasRank) return descriptor;
    if (source.type.hasRank) return eraseRank(emit, descriptor, source.type.rank);
    return emit.op("load", [emit.extract(descriptor, RANKED)], type);
  }),
  lowering(memref.MemorySpaceCast, ({ source, dest }, emit) => {
    const type = emit.rewriter.convertedType(dest.type);
    const buffer = new Descriptor(emit, source);
    if (pointerInto(source.type) === pointerInto(dest.type)) return buffer.descriptor;
    const pointers = Object.values(pointersOf(buffer)).map((each) =>
      emit.op("addrspacecast", [each], pointerInto(dest.type)),
    );
    if (dest.type.hasRank) {
      const rest = (dest.type.rank === 0 ? [OFFSET] : [OFFSET, SIZES, STRIDES]).map((field) =>
        emit.extract(buffer.descriptor, field),
      );
      return [...pointers, ...rest].reduce(
        (struct, value, field) => emit.insert(struct, value, field),
        emit.poison(type),
      );
    }
    const rank = emit.extract(buffer.descriptor, RANK);
    const made = newUnranked(emit, dest, rank, pointers);
    const count = emit.binary("add", emit.binary("add", rank, rank), emit.index(1));
    emit.copyBytes(made.fieldAddress(OFFSET), buffer.fieldAddress(OFFSET), emit.sizeOf(emit.indexType, count));
    return made.descriptor;
  }),
  lowering(memref.ReinterpretCast, (cast, emit) => {
    const { offsets, sizes, strides } = sliceOf(cast);
    const pointers = pointersOf(new Descriptor(emit, cast.source));
    return buildDescriptor(emit, cast.result.type, { ...pointers, offset: offsets[0], sizes, strides });
  }),
  splittingBlock(
    lowering(memref.Reshape, (reshape, emit) => !reshape.result.type.hasRank && reshapeToUnranked(reshape, emit)),
  ),
  lowering(memref.Reshape, (reshape, emit) => {
    const { type } = reshape.result;
    if (!(type instanceof MemRefType)) return undefined;
    const pointers = pointersOf(new Descriptor(emit, reshape.source));
    const given = new Descriptor(emit, reshape.shape);
    const shape = type.shape.map((size, dim): Mixed =>
      size === DYNAMIC ? sizeIn(emit, given, emit.index(dim)) : size,
    );
    return buildDescriptor(emit, type, { ...pointers, offset: 0, ...contiguous(emit, shape) });
  }),
  lowering(memref.Transpose, ({ in: source, result, permutation }, emit) => {
    const buffer = new Descriptor(emit, source);
    const order = permutation.results.map((expr) => (expr.kind === "dim" ? expr.position : 0));
    const permuted = (field: number): Value[] => order.map((dim) => emit.extract(buffer.descriptor, field, dim));
    const parts = { ...pointersOf(buffer), offset: emit.extract(buffer.descriptor, OFFSET) };
    return buildDescriptor(emit, result.type, { ...parts, sizes: permuted(SIZES), strides: permuted(STRIDES) });
  }),
  lowering(memref.View, ({ source, byte_shift, sizes, result: { type } }, emit) => {
    if (!hasIdentityLayout(type)) return undefined;
    const buffer = new Descriptor(emit, source);
    const { allocated, aligned } = pointersOf(buffer);
    const shifted = emit.address(aligned, buffer.element, [emit.index(byte_shift)]);
    return buildDescriptor(emit, type, {
      allocated,
      aligned: shifted,
      offset: 0,
      ...contiguous(emit, mix(type.shape, sizes)),
    });
  }),
];

export const VIEW_PATTERNS = [...QUERIES, ...CASTS];
