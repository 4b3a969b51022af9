// The passes that turn one kind of loop into another.
import { UnitAttr } from "../../builtin/attributes";
import type { ViewOf } from "../../define";
import type { Builder } from "../../ir/builder";
import { typesOf, type Value } from "../../ir/value";
import { walk } from "../../ir/walk";
import { definePass } from "../../pass/pass";
import { applyGreedily } from "../../rewrite/greedy";
import { pattern } from "../../rewrite/pattern";
import { Rewriter } from "../../rewrite/rewriter";
import { AddI, CmpI } from "../arith/ops";
import { indexValue } from "../shaped-utils/indices";
import { Forall, rangesOf } from "./forall";
import { buildLoopNest, Condition, For, type LoopBounds, While } from "./loops";

/** Whether the loop goes on with `counter`. */
export function buildLoopTest(
  builder: Builder,
  { upperBound, unsignedCmp }: ViewOf<typeof For>,
  counter: Value,
): Value {
  return CmpI.create(builder, { predicate: unsignedCmp ? "ult" : "slt", lhs: counter, rhs: upperBound }).result;
}

const forAsWhile = pattern(For, (loop, rewriter) => {
  const { op, region } = loop;
  const inits = [loop.lowerBound, ...loop.initArgs];
  const types = typesOf(inits);
  // MLIR carries every attribute over, this property among them.
  const attributes = op.attributes.with("unsignedCmp", loop.unsignedCmp ? UnitAttr.get(op.context) : undefined);
  const general = While.create(rewriter, { inits, results: types, attributes });
  rewriter.fillBlock(general.before, types, (args) => {
    Condition.create(rewriter, { condition: buildLoopTest(rewriter, loop, args[0]), args });
  });
  const body = rewriter.createBlock(general.after, types);
  for (const argument of body.arguments) argument.argumentLocation = inits[argument.index].location;
  const next = AddI.create(rewriter, { lhs: body.arguments[0], rhs: loop.step }).result;
  rewriter.mergeBlocks(region.entry, body, body.arguments);
  rewriter.modify(body.terminator, () => body.terminator.setOperands([next, ...body.terminator.operands]));
  return general.results.slice(1);
});

export const forToWhile = definePass({
  name: "scf-for-to-while",
  title: "SCFForToWhileLoop",
  summary: "Turns each scf.for into an scf.while that carries its counter.",
  run: (root) => void applyGreedily(root, [forAsWhile]),
});

/** Puts a nest of `scf.for` in the place of a loop that has no shared outputs. */
export function lowerForall(loop: ViewOf<typeof Forall>, rewriter: Rewriter): void {
  const { op, region } = loop;
  if (op.results.length > 0) throw op.opError("has shared outputs, which must be bufferized first").report();
  const ranges = rangesOf(loop);
  const [lower, upper, steps] = [0, 1, 2].map((part) => ranges.map((range) => indexValue(rewriter, range[part])));
  const dimensions = steps.map((step, i): LoopBounds => ({ lowerBound: lower[i], upperBound: upper[i], step }));
  rewriter.eraseOp(region.entry.terminator);
  buildLoopNest(rewriter, dimensions, [], (counters) => {
    rewriter.inlineBlock(region.entry, rewriter.block!, rewriter.before, counters);
    return [];
  });
  rewriter.eraseOp(op);
}

export const forallToFor = definePass({
  name: "scf-forall-to-for",
  title: "SCFForallToForLoop",
  summary: "Turns each scf.forall into a nest of scf.for.",
  run(root, { context }) {
    const rewriter = new Rewriter(context);
    walk(root, (op) => op.kind === Forall && lowerForall(Forall.view(op), rewriter.at(op)));
  },
});
