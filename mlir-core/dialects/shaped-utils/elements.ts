// Constant tensors and vectors, and where each of their elements lies.
import { FloatAttr, IntegerAttr } from "../../builtin/attributes";
import { DenseElementsAttr } from "../../builtin/elements";
import type { Shape } from "../../builtin/shaped-types";
import type { Attribute } from "../../ir/uniqued";

export const isNumber = (attribute: Attribute | undefined): attribute is IntegerAttr | FloatAttr =>
  attribute instanceof IntegerAttr || attribute instanceof FloatAttr;

export const denseIn = (attribute: Attribute | undefined): DenseElementsAttr | undefined =>
  attribute instanceof DenseElementsAttr ? attribute : undefined;

export function splatIn(attribute: Attribute | undefined): DenseElementsAttr | undefined {
  const dense = denseIn(attribute);
  return dense?.isSplat ? dense : undefined;
}

/** The row-major index of the first element at `position`, which may be shorter than the shape. */
export function flatIndex(shape: Shape, position: readonly number[]): number {
  return shape.reduce((flat, size, i) => flat * size + (position[i] ?? 0), 0);
}

/** The same for one element. Undefined if an index is unknown, or lies outside `shape`. */
export function flatIndexInside(shape: Shape, position: readonly (number | undefined)[]): number | undefined {
  const indices = position.map((index) => index ?? -1);
  return indices.every((index, dim) => index >= 0 && index < shape[dim]) ? flatIndex(shape, indices) : undefined;
}
