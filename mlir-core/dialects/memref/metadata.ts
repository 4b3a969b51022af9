// The offset, sizes and strides of a view, as numbers wherever a type or a constant gives them.
import { DYNAMIC, type MemRefType } from "../../builtin/shaped-types";
import { stridesOf } from "../../builtin/strides";
import type { ViewOf } from "../../define";
import { foldIndex, type Mixed } from "../../interfaces/mixed";
import { type Slice, sliceOf } from "../../interfaces/view-like";
import type { ExtractStridedMetadata, ReinterpretCast } from "./ops";

/** It has one offset. */
export type Metadata = Slice;

export const flattenMetadata = ({ offsets, sizes, strides }: Metadata): Mixed[] => [...offsets, ...sizes, ...strides];

/** `values`, with the number that `type` has for each, if it has one. */
export function refinedByType(type: MemRefType, values: Metadata): Metadata {
  const { offset, strides } = stridesOf(type)!;
  const refine = (items: readonly Mixed[], statics: readonly number[]): Mixed[] =>
    items.map((item, i) => (statics[i] === DYNAMIC ? foldIndex(item) : statics[i]));
  return {
    offsets: refine(values.offsets, [offset]),
    sizes: refine(values.sizes, type.shape),
    strides: refine(values.strides, strides),
  };
}

export function extractedMetadata({ source, offset, sizes, strides }: ViewOf<typeof ExtractStridedMetadata>): Metadata {
  return refinedByType(source.type, { offsets: [offset], sizes, strides });
}

export function givenMetadata(cast: ViewOf<typeof ReinterpretCast>): Metadata {
  return refinedByType(cast.result.type, sliceOf(cast));
}
