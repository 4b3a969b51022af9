// Lowering the ops that read and write elements.
import { DYNAMIC, MemRefType } from "../../../builtin/shaped-types";
import { contiguousTrailingDims, hasIdentityLayout, stridesOf } from "../../../builtin/strides";
import * as llvm from "../../../dialects/llvm";
import * as memref from "../../../dialects/memref";
import type { Value } from "../../../ir/value";
import type { ConversionPattern } from "../../../rewrite/conversion";
import { Descriptor, eraseRank } from "../descriptor";
import { type Emitter, lowering, splittingBlock, widthOf } from "../emitter";
import type { Runtime } from "../runtime";

const OVERFLOW = llvm.OverflowFlags.cases;
const NO_WRAP = llvm.NoWrapFlags.cases;

interface Element {
  readonly memref: Value<MemRefType>;
  readonly indices: readonly Value[];
}

/** `isInBounds` lets LLVM assume that nothing wraps. */
function addressOf(emit: Emitter, { memref: source, indices }: Element, isInBounds = false): Value {
  const buffer = new Descriptor(emit, source);
  const { strides } = stridesOf(source.type)!;
  // A negative stride wraps as an unsigned number, and a dynamic one may be negative. `DYNAMIC` itself is.
  const ascends = hasIdentityLayout(source.type) || strides.every((stride) => stride >= 0);
  const overflow = isInBounds ? { overflowFlags: OVERFLOW.nsw | (ascends ? OVERFLOW.nuw : 0) } : {};
  const noWrap = isInBounds ? { noWrapFlags: NO_WRAP.inbounds | (ascends ? NO_WRAP.nuw : 0) } : {};
  const start = buffer.start();
  let sum: Value | undefined;
  for (const [dim, index] of emit.converted(indices).entries()) {
    const step = strides[dim] === 1 ? index : emit.binary("mul", index, buffer.stride(dim), overflow);
    sum = sum ? emit.binary("add", sum, step, overflow) : step;
  }
  return sum ? emit.address(start, buffer.element, [sum], noWrap) : start;
}

// prettier-ignore
const ATOMIC_OPS: Readonly<Record<string, string | undefined>> = {
  addf: "fadd", addi: "add", andi: "_and", ori: "_or", xori: "_xor", assign: "xchg",
  maximumf: "fmaximum", minimumf: "fminimum", maxnumf: "fmax", minnumf: "fmin",
  maxs: "max", mins: "min", maxu: "umax", minu: "umin",
};

/** Computes the new value, and tries again until the element has stayed as it was meanwhile. */
const genericAtomic = lowering(memref.GenericAtomicRMW, (update, emit) => {
  const { op, atomic_body: region, result } = update;
  const { rewriter } = emit;
  const type = rewriter.convertedType(result.type);
  if (!region.hasOneBlock || !llvm.ATOMIC_WIDTHS.includes(widthOf(type))) return undefined;
  // LLVM compares and exchanges only integers.
  const bits = emit.integers(widthOf(type));
  const recast = (value: Value, to: typeof type): Value =>
    value.type === to ? value : emit.op("bitcast", [value], to);
  const address = addressOf(emit, update);
  const [before, body] = [op.block!, region.entry];
  const { terminator } = body;
  llvm.Br.create(rewriter, { dest: body, destOperands: [emit.op("load", [address], type)] });
  const after = before.splitBefore(op);
  rewriter.inlineRegion(region, before.region!, after);
  rewriter.convertSignature(body);
  rewriter.insertBefore(terminator);
  const [expected, wanted] = [body.arguments[0], rewriter.converted(terminator.operand(0))].map((value) =>
    recast(value, bits),
  );
  const orderings = { success_ordering: "acq_rel", failure_ordering: "monotonic" };
  const outcome = emit.op(
    "cmpxchg",
    [address, expected, wanted],
    llvm.literalStruct(emit.context, [bits, emit.integers(1)]),
    orderings,
  );
  const [seen, condition] = emit.unpack(outcome, 2);
  const found = recast(seen, type);
  llvm.CondBr.create(rewriter, { condition, trueDest: after, falseDest: body, falseDestOperands: [found] });
  rewriter.eraseOp(terminator);
  return found;
});

export const ACCESS_PATTERNS = [
  lowering(memref.Load, (load, emit) => {
    const { result, nontemporal, alignment } = load;
    return emit.op("load", [addressOf(emit, load, true)], emit.rewriter.convertedType(result.type), {
      nontemporal,
      alignment,
    });
  }),
  lowering(memref.Store, (store, emit) => {
    const { value, nontemporal, alignment } = store;
    emit.op("store", [emit.rewriter.converted(value), addressOf(emit, store, true)], undefined, {
      nontemporal,
      alignment,
    });
    return [];
  }),
  lowering(memref.Prefetch, (prefetch, emit) => {
    const hints = { rw: Number(prefetch.isWrite), hint: prefetch.localityHint, cache: Number(prefetch.isDataCache) };
    emit.op("intr.prefetch", [addressOf(emit, prefetch)], undefined, hints);
    return [];
  }),
  lowering(memref.AtomicRMW, (update, emit) => {
    const bin_op = ATOMIC_OPS[update.kind];
    const { value } = update;
    if (!llvm.ATOMIC_WIDTHS.includes(widthOf(value.type))) return undefined;
    if (!bin_op || emit.rewriter.convertedType(value.type) !== value.type) return undefined;
    return emit.op("atomicrmw", [addressOf(emit, update), value], value.type, { bin_op, ordering: "acq_rel" });
  }),
  splittingBlock(genericAtomic),
];

function isContiguous({ type }: Value): boolean {
  if (!(type instanceof MemRefType)) return false;
  return hasIdentityLayout(type) || (!type.shape.includes(DYNAMIC) && contiguousTrailingDims(type) === type.rank);
}

/** What is not contiguous is left to `memrefCopy`, of MLIR's C runner library. */
export function copyPattern(runtime: Runtime): ConversionPattern {
  return lowering(memref.Copy, ({ op }, emit) => {
    const buffers = op.operands.map((operand) => new Descriptor(emit, operand));
    const [source, target] = buffers;
    if (op.operands.every(isContiguous)) {
      const count = source.type.shape.reduce(
        (product, _, dim) => emit.binary("mul", product, source.size(dim)),
        emit.index(1),
      );
      const bytes = emit.binary("mul", count, emit.sizeOf(source.element));
      const from = source.start();
      emit.copyBytes(target.start(), from, bytes);
      return [];
    }
    const stack = emit.op("intr.stacksave", [], emit.pointerType);
    const unranked = buffers.map(({ type, descriptor }) =>
      type.hasRank ? eraseRank(emit, descriptor, type.rank) : descriptor,
    );
    const addresses = unranked.map((descriptor) => emit.spill(descriptor));
    runtime.call(emit, "memrefCopy", [emit.sizeOf(source.element), ...addresses]);
    emit.op("intr.stackrestore", [stack]);
    return [];
  });
}
