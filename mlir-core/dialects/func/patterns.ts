// A call through a constant becomes a direct one.
import { SymbolRefAttr } from "../../builtin/attributes";
import { FunctionType } from "../../builtin/types";
import { ConstantMaterializer, constantOf } from "../../interfaces/constants";
import { canonicalizations } from "../../rewrite/canonicalizations";
import { pattern } from "../../rewrite/pattern";
import { Call, CallIndirect, Constant, func } from "./ops";

ConstantMaterializer.implement(func, (builder, value, type) =>
  Constant.layout.properties[0].canStore(value) && type instanceof FunctionType
    ? Constant.create(builder, { value, result: type }).result
    : undefined,
);

const callKnownCallee = pattern(CallIndirect, (call, rewriter) => {
  const callee = constantOf(call.callee);
  if (!(callee instanceof SymbolRefAttr)) return undefined;
  return Call.create(rewriter, { callee, operands: call.callee_operands, results: call.op.resultTypes });
});

canonicalizations(func, { callKnownCallee });
