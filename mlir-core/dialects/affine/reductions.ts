// How `affine.parallel` combines values: with which op, and from which value on.
import type { AtomicKind } from "../memref/ops";

export interface Reduction {
  readonly opName: string;
  readonly identity: number;
}

/** The kinds that take floats or signless integers. */
export const REDUCTIONS: Partial<Record<AtomicKind, Reduction>> = {
  addf: { opName: "arith.addf", identity: 0 },
  addi: { opName: "arith.addi", identity: 0 },
  andi: { opName: "arith.andi", identity: -1 },
  maximumf: { opName: "arith.maximumf", identity: -Infinity },
  minimumf: { opName: "arith.minimumf", identity: Infinity },
  mulf: { opName: "arith.mulf", identity: 1 },
  muli: { opName: "arith.muli", identity: 1 },
  ori: { opName: "arith.ori", identity: 0 },
};
