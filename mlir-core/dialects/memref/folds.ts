// The folds of the memref ops.
import { IntegerAttr } from "../../builtin/attributes";
import { DYNAMIC, haveCompatibleShapes, MemRefType } from "../../builtin/shaped-types";
import { hasIdentityLayout, stridesOf } from "../../builtin/strides";
import { ConstantMaterializer } from "../../interfaces/constants";
import { areAllConstant, constantIndex, mix, type Mixed } from "../../interfaces/mixed";
import { sliceOf } from "../../interfaces/view-like";
import type { Operation } from "../../ir/operation";
import { sameItems } from "../../ir/uniqued";
import { Value } from "../../ir/value";
import { fold, IN_PLACE } from "../../rewrite/fold";
import { materializeConstant } from "../arith/constants";
import { describeReshape, foldReshape, type Reshape } from "../shaped-utils/reshapes";
import { withoutDropped } from "../shaped-utils/slices";
import { bypassCasts, moreStaticSource } from "./casts";
import { areCastCompatible } from "./layouts";
import * as ops from "./ops";

ConstantMaterializer.implement(ops.memref, materializeConstant);

fold<{ readonly op: Operation }>(
  [ops.Load, ops.Dealloc, ops.Prefetch, ops.DmaStart, ops.DmaWait, ops.AtomicRMW],
  ({ op }) => bypassCasts(op.uses),
);
fold(ops.Store, ({ op }) => bypassCasts(op.uses.slice(1)));

/** Two casts that contradict each other stay, since one cast that did both would be invalid. */
fold(ops.Cast, ({ op, source, dest }) => {
  const inner = ops.Cast.defining(source);
  return inner && areCastCompatible(inner.source.type, dest.type) ? bypassCasts(op.uses) : undefined;
});

function replaceSource(op: Operation, source: Value | undefined): typeof IN_PLACE | undefined {
  if (!source || source === op.operand(0)) return undefined;
  op.uses[0].set(source);
  return IN_PLACE;
}

fold(ops.MemorySpaceCast, ({ op, source }) => replaceSource(op, ops.MemorySpaceCast.defining(source)?.source));

fold(ops.Copy, (copy) => {
  const [source, target] = [moreStaticSource(copy.source) ?? copy.source, moreStaticSource(copy.target) ?? copy.target];
  if (sameItems([source, target], copy.op.operands) || !haveCompatibleShapes(source.type, target.type))
    return undefined;
  copy.op.setOperands([source, target]);
  return IN_PLACE;
});

fold(ops.AssumeAlignment, ({ memref, alignment, result }) =>
  ops.AssumeAlignment.defining(memref)?.alignment === alignment && memref.type === result.type ? memref : undefined,
);

fold(ops.Rank, ({ memref: { type }, context }) => (type.hasRank ? IntegerAttr.index(context, type.rank) : undefined));

/** The sizes that the op which makes `buffer` was given. */
function givenSizes(buffer: Value): readonly Mixed[] | undefined {
  const slice = ops.SubView.defining(buffer);
  if (slice) return withoutDropped(sliceOf(slice).sizes, ops.droppedDims(slice));
  const allocation = ops.Alloc.defining(buffer) ?? ops.Alloca.defining(buffer);
  const sizes = allocation?.dynamicSizes ?? ops.View.defining(buffer)?.sizes;
  return sizes && mix((buffer.type as MemRefType).shape, sizes);
}

fold(ops.Dim, ({ op, source, index, context }, constants) => {
  const dim = constantIndex(index, constants) ?? -1;
  const { shape } = source.type;
  if (!(dim in shape)) return undefined;
  if (shape[dim] !== DYNAMIC) return IntegerAttr.index(context, shape[dim]);
  const size = givenSizes(source)?.[dim];
  return size instanceof Value ? size : bypassCasts(op.uses);
});

/** Whether the type leaves nothing open, so that two views of one allocation that have it are the same. */
function isFullyStatic(type: MemRefType): boolean {
  const layout = stridesOf(type);
  if (!layout || !type.hasStaticShape) return false;
  return !type.layout || ![layout.offset, ...layout.strides].includes(DYNAMIC);
}

/** Only the allocation of the source matters. */
fold(ops.ReinterpretCast, ({ op, source, result, static_offsets: [offset] }) => {
  const slice = ops.SubView.defining(source);
  const inner =
    ops.ReinterpretCast.defining(source) ??
    ops.Cast.defining(source) ??
    (slice && areAllConstant(sliceOf(slice).offsets, 0) ? slice : undefined);
  if (inner) return replaceSource(op, inner.source);
  return source.type === result.type && offset === 0 && isFullyStatic(result.type) ? source : undefined;
});

fold(ops.SubView, (view) => {
  const { source, result } = view;
  if (source.type !== result.type) return undefined;
  if (isFullyStatic(result.type)) return source;
  const inner = ops.SubView.defining(source);
  const { offsets, sizes, strides } = sliceOf(view);
  const isWhole =
    inner && areAllConstant(offsets, 0) && areAllConstant(strides, 1) && sameItems(sizes, sliceOf(inner).sizes);
  return isWhole ? source : undefined;
});

fold(ops.View, ({ source, byte_shift, result }, constants) =>
  source.type === result.type && result.type.hasStaticShape && constantIndex(byte_shift, constants) === 0
    ? source
    : undefined,
);

fold(ops.View, ({ op, source }) => {
  const type = ops.Cast.defining(source)?.source.type;
  return type instanceof MemRefType && hasIdentityLayout(type) ? bypassCasts(op.uses) : undefined;
});

fold(ops.Transpose, (outer) => {
  if (outer.permutation.isIdentity && outer.in.type === outer.result.type) return outer.in;
  const inner = ops.Transpose.defining(outer.in);
  if (!inner || inner.op === outer.op) return undefined;
  outer.permutation = outer.permutation.compose(inner.permutation);
  return replaceSource(outer.op, inner.in);
});

/** The `expand_shape` or `collapse_shape` that gives `value`. */
export function reshapeOf(value: Value): Reshape | undefined {
  return describeReshape(ops.ExpandShape.defining(value) ?? ops.CollapseShape.defining(value));
}

fold<{ readonly op: Operation }>([ops.ExpandShape, ops.CollapseShape], ({ op }) =>
  foldReshape(reshapeOf(op.results[0])!, reshapeOf(op.operand(0))),
);
