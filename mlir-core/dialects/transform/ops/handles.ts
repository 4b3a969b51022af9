// The ops that make handles from handles, or show what they hold. None changes the payload.
import { IntegerAttr } from "../../../builtin/attributes";
import {
  AnyAttr,
  BoolProp,
  confined,
  DenseI64Array,
  I64Prop,
  optional,
  SameOperandsAndResultType,
  StringProp,
  UnitProp,
  variadic,
  withDefault,
} from "../../../define";
import { Cast as CastInterface } from "../../../interfaces/cast";
import { writes } from "../../../interfaces/effects";
import { fold } from "../../../rewrite/fold";
import {
  AnyHandle,
  Handle,
  handleKind,
  OpHandle,
  OpOrValueHandle,
  ParamHandle,
  transform,
  ValueHandle,
} from "../dialect";
import { declareEffects, READS_PAYLOAD, TransformOp } from "../effects";
import { Positions, SIGNATURE } from "./syntax";

export const PositiveI64 = confined(I64Prop, "whose value is positive", (value) => value > 0);

/** For an op that takes one handle to ops. */
export const ON_OPS = { operands: { target: OpHandle }, traits: [TransformOp] };

export const GetParent = transform.op("get_parent_op", {
  ...ON_OPS,
  summary: "The nearest enclosing op, or the nth, that meets the conditions.",
  results: { parent: OpHandle },
  properties: {
    isolated_from_above: UnitProp,
    allow_empty_results: UnitProp,
    op_name: optional(StringProp),
    deduplicate: UnitProp,
    nth_parent: withDefault(PositiveI64, 1),
  },
  format: `$target ${SIGNATURE}`,
});

export const GetProducer = transform.op("get_producer_of_operand", {
  ...ON_OPS,
  summary: "The op that defines one operand of each op.",
  results: { producer: OpHandle },
  properties: { operand_number: I64Prop },
  format: "$target `[` $operand_number `]` " + SIGNATURE,
});

export const GetConsumers = transform.op("get_consumers_of_result", {
  ...ON_OPS,
  summary: "The ops that use one result of an op.",
  results: { consumers: OpHandle },
  properties: { result_number: I64Prop },
  format: "$target `[` $result_number `]` " + SIGNATURE,
});

export const GetDefiningOp = transform.op("get_defining_op", {
  summary: "The op that defines each value.",
  operands: { target: ValueHandle },
  results: { result: OpHandle },
  traits: [TransformOp],
  format: `$target ${SIGNATURE}`,
});

export const [GetOperand, GetResult] = ["operand", "result"].map((what) =>
  transform.op(`get_${what}`, {
    ...ON_OPS,
    summary: `Some ${what}s of each op. A negative position counts from the end.`,
    results: { result: ValueHandle },
    properties: { raw_position_list: DenseI64Array, is_inverted: UnitProp, is_all: UnitProp },
    format: "$target `[` custom<Positions>($raw_position_list, $is_inverted, $is_all) `]` " + SIGNATURE,
    directives: { Positions },
    verify({ raw_position_list: list, is_inverted: isInverted, is_all: isAll }) {
      if (isAll && isInverted) return "cannot request both 'all' and 'inverted' values in the list";
      if (isAll && list.length > 0) return "cannot both request 'all' and specific values in the list";
      if (!isAll && list.length === 0) return "must request specific values in the list if 'all' is not specified";
      return new Set(list).size === list.length ? undefined : "expected the listed values to be unique";
    },
  }),
);

export const GetType = transform.op("get_type", {
  summary: "The type of each value, or of its elements.",
  operands: { value: ValueHandle },
  results: { type_param: ParamHandle },
  properties: { elemental: UnitProp },
  traits: [TransformOp],
  format: "(`elemental` $elemental^)? $value " + SIGNATURE,
});

export const Select = transform.op("select", {
  ...ON_OPS,
  summary: "The ops of a handle that have a given name.",
  results: { result: OpHandle },
  properties: { op_name: StringProp },
  format: "$op_name `in` $target " + SIGNATURE,
});

