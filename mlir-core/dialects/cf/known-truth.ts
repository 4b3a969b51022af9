// Using what a branch tells of its condition.
import type { Block } from "../../ir/block";
import type { Use } from "../../ir/use";
import type { Value } from "../../ir/value";
import { walk } from "../../ir/walk";
import type { Rewriter } from "../../rewrite/rewriter";
import { buildBoolean } from "../arith/constants";

/** Past this many uses of a condition, it is quicker to search the blocks than its uses. */
const MANY_USES = 64;

/** Puts a constant for `condition` in the blocks where its truth is known, and with `isDeep` in their regions too. */
export function propagateTruth(
  rewriter: Rewriter,
  condition: Value,
  known: ReadonlyMap<Block | undefined, boolean>,
  isDeep: boolean,
): boolean {
  let uses: Use<Value>[] = [];
  for (let use = condition.firstUse; use && uses.length < MANY_USES; use = use.next) uses.push(use);
  if (uses.length === MANY_USES) {
    uses = [];
    for (const block of known.keys()) {
      if (block) walk(block, (op) => op.uses.forEach((use) => use.value === condition && uses.push(use)));
    }
    uses.reverse();
  }
  const constants = new Map<boolean, Value>();
  for (const use of uses) {
    let { block } = use.owner;
    while (isDeep && block && !known.has(block)) block = block.parentOp?.block;
    const truth = block && known.get(block);
    if (truth === undefined) continue;
    if (!constants.has(truth)) constants.set(truth, buildBoolean(rewriter, truth));
    rewriter.setOperand(use, constants.get(truth)!);
  }
  return constants.size > 0;
}
