// The pass that turns views into index arithmetic on the offset, sizes and strides of their sources.
import { type AffineExpr, constantExpr, symbolExpr } from "../../builtin/affine/expr";
import { permute } from "../../builtin/affine/permutations";
import { DYNAMIC, MemRefType } from "../../builtin/shaped-types";
import { hasIdentityLayout, rowMajorStrides, stridesOf } from "../../builtin/strides";
import type { ViewOf } from "../../define";
import { mix, type Mixed } from "../../interfaces/mixed";
import { sliceOf, sliceParts } from "../../interfaces/view-like";
import type { Builder } from "../../ir/builder";
import type { Operation } from "../../ir/operation";
import type { Value } from "../../ir/value";
import { definePass } from "../../pass/pass";
import { applyGreedily } from "../../rewrite/greedy";
import { opPattern, pattern } from "../../rewrite/pattern";
import { foldedApply } from "../affine/builders";
import { indexValue } from "../shaped-utils/indices";
import { withoutDropped } from "../shaped-utils/slices";
import { extractedMetadata, flattenMetadata, type Metadata, refinedByType } from "./metadata";
import * as ops from "./ops";
import { extractStaticMetadata } from "./view-patterns";

interface Described extends Metadata {
  readonly base: Value;
}

function describe(builder: Builder, source: Value): Described {
  const extract = ops.ExtractStridedMetadata.create(builder, { source });
  return { base: extract.base_buffer, ...extractedMetadata(extract) };
}

const [s0, s1] = [symbolExpr(0), symbolExpr(1)];

function multiply(builder: Builder, factors: readonly Mixed[]): Mixed {
  const product = factors.reduce((partial: AffineExpr, _, i) => partial.mul(symbolExpr(i)), constantExpr(1));
  return foldedApply(builder, product, factors);
}

function describeSlice(builder: Builder, view: ViewOf<typeof ops.SubView>): Described {
  const source = describe(builder, view.source);
  const slice = sliceOf(view);
  const strides = slice.strides.map((stride, i) => multiply(builder, [stride, source.strides[i]]));
  const sum = slice.offsets.reduce(
    (partial: AffineExpr, _, i) => partial.add(symbolExpr(2 * i + 1).mul(symbolExpr(2 * i + 2))),
    s0,
  );
  const terms = slice.offsets.flatMap((offset, i) => [offset, source.strides[i]]);
  const dropped = ops.droppedDims(view);
  return {
    base: source.base,
    offsets: [foldedApply(builder, sum, [...source.offsets, ...terms])],
    sizes: withoutDropped(slice.sizes, dropped),
    strides: withoutDropped(strides, dropped),
  };
}

const productOf = (sizes: readonly number[]): number =>
  sizes.reduce((product, size) => (size === DYNAMIC ? product : product * size), 1);

/** The sizes and strides of the dimensions that one of `size` and `stride` is split into. */
function splitDimension(
  builder: Builder,
  size: Mixed,
  stride: Mixed,
  shape: readonly number[],
  given: readonly Mixed[],
): Omit<Metadata, "offsets"> {
  const open = shape.indexOf(DYNAMIC);
  const known = productOf(shape);
  if (open !== shape.lastIndexOf(DYNAMIC) || known === 0)
    return { sizes: given, strides: given.map((_, i) => multiply(builder, [stride, ...given.slice(i + 1)])) };
  const sizes = shape.map((each) => (each === DYNAMIC ? foldedApply(builder, s0.floorDiv(known), [size]) : each));
  const strides = shape.map((_, i) => {
    const inner = s0.mul(productOf(shape.slice(i + 1)));
    return i < open
      ? foldedApply(builder, inner.floorDiv(known).mul(s1), [size, stride])
      : foldedApply(builder, inner, [stride]);
  });
  return { sizes, strides };
}

function describeExpansion(builder: Builder, expand: ViewOf<typeof ops.ExpandShape>): Described {
  const source = describe(builder, expand.src);
  const { shape } = expand.result.type;
  if (source.sizes.length === 0) return { ...source, sizes: shape, strides: shape };
  const given = mix(expand.static_output_shape, expand.output_shape);
  const parts = expand.reassociation.map((group, i) =>
    splitDimension(builder, source.sizes[i], source.strides[i], permute(shape, group), permute(given, group)),
  );
  return { ...source, sizes: parts.flatMap(({ sizes }) => sizes), strides: parts.flatMap(({ strides }) => strides) };
}

