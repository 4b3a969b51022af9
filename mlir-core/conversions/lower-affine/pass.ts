// The pass that replaces the affine dialect with arith, scf, memref and vector.
import * as affine from "../../dialects/affine";
import * as memref from "../../dialects/memref";
import * as scf from "../../dialects/scf";
import { Builder } from "../../ir/builder";
import type { ViewableKind } from "../../ir/interface";
import type { OpKind } from "../../ir/op-kind";
import type { Operation } from "../../ir/operation";
import { ConstantLike } from "../../ir/trait";
import type { Value } from "../../ir/value";
import { walkPreorder } from "../../ir/walk";
import { definePass } from "../../pass/pass";
import { replaceTogether } from "../../rewrite/conversion/folding";
import { foldFully, materializeAll } from "../../rewrite/create-or-fold";
import { expandDelinearize, expandExtremum, expandLinearize, expandMap } from "./arithmetic";
import { lowerFor, lowerIf, lowerParallel } from "./control-flow";

type Lowering<View> = (builder: Builder, view: View) => readonly Value[];

function lowering<View>(kind: ViewableKind<View>, lower: Lowering<View>): [OpKind, Lowering<Operation>] {
  return [kind, (builder, op) => lower(builder, kind.view(op))];
}

/** The op `name` with the operands of an access, but plain indices. */
function accessAs(name: string): Lowering<affine.Access> {
  return (builder, { op, map, indices }) => {
    const { context, location, resultTypes } = op;
    const operands = [
      ...op.operands.slice(0, op.uses.length - indices.length),
      ...expandMap(builder, { map, operands: indices }),
    ];
    const lowered = builder.create({ kind: context.opKind(name), location, operands, resultTypes });
    for (const [hint, value] of op.namedProperties()) if (hint !== "map") lowered.setAttribute(hint, value);
    return lowered.results;
  };
}

function expandTransfer(builder: Builder, op: Operation): [elements: Value[][], counts: readonly Value[]] {
  const { elements, counts } = affine.transferOf(op);
  return [elements.map((element) => [element.buffer, ...expandMap(builder, element)]), counts];
}

const LOWERINGS = new Map([
  lowering(affine.Apply, expandMap),
  lowering(affine.Min, (builder, min) => [expandExtremum(builder, min, "min")]),
  lowering(affine.Max, (builder, max) => [expandExtremum(builder, max, "max")]),
  lowering(affine.DelinearizeIndex, expandDelinearize),
  lowering(affine.LinearizeIndex, (builder, join) => [expandLinearize(builder, join)]),
  lowering(affine.For, lowerFor),
  lowering(affine.If, lowerIf),
  lowering(affine.Parallel, lowerParallel),
  lowering(affine.Yield, (builder, { operands }) => scf.Yield.create(builder, { results: operands }).op.results),
  lowering(affine.Load, accessAs("memref.load")),
  lowering(affine.Store, accessAs("memref.store")),
  lowering(affine.Prefetch, accessAs("memref.prefetch")),
  lowering(affine.VectorLoad, accessAs("vector.load")),
  lowering(affine.VectorStore, accessAs("vector.store")),
  lowering(affine.DmaStart, (builder, { op }) => {
    const [[source, destination, tag], [count, ...strides]] = expandTransfer(builder, op);
    return memref.DmaStart.create(builder, { operands: [...source, ...destination, count, ...tag, ...strides] }).op
      .results;
  }),
  lowering(affine.DmaWait, (builder, { op }) => {
    const [[[tagMemRef, ...tagIndices]], [numElements]] = expandTransfer(builder, op);
    return memref.DmaWait.create(builder, { tagMemRef, tagIndices, numElements }).op.results;
  }),
]);

const TARGET_DIALECTS = ["arith", "memref", "scf", "vector"];

export const lowerAffine = definePass({
  name: "lower-affine",
  title: "LowerAffinePass",
  summary: "Replace affine ops with those of arith, scf, memref and vector",
  run(root) {
    const builder = new Builder(root.context);
    const ops: Operation[] = [];
    walkPreorder(root, (op) => void (op === root || TARGET_DIALECTS.includes(op.kind.dialectName) || ops.push(op)));
    // Uses change only at the end, so that each op folds with the affine ops that feed it.
    const replacements = new Map<Operation, readonly Value[]>();
    for (const op of ops) {
      if (!op.block || op.has(ConstantLike)) continue;
      builder.insertBefore(op).location = op.location;
      const folded = foldFully(op);
      const values = (folded && materializeAll(builder, op, folded)) ?? LOWERINGS.get(op.kind)?.(builder, op);
      if (values) replacements.set(op, values);
    }
    replaceTogether(replacements);
  },
});
