// The dialect of structured control flow, and the terminator that most of its ops share.
import { AnyType, defineDialect, hasParent, implicitTerminator, variadic } from "../../define";
import { ReturnLike } from "../../interfaces/control-flow";
import { Pure } from "../../interfaces/effects";
import { INLINE_ANYWHERE, Inliner } from "../../interfaces/inliner";
import { Terminator } from "../../ir/trait";

export const scf = defineDialect("scf", { summary: "Structured control flow.", dependencies: ["arith", "cf"] });

Inliner.implement(scf, INLINE_ANYWHERE);

export const Yield = scf.op("yield", {
  summary: "Ends a region, and hands values to the op that holds it.",
  operands: { results: variadic(AnyType) },
  traits: [
    Pure,
    ReturnLike,
    Terminator,
    hasParent("scf.execute_region", "scf.for", "scf.if", "scf.index_switch", "scf.while"),
  ],
  format: "attr-dict ($results^ `:` type($results))?",
});

export const EndsWithYield = implicitTerminator(Yield.name);
