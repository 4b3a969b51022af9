// Running the steps that tile and fuse.
import { IntegerAttr } from "../../../builtin/attributes";
import { DYNAMIC } from "../../../builtin/shaped-types";
import { IndexType } from "../../../builtin/types";
import { isMemoryEffectFree } from "../../../interfaces/effects";
import { areAllConstant, constantIndex, type Mixed } from "../../../interfaces/mixed";
import { ParallelCombining } from "../../../interfaces/parallel-combining";
import { Tiling } from "../../../interfaces/tiling";
import { sliceOf } from "../../../interfaces/view-like";
import { Diagnostic } from "../../../ir/diagnostic";
import { Operation } from "../../../ir/operation";
import type { Value } from "../../../ir/value";
import type { Rewriter } from "../../../rewrite/rewriter";
import { buildIndex } from "../../arith/constants";
import { MulI } from "../../arith/ops";
import "../../linalg/tiling";
import { tiledLoops, tileOp, type TilingPlan, whyNotTile } from "../../scf/tiling";
import { fuseConsumer } from "../../scf/tiling-consumers";
import { fuseAllProducers, fuseProducer, originOf, requireFewFused, slicesIn } from "../../scf/tiling-producers";
import { sumOf } from "../../tensor/builders";
import { Cast, ExtractSlice } from "../../tensor/ops";
import "../../tensor/tiling";
import { extractTile } from "../../tensor/tiling-slices";
import { handleKind, type Payload } from "../dialect";
import * as ops from "../ops/structured";
import { definite, silenceable } from "./failure";
import { type Interpreter, type Lists, Step } from "./interpreter";

function sizeIn(run: Interpreter, item: Payload): Mixed {
  if (item instanceof Operation) {
    if (item.results.length === 1 && item.results[0].type instanceof IndexType) return item.results[0];
    const message = "expected sizes to be produced by ops with a single index-type result";
    throw silenceable(run.step, message).note("size producer op", item.location);
  }
  if (item instanceof IntegerAttr && Number.isSafeInteger(Number(item.value))) return Number(item.value);
  throw silenceable(run.step, "expected the parameter to be associated with an integer attribute");
}

/** The sizes for each target. A handle holds one size for all of them, or one for each. */
function sizesFor(run: Interpreter, statics: readonly number[], handles: readonly Value[]): (index: number) => Mixed[] {
  const count = run.ops(run.step.operand(0)).length;
  const pending = [...handles];
  const lists = statics.map((size) => {
    if (size !== DYNAMIC) return [size];
    const handle = pending.shift()!;
    const sizes = run.handles.get(handle).map((item) => sizeIn(run, item));
    if (sizes.length === 1 || sizes.length === count) return sizes;
    const [what, which] =
      handleKind(handle.type) === "op"
        ? ["dynamic size-producing operations", "handle"]
        : ["parameter values", "parameter"];
    throw silenceable(run.step, `expected as many ${what} (${sizes.length}) as target ops (${count})`).note(
      `for this ${which}`,
      handle.location,
    );
  });
  return (index) => lists.map((list) => list[index] ?? list[0]);
}

function tile(run: Interpreter, op: Operation, plan: TilingPlan): ReturnType<typeof tileOp> {
  const model = Tiling.of(op);
  const reason = model ? whyNotTile(op, plan) : "only ops implementing TilingInterface are supported";
  if (reason) throw silenceable(run.step, reason).note("target op", op.location);
  const { iteratorTypes } = model!;
  for (const loop of plan.style === "for" ? [] : tiledLoops(plan, iteratorTypes.length)) {
    if (iteratorTypes[loop] === "parallel" || (plan.style === "threads" && plan.sizes[loop] === 1)) continue;
    new Diagnostic("warning", op.location, `tiling is not thread safe at axis #${loop}`, op).report();
  }
  return tileOp(run.rewriter, op, plan);
}

const asResults = ({ tiled, loops }: ReturnType<typeof tileOp>): Lists => [tiled, ...loops].map((op) => [op]);

function timesVectorScale(rewriter: Rewriter, size: Mixed): Value {
  const { context, location } = rewriter;
  const lhs = typeof size === "number" ? buildIndex(rewriter, size) : size;
  const scale = rewriter.create({ kind: context.opKind("vector.vscale"), location, resultTypes: [lhs.type] });
  return MulI.create(rewriter, { lhs, rhs: scale.results[0] }).result;
}

Step.implement(ops.TileUsingFor, (step) => (run) => {
  const given = sizesFor(run, step.static_sizes, step.dynamic_sizes);
  return run.forEachOp(step.target, (op, index) => {
    const isScalable = (size: Mixed, i: number): boolean => step.scalable_sizes[i] && size !== 0 && op.has(Tiling);
    const sizes = given(index).map((size, i) =>
      isScalable(size, i) ? timesVectorScale(run.rewriter.at(op), size) : size,
    );
    return asResults(tile(run, op, { style: "for", sizes, order: step.interchange }));
  });
});

