// The pass `convert-func-to-llvm`.
import { flag } from "../../../support/options";
import { IntegerAttr } from "../../builtin/attributes";
import { BaseMemRefType } from "../../builtin/shaped-types";
import { FunctionType } from "../../builtin/types";
import type { ViewOf } from "../../define/op/definition";
import { packSignatureAttributes, signatureAttributes } from "../../define/function/function-like";
import * as func from "../../dialects/func";
import * as llvm from "../../dialects/llvm";
import { SymbolTables } from "../../interfaces/symbols";
import type { DictionaryAttr } from "../../ir/dictionary";
import type { Operation } from "../../ir/operation";
import { typesOf, type Value } from "../../ir/value";
import { walk } from "../../ir/walk";
import { definePass } from "../../pass/pass";
import type { ConversionPattern } from "../../rewrite/conversion";
import { parseAttribute } from "../../text/parse";
import { addCInterface } from "./c-interface";
import { Convention } from "./convention";
import { type Emitter, inheriting, lowering } from "./emitter";
import { INDEX_OPTIONS, lowerToLlvm } from "./lower";
import { buildCall, Runtime } from "./runtime";

const NO_MEMORY_EFFECTS =
  "#llvm.memory_effects<other = none, argMem = none, inaccessibleMem = none, errnoMem = none, targetMem0 = none, targetMem1 = none>";

/** The attributes of each new parameter. Those of a memref say nothing about its several fields. */
function parameterAttributes(
  convention: Convention,
  { op, function_type: type }: ViewOf<typeof func.Func>,
): (DictionaryAttr | undefined)[] {
  return signatureAttributes(op, "argument").flatMap((attributes, i) => {
    const { length } = convention.parameterTypes(type.inputs[i]);
    const converted = convention.parameterAttributes(attributes);
    return length > 1 ? new Array<undefined>(length).fill(undefined) : [converted];
  });
}

function isVariadic(definition: Operation | undefined): boolean {
  const mark = definition?.attribute("func.varargs");
  return mark instanceof IntegerAttr && mark.value !== 0n;
}

function lowerFunction(view: ViewOf<typeof func.Func>, emit: Emitter, convention: Convention): Operation {
  const { op, function_type: type, body } = view;
  const { rewriter, context } = emit;
  const [linkage, readsNothing] = [op.attribute("llvm.linkage"), op.attribute("llvm.readnone")];
  const needsCInterface = !convention.isBare && op.attribute("llvm.emit_c_interface") !== undefined;
  if (linkage && !llvm.Func.properties[llvm.Func.slotOf("linkage")].canStore(linkage))
    throw op.error("Contains llvm.linkage attribute not of type LLVM::LinkageAttr").report();
  if (isVariadic(op) && needsCInterface)
    throw op.error("C interface for variadic functions is not supported yet.").report();

  const lowered = llvm.Func.create(rewriter, {
    sym_name: view.sym_name,
    sym_visibility: view.sym_visibility,
    function_type: convention.signature(type, isVariadic(op)),
    linkage,
    memory_effects: readsNothing && parseAttribute(context, NO_MEMORY_EFFECTS),
    arg_attrs: packSignatureAttributes(context, parameterAttributes(convention, view)),
    res_attrs: type.results.length === 1 ? op.attribute("res_attrs") : undefined,
  });
  inheriting(op, lowered.op);
  for (const name of ["func.varargs", "llvm.linkage", "llvm.readnone"]) lowered.op.setAttribute(name, undefined);
  rewriter.inlineRegion(body, lowered.body);
  if (!lowered.body.isEmpty) {
    rewriter.convertSignature(lowered.body.entry, {
      typesFor: (input) => convention.parameterTypes(input),
      pack: (input, args) => (input instanceof BaseMemRefType ? convention.receive(input, args) : undefined),
    });
  }
  if (needsCInterface) addCInterface(emit, convention, op, type, lowered.op);
  return lowered.op;
}

function lowerCall(
  op: Operation,
  callee: string | Value,
  args: readonly Value[],
  emit: Emitter,
  convention: Convention,
  hasVarargs: boolean,
): Value[] {
  const signature = convention.signature(FunctionType.get(op.context, typesOf(args), op.resultTypes), hasVarargs);
  const passed = args.flatMap((arg) => convention.pass(arg.type, emit.rewriter.converted(arg)));
  const call = inheriting(op, buildCall(emit, callee, passed, llvm.resultTypesOf(signature)[0]));
  if (hasVarargs) llvm.Call.view(call).var_callee_type = signature;
  if (passed.length === args.length) call.setAttribute("arg_attrs", op.attribute("arg_attrs"));
  if (op.results.length === 1) call.setAttribute("res_attrs", op.attribute("res_attrs"));
  call.setAttribute("no_inline", op.attribute("no_inline"));
  return convention.take(op.resultTypes, call.results);
}

function patternsFor(root: Operation, isAlwaysBare: boolean): ConversionPattern[] {
  const runtime = new Runtime();
  // The functions that ops name are looked up first, since the conversion replaces them.
  const symbols = new SymbolTables();
  const named = new Map<Operation, Operation | undefined>();
  walk(root, (op) => {
    const name = func.Call.match(op)?.callee ?? func.Constant.match(op)?.value;
    if (name !== undefined) named.set(op, symbols.lookup(op, name));
  });
  const convention = (emit: Emitter, definition?: Operation): Convention =>
    new Convention(emit, runtime, isAlwaysBare || definition?.attribute("llvm.bareptr") !== undefined);
  return [
    lowering(func.Func, (view, emit) => lowerFunction(view, emit, convention(emit, view.op))),
    lowering(func.Call, ({ op, callee, operands }, emit) =>
      lowerCall(op, callee, operands, emit, convention(emit, named.get(op)), isVariadic(named.get(op))),
    ),
    lowering(func.CallIndirect, ({ op, callee, callee_operands }, emit) =>
      lowerCall(op, emit.rewriter.converted(callee), callee_operands, emit, convention(emit), false),
    ),
    lowering(func.Constant, ({ op, value, result }, emit) => {
      // The function must itself be lowered, and in the way that an indirect call expects.
      const [own, expected] = [named.get(op), undefined].map((definition) =>
        convention(emit, definition).signature(result.type as FunctionType),
      );
      if (own !== expected) return undefined;
      return inheriting(op, emit.op("mlir.addressof", [], emit.pointerType, { global_name: value }).definingOp!);
    }),
    lowering(func.Return, ({ op, operands }, emit) => {
      if (op.parentOp!.kind !== llvm.Func) return undefined;
      emit.op("return", convention(emit, op.parentOp).give(operands));
      return inheriting(op, op.previous!);
    }),
  ];
}

export const funcToLlvm = definePass({
  name: "convert-func-to-llvm",
  title: "ConvertFuncToLLVMPass",
  summary: "Lower functions, calls and returns to the llvm dialect",
  anchor: "builtin.module",
  dialects: ["llvm"],
  options: {
    ...INDEX_OPTIONS,
    "use-bare-ptr-memref-call-conv": flag("Pass each memref as one pointer, which needs a static shape and layout"),
  },
  run: (root, { options }) => lowerToLlvm(root, patternsFor(root, options["use-bare-ptr-memref-call-conv"]), options),
});
