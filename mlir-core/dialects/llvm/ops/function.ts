// Functions, and the ops that leave them or belong to them as a whole.
import { IntegerAttr } from "../../../builtin/attributes";
import {
  AffineScope,
  AnyArrayAttr,
  AnyRegion,
  AutomaticAllocationScope,
  BoolProp,
  DenseI32Array,
  FlatSymbolRefProp,
  FUNCTION_PROPERTIES,
  FunctionLike,
  I32Prop,
  I64Param,
  I64Prop,
  optional,
  type ParsedSignature,
  parseFunctionBody,
  parseSignature,
  printFunctionBody,
  printSignature,
  StringProp,
  SymbolRefProp,
  typeProp,
  UnitProp,
  withDefault,
} from "../../../define";
import { ReturnLike } from "../../../interfaces/control-flow";
import { Pure } from "../../../interfaces/effects";
import { Declaration, SymbolUser } from "../../../interfaces/symbols";
import { firstProblem, type Problem } from "../../../ir/diagnostic";
import type { Operation } from "../../../ir/operation";
import type { OpParser } from "../../../ir/syntax";
import { IsolatedFromAbove, Terminator } from "../../../ir/trait";
import type { Attribute, Type } from "../../../ir/uniqued";
import { walk } from "../../../ir/walk";
import {
  BlockTagAttr,
  CallingConvention,
  FramePointerKind,
  Linkage,
  MaybeUnnamedAddr,
  MemoryEffectsAttr,
  TargetFeatures,
  UnnamedAddr,
  UnwindTableKind,
  VecTypeHint,
  Visibility,
  VScaleRange,
} from "../attributes";
import { llvm } from "../dialect";
import { checkSignature, FuncType, funcType, isCompatible, LlvmType, resultTypesOf, VoidType } from "../types";
import { comdatUser } from "./comdat";
import { parseCaseOr, parseComdat, printClause, printWords } from "./syntax";

/** The same constraint for each name. */
function each<const Name extends string, Constraint>(
  constraint: Constraint,
  ...names: Name[]
): Record<Name, Constraint> {
  return Object.fromEntries(names.map((name) => [name, constraint])) as Record<Name, Constraint>;
}

/** What functions and calls both may say. */
export const CALL_HINTS = {
  ...each(UnitProp, "convergent", "no_unwind", "will_return", "no_inline", "always_inline", "inline_hint"),
  CConv: CallingConvention,
  memory_effects: optional(MemoryEffectsAttr),
};

const Text = optional(StringProp);

const SHOWN = [
  ...["sym_name", "function_type", "arg_attrs", "res_attrs", "linkage", "CConv", "visibility_", "comdat"],
  "unnamed_addr",
];

export const Func = llvm.op("func", {
  summary: "A function, or with no body the declaration of one.",
  properties: {
    ...FUNCTION_PROPERTIES,
    function_type: typeProp(FuncType),
    linkage: withDefault(Linkage, "external"),
    visibility_: withDefault(Visibility, ""),
    unnamed_addr: MaybeUnnamedAddr,
    comdat: optional(SymbolRefProp),
    personality: optional(FlatSymbolRefProp),
    passthrough: optional(AnyArrayAttr),
    ...CALL_HINTS,
    ...each(UnitProp, "dso_local", "optimize_none", "arm_streaming", "arm_locally_streaming", "arm_new_za"),
    ...each(UnitProp, "arm_streaming_compatible", "arm_in_za", "arm_out_za", "arm_inout_za", "arm_preserves_za"),
    ...each(Text, "garbageCollector", "section", "target_cpu", "tune_cpu", "reciprocal_estimates", "fp_contract"),
    ...each(Text, "prefer_vector_width", "denormal_fp_math", "denormal_fp_math_f32"),
    ...each(Text, "instrument_function_entry", "instrument_function_exit"),
    ...each(optional(BoolProp), "no_infs_fp_math", "no_nans_fp_math", "no_signed_zeros_fp_math"),
    ...each(optional(I64Prop), "function_entry_count", "alignment"),
    ...each(optional(DenseI32Array), "work_group_size_hint", "reqd_work_group_size"),
    intel_reqd_sub_group_size: optional(I32Prop),
    vscale_range: optional(VScaleRange),
    frame_pointer: optional(FramePointerKind),
    target_features: optional(TargetFeatures),
    vec_type_hint: optional(VecTypeHint),
    uwtable_kind: optional(UnwindTableKind),
  },
  regions: { body: AnyRegion },
  traits: [AffineScope, AutomaticAllocationScope, IsolatedFromAbove, FunctionLike],
  syntax: {
    parse(parser) {
      const linkage = parseCaseOr(parser, Linkage, "external");
      const visibility_ = parseCaseOr(parser, Visibility, "");
      const unnamed_addr = parseCaseOr(parser, UnnamedAddr, "");
      const CConv = parseCaseOr(parser, CallingConvention, "ccc");
      const { offset } = parser;
      const sym_name = parser.parseSymbolName();
      const signature = parseSignature(parser, true);
      const { arg_attrs, res_attrs } = signature;
      return {
        ...{ linkage, visibility_, unnamed_addr, CConv, sym_name, arg_attrs, res_attrs },
        function_type: typeOfSignature(parser, signature, offset),
        vscale_range: parseScaleRange(parser),
        comdat: parseComdat(parser),
        attributes: parser.parseOptionalAttrDictWithKeyword(),
        body: parseFunctionBody(parser, signature),
      };
    },
    print(printer, func): void {
      const { op, linkage, CConv, vscale_range } = func;
      const bounds = vscale_range ? [vscale_range.params.minRange, vscale_range.params.maxRange] : [];
      const hasShortRange = bounds.length > 0 && bounds.every(I32Prop.accepts);
      printWords(
        printer,
        linkage !== "external" && linkage,
        func.visibility_,
        func.unnamed_addr,
        CConv !== "ccc" && CConv,
      );
      printer.write(" ");
      printer.printSymbolName(func.sym_name);
      printSignature(printer, op, func.function_type.params.isVariadic);
      if (hasShortRange) printer.write(` vscale_range(${bounds[0].value}, ${bounds[1].value})`);
      printClause(printer, "comdat", func.comdat);
      printer.printAttrDictWithKeyword(op.allAttributes(), hasShortRange ? [...SHOWN, "vscale_range"] : SHOWN);
      printFunctionBody(printer, func.body);
    },
  },
  verify({ op, linkage, body, no_inline, always_inline, optimize_none }): Problem {
    if (linkage === "common") return "functions cannot have 'common' linkage";
    if (body.isEmpty) {
      const isValid = linkage === "external" || linkage === "extern_weak";
      return isValid ? undefined : "external functions must have 'external' or 'extern_weak' linkage";
    }
    if (no_inline && always_inline) return op.error("no_inline and always_inline attributes are incompatible");
    return optimize_none && !no_inline ? "with optimize_none must also be no_inline" : checkBody(op);
  },
  verifyRegions: ({ body, function_type }) =>
    firstProblem(body.arguments, ({ type }, i) =>
      isCompatible(type) ? undefined : `entry block argument #${i} is not of LLVM type`,
    ) ?? (isCompatible(function_type) ? undefined : "expected LLVM types for function arguments and results"),
});

