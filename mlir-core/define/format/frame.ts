// Where a format's parser keeps each part of an op until all are read.
import { NONE } from "../../ir/uniqued";
import type { Layout } from "../op/layout";
import { arityOf, type Part } from "./op-format";

/** A cell for each part. That of operands is followed by one for their offset. Properties come first, by slot. */
export type Frame = unknown[];

export class FrameLayout {
  readonly size: number;
  private readonly starts: Readonly<Record<Part["of"], number>>;
  private readonly bound = new Set<number>();

  constructor({ properties, operands, results, regions, successors }: Layout) {
    let end = properties.length;
    // The first cell of each list is for the list as a whole.
    const reserve = (count: number): number => (end += count) - count;
    this.starts = {
      property: 0,
      attributes: reserve(1),
      operands: reserve(2 * (operands.list.length + 1)),
      "operand types": reserve(operands.list.length + 1),
      "result types": reserve(results.list.length + 1),
      regions: reserve(regions.list.length + 1),
      successors: reserve(successors.list.length + 1),
    };
    this.size = end;
  }

  cellOf(part: Part): number {
    if (part.of === "property") return part.slot.index;
    const position = part.of !== "attributes" && part.group ? part.group.index + 1 : 0;
    return this.starts[part.of] + position * (part.of === "operands" ? 2 : 1);
  }

  /** `cellOf`, for the element that fills it. */
  bind(part: Part): number {
    this.bound.add(this.cellOf(part));
    return this.cellOf(part);
  }

  isBound(part: Part): boolean {
    return this.bound.has(this.cellOf(part));
  }

  reader(part: Part): (frame: Frame) => unknown {
    const cell = this.cellOf(part);
    const absent = arityOf(part) === "variadic" || arityOf(part) === "nested" ? NONE : undefined;
    return (frame) => frame[cell] ?? absent;
  }
}
