// A filled tensor is the same however it is read, reshaped or moved.
import { symbolExpr } from "../../../builtin/affine/expr";
import { elementTypeOf } from "../../../builtin/shaped-types";
import { constantOf } from "../../../interfaces/constants";
import type { Mixed } from "../../../interfaces/mixed";
import { reifyShape } from "../../../interfaces/shape-reification";
import { type Slice, sliceOf } from "../../../interfaces/view-like";
import type { Builder } from "../../../ir/builder";
import { cloneWithoutRegions, Mapping } from "../../../ir/clone";
import type { Operation } from "../../../ir/operation";
import type { Value } from "../../../ir/value";
import { opPattern, pattern } from "../../../rewrite/pattern";
import { foldedApply } from "../../affine/builders";
import { amountsOf, buildEmpty, buildInsertSlice, tensorSizes, uniformPadding } from "../../tensor/builders";
import { castTo } from "../../tensor/casts";
import { CollapseShape, Concat, ExpandShape, Extract, InsertSlice, Pad } from "../../tensor/ops";
import { buildFill } from "../builders";
import { Copy, Fill, Pack, Transpose } from "../ops";
import { hasUsualBody } from "../structured";
import { AFTER_CASTS } from "./structured";

function fillerOf(tensor: Value | undefined): Value | undefined {
  const fill = Fill.defining(tensor);
  return fill && hasUsualBody(fill.op) ? fill.inputs[0] : undefined;
}

const initOf = (filled: Value): Value => Fill.defining(filled)!.outputs[0];

function areEqual(left: Value | undefined, right: Value | undefined): boolean {
  return !!left && !!right && (constantOf(left) ?? left) === (constantOf(right) ?? right);
}

/** Does `op` to the inits of the fills `filled`, and fills what it gives. */
function fillAfter(builder: Builder, op: Operation, filled: readonly Value[]): Operation {
  const copy = builder.insert(cloneWithoutRegions(op, new Mapping().setAll(filled, filled.map(initOf))));
  return buildFill(builder, fillerOf(filled[0])!, copy.results[0]);
}

export const reshapeOfFill = [CollapseShape, ExpandShape].map((kind) =>
  opPattern(kind, (op, rewriter) => fillerOf(op.operand(0)) && fillAfter(rewriter, op, [op.operand(0)])),
);

export const concatOfFills = pattern(
  Concat,
  ({ op, inputs }, rewriter) =>
    inputs.every((input) => areEqual(fillerOf(input), fillerOf(inputs[0]))) && fillAfter(rewriter, op, inputs),
);

export const extractOfFill = pattern(Extract, ({ tensor }) => fillerOf(tensor));

export const padOfFill = pattern(Pad, (pad, rewriter) => {
  const value = fillerOf(pad.source);
  if (!value || value !== uniformPadding(pad)) return undefined;
  const { type } = pad.result;
  const empty = buildEmpty(rewriter, reifyShape(rewriter, pad.result)!, type.elementType);
  return castTo(rewriter, buildFill(rewriter, value, empty).results[0], type);
});

/** The first and the last index of a slice in one dimension, if they are static. */
function spanOf({ offsets, sizes, strides }: Slice, dim: number): number[] {
  const [offset, size, stride] = [offsets[dim], sizes[dim], strides[dim]];
  const isStatic = typeof offset === "number" && typeof size === "number" && typeof stride === "number";
  return isStatic ? [offset, offset + (size - 1) * stride] : [-Infinity, Infinity];
}

function areDisjoint(left: Slice, right: Slice): boolean {
  return left.offsets.some((_, dim) => {
    const [first, second] = [spanOf(left, dim), spanOf(right, dim)];
    return Math.max(...first) < Math.min(...second) || Math.max(...second) < Math.min(...first);
  });
}

/** Padding need not be written where the destination has the same value already. */
export const insertPadIntoFill = pattern(InsertSlice, (insert, rewriter) => {
  const pad = Pad.defining(insert.source);
  if (!pad || insert.source.type.rank !== insert.dest.type.rank) return undefined;
  const slice = sliceOf(insert);
  let below = insert.dest;
  for (let earlier; (earlier = InsertSlice.defining(below)) && areDisjoint(sliceOf(earlier), slice);) {
    below = earlier.dest;
    if (below === insert.dest) return undefined;
  }
  if (!fillerOf(below) || fillerOf(below) !== uniformPadding(pad)) return undefined;
  const [low, offset, stride] = [0, 1, 2].map(symbolExpr);
  const shifted = (amount: Mixed, dim: number): Mixed =>
    foldedApply(rewriter, low.mul(stride).add(offset), [amount, slice.offsets[dim], slice.strides[dim]]);
  const offsets = amountsOf(pad).low.map(shifted);
  return buildInsertSlice(rewriter, pad.source, insert.dest, {
    ...slice,
    offsets,
    sizes: tensorSizes(rewriter, pad.source),
  });
});

/** Fills `init` as `source` is filled, if their elements have one type. */
function fillAlike(builder: Builder, source: Value, init: Value): Operation | undefined {
  const value = fillerOf(source);
  return value?.type === elementTypeOf(init.type) ? buildFill(builder, value, init) : undefined;
}

export const packOfFill = pattern(
  Pack,
  ({ source, dest, padding_value: padding }, rewriter) =>
    (!padding || areEqual(padding, fillerOf(source))) && dest.hasOneUse && fillAlike(rewriter, source, dest),
  AFTER_CASTS,
);

export const transposeOfFill = pattern(
  Transpose,
  ({ op, input, init }, rewriter) => hasUsualBody(op) && fillAlike(rewriter, input, init),
  AFTER_CASTS,
);

export const copyOfFill = pattern(
  Copy,
  ({ op, inputs: [input], outputs: [init] }, rewriter) => {
    if (!hasUsualBody(op)) return undefined;
    const fill = fillAlike(rewriter, input, init);
    return fill ?? (fillerOf(init) && rewriter.modify(op, () => op.uses[1].set(initOf(init))));
  },
  AFTER_CASTS,
);
