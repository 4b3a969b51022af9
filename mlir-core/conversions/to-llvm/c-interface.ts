// The second function that `llvm.emit_c_interface` asks for. It takes each memref, and a struct to return, by address.
import { BaseMemRefType } from "../../builtin/shaped-types";
import type { FunctionType } from "../../builtin/types";
import { packSignatureAttributes, signatureAttributes } from "../../define/function/function-like";
import * as llvm from "../../dialects/llvm";
import { symbolName } from "../../interfaces/symbols";
import type { Operation } from "../../ir/operation";
import type { Value } from "../../ir/value";
import type { Convention } from "./convention";
import { type Emitter, inheriting } from "./emitter";
import { buildCall } from "./runtime";
import { signatureType } from "./types";

/** The wrapper of a definition calls it. A declaration gets a body that calls the wrapper, which C defines. */
export function addCInterface(
  emit: Emitter,
  convention: Convention,
  original: Operation,
  type: FunctionType,
  lowered: Operation,
): void {
  const { rewriter, context } = emit;
  const returned = convention.returnType(type.results);
  const struct = llvm.StructType.is(returned) ? returned : undefined;
  const direct = struct ? undefined : returned;
  const inputs = type.inputs.map((input) =>
    input instanceof BaseMemRefType ? emit.pointerType : rewriter.convertedType(input),
  );
  const parameters = struct ? [emit.pointerType, ...inputs] : inputs;
  const name = `_mlir_ciface_${symbolName(original)}`;
  const wrapper = llvm.Func.create(rewriter.insertAfter(lowered), {
    sym_name: name,
    function_type: signatureType(context, parameters, direct),
    sym_visibility: original.attribute("sym_visibility"),
    arg_attrs: packSignatureAttributes(context, [
      ...(struct ? [undefined] : []),
      ...signatureAttributes(original, "argument").map((attributes) => convention.parameterAttributes(attributes)),
    ]),
    res_attrs: direct && lowered.attribute("res_attrs"),
  });
  inheriting(lowered, wrapper.op);
  const inner = llvm.Func.view(lowered);

  if (!inner.body.isEmpty) {
    return rewriter.fillBlock(wrapper.body, parameters, (args) => {
      const passed = type.inputs.flatMap((input, i) => {
        const arg = args[struct ? i + 1 : i];
        return convention.pass(
          input,
          input instanceof BaseMemRefType ? emit.op("load", [arg], rewriter.convertedType(input)) : arg,
        );
      });
      const { results } = buildCall(emit, inner.sym_name, passed, returned);
      if (struct) emit.op("store", [results[0], args[0]]);
      emit.op("return", struct ? [] : results);
    });
  }
  Object.assign(inner, { linkage: "private" });
  const entry = rewriter.createBlock(inner.body);
  const slot = struct ? [emit.alloca(struct)] : [];
  const passed = type.inputs.map((input): Value => {
    const args = convention.parameterTypes(input).map((each) => entry.addArgument(each, rewriter.location));
    return input instanceof BaseMemRefType ? emit.spill(convention.receive(input, args)) : args[0];
  });
  const { results } = buildCall(emit, name, [...slot, ...passed], direct);
  emit.op("return", struct ? [emit.op("load", slot, struct)] : results);
}
