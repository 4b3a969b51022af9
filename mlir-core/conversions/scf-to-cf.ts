// The pass that lowers structured control flow to branches between blocks.
import { flag } from "../../support/options";
import { IntegerType } from "../builtin/types";
import { SingleBlock, type ViewOf } from "../define";
import { AddI, CmpI, IndexCast } from "../dialects/arith/ops";
import { Br, CondBr, Switch, switchParts } from "../dialects/cf";
import {
  buildLoopNest,
  Condition,
  dimensionsOf,
  ExecuteRegion,
  For,
  Forall,
  If,
  IndexSwitch,
  Parallel,
  While,
} from "../dialects/scf";
import { inlineBefore, spliceIntoParent } from "../dialects/scf/branch-patterns";
import { buildLoopTest, lowerForall } from "../dialects/scf/loop-passes";
import { inlineReductions } from "../dialects/scf/parallel-patterns";
import { holdsOnlyTerminator, yieldedBy } from "../dialects/scf/regions";
import type { Block } from "../ir/block";
import { DialectAttribute } from "../ir/dialect";
import { DictionaryAttr } from "../ir/dictionary";
import type { Operation } from "../ir/operation";
import { NONE, sameItems } from "../ir/uniqued";
import type { Value } from "../ir/value";
import { findOps } from "../ir/walk";
import { definePass } from "../pass/pass";
import { pattern, PatternSet } from "../rewrite/pattern";
import { Rewriter } from "../rewrite/rewriter";

export const convertScfToCf = definePass({
  name: "convert-scf-to-cf",
  title: "SCFToControlFlowPass",
  summary: "Lowers every scf op to blocks and branches. Parallel loops run in order.",
  dialects: ["cf"],
  options: { "allow-pattern-rollback": flag("Has no effect: no step of this lowering is ever undone.", true) },
  run(root, { context }) {
    const rewriter = new Rewriter(context);
    const structured = (): Operation[] =>
      findOps(root, (op) => op !== root && op.kind.dialectName === "scf" && op.regions.length > 0);
    const [toLoops, toBranches] = [new PatternSet(TO_LOOPS), new PatternSet(TO_BRANCHES)];
    for (const op of structured()) toLoops.apply(op, rewriter);
    // Outer ops go first, while their regions are still one block. Later ops go first, so that a split moves few.
    for (const op of structured().reverse()) {
      if (op.parentOp!.has(SingleBlock)) {
        throw op.opError(`cannot become branches inside '${op.parentOp!.name}', which allows one block`).report();
      }
      toBranches.apply(op, rewriter);
    }
  },
});

/** Hints for LLVM, which looks for them on the branch that closes a loop. */
function loopHints({ context, attributes }: Operation): DictionaryAttr {
  return DictionaryAttr.get(
    context,
    attributes.entries.filter(([, value]) => value instanceof DialectAttribute && value.kind.dialect.name === "llvm"),
  );
}

/** Cuts the block before `op`, and leaves the rewriter at the end of the first half. Returns the second. */
function splitAt(op: Operation, rewriter: Rewriter): Block {
  const head = op.block!;
  const rest = rewriter.splitBlock(head, op);
  rewriter.insertAtEnd(head);
  return rest;
}

const forallToLoops = pattern(Forall, (loop, rewriter) => {
  lowerForall(loop, rewriter);
  return true;
});

const parallelToLoops = pattern(Parallel, (loop, rewriter) =>
  buildLoopNest(rewriter, dimensionsOf(loop), loop.initVals, (counters, totals) => {
    const { entry } = loop.region;
    const { terminator } = entry;
    rewriter.block!.parentOp!.attributes = loopHints(loop.op);
    rewriter.mergeBlocks(entry, rewriter.block!, counters);
    return inlineReductions(rewriter, terminator, totals);
  }),
);

