// Calls: of functions, of inline assembly, and of intrinsics.
import type { ByteString } from "../../support/bytes";
import type { ArrayAttr, IntegerAttr, StringAttr } from "../builtin/attributes";
import { signatureAttributes } from "../define/function/function-like";
import type { ViewOf } from "../define/op/definition";
import type { Fields } from "../define/op/spec";
import * as llvm from "../dialects/llvm";
import type { Operation } from "../ir/operation";
import type { Type } from "../ir/uniqued";
import type { Value } from "../ir/value";
import { callingConvention, functionAttributes, parameterAttributes } from "./attributes";
import { type Body, family, type Instruction, instruction } from "./body";
import { integerText } from "./constants";
import { fastMath, identifier, quote, words } from "./syntax";
import { mangle } from "./types";

interface CallParts {
  readonly op: Operation;
  readonly arg_attrs?: unknown;
  readonly res_attrs?: unknown;
  readonly op_bundle_operands?: readonly (readonly Value[])[];
  readonly op_bundle_tags?: ArrayAttr;
}

/** `i32 @f(i32 %0) nounwind [ "tag"(ptr %1) ]`. `extra` are arguments that no operand gives. */
function callSite(
  call: CallParts,
  body: Body,
  callee: ByteString,
  args: readonly Value[],
  { extra = [], signature }: { readonly extra?: readonly ByteString[]; readonly signature?: Type } = {},
): ByteString {
  const { op, arg_attrs, res_attrs, op_bundle_operands: bundles = [], op_bundle_tags: tags } = call;
  const { state, type, name, typed } = body;
  const attributes = arg_attrs ? signatureAttributes(op, "argument") : [];
  const passed = args.map((arg, i) =>
    words(type(arg.type), parameterAttributes(state.types, attributes[i]), name(arg)),
  );
  const tagged = bundles.map(
    (bundle, i) => `${quote((tags!.elements[i] as StringAttr).value)}(${bundle.map(typed).join(", ")})`,
  );
  return words(
    Boolean(res_attrs) && parameterAttributes(state.types, signatureAttributes(op, "result")[0]),
    type(signature ?? op.results[0]?.type),
    `${callee}(${[...passed, ...extra].join(", ")})`,
    functionAttributes(call),
    tagged.length > 0 && `[ ${tagged.join(", ")} ]`,
  );
}

function functionCall(call: ViewOf<typeof llvm.Call> | ViewOf<typeof llvm.Invoke>, body: Body): ByteString {
  const callee = call.callee === undefined ? body.name(call.callee_operands[0]) : identifier("@", call.callee);
  const site = callSite(call, body, callee, llvm.argumentsOf(call), { signature: call.var_callee_type });
  return words(callingConvention(call.CConv), site);
}

/** LLVM takes fast-math flags only on what gives floats. */
function fastCall({ op, fastmathFlags }: { readonly op: Operation; readonly fastmathFlags?: number }): ByteString {
  const [type] = op.resultTypes;
  return words("call", type && llvm.Floats.accepts(type) && fastMath(fastmathFlags));
}

const tailKind = (kind: string): string => (kind === "none" ? "" : kind);

/** The arguments that properties stand for. */
function immediate(op: Operation, view: Fields, property: string): ByteString {
  const value = view[property];
  if (property === "roundingmode") return `metadata !"round.${value as string}"`;
  if (property === "fpExceptionBehavior") return `metadata !"fpexcept.${value as string}"`;
  const { type, bits } = op.attribute(property) as IntegerAttr;
  return `i${type.width} ${integerText(type.width, bits)}`;
}

/**
 * `overloads` are the types in the intrinsic's name: "r" for the result's, and a digit for an operand's.
 * The properties `immediates` follow the operands.
 */
function intrinsics(names: string, overloads: string, ...immediates: string[]): Instruction[] {
  return family(names.replace(/\S+/g, "intr.$&"), (name, view, body) => {
    const { op } = view;
    const extra = immediates.map((property) => immediate(op, view, property));
    const types = [...overloads].map((at) => (at === "r" ? op.results[0].type : op.operand(Number(at)).type));
    const operands = op.operands.slice(0, name === "intr.assume" ? 1 : undefined);
    const parameters = [...operands.map(({ type }) => body.type(type)), ...extra.map((text) => text.split(" ")[0])];
    const callee = declare(body, op, name, types, parameters);
    return words(fastCall(view), callSite(view, body, callee, operands, { extra }));
  });
}

const RENAMED: Readonly<Record<string, string | undefined>> = {
  "intr.vastart": "intr.va_start",
  "intr.vaend": "intr.va_end",
  "intr.vacopy": "intr.va_copy",
};

