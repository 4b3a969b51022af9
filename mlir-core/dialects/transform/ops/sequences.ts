// The ops that run the steps in their bodies: in order, or once for each item of a handle.
import {
  AttrSizedOperandSegments,
  defineEnum,
  implicitTerminator,
  integerEnum,
  OneBlockRegion,
  optional,
  UnitProp,
  variadic,
} from "../../../define";
import { MemoryEffects } from "../../../interfaces/effects";
import type { Block } from "../../../ir/block";
import { firstProblem, type Problem } from "../../../ir/diagnostic";
import type { Operation } from "../../../ir/operation";
import { Terminator, type Trait } from "../../../ir/trait";
import type { Value } from "../../../ir/value";
import { AnyHandle, handleKind, OpHandle, transform } from "../dialect";
import { consumedBy, declareEffects, effectsOfBody, mightHave, TransformOp } from "../effects";
import { SequenceOperands } from "./syntax";

export const FailureMode = integerEnum(
  defineEnum(
    { propagate: 1, suppress: 2 },
    { typeName: "::mlir::transform::FailurePropagationMode", description: "Silenceable error propagation policy" },
  ),
  32,
);

export const Yield = transform.op("yield", {
  summary: "Ends a sequence with the handles that become its results.",
  operands: { operands: variadic(AnyHandle) },
  traits: [Terminator],
  format: "operands attr-dict (`:` type($operands)^)?",
});

declareEffects([Yield], []);

/** With no operands, the op takes the whole payload as its first argument. */
const MayBeTopLevel: Trait = {
  name: "PossibleTopLevelTransformOpTrait",
  verify(op) {
    const [root, ...others] = op.regions[0].arguments;
    if (!root) return "expects the entry block to have at least one argument";
    if (!OpHandle.accepts(root.type)) {
      return "expects the first entry block argument to be of type implementing TransformHandleTypeInterface";
    }
    if (op.uses.length > 0 && op.operand(0).type !== root.type) {
      return "expects the type of the block argument to match the type of the operand";
    }
    const wrong = others.find(({ type }) => !AnyHandle.accepts(type));
    if (wrong) {
      const kinds = "TransformHandleTypeInterface, TransformValueHandleTypeInterface or TransformParamTypeInterface";
      return op
        .opError(`expects trailing entry block arguments to be of type implementing ${kinds}`)
        .note(`argument #${wrong.index} does not`);
    }
    const parent = op.parentWith(MayBeTopLevel);
    if (!parent || op.uses.length === others.length + 1) return undefined;
    return op
      .opError("expects operands to be provided for a nested op")
      .note("nested in another possible top-level op", parent.location);
  },
};

export function verifyChildren(op: Operation, children: readonly Operation[], trait: Trait): Problem {
  const stranger = children.find((child) => !mightHave(child, trait));
  const message = `expected children ops to implement ${trait.name}`;
  return stranger && op.opError(message).note("op without interface", stranger.location);
}

function verifyOneConsumer(op: Operation, handle: Value, name: string): Problem {
  const [first, second] = handle.uses.filter(({ owner }) => consumedBy(owner).includes(handle));
  if (!second) return undefined;
  return [first, second].reduce(
    (error, { index, owner }) => error.note(`used here as operand #${index}`, owner.location),
    op.opError(`${name} has more than one potential consumer`),
  );
}

function verifySteps(op: Operation, body: Block): Problem {
  const { terminator, operations } = body;
  const problem =
    firstProblem(body.arguments, (handle, i) => verifyOneConsumer(op, handle, `block argument #${i}`)) ??
    verifyChildren(op, operations.slice(0, -1), TransformOp) ??
    firstProblem(operations, (step) =>
      firstProblem(step.results, (handle, i) => verifyOneConsumer(step, handle, `result #${i}`)),
    );
  if (problem) return problem;
  if (!terminator.mightHave(Terminator)) return "expects to have a terminator in the body";
  if (terminator.operandTypes.join() === op.resultTypes.join()) return undefined;
  return op
    .opError("expects the types of the terminator operands to match the types of the result")
    .note("terminator", terminator.location);
}

export const Sequence = transform.op("sequence", {
  summary: "Runs its steps in order. A silenceable failure ends it, or is ignored.",
  operands: { root: optional(OpHandle), extra_bindings: variadic(AnyHandle) },
  results: { results: variadic(OpHandle) },
  properties: { failure_propagation_mode: FailureMode },
  regions: { body: OneBlockRegion },
  traits: [TransformOp, MayBeTopLevel, implicitTerminator(Yield.name), AttrSizedOperandSegments],
  format:
    "custom<SequenceOperands>($root, type($root), $extra_bindings, type($extra_bindings)) (`->` type($results)^)? " +
    "`failures` `(` $failure_propagation_mode `)` attr-dict-with-keyword regions",
  directives: { SequenceOperands },
  defaultDialect: "transform",
  verify: ({ op, root, extra_bindings: extra, body }) =>
    !root && extra.length > 0 ? "does not expect extra operands when used as top-level" : verifySteps(op, body.entry),
});

const areSameKinds = (left: readonly Value[], right: readonly Value[]): boolean =>
  left.every(({ type }, i) => handleKind(type) === handleKind(right[i].type));

export const Foreach = transform.op("foreach", {
  summary: "Runs its body for each item of its handles, and joins what the runs yield.",
  operands: { targets: variadic(AnyHandle) },
  results: { results: variadic(AnyHandle) },
  properties: { with_zip_shortest: UnitProp },
  regions: { body: OneBlockRegion },
  traits: [TransformOp, implicitTerminator(Yield.name)],
  format:
    "$targets oilist(`with_zip_shortest` $with_zip_shortest) `:` type($targets) (`->` type($results)^)? $body attr-dict",
  verify({ targets, results, body }) {
    const sameKind = "to have the same op/value/param type";
    const yielded = body.entry.terminator.operands;
    if (targets.length !== body.arguments.length) {
      return "expects the same number of targets as the body has block arguments";
    }
    if (!areSameKinds(targets, body.arguments)) {
      return `expects co-indexed targets and the body's block arguments ${sameKind}`;
    }
    if (results.length !== yielded.length) {
      return "expects the same number of results as the yield terminator has operands";
    }
    return areSameKinds(results, yielded) ? undefined : `expects co-indexed results and yield operands ${sameKind}`;
  },
});

for (const kind of [Sequence, Foreach]) MemoryEffects.attach(kind, effectsOfBody);