function describeCollapse(builder: Builder, { src, reassociation }: ViewOf<typeof ops.CollapseShape>): Described {
  const source = describe(builder, src);
  return {
    ...source,
    sizes: reassociation.map((group) => multiply(builder, permute(source.sizes, group))),
    strides: reassociation.map(
      (group) => source.strides[group.findLast((dim) => src.type.shape[dim] !== 1) ?? group[0]],
    ),
  };
}

function describeView(builder: Builder, op: Operation | undefined): Described | undefined {
  const [slice, expand, collapse] = [ops.SubView.match(op), ops.ExpandShape.match(op), ops.CollapseShape.match(op)];
  const view = slice
    ? describeSlice(builder, slice)
    : expand
      ? describeExpansion(builder, expand)
      : collapse && describeCollapse(builder, collapse);
  return view && { base: view.base, ...refinedByType(op!.results[0].type as MemRefType, view), sizes: view.sizes };
}

const reinterpretViews = [ops.SubView, ops.ExpandShape, ops.CollapseShape].map((kind) =>
  opPattern(kind, (op, rewriter) => {
    const view = describeView(rewriter, op)!;
    return ops.ReinterpretCast.create(rewriter, { source: view.base, result: op.results[0].type, ...sliceParts(view) });
  }),
);

type Extract = ViewOf<typeof ops.ExtractStridedMetadata>;

/** Of a whole allocation or global. */
function describeStorage(builder: Builder, { source, base_buffer }: Extract): Described | undefined {
  const allocation = ops.Alloc.defining(source) ?? ops.Alloca.defining(source);
  if (!(allocation ?? ops.GetGlobal.defining(source)) || !hasIdentityLayout(source.type)) return undefined;
  const sizes = mix(source.type.shape, allocation?.dynamicSizes ?? []);
  const strides: Mixed[] = rowMajorStrides(source.type.shape);
  for (let i = sizes.length - 2; i >= 0; i--) strides[i] = multiply(builder, sizes.slice(i + 1));
  const start = sliceParts({ offsets: [0], sizes: [], strides: [] });
  const needsCast = base_buffer.isUsed && source.type !== base_buffer.type;
  const base = needsCast
    ? ops.ReinterpretCast.create(builder, { source, result: base_buffer.type, ...start }).result
    : source;
  return { base, offsets: [0], sizes, strides };
}

const isStrided = ({ type }: Value): boolean => type instanceof MemRefType && stridesOf(type) !== undefined;

/** Of the result of an op that gives its operand another type. */
function describeCast(builder: Builder, { source, base_buffer }: Extract): Described | undefined {
  const op = source.definingOp;
  const kinds = [ops.ReinterpretCast, ops.Cast, ops.MemorySpaceCast, ops.AssumeAlignment];
  if (!op || !kinds.some((kind) => kind === op.kind) || !isStrided(op.operand(0))) return undefined;
  const inner = describe(builder, op.operand(0));
  const reinterpret = ops.ReinterpretCast.match(op);
  const changesSpace = op.kind === ops.MemorySpaceCast && base_buffer.isUsed;
  return {
    base: changesSpace
      ? ops.MemorySpaceCast.create(builder, { source: inner.base, dest: base_buffer.type }).dest
      : inner.base,
    ...(reinterpret ? sliceOf(reinterpret) : refinedByType(source.type, inner)),
  };
}

function describeBase({ source }: Extract): Described | undefined {
  const isBase = ops.ExtractStridedMetadata.defining(source) !== undefined;
  return isBase ? { base: source, offsets: [0], sizes: [], strides: [] } : undefined;
}

const resolveMetadata = pattern(ops.ExtractStridedMetadata, (extract, rewriter) => {
  const described =
    describeView(rewriter, extract.source.definingOp) ??
    describeStorage(rewriter, extract) ??
    describeCast(rewriter, extract) ??
    describeBase(extract);
  return described && [described.base, ...flattenMetadata(described).map((item) => indexValue(rewriter, item))];
});

const pointerOfSource = pattern(ops.ExtractAlignedPointerAsIndex, (extract, rewriter) => {
  const view = ops.SubView.defining(extract.source) ?? ops.ReinterpretCast.defining(extract.source);
  return view && rewriter.modify(extract.op, () => (extract.source = view.source));
});

export const expandStridedMetadata = definePass({
  name: "expand-strided-metadata",
  title: "ExpandStridedMetadataPass",
  summary: "Turn slices and reshapes of buffers into index arithmetic and reinterpret_cast",
  dialects: ["affine", "memref"],
  run(op) {
    applyGreedily(op, [...reinterpretViews, extractStaticMetadata, resolveMetadata, pointerOfSource]);
  },
});
