// What a DMA transfer does. It is over as soon as it starts, which is one of the ways in which it may go.
import type { Frame } from "../../../interpreter/machine";
import { unsupported } from "../../../interpreter/semantics";
import { asIndex, MemRef, rowMajorStrides, type RuntimeValue } from "../../../interpreter/values";
import { bufferIn } from "../runtime";

type Element = readonly [buffer: RuntimeValue, indices: readonly number[]];

/** The `count` elements from one on, as a view. */
function runFrom([buffer, indices]: Element, count: number): MemRef {
  const view = bufferIn(buffer);
  const dense = rowMajorStrides(view.shape);
  if (count > 1 && view.strides.some((stride, i) => stride !== dense[i] && view.shape[i] > 1))
    throw unsupported("a transfer of elements that are not adjacent");
  return new MemRef(view.allocation, [count], [1], view.positionOf(indices));
}

export function transferElements(source: Element, target: Element, count: RuntimeValue, { machine }: Frame): [] {
  const [from, to] = [source, target].map((element) => runFrom(element, asIndex(count, "the count")));
  const { elements } = from.contents();
  machine.spend(elements.length);
  elements.forEach((element, i) => to.store([i], element));
  return [];
}