const lowerFor = pattern(For, (loop, rewriter) => {
  const { op, region } = loop;
  const header = region.entry;
  const [counter, ...carried] = header.arguments;
  const rest = splitAt(op, rewriter);
  const head = rewriter.block!;
  const body = rewriter.splitBlock(header, header.firstOp);
  const { terminator } = body;
  rewriter.inlineRegion(region, rest.region!, rest);

  const next = AddI.create(rewriter.insertAtEnd(body), { lhs: counter, rhs: loop.step }).result;
  Br.create(rewriter, { dest: header, destOperands: [next, ...terminator.operands], attributes: loopHints(op) });
  rewriter.eraseOp(terminator);
  Br.create(rewriter.insertAtEnd(head), { dest: header, destOperands: [loop.lowerBound, ...loop.initArgs] });
  const condition = buildLoopTest(rewriter.insertAtEnd(header), loop, counter);
  CondBr.create(rewriter, { condition, trueDest: body, falseDest: rest });
  return carried;
});

const lowerWhile = pattern(While, (loop, rewriter) => {
  const { op, before, after } = loop;
  const { op: exit, condition, args } = Condition.view(before.entry.terminator);
  const [header, body] = [before.entry, after.entry];
  const rest = splitAt(op, rewriter);
  Br.create(rewriter, { dest: header, destOperands: loop.inits });

  // A body that only hands its arguments back needs no block.
  const skipsBody = holdsOnlyTerminator(after) && sameItems(yieldedBy(after), body.arguments);
  const attributes = loopHints(op);
  const edges = { condition, trueDest: skipsBody ? header : body, trueDestOperands: args, falseDest: rest };
  rewriter.replaceOp(exit, CondBr.create(rewriter.at(exit), skipsBody ? { ...edges, attributes } : edges));
  rewriter.inlineRegion(before, rest.region!, rest);
  if (skipsBody) return args;
  const { terminator } = body;
  const back = Br.create(rewriter.at(terminator), { dest: header, destOperands: terminator.operands, attributes });
  rewriter.replaceOp(terminator, back);
  rewriter.inlineRegion(after, rest.region!, rest);
  return args;
});

const lowerIf = pattern(If, ({ op, condition, thenRegion, elseRegion }, rewriter) => {
  const rest = splitAt(op, rewriter);
  const head = rewriter.block!;
  let join = rest;
  if (op.results.length > 0) {
    join = rewriter.createBlock(rest.region!, op.resultTypes, rest);
    Br.create(rewriter, { dest: rest });
  }
  const [trueDest, falseDest] = [thenRegion.entry, elseRegion.firstBlock ?? join];
  for (const region of op.regions) inlineBefore(rewriter, region, join, op.location);
  CondBr.create(rewriter.insertAtEnd(head), { condition, trueDest, falseDest });
  return join.arguments;
});

const lowerIndexSwitch = pattern(IndexSwitch, (view, rewriter) => {
  const { op, defaultRegion, caseRegions } = view;
  const rest = splitAt(op, rewriter);
  const cases = view.cases.integers.map((value, i) => ({ value, block: caseRegions[i].entry, operands: NONE }));
  Switch.create(
    rewriter,
    switchParts(buildFlag(rewriter, view), { block: defaultRegion.entry, operands: NONE }, cases),
  );
  for (const region of [...caseRegions, defaultRegion]) inlineBefore(rewriter, region, rest);
  return op.results.map(({ type }) => rest.addArgument(type, op.location));
});

/**
 * Switches on 32 bits, as MLIR does, where the cases allow it. Then an index that does not fit is sent to the default
 * region first, or 2^32 would run the case for 0.
 */
function buildFlag(rewriter: Rewriter, { arg, cases, context, defaultRegion }: ViewOf<typeof IndexSwitch>): Value {
  const width = cases.integers.every((value) => BigInt.asIntN(32, value) === value) ? 32 : 64;
  const flag = IndexCast.create(rewriter, { in: arg, out: IntegerType.get(context, width) }).out;
  if (width === 64) return flag;
  const widened = IndexCast.create(rewriter, { in: flag, out: arg.type }).out;
  const condition = CmpI.create(rewriter, { predicate: "eq", lhs: widened, rhs: arg }).result;
  const fitting = rewriter.splitBlock(rewriter.block!, undefined);
  CondBr.create(rewriter, { condition, trueDest: fitting, falseDest: defaultRegion.entry });
  rewriter.insertAtEnd(fitting);
  return flag;
}

const TO_LOOPS = [forallToLoops, parallelToLoops];
const TO_BRANCHES = [lowerFor, lowerWhile, lowerIf, lowerIndexSwitch, pattern(ExecuteRegion, spliceIntoParent)];
