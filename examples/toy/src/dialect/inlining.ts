// What the inliner needs to know of Toy. Where a caller's shape differs from the callee's, it gets a cast.
import { Call, INLINE_ANYWHERE, Inliner, SymbolRefAttr } from "litkit/mlir";
import { Cast, GenericCall, toy } from "./ops";

Call.implement(GenericCall, (call) => ({
  callee: SymbolRefAttr.get(call.context, call.callee),
  arguments: call.inputs,
}));

Inliner.implement(toy, {
  ...INLINE_ANYWHERE,
  canInlineCall: () => true,
  convert: (builder, input, result) => Cast.create(builder, { input, result }).result,
});