export const Cast = transform.op("cast", {
  summary: "The same ops, in a handle of another type.",
  operands: { input: OpHandle },
  results: { output: OpHandle },
  traits: [TransformOp],
  format: "$input attr-dict `:` type($input) `to` type($output)",
});

CastInterface.attach(Cast, () => true);

export const SplitHandle = transform.op("split_handle", {
  summary: "One handle for each item of a handle.",
  operands: { handle: AnyHandle },
  results: { results: variadic(AnyHandle) },
  properties: {
    pass_through_empty_handle: withDefault(BoolProp, true),
    fail_on_payload_too_small: withDefault(BoolProp, true),
    overflow_result: optional(I64Prop),
  },
  traits: [TransformOp],
  format: `$handle ${SIGNATURE}`,
  verify({ handle, results, overflow_result: overflow }) {
    if (overflow !== undefined && !results[overflow]) return "overflow_result is not a valid result index";
    if (results.every(({ type }) => handleKind(type) === handleKind(handle.type))) return undefined;
    return "expects result types to implement the same transform interface as the operand type";
  },
});

export const MergeHandles = transform.op("merge_handles", {
  summary: "The items of several handles, in one.",
  operands: { handles: variadic(AnyHandle) },
  results: { result: AnyHandle },
  properties: { deduplicate: UnitProp },
  traits: [TransformOp, SameOperandsAndResultType],
  format: "(`deduplicate` $deduplicate^)? $handles attr-dict `:` type($result)",
});

fold(MergeHandles, ({ handles, deduplicate }) => (handles.length === 1 && !deduplicate ? handles[0] : undefined));

export const ParamConstant = transform.op("param.constant", {
  summary: "A parameter that holds one attribute.",
  results: { param: ParamHandle },
  properties: { value: AnyAttr },
  traits: [TransformOp],
  format: "$value attr-dict `->` type($param)",
});

export const NumAssociations = transform.op("num_associations", {
  summary: "How many items a handle holds.",
  operands: { handle: AnyHandle },
  results: { num: ParamHandle },
  traits: [TransformOp],
  format: `$handle ${SIGNATURE}`,
  verify({ op, context, num }) {
    const reason = Handle.of(num.type)!.whyNot?.(IntegerAttr.signless(context, 64, 0));
    return reason && op.error(reason);
  },
});

export const Print = transform.op("print", {
  summary: "Prints the ops of a handle, or the whole payload.",
  operands: { target: optional(OpHandle) },
  properties: {
    name: optional(StringProp),
    assume_verified: UnitProp,
    use_local_scope: UnitProp,
    skip_regions: UnitProp,
  },
  traits: [TransformOp],
  format: "$target attr-dict (`:` type($target)^)?",
});

export const RemarkAt = transform.op("debug.emit_remark_at", {
  summary: "Reports a remark at each op or value.",
  operands: { at: OpOrValueHandle },
  properties: { message: StringProp },
  traits: [TransformOp],
  format: "$at `,` $message attr-dict `:` type($at)",
});

export const ParamRemark = transform.op("debug.emit_param_as_remark", {
  summary: "Reports a remark that lists a parameter's attributes.",
  operands: { param: ParamHandle, anchor: optional(OpHandle) },
  properties: { message: optional(StringProp) },
  traits: [TransformOp],
  format: "$param (`,` $message^)? (`at` $anchor^)? attr-dict `:` type($param) (`,` type($anchor)^)?",
});

declareEffects([SplitHandle, MergeHandles, ParamConstant, NumAssociations], []);
declareEffects([GetParent, GetProducer, GetConsumers, GetDefiningOp, GetOperand, GetResult, GetType], READS_PAYLOAD);
declareEffects([Select, Cast, RemarkAt, ParamRemark], READS_PAYLOAD);
declareEffects([Print], [...READS_PAYLOAD, writes()]);
