// Running the steps that make handles from handles, or show what they hold.
import { writeBytes } from "../../../../support/bytes";
import { IntegerAttr, TypeAttr } from "../../../builtin/attributes";
import { elementTypeOf } from "../../../builtin/shaped-types";
import type { ViewOf } from "../../../define";
import { Diagnostic } from "../../../ir/diagnostic";
import { Operation } from "../../../ir/operation";
import { IsolatedFromAbove } from "../../../ir/trait";
import type { Value } from "../../../ir/value";
import { printOperation } from "../../../text/print";
import { Handle } from "../dialect";
import * as ops from "../ops/handles";
import { definite, silenceable } from "./failure";
import { Step } from "./interpreter";

const withoutRepeats = <T>(items: T[], isWanted: boolean): T[] => (isWanted ? [...new Set(items)] : items);

const asInErrors = (op: Operation | undefined): string =>
  op?.context.formatter.formatOperation(op, true) ?? "the handle";

Step.implement(ops.GetParent, (step) => (run) => {
  const isMatch = (op: Operation): boolean =>
    (!step.isolated_from_above || op.has(IsolatedFromAbove)) && (step.op_name ?? op.name) === op.name;
  const parents: Operation[] = [];
  for (const op of run.ops(step.target)) {
    let parent = op.parentOp;
    for (let left = step.nth_parent; parent && (!isMatch(parent) || --left > 0);) parent = parent.parentOp;
    if (parent) parents.push(parent);
    else if (!step.allow_empty_results) {
      const message = "could not find a parent op that matches all requirements";
      throw silenceable(step.op, message).note("target op", op.location);
    }
  }
  return [withoutRepeats(parents, step.deduplicate)];
});

Step.implement(ops.GetProducer, ({ op: step, target, operand_number: index }) => (run) => [
  run.ops(target).map((op) => {
    const producer = op.operands[index]?.definingOp;
    if (producer) return producer;
    const message = `could not find a producer for operand number: ${index} of ${asInErrors(op)}`;
    throw silenceable(step, message).note("target op", op.location);
  }),
]);

Step.implement(ops.GetConsumers, ({ op: step, target, result_number: index }) => (run) => {
  const targets = run.ops(target);
  if (targets.length > 1) throw definite(step, "handle must be mapped to exactly one payload op");
  if (targets.length > 0 && !targets[0].results[index]) throw definite(step, "result number overflow");
  return [targets[0]?.results[index].users ?? []];
});

Step.implement(ops.GetDefiningOp, ({ op: step, target }) => (run) => [
  run.values(target).map(({ definingOp, location }) => {
    if (definingOp) return definingOp;
    throw silenceable(step, "cannot get defining op of block argument").note("target value", location);
  }),
]);

function valuesAt(step: ViewOf<typeof ops.GetResult>, op: Operation, values: readonly Value[]): readonly Value[] {
  if (step.is_all) return values;
  const picked = new Set<Value>();
  for (const given of step.raw_position_list) {
    const position = given < 0 ? given + values.length : given;
    const shown = `${position} (updated from ${given})`;
    const reason =
      (position >= values.length && `position overflow ${shown} for maximum ${values.length}`) ||
      (position < 0 && `position underflow ${shown}`) ||
      (picked.has(values[position]) && `repeated position ${shown}`);
    if (reason)
      throw silenceable(step.op, reason).note("while considering positions of this payload operation", op.location);
    picked.add(values[position]);
  }
  return step.is_inverted ? values.filter((value) => !picked.has(value)) : [...picked];
}

Step.implement([ops.GetOperand, ops.GetResult], (step) => (run) => [
  run.ops(step.target).flatMap((op) => valuesAt(step, op, step.op.kind === ops.GetResult ? op.results : op.operands)),
]);

Step.implement(ops.GetType, ({ value, elemental }) => (run) => [
  run.values(value).map(({ type }) => TypeAttr.get(elemental ? elementTypeOf(type) : type)),
]);

Step.implement(ops.Select, (select) => (run) => [run.ops(select.target).filter(({ name }) => name === select.op_name)]);

Step.implement(
  ops.Cast,
  ({ op: step, input, output }) =>
    (run) =>
      run.forEachOp(input, (op) => {
        const reason = Handle.of(output.type)!.whyNot?.(op);
        if (reason) throw silenceable(step, reason).note("payload operation", op.location);
        return [[op]];
      }),
);

Step.implement(ops.SplitHandle, (split) => (run) => {
  const items = run.handles.get(split.handle);
  const { length } = split.results;
  const isTooSmall = items.length < length && (items.length > 0 || !split.pass_through_empty_handle);
  if (
    (isTooSmall && split.fail_on_payload_too_small) ||
    (items.length > length && split.overflow_result === undefined)
  ) {
    throw silenceable(
      split.op,
      `${asInErrors(split.handle.definingOp)} expected to contain ${length} payloads but it contains ${items.length} payloads`,
    );
  }
  return split.results.map((_, i) => [
    ...items.slice(i, i + 1),
    ...(i === split.overflow_result ? items.slice(length) : []),
  ]);
});

Step.implement(ops.MergeHandles, ({ handles, deduplicate }) => (run) => {
  const items = handles.flatMap((handle) => run.handles.get(handle));
  return [withoutRepeats(items, deduplicate)];
});

Step.implement(ops.ParamConstant, ({ value }) => () => [[value]]);

Step.implement(ops.NumAssociations, ({ context, handle }) => (run) => [
  [IntegerAttr.signless(context, 64, run.handles.get(handle).length)],
]);

Step.implement(ops.Print, (print) => (run) => {
  const {
    target,
    name,
    assume_verified: assumeVerified,
    use_local_scope: localScope,
    skip_regions: skipRegions,
  } = print;
  const shown = (target ? run.ops(target) : [run.root]).map((op) =>
    printOperation(op, { assumeVerified, localScope, skipRegions }),
  );
  const title = [name, target ? undefined : "top-level"].map((word) => (word === undefined ? "" : `${word} `)).join("");
  writeBytes(run.host.io.stdout, [`[[[ IR printer: ${title}]]]`, ...shown, ""].join("\n"));
});

function describe({ definingOp, argumentOf: block, index }: Value): string {
  if (definingOp) return `an op result #${index}`;
  return `a block argument #${index} in block #${block!.region!.blocks.indexOf(block!)} in region #${block!.region!.index}`;
}

Step.implement(ops.RemarkAt, ({ at, message }) => (run) => {
  for (const item of run.handles.get(at) as (Operation | Value)[]) {
    const remark = new Diagnostic("remark", item.location, message, item instanceof Operation ? item : undefined);
    (item instanceof Operation ? remark : remark.note(`value handle points to ${describe(item)}`)).report();
  }
});

Step.implement(ops.ParamRemark, ({ op, param, anchor, message }) => (run) => {
  const text = (message === undefined ? "" : `${message} `) + run.params(param).join(", ");
  for (const { location } of anchor ? run.ops(anchor) : [op]) new Diagnostic("remark", location, text).report();
});
