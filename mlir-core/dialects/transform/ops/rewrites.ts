// The ops that run general transformations on the payload.
import { ArrayAttr } from "../../../builtin/attributes";
import {
  AnyDictionaryAttr,
  AtMostOneBlockRegion,
  I64Prop,
  optional,
  SingleBlock,
  StringProp,
  UnitProp,
  variadic,
  withDefault,
} from "../../../define";
import type { OpKind } from "../../../ir/op-kind";
import { GraphRegions, NoTerminator, type Trait } from "../../../ir/trait";
import type { Attribute } from "../../../ir/uniqued";
import { OpHandle, ParamHandle, ParamOperand, transform } from "../dialect";
import { CHANGES_PAYLOAD, declareEffects, READS_PAYLOAD, TransformOp } from "../effects";
import { ON_OPS, PositiveI64 } from "./handles";
import { verifyChildren } from "./sequences";
import { PassOptions, SIGNATURE } from "./syntax";

const TARGET_TYPE = "attr-dict `:` type($target)";
const cleanUp = (mnemonic: string, summary: string): OpKind =>
  transform.op(mnemonic, { ...ON_OPS, summary, format: "`to` $target " + TARGET_TYPE });

export const ApplyCse = cleanUp("apply_cse", "Eliminates common subexpressions inside each op.");
export const ApplyDce = cleanUp("apply_dce", "Erases the dead ops inside each op.");
export const ApplyLicm = cleanUp("apply_licm", "Moves invariant ops out of each loop.");

/** The op stands for a set of patterns, in the body of `apply_patterns`. */
const PatternDescriptor: Trait = { name: "PatternDescriptorOpInterface" };

export const ApplyPatterns = transform.op("apply_patterns", {
  summary: "Folds the ops inside each op, and applies the patterns that its body names, until nothing changes.",
  operands: { target: OpHandle },
  properties: {
    apply_cse: UnitProp,
    max_iterations: withDefault(I64Prop, -1),
    max_num_rewrites: withDefault(I64Prop, -1),
  },
  regions: { patterns: AtMostOneBlockRegion },
  traits: [TransformOp, NoTerminator, SingleBlock, GraphRegions],
  format: "`to` $target $patterns " + TARGET_TYPE,
  verify: ({ op, patterns }) => verifyChildren(op, patterns.firstBlock?.operations ?? [], PatternDescriptor),
});

export const Canonicalization = transform.op("apply_patterns.canonicalization", {
  summary: "Stands for the canonicalization patterns of every loaded dialect.",
  traits: [PatternDescriptor],
  format: "attr-dict",
});

function operandIndices(value: Attribute): number[] {
  if (value instanceof ArrayAttr) return value.elements.flatMap(operandIndices);
  return ParamOperand.is(value) ? [Number(value.params.index.value)] : [];
}

export const ApplyPass = transform.op("apply_registered_pass", {
  summary: "Runs a pass on each op.",
  operands: { target: OpHandle, dynamic_options: variadic(ParamHandle) },
  results: { result: OpHandle },
  properties: {
    pass_name: StringProp,
    options: withDefault(AnyDictionaryAttr, (context) => context.emptyDictionary),
  },
  traits: [TransformOp],
  format:
    "$pass_name (`with` `options` `=` custom<PassOptions>($options, $dynamic_options)^)? `to` $target " + SIGNATURE,
  directives: { PassOptions },
  verify({ options, dynamic_options: { length } }) {
    const indices = options.entries.flatMap(([, value]) => operandIndices(value));
    for (const [i, index] of indices.entries()) {
      const subject = `dynamic option index ${index} is`;
      if (index < 0 || index >= length) return `${subject} out of bounds for the number of dynamic options: ${length}`;
      if (indices.indexOf(index) < i) return `${subject} already used in options`;
    }
    if (indices.length === length) return undefined;
    return "a param operand does not have a corresponding param_operand attr in the options dict";
  },
});

export const Annotate = transform.op("annotate", {
  summary: "Sets an attribute of each op: to a parameter's value, or else to unit.",
  operands: { target: OpHandle, param: optional(ParamHandle) },
  properties: { name: StringProp },
  traits: [TransformOp],
  format: "$target $name attr-dict (`=` $param^)? `:` type($target) (`,` type($param)^)?",
});

export const Verify = transform.op("verify", {
  ...ON_OPS,
  summary: "Verifies each op.",
  format: `$target ${TARGET_TYPE}`,
});

export const Unroll = transform.op("loop.unroll", {
  ...ON_OPS,
  summary: "Repeats the body of each loop, so that it runs fewer times. A second loop runs what is left over.",
  properties: { factor: PositiveI64 },
  format: `$target ${TARGET_TYPE}`,
});

declareEffects([Verify], READS_PAYLOAD);
declareEffects([ApplyCse, ApplyDce, ApplyLicm, ApplyPatterns, Annotate], CHANGES_PAYLOAD);
declareEffects([ApplyPass, Unroll], CHANGES_PAYLOAD, true);
