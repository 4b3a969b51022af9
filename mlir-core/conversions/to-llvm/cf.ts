// The pass `convert-cf-to-llvm`.
import * as cf from "../../dialects/cf";
import * as llvm from "../../dialects/llvm";
import type { Block } from "../../ir/block";
import { buildDominatorTree } from "../../ir/dominator-tree";
import type { ViewableKind } from "../../ir/interface";
import type { Operation } from "../../ir/operation";
import { walk } from "../../ir/walk";
import { definePass } from "../../pass/pass";
import type { ConversionPattern } from "../../rewrite/conversion";
import { type Emitter, inheriting, lowering } from "./emitter";
import { INDEX_OPTIONS, lowerToLlvm } from "./lower";
import { Runtime } from "./runtime";

/** The blocks get their new arguments last, when the pattern can no longer decline. */
function branch<View extends { readonly op: Operation }>(
  root: ViewableKind<View>,
  build: (view: View, emit: Emitter) => { readonly op: Operation },
): ConversionPattern {
  return lowering(root, (view, emit) => {
    const { op } = build(view, emit);
    for (const block of op.successors) emit.rewriter.convertSignature(block);
    return inheriting(view.op, op);
  });
}

const BRANCHES = [
  branch(cf.Br, ({ dest, destOperands }, emit) =>
    llvm.Br.create(emit.rewriter, { dest, destOperands: emit.converted(destOperands) }),
  ),
  branch(cf.CondBr, ({ condition, trueDest, trueDestOperands, falseDest, falseDestOperands, branch_weights }, emit) =>
    llvm.CondBr.create(emit.rewriter, {
      condition,
      trueDest,
      trueDestOperands: emit.converted(trueDestOperands),
      falseDest,
      falseDestOperands: emit.converted(falseDestOperands),
      branch_weights,
    }),
  ),
  branch(
    cf.Switch,
    (
      { flag, defaultDestination, defaultOperands, caseDestinations, caseOperands, case_values, case_operand_segments },
      emit,
    ) => {
      const value = emit.rewriter.converted(flag);
      return llvm.Switch.create(emit.rewriter, {
        value,
        defaultDestination,
        defaultOperands: emit.converted(defaultOperands),
        caseDestinations,
        caseOperands: caseOperands.map((operands) => emit.converted(operands)),
        case_operand_segments,
        case_values: case_values?.withType(case_values.type.withElementType(value.type)),
      });
    },
  ),
];

/** As in MLIR, blocks that cannot be reached stay as they are: unless one leads to a block whose arguments may change. */
function blocksToLeave(root: Operation): Set<Block | undefined> {
  const left = new Set<Block | undefined>();
  walk(root, ({ regions }) => {
    for (const region of regions.filter(({ firstBlock }) => firstBlock?.next)) {
      const reached = buildDominatorTree(region);
      const dead = region.blocks.filter((block) => !reached.has(block));
      if (!dead.some(({ successors }) => successors.some((next) => reached.has(next))))
        dead.forEach((block) => left.add(block));
    }
  });
  return left;
}

/** Lowers all the assertions of a block at once: cut from its end, no op moves twice. */
function assertion(runtime: Runtime): ConversionPattern {
  return lowering(cf.Assert, ({ op: first }, emit) => {
    const { rewriter } = emit;
    const block = first.block!;
    const assertions = block.operations.filter(({ kind }) => kind === cf.Assert);
    for (const op of assertions.toReversed()) block.splitBefore(op);
    for (const op of assertions) {
      const { arg: condition, msg } = cf.Assert.view(op);
      const trueDest = op.block!;
      const falseDest = rewriter.at(op).createBlock(block.region!);
      runtime.call(emit, "puts", [runtime.text(emit, "assert_msg", msg)]);
      runtime.call(emit, "abort", []);
      emit.op("unreachable", []);
      llvm.CondBr.create(rewriter.insertAtEnd(trueDest.previous!), { condition, trueDest, falseDest });
      rewriter.eraseOp(op);
    }
    return true;
  });
}

export const cfToLlvm = definePass({
  name: "convert-cf-to-llvm",
  title: "ConvertControlFlowToLLVMPass",
  summary: "Lower branches and assertions to the llvm dialect",
  anchor: "builtin.module",
  dialects: ["llvm"],
  options: INDEX_OPTIONS,
  run(root, { options }) {
    const left = blocksToLeave(root);
    const patterns = [...BRANCHES, assertion(new Runtime())].map(({ root: kind, rewrite }): ConversionPattern => ({
      root: kind,
      rewrite: (op, rewriter) => !left.has(op.block) && rewrite(op, rewriter),
    }));
    lowerToLlvm(root, patterns, options);
  },
});
