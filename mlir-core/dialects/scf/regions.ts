// Reading and changing what the one-block regions of scf ops yield.
import type { Region } from "../../ir/region";
import { NONE } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import type { Rewriter } from "../../rewrite/rewriter";
import { Yield } from "./dialect";

/** Nothing, for a region with no block. */
export function yieldedBy(region: Region): readonly Value[] {
  return region.firstBlock?.terminator.operands ?? NONE;
}

/** True too of a region with no block. */
export function holdsOnlyTerminator({ firstBlock }: Region): boolean {
  return firstBlock?.firstOp === firstBlock?.lastOp;
}

export function setYielded(rewriter: Rewriter, { entry: { terminator } }: Region, results: readonly Value[]): void {
  rewriter.scoped(() => rewriter.replaceOp(terminator, Yield.create(rewriter.at(terminator), { results })));
}
