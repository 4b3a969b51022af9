// Running the steps that find and rewrite structured ops.
import { dimExpr } from "../../../builtin/affine/expr";
import { invertPermutation, permute } from "../../../builtin/affine/permutations";
import type { ViewOf } from "../../../define";
import { LoopLike } from "../../../interfaces/loop";
import { Tiling } from "../../../interfaces/tiling";
import type { Operation } from "../../../ir/operation";
import { findOps } from "../../../ir/walk";
import { generalize } from "../../linalg/builders";
import { Generic, LoopIndex } from "../../linalg/ops";
import { Structured } from "../../linalg/structured";
import { Generalize, Interchange, Match } from "../ops/structured";
import { definite, silenceable } from "./failure";
import { Step } from "./interpreter";
import "./tiling";

const INTERFACES = { LinalgOp: Structured, TilingInterface: Tiling, LoopLikeInterface: LoopLike };

function isMatch(match: ViewOf<typeof Match>, op: Operation): boolean {
  const { ops: names, op_attrs: attributes, filter_result_type: resultType, filter_operand_types: types } = match;
  if (names && !names.includes(op.name)) return false;
  if (match.interface && !op.has(INTERFACES[match.interface])) return false;
  if (attributes?.entries.some(([name, value]) => op.attribute(name) !== value)) return false;
  if (resultType && (op.results.length !== 1 || op.results[0].type !== resultType)) return false;
  // One type stands for every operand.
  if (types?.length === 1) return op.operandTypes.every((type) => type === types[0]);
  return !types || (types.length === op.uses.length && op.operandTypes.every((type, i) => type === types[i]));
}

Step.implement(Match, (match) => (run) => {
  const scopes = run.ops(match.target);
  if (scopes.length !== 1) throw definite(match.op, "requires exactly one target handle");
  return [findOps(scopes[0], (op) => isMatch(match, op))];
});

Step.implement(
  Generalize,
  ({ target }) =>
    (run) =>
      run.forEachOp(target, (op) => {
        if (!op.has(Structured)) throw run.wrongKind(op);
        return [[generalize(run.rewriter, Structured.require(op))]];
      }),
);

Step.implement(
  Interchange,
  ({ op: step, target, iterator_interchange: order }) =>
    (run) =>
      run.forEachOp(target, (op) => {
        const generic = Generic.match(op);
        if (!generic) throw run.wrongKind(op);
        if (order.length === 0) return [[op]];
        const { length } = generic.iterator_types;
        if (order.length !== length) {
          const loops = `the number of loops in the target operation (${length})`;
          throw silenceable(step, `"iterator_interchange" has length (${order.length}) different from ${loops}`);
        }
        const newPositions = invertPermutation(order);
        generic.indexing_maps = generic.indexing_maps.map((map) =>
          map.substitute(newPositions.map(dimExpr), [], length, 0),
        );
        generic.iterator_types = permute(generic.iterator_types, order);
        for (const index of generic.region.entry.operations.map((inner) => LoopIndex.match(inner))) {
          if (index) index.dim = newPositions[index.dim];
        }
        return [[op]];
      }),
);