function declare(
  { state, type }: Body,
  op: Operation,
  opName: string,
  overloads: readonly Type[],
  parameters: readonly ByteString[],
): ByteString {
  const name = [(RENAMED[opName] ?? opName).replace("intr.", "llvm."), ...overloads.map(mangle)].join(".");
  if (!state.symbols.lookup(op.parentOp!, name))
    state.declarations.set(name, `declare ${type(op.results[0]?.type)} @${name}(${parameters.join(", ")})`);
  return `@${name}`;
}

/** Their alignment is an attribute of the address, and a load's last operand is optional. */
const MASKED_ACCESSES = family<{ alignment: number }>(
  "intr.masked.load intr.masked.store intr.masked.gather intr.masked.scatter",
  (name, { op, alignment }, body) => {
    const [result] = op.resultTypes;
    const address = op.operand(result ? 0 : 1);
    const args = op.operands.map((arg, i) =>
      words(body.type(arg.type), i === (result ? 0 : 1) && alignment && `align ${alignment}`, body.name(arg)),
    );
    const parameters = op.operandTypes.map(body.type);
    if (args.length === 2) {
      parameters.push(body.type(result));
      args.push(`${body.type(result)} poison`);
    }
    const callee = declare(body, op, name, [result ?? op.operand(0).type, address.type], parameters);
    return `call ${body.type(result)} ${callee}(${args.join(", ")})`;
  },
);

const reductions = (names: string): string => names.replace(/\S+/g, "vector.reduce.$&");

export const CALLS: readonly Instruction[] = [
  instruction(llvm.Call, (call, body) => words(tailKind(call.TailCallKind), fastCall(call), functionCall(call, body))),
  instruction(llvm.Invoke, (call, body) =>
    words("invoke", functionCall(call, body), "to", body.target(call.op, 0), "unwind", body.target(call.op, 1)),
  ),
  // LLVM's reader declares an intrinsic that is only called, and completes its name.
  instruction(llvm.CallIntrinsic, (call, body) =>
    words(fastCall(call), callSite(call, body, identifier("@", call.intrin), call.args)),
  ),
  instruction(llvm.InlineAsm, (asm, body) => {
    const options = words(
      asm.has_side_effects && "sideeffect",
      asm.is_align_stack && "alignstack",
      asm.asm_dialect === "intel" && "inteldialect",
    );
    const callee = words("asm", options, `${quote(asm.asm_string)}, ${quote(asm.constraints)}`);
    return words(tailKind(asm.tail_call_kind), "call", callSite(asm, body, callee, asm.operands));
  }),
  ...intrinsics(
    `fabs ceil floor trunc round roundeven rint nearbyint sqrt exp exp2 exp10 log log2 log10 sin cos tan asin acos atan
     sinh cosh tanh copysign pow atan2 maxnum minnum maximum minimum fma fmuladd sincos bitreverse bswap ctpop fshl fshr
     smax smin umax umin sadd.sat uadd.sat ssub.sat usub.sat sshl.sat ushl.sat sadd.with.overflow uadd.with.overflow
     ssub.with.overflow usub.with.overflow smul.with.overflow umul.with.overflow is.constant expect lifetime.start
     lifetime.end stackrestore vastart vaend vacopy threadlocal.address launder.invariant.group strip.invariant.group
     vector.deinterleave2 masked.compressstore ${reductions("add and mul or xor smax smin umax umin fmax fmin fmaximum fminimum")}`,
    "0",
  ),
  ...intrinsics(reductions("fadd fmul"), "1"),
  ...intrinsics("powi ldexp ptrmask", "01"),
  ...intrinsics("lround llround lrint llrint scmp ucmp get.active.lane.mask", "r0"),
  ...intrinsics("stacksave vscale stepvector vector.interleave2 masked.expandload", "r"),
  ...intrinsics("trap debugtrap assume", ""),
  ...intrinsics("ubsantrap", "", "failureKind"),
  ...intrinsics("abs", "0", "is_int_min_poison"),
  ...intrinsics("ctlz cttz", "0", "is_zero_poison"),
  ...intrinsics("is.fpclass", "0", "bit"),
  ...intrinsics("memcpy memmove", "012", "isVolatile"),
  ...intrinsics("memset", "02", "isVolatile"),
  ...intrinsics("prefetch", "0", "rw", "hint", "cache"),
  ...intrinsics("vector.insert", "01", "pos"),
  ...intrinsics("vector.extract", "r0", "pos"),
  ...intrinsics("experimental.constrained.fpext", "r0", "fpExceptionBehavior"),
  ...intrinsics(
    "experimental.constrained.fptrunc experimental.constrained.sitofp experimental.constrained.uitofp",
    "r0",
    "roundingmode",
    "fpExceptionBehavior",
  ),
  ...MASKED_ACCESSES,
];
