// Canonicalization of assertions and of one-way and two-way branches.
import type { ViewOf } from "../../define";
import { constantOf } from "../../interfaces/constants";
import type { Block } from "../../ir/block";
import { sameItems } from "../../ir/uniqued";
import { canonicalizations } from "../../rewrite/canonicalizations";
import { pattern } from "../../rewrite/pattern";
import { Select } from "../arith/ops";
import { Unreachable } from "../ub/ops";
import { branchTo, isOnlyUsedBy, onlyEdgeTo, skipForwarding } from "./forwarding";
import { propagateTruth } from "./known-truth";
import { Assert, Br, cf, CondBr, truthOf } from "./ops";
import type { Target } from "./switch";

function armOf(branch: ViewOf<typeof CondBr>, truth: boolean): Target {
  return truth
    ? { block: branch.trueDest, operands: branch.trueDestOperands }
    : { block: branch.falseDest, operands: branch.falseDestOperands };
}

const dropTrueAssertion = pattern(Assert, ({ op, arg }, rewriter) => truthOf(arg, constantOf) && rewriter.eraseOp(op));

/** A block of more ops than this is not moved into one that is itself about to move. */
const MANY_OPS = 32;

/** Merging a run of blocks from its end would move the last ops once for each block. */
function isBetterMergedLater(block: Block, dest: Block): boolean {
  if (onlyEdgeTo(block)?.kind !== Br) return false;
  let op = dest.firstOp;
  for (let count = 0; op && count < MANY_OPS; count++) op = op.next;
  return op !== undefined;
}

const mergeOnlySuccessor = pattern(Br, ({ op, dest, destOperands }, rewriter) => {
  const block = op.block!;
  // Only in a loop that has been cut off can a block be passed its own values.
  if (dest === block || !dest.hasOneUse || destOperands.some((value) => value.block === dest)) return false;
  if (isBetterMergedLater(block, dest)) return false;
  rewriter.eraseOp(op);
  rewriter.mergeBlocks(dest, block, destOperands);
  return true;
});

const skipForwardingBlock = pattern(Br, ({ dest, destOperands }, rewriter) => {
  const target = skipForwarding(rewriter, { block: dest, operands: destOperands });
  return target && branchTo(rewriter, target);
});

const takeKnownArm = pattern(CondBr, (branch, rewriter) => {
  const truth = truthOf(branch.condition, constantOf);
  return truth !== undefined && branchTo(rewriter, armOf(branch, truth));
});

const skipForwardingArms = pattern(CondBr, (branch, rewriter) => {
  if (!branch.op.successors.some((block) => block.firstOp?.kind === Br)) return undefined;
  const arms = [armOf(branch, true), armOf(branch, false)];
  const [yes, no] = arms.map((arm) => skipForwarding(rewriter, arm) ?? arm);
  if (yes === arms[0] && no === arms[1]) return undefined;
  return CondBr.create(rewriter, {
    condition: branch.condition,
    branch_weights: branch.branch_weights?.length ? branch.branch_weights : undefined,
    trueDest: yes.block,
    trueDestOperands: yes.operands,
    falseDest: no.block,
    falseDestOperands: no.operands,
  });
});

/** Selects pay only when the block will then merge into this one. */
const joinEqualArms = pattern(CondBr, (branch, rewriter) => {
  const { op, condition, trueDest: block, trueDestOperands: yes, falseDestOperands: no } = branch;
  if (block !== branch.falseDest) return undefined;
  if (!sameItems(yes, no) && !isOnlyUsedBy(block, op)) return undefined;
  const operands = yes.map((value, i) =>
    value === no[i] ? value : Select.create(rewriter, { condition, true_value: value, false_value: no[i] }).result,
  );
  return branchTo(rewriter, { block, operands });
});

const repeatEarlierChoice = pattern(CondBr, (branch, rewriter) => {
  const block = branch.op.block!;
  const earlier = CondBr.match(onlyEdgeTo(block));
  return earlier?.condition === branch.condition && branchTo(rewriter, armOf(branch, earlier.trueDest === block));
});

const propagateConditionToArms = pattern(CondBr, (branch, rewriter) => {
  const { condition } = branch;
  const propagate = (block: Block, truth: boolean): boolean =>
    block.hasOneUse && propagateTruth(rewriter, condition, new Map([[block, truth]]), false);
  return [propagate(branch.trueDest, true), propagate(branch.falseDest, false)].includes(true);
});

const dropUnreachableArm = pattern(CondBr, (branch, rewriter) => {
  const dead = branch.op.successors.findIndex((block) => block.firstOp?.kind === Unreachable);
  return dead >= 0 && branchTo(rewriter, armOf(branch, dead === 1));
});

canonicalizations(cf, {
  dropTrueAssertion,
  mergeOnlySuccessor,
  skipForwardingBlock,
  takeKnownArm,
  skipForwardingArms,
  joinEqualArms,
  repeatEarlierChoice,
  propagateConditionToArms,
  dropUnreachableArm,
});
