// Running the steps that apply general transformations.
import { decodeUtf8 } from "../../../../support/bytes";
import { ArrayAttr, IntegerAttr, StringAttr, UnitAttr } from "../../../builtin/attributes";
import { isSignlessInteger } from "../../../builtin/types";
import { isTriviallyDead } from "../../../interfaces/effects";
import { LoopLike } from "../../../interfaces/loop";
import { Diagnostic, withSecondError } from "../../../ir/diagnostic";
import type { Operation } from "../../../ir/operation";
import type { Attribute } from "../../../ir/uniqued";
import { verify } from "../../../ir/verifier";
import { findOps, walk } from "../../../ir/walk";
import { applyGreedily } from "../../../rewrite/greedy";
import { canonicalizationPatterns } from "../../../transforms/canonicalize";
import { hoistLoopInvariants } from "../../../transforms/code-motion";
import { eliminateCommonSubexpressions } from "../../../transforms/cse";
import { ParamOperand } from "../dialect";
import * as ops from "../ops/rewrites";
import { definite, silenceable } from "./failure";
import { type Interpreter, type Lists, Step } from "./interpreter";
import { unroll } from "./unroll";

/** A step that works on all that is inside each op of its first handle. */
const insideEach = (apply: (target: Operation, run: Interpreter) => Lists | void) => (run: Interpreter) =>
  run.forEachOp(run.step.operand(0), (target) => {
    run.requireOutsideSchedule(target);
    return apply(target, run);
  });

Step.attach(ops.ApplyCse, () =>
  insideEach((target, run) => void eliminateCommonSubexpressions(target, run.opReplaced)),
);

Step.attach(ops.ApplyDce, () =>
  insideEach((target) => {
    const pending = findOps(target, () => true);
    for (let op = pending.pop(); op; op = pending.pop()) {
      if (op === target || !target.contains(op) || !isTriviallyDead(op)) continue;
      walk(op, ({ operands }) => operands.forEach(({ definingOp }) => definingOp && pending.push(definingOp)));
      op.erase();
    }
  }),
);

Step.attach(
  ops.ApplyLicm,
  (step) => (run) =>
    run.forEachOp(step.operand(0), (loop) => {
      if (!loop.has(LoopLike)) throw run.wrongKind(loop);
      hoistLoopInvariants(loop);
    }),
);

const MAX_ROUNDS_WITH_CSE = 50;

Step.implement(ops.ApplyPatterns, (step) =>
  insideEach((target, { opReplaced }) => {
    const named = step.patterns.firstBlock?.operations ?? [];
    const unknown = named.find(({ kind }) => kind !== ops.Canonicalization);
    if (unknown) throw definite(unknown, `'${unknown.name}' is not a set of patterns that this interpreter has`);
    const patterns = named.length > 0 ? canonicalizationPatterns(step.context) : [];
    const [maxIterations, maxRewrites] = [step.max_iterations, step.max_num_rewrites].map((n) =>
      n < 0 ? Infinity : n,
    );
    for (let round = 0; round < MAX_ROUNDS_WITH_CSE; round++) {
      if (!applyGreedily(target, patterns, { maxIterations, maxRewrites, opReplaced })) {
        throw silenceable(target, "greedy pattern application failed");
      }
      const { replaced = 0, unused = 0 } = step.apply_cse ? eliminateCommonSubexpressions(target, opReplaced) : {};
      if (replaced + unused === 0) return;
    }
    throw definite(step.op, "fixpoint iteration did not converge");
  }),
);

/** The text of an option's value, as a pass's flag takes it. */
function optionText(value: Attribute, params: readonly (readonly Attribute[])[]): string {
  const joined = (items: readonly Attribute[]): string => items.map((item) => optionText(item, params)).join(",");
  if (ParamOperand.is(value)) return joined(params[Number(value.params.index.value)] ?? []);
  if (value instanceof ArrayAttr) return joined(value.elements);
  if (value instanceof IntegerAttr && !isSignlessInteger(value.type, 1)) return String(value.value);
  return value instanceof StringAttr ? value.value : `${value}`;
}

Step.implement(ops.ApplyPass, ({ op: step, pass_name: name, options, dynamic_options: handles }) =>
  insideEach((target, run) => {
    if (!/^[\w.-]+$/.test(name)) throw definite(step, `unknown pass or pass pipeline: ${name}`);
    const params = handles.map((handle) => run.params(handle));
    const settings = options.entries.map(([option, value]) => `${option}={${optionText(value, params)}}`);
    withSecondError(
      () => run.host.runPipeline(decodeUtf8(`${name}{${settings.join(" ")}}`), target),
      () => new Diagnostic("error", step.location, "pass pipeline failed").note("target op", target.location).report(),
    );
    return [[target]];
  }),
);

Step.implement(ops.Annotate, ({ op: step, target, name, param }) => (run) => {
  const targets = run.ops(target);
  const values = param ? run.params(param) : [UnitAttr.get(step.context)];
  if (values.length !== 1 && values.length !== targets.length) {
    const lengths = `(${values.length} vs ${targets.length})`;
    throw silenceable(step, `parameter and target have different payload lengths ${lengths}`);
  }
  targets.forEach((op, i) => op.setAttribute(name, values[i] ?? values[0]));
});

Step.implement(ops.Verify, ({ op: step, target }) => (run) => {
  const invalid = run.ops(target).find((op) => !verify(op));
  if (!invalid) return;
  throw new Diagnostic("error", step.location, "failed to verify payload op")
    .note("payload op", invalid.location)
    .report();
});

Step.implement(ops.Unroll, ({ op: step, factor }) =>
  insideEach((target, run) => {
    const reason = unroll(run.rewriter, target, factor);
    if (reason) throw silenceable(step, `failed to unroll, ${reason}`);
  }),
);
