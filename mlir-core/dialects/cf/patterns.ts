// Canonicalization of assertions and of one-way and two-way branches.
import type { ViewOf } from "../../define";
import { constantOf } from "../../interfaces/constants";
import type { Block } from "../../ir/block";
import type { Builder } from "../../ir/builder";
import type { Operation } from "../../ir/operation";
import { sameItems } from "../../ir/uniqued";
import type { Value } from "../../ir/value";
import { canonicalizations } from "../../rewrite/canonicalizations";
import { pattern } from "../../rewrite/pattern";
import type { Rewriter } from "../../rewrite/rewriter";
import { buildBoolean } from "../arith/constants";
import { Select } from "../arith/ops";
import { Unreachable } from "../ub/ops";
import { onlyEdgeTo, skipForwarding } from "./forwarding";
import { Assert, Br, cf, CondBr, truthOf } from "./ops";
import type { Target } from "./switch";

export function branchTo(builder: Builder, { block, operands }: Target): Operation {
  return Br.create(builder, { dest: block, destOperands: operands }).op;
}

/** Makes the users of `condition` that `knownAt` has an answer for use that constant. */
export function propagateTruth(
  rewriter: Rewriter,
  condition: Value,
  knownAt: (user: Operation) => boolean | undefined,
): boolean {
  const constants = new Map<boolean, Value>();
  for (const use of condition.uses) {
    const truth = knownAt(use.owner);
    if (truth === undefined) continue;
    if (!constants.has(truth)) constants.set(truth, buildBoolean(rewriter, truth));
    rewriter.setOperand(use, constants.get(truth)!);
  }
  return constants.size > 0;
}

function armOf(branch: ViewOf<typeof CondBr>, truth: boolean): Target {
  return truth
    ? { block: branch.trueDest, operands: branch.trueDestOperands }
    : { block: branch.falseDest, operands: branch.falseDestOperands };
}

const dropTrueAssertion = pattern(Assert, ({ op, arg }, rewriter) => truthOf(arg, constantOf) && rewriter.eraseOp(op));

const mergeOnlySuccessor = pattern(Br, ({ op, dest, destOperands }, rewriter) => {
  const block = op.block!;
  // Only in a loop that has been cut off can a block be passed its own values.
  if (dest === block || !dest.hasOneUse || destOperands.some((value) => value.block === dest)) return false;
  rewriter.eraseOp(op);
  rewriter.mergeBlocks(dest, block, destOperands);
  return true;
});

const skipForwardingBlock = pattern(Br, ({ dest, destOperands }, rewriter) => {
  const target = skipForwarding({ block: dest, operands: destOperands });
  return target && branchTo(rewriter, target);
});

const takeKnownArm = pattern(CondBr, (branch, rewriter) => {
  const truth = truthOf(branch.condition, constantOf);
  return truth !== undefined && branchTo(rewriter, armOf(branch, truth));
});

const skipForwardingArms = pattern(CondBr, (branch, rewriter) => {
  const arms = [armOf(branch, true), armOf(branch, false)];
  const [yes, no] = arms.map((arm) => skipForwarding(arm) ?? arm);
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
  if (!sameItems(yes, no) && block.users.some((user) => user !== op)) return undefined;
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
    block.hasOneUse && propagateTruth(rewriter, condition, (user) => (user.block === block ? truth : undefined));
  return [propagate(branch.trueDest, true), propagate(branch.falseDest, false)].includes(true);
});

const dropUnreachableArm = pattern(CondBr, (branch, rewriter) => {
  const truth = [true, false].find((arm) => armOf(branch, arm).block.firstOp?.kind === Unreachable);
  return truth !== undefined && branchTo(rewriter, armOf(branch, !truth));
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
