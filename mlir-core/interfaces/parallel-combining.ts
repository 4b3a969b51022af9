// Ops that stand in the terminator of a parallel loop, and combine one iteration's part into a shared result.
import type { Builder } from "../ir/builder";
import { OpInterface } from "../ir/interface";
import type { Value } from "../ir/value";

export interface ParallelCombiningModel {
  /** The loop's block argument that is updated. */
  readonly destination: Value;
  /** Builds the same update of `into` for code that is not parallel, and returns the updated value. */
  combineInto(builder: Builder, into: Value): Value;
}

export const ParallelCombining = new OpInterface<ParallelCombiningModel>("ParallelCombining");
