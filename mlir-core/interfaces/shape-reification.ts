// Ops that can say how large their results are in terms of their operands, and ops that ask for a size.
import type { Builder } from "../ir/builder";
import { OpInterface } from "../ir/interface";
import type { Value } from "../ir/value";
import type { Mixed } from "./mixed";

/** Builds the sizes of the ranked result at `index`: a number wherever its type has a static size. */
export const ReifyShapes = new OpInterface<(builder: Builder, index: number) => readonly Mixed[] | undefined>(
  "ReifyShapes",
);

export function reifyShape(builder: Builder, value: Value): readonly Mixed[] | undefined {
  return ReifyShapes.of(value.definingOp)?.(builder, value.index);
}

/** The op's result is the size of `source` in `dimension`. */
export const ShapedDim = new OpInterface<{ readonly source: Value; readonly dimension: Value }>("ShapedDim");
