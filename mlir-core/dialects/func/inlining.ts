// Functions may be inlined anywhere, unless the function or the call says `no_inline`.
import { INLINE_ANYWHERE, Inliner } from "../../interfaces/inliner";
import { Call, Func, func, Return } from "./ops";

Inliner.implement(func, {
  ...INLINE_ANYWHERE,
  canInlineCall: (call, callable) => !Call.match(call)?.no_inline && !Func.match(callable)?.no_inline,
  branchInsteadOf(terminator, next, builder) {
    if (terminator.kind !== Return) return undefined;
    // By name, so that func loads without cf.
    const kind = builder.context.opKind("cf.br");
    return builder.create({ kind, location: terminator.location, operands: terminator.operands, successors: [next] });
  },
});
