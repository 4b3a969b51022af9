// Canonicalization of `scf.while`.
import type { ViewOf } from "../../define";
import { typesOf, type Value } from "../../ir/value";
import { walk } from "../../ir/walk";
import { canonicalizations } from "../../rewrite/canonicalizations";
import { pattern } from "../../rewrite/pattern";
import { regionFlowPatterns } from "../../rewrite/region-flow";
import { buildBoolean } from "../arith/constants";
import { negated } from "../arith/integer-math";
import { CmpI } from "../arith/ops";
import { If } from "./branches";
import { scf } from "./dialect";
import { Condition, While } from "./loops";
import { holdsOnlyTerminator, yieldedBy } from "./regions";

function conditionOf({ before }: ViewOf<typeof While>): ViewOf<typeof Condition> {
  return Condition.view(before.entry.terminator);
}

/** The second region runs only when the condition holds. */
const knowConditionInBody = pattern(While, (loop, rewriter) => {
  const { condition, args } = conditionOf(loop);
  const copies = loop.after.arguments.filter((argument, i) => args[i] === condition && argument.isUsed);
  if (copies.length === 0) return false;
  const truth = buildBoolean(rewriter, true);
  for (const copy of copies) rewriter.replaceAllUses(copy, truth);
  return true;
});

/** The body need not repeat the comparison that let it run, nor make its opposite. */
const knowComparisonInBody = pattern(While, (loop, rewriter) => {
  const { condition, args } = conditionOf(loop);
  const test = CmpI.defining(condition);
  if (!test) return false;
  let changed = false;
  for (const argument of loop.after.arguments) {
    for (const side of [0, 1].filter((index) => test.op.operand(index) === args[argument.index])) {
      for (const user of new Set(argument.users)) {
        const again = CmpI.match(user);
        if (!again || user.operand(side) !== argument || user.operand(1 - side) !== test.op.operand(1 - side)) continue;
        if (again.predicate !== test.predicate && again.predicate !== negated(test.predicate)) continue;
        rewriter.location = user.location;
        changed = rewriter.replaceOp(user, buildBoolean(rewriter, again.predicate === test.predicate));
      }
    }
  }
  return changed;
});

/** A condition that hands on its region's arguments in another order is made to keep their order. */
const keepArgumentOrder = pattern(While, (loop, rewriter) => {
  const { op: exit, condition, args } = conditionOf(loop);
  const { entry } = loop.before;
  const isPermutation =
    args.length === entry.arguments.length &&
    args.every((value) => value.argumentOf === entry) &&
    new Set(args).size === args.length;
  if (!isPermutation || args.every((value, i) => value.index === i)) return undefined;

  rewriter.replaceOp(exit, Condition.create(rewriter.at(exit), { condition, args: entry.arguments }));
  const types = entry.argumentTypes;
  const ordered = While.create(rewriter.at(loop.op), { inits: loop.inits, results: types });
  const [before, after] = ordered.op.regions.map((region) => rewriter.createBlock(region, types));
  rewriter.mergeBlocks(entry, before, before.arguments);
  rewriter.mergeBlocks(
    loop.after.entry,
    after,
    args.map(({ index }) => after.arguments[index]),
  );
  return args.map(({ index }) => ordered.results[index]);
});

/** An if on the loop's own condition, just before that is tested, is really the start of the body. */
const moveGuardedOpsToBody = pattern(While, (loop, rewriter) => {
  const exit = conditionOf(loop);
  const guard = If.match(exit.op.previous);
  if (guard?.condition !== exit.condition || !holdsOnlyTerminator(guard.elseRegion)) return undefined;
  const [before, after, guarded] = [loop.before.entry, loop.after.entry, guard.thenRegion.entry];
  const guardedArguments = exit.args.flatMap((value, i) => (value.definingOp === guard.op ? [{ value, i }] : []));
  for (const { value, i } of guardedArguments) {
    rewriter.setOperand(exit.op.uses[i + 1], yieldedBy(guard.elseRegion)[value.index]);
    rewriter.replaceAllUses(after.arguments[i], guarded.terminator.operand(value.index));
  }

  // What the moved ops use from the first region is passed to the second as further arguments.
  const passed = new Set<Value>();
  walk(guarded, (op) => op.operands.forEach((value) => value.block === before && passed.add(value)));
  const longer = While.create(rewriter, { inits: loop.inits, results: typesOf([...loop.results, ...passed]) });
  rewriter.modify(longer.op, () => longer.op.regions.forEach((region, i) => region.takeBlocks(loop.op.regions[i])));
  rewriter.modify(exit.op, () => (exit.args = [...exit.args, ...passed]));
  for (const value of passed) {
    rewriter.replaceUsesIf(value, after.addArgument(value.type, loop.op.location), ({ owner: { parentRegion } }) =>
      [guard.thenRegion, longer.after].some((region) => region.contains(parentRegion)),
    );
  }
  rewriter.eraseOp(guarded.terminator);
  rewriter.inlineBlockBefore(guarded, after.firstOp!);
  rewriter.eraseOp(guard.op);
  return longer.results.slice(0, loop.results.length);
});

canonicalizations(scf, {
  knowConditionInBody,
  knowComparisonInBody,
  keepArgumentOrder,
  moveGuardedOpsToBody,
  simplifyWhileValues: regionFlowPatterns(While),
});