FunctionLike.implement(Func, ({ body, function_type: type }) => ({
  body,
  argumentTypes: type.params.inputs,
  resultTypes: resultTypesOf(type),
}));
// Linkage says who defines the function, so one with no body may be public.
Declaration.implement(Func, () => false);
SymbolUser.implement(Func, comdatUser);

function typeOfSignature(parser: OpParser, { inputs, results, isVariadic }: ParsedSignature, offset: number): FuncType {
  const fail = (expected: string): Error =>
    parser.error(`failed to construct function type: expected ${expected}`, offset);
  const [result = VoidType.get(parser.context)] = results;
  if (results.length > 1) throw fail("zero or one function result");
  if (!inputs.every(isCompatible)) throw fail("LLVM type for function arguments");
  if (!isCompatible(result)) throw fail(`LLVM type for function results'${result}'`);
  const problem = checkSignature(result, inputs);
  if (problem) throw parser.error(problem, offset);
  return funcType(result, inputs, isVariadic);
}

function parseScaleRange(parser: OpParser): Attribute | undefined {
  if (!parser.acceptKeyword("vscale_range")) return undefined;
  const [minRange, maxRange] = (["(", ","] as const).map((before) => {
    parser.expect(before);
    return IntegerAttr.signless(parser.context, 32, I64Param.parse(parser));
  });
  parser.expect(")");
  return VScaleRange.get(parser.context, { minRange, maxRange });
}

/** All of a function's exceptions have one type, and its block tags differ. The ops inside are not yet verified. */
function checkBody(func: Operation): Problem {
  const tags = new Set<Attribute | undefined>();
  let exceptionType: Type | undefined;
  let problem: Problem;
  walk(func, (op) => {
    if (op.kind === BlockTag) {
      const tag = op.attribute("tag");
      if (BlockTagAttr.is(tag) && tags.has(tag)) {
        problem ??= op.error(`duplicate block tag '${tag.params.id}' in the same function: `);
      }
      tags.add(tag);
    } else if (op.kind === Resume || op.name === "llvm.landingpad") {
      const [role, type] = op.kind === Resume ? ["input", op.operandTypes[0]] : ["result", op.resultTypes[0]];
      if ((exceptionType ??= type) === type) return;
      problem ??= func.error(`'${op.name}' should have a consistent ${role} type inside a function`);
    }
  });
  return problem;
}

export function enclosingFunc(op: Operation): Operation | undefined {
  let parent = op.parentOp;
  while (parent && parent.kind !== Func) parent = parent.parentOp;
  return parent;
}

export const Return = llvm.op("return", {
  summary: "Leaves the function, or gives a global its value.",
  operands: { arg: optional(LlvmType) },
  traits: [Pure, ReturnLike, Terminator],
  format: "attr-dict ($arg^ `:` type($arg))?",
  verify({ op, arg }): Problem {
    const func = Func.match(enclosingFunc(op));
    const [expected] = func ? resultTypesOf(func.function_type) : [];
    if (!func || arg?.type === expected) return undefined;
    const message = arg && expected ? "mismatching result types" : `expected ${arg ? "no operands" : "1 operand"}`;
    return op.opError(message).note("when returning from function", func.op.location);
  },
});

export const Resume = llvm.op("resume", {
  summary: "Lets an exception that a landing pad caught go on.",
  operands: { value: LlvmType },
  traits: [Terminator],
  format: "$value attr-dict `:` type($value)",
});

export const BlockTag = llvm.op("blocktag", {
  summary: "Names its block for `llvm.blockaddress`.",
  properties: { tag: BlockTagAttr },
  format: "$tag attr-dict",
});
