// Canonicalization of `scf.index_switch` and `scf.execute_region`.
import { FunctionLike, type ViewOf } from "../../define";
import { constantOf } from "../../interfaces/constants";
import type { Block } from "../../ir/block";
import type { Location } from "../../ir/location";
import type { Region } from "../../ir/region";
import type { Value } from "../../ir/value";
import { canonicalizations } from "../../rewrite/canonicalizations";
import { pattern } from "../../rewrite/pattern";
import { regionFlowPatterns } from "../../rewrite/region-flow";
import type { Rewriter } from "../../rewrite/rewriter";
import { Br } from "../cf/ops";
import { chosenCase, ExecuteRegion, IndexSwitch } from "./branches";
import { scf, Yield } from "./dialect";

/** Moves the blocks of `region` before `next`, with a branch to it in the place of each yield. */
export function inlineBefore(rewriter: Rewriter, region: Region, next: Block, location?: Location): void {
  for (const { terminator } of region.blocks) {
    if (terminator.kind !== Yield) continue;
    Br.create(rewriter.insertBefore(terminator), {
      dest: next,
      destOperands: terminator.operands,
      location: location ?? terminator.location,
    });
    rewriter.eraseOp(terminator);
  }
  rewriter.inlineRegion(region, next.region!, next);
}

/** Makes the op's blocks part of the region round it, and returns what stands for its results. */
export function spliceIntoParent({ op, region }: ViewOf<typeof ExecuteRegion>, rewriter: Rewriter): Value[] {
  const head = op.block!;
  const rest = rewriter.splitBlock(head, op);
  Br.create(rewriter.insertAtEnd(head), { dest: region.entry });
  inlineBefore(rewriter, region, rest);
  return op.results.map(({ type }) => rest.addArgument(type, op.location));
}

const inlineKnownCase = pattern(IndexSwitch, (view, rewriter) => {
  const region = chosenCase(view, constantOf);
  return region && rewriter.replaceOpWithBlock(view.op, region.entry);
});

const inlineExecutedRegion = pattern(ExecuteRegion, (view, rewriter) => {
  const { op, region } = view;
  if (view.no_inline) return false;
  if (region.hasOneBlock && region.entry.terminator.kind === Yield)
    return rewriter.replaceOpWithBlock(op, region.entry);
  const allowsBlocks = op.parentOp!.has(FunctionLike) || op.parentOp!.kind === ExecuteRegion;
  if (!allowsBlocks) return false;
  // A splice moves the rest of the block, so the later ones go first.
  const waiting = [];
  for (let next = op.next; next; next = next.next) {
    const later = ExecuteRegion.match(next);
    if (later && !later.no_inline && !later.region.hasOneBlock) waiting.push(later);
  }
  for (const later of waiting.reverse()) rewriter.replaceOp(later.op, spliceIntoParent(later, rewriter.at(later.op)));
  rewriter.at(op);
  return spliceIntoParent(view, rewriter);
});

canonicalizations(scf, {
  inlineKnownCase,
  simplifySwitchResults: regionFlowPatterns(IndexSwitch),
  inlineExecutedRegion,
  simplifyExecutedResults: regionFlowPatterns(ExecuteRegion),
});