Step.implement(ops.TileUsingForall, (step) => (run) => {
  const name = step.packed_num_threads || step.static_num_threads.length > 0 ? "num_threads" : "tile_sizes";
  const packed = step[`packed_${name}`];
  const given = packed
    ? () => run.handles.get(packed).map((item) => sizeIn(run, item))
    : sizesFor(run, step[`static_${name}`], step[name]);
  const style = name === "num_threads" ? "threads" : "forall";
  return run.forEachOp(step.target, (op, i) =>
    asResults(tile(run, op, { style, sizes: given(i), mapping: step.mapping })),
  );
});

/** Takes each slice of a slice straight from the first tensor, which shows its producer. */
function joinSlices(rewriter: Rewriter, scope: Operation): void {
  for (const inner of slicesIn(scope)) {
    const outer = ExtractSlice.defining(Cast.defining(inner.source)?.source ?? inner.source);
    if (!outer || [inner, outer].some(({ source, result }) => source.type.rank > result.type.rank)) continue;
    const [first, second] = [sliceOf(outer), sliceOf(inner)];
    if (!areAllConstant([...first.strides, ...second.strides], 1)) continue;
    rewriter.at(inner.op);
    const offsets = first.offsets.map((offset, dim) => sumOf(rewriter, [offset, second.offsets[dim]]));
    rewriter.replaceOp(inner.op, extractTile(rewriter, outer.source, { offsets, sizes: second.sizes }));
  }
}

Step.implement(ops.Fuse, (step) => (run) => {
  const sizes = sizesFor(run, step.static_tile_sizes, step.tile_sizes);
  const orders = sizesFor(run, step.static_tile_interchange, step.tile_interchange);
  const style = step.use_forall ? "strided forall" : "for";
  return run.forEachOp(step.target, (op, i) => {
    const order = orders(i).map((loop) => constantIndex(loop) ?? NaN);
    const result = tile(run, op, { style, sizes: sizes(i), order });
    const [scope] = result.loops;
    if (scope)
      fuseAllProducers(run.rewriter, scope, step.apply_cleanup ? () => joinSlices(run.rewriter, scope) : undefined);
    return asResults(result);
  });
});

/** Computes inside `scope` what it uses of `producer`: a tile for each slice, and a whole copy for any other use. */
function fuseInto(rewriter: Rewriter, producer: Operation, scope: Operation): Operation[] {
  if (scope.contains(producer) || !isMemoryEffectFree(producer)) return [];
  const slices = slicesIn(scope).filter((slice) => originOf(slice, scope).definingOp === producer);
  const fused = slices.flatMap((slice) => fuseProducer(rewriter, slice, scope) ?? []);
  for (const use of producer.results.flatMap(({ uses }) => uses)) {
    if (use.owner === scope || !scope.contains(use.owner)) continue;
    // The terminator of a forall may hold nothing but insertions.
    const place = use.owner.has(ParallelCombining) ? use.owner.parentOp! : use.owner;
    const copy = rewriter.at(place).clone(producer);
    rewriter.setOperand(use, copy.results[use.value.index]);
    fused.push(copy);
  }
  return fused;
}

Step.implement(ops.FuseIntoContaining, ({ op: step, producer_op: producers, containing_op: container }) => (run) => {
  const scopes = run.ops(container);
  if (scopes.length !== 1) throw definite(step, `requires exactly one containing_op handle (got ${scopes.length})`);
  const [scope] = scopes;
  const waiting = new Set(run.ops(producers));
  const candidates = [...waiting];
  const fused: Operation[] = [];
  // Fusing one producer brings the uses of the next into the loop.
  for (let before = -1; fused.length > before;) {
    before = fused.length;
    for (const producer of candidates) {
      const made = fuseInto(run.rewriter, producer, scope);
      if (made.length > 0) waiting.delete(producer);
      for (const op of made) requireFewFused(scope, fused.push(op));
    }
  }
  const [left] = waiting;
  if (!left) return [fused, scopes];
  const isUsedInside = left.results.some(({ users }) => users.some((user) => scope.contains(user)));
  if (!isUsedInside)
    throw silenceable(step, "could not find next producer to fuse into container").note(
      "containing op",
      scope.location,
    );
  throw silenceable(left, `could not fuse '${left.name}' into '${scope.name}'`);
});

Step.implement(ops.FuseConsumer, ({ op: step }) => (run) => {
  const lists = step.operands.map((handle) => run.ops(handle));
  if (lists.some(({ length }) => length !== 1)) throw silenceable(step, "each handle must hold exactly one op");
  const [consumer, ...loops] = lists.flat();
  const result = fuseConsumer(run.rewriter, consumer, loops);
  if (typeof result !== "string") return asResults(result);
  throw silenceable(step, `cannot fuse the consumer: ${result}`).note("consumer op", consumer.location);
});
