// The pass for sparse conditional constant propagation.
import { wouldBeTriviallyDead } from "../../interfaces/effects";
import type { Block } from "../../ir/block";
import type { Operation } from "../../ir/operation";
import type { Value } from "../../ir/value";
import { definePass } from "../../pass/pass";
import { ConstantPool } from "../../rewrite/constant-pool";
import { Rewriter } from "../../rewrite/rewriter";
import { ConstantAnalysis } from "./analysis";

export const sccp = definePass({
  name: "sccp",
  title: "SCCP",
  summary: "Replaces each value that is the same constant on every path that can run.",
  run(root, { context }) {
    const analysis = new ConstantAnalysis(root);
    const pool = new ConstantPool(new Rewriter(context));
    const replace = (value: Value): boolean => {
      const known = analysis.constantFor(value);
      const constant = known && pool.get(value.block!, known.maker, known.attribute, value.type);
      if (constant) value.replaceAllUsesWith(constant);
      return constant !== undefined;
    };

    const pending: Block[] = [];
    const addBlocksOf = (op: Operation): void => {
      for (const region of op.regions) for (const block of region.blocks.reverse()) pending.push(block);
    };
    addBlocksOf(root);
    for (let block = pending.pop(); block; block = pending.pop()) {
      for (const op of block.operations) {
        const isReplaced = op.results.length > 0 && op.results.map(replace).every(Boolean);
        if (isReplaced && wouldBeTriviallyDead(op)) op.erase();
        else addBlocksOf(op);
      }
      block.arguments.forEach(replace);
    }
  },
});
