// The hints that a branch gives LLVM's loop passes.
import { optional } from "../../../define";
import type { Parameters } from "../../../define/item/spec";
import { FusedLoc } from "../../../ir/location";
import { ALIASED, type AttributeParameter, instanceOf, Integer, listOf, record, stripped, Truth } from "./parameters";

const Switch = optional(Truth);
const Amount = optional(Integer);
const Followup = optional(stripped("LoopAnnotationAttr", "loop_annotation"));
const Place = optional(instanceOf("FusedLoc", FusedLoc));

/** The annotations for the loops that a pass leaves behind. */
const followups = (...names: string[]): Parameters =>
  Object.fromEntries([...names, "All"].map((name) => [`followup${name}`, Followup]));

/** Defines the options of one pass, and gives the field that holds them. */
function options(
  name: string,
  className: string,
  pass: string,
  parameters: Parameters,
): AttributeParameter & { readonly arity: "optional" } {
  record(`loop_${name}`, `Loop${className}Attr`, `A loop's options for ${pass}.`, parameters, ALIASED);
  return optional(stripped(`Loop${className}Attr`, `loop_${name}`));
}

export const LoopAnnotation = record(
  "loop_annotation",
  "LoopAnnotationAttr",
  "All that is said of one loop. It stands on the loop's back edges.",
  {
    disableNonforced: Switch,
    vectorize: options("vectorize", "Vectorize", "vectorization", {
      disable: Switch,
      predicateEnable: Switch,
      scalableEnable: Switch,
      width: Amount,
      ...followups("Vectorized", "Epilogue"),
    }),
    interleave: options("interleave", "Interleave", "interleaving", { count: Integer }),
    unroll: options("unroll", "Unroll", "unrolling", {
      disable: Switch,
      count: Amount,
      runtimeDisable: Switch,
      full: Switch,
      ...followups("Unrolled", "Remainder"),
    }),
    unrollAndJam: options("unroll_and_jam", "UnrollAndJam", "unroll-and-jam", {
      disable: Switch,
      count: Amount,
      ...followups("Outer", "Inner", "RemainderOuter", "RemainderInner"),
    }),
    licm: options("licm", "LICM", "hoisting", { disable: Switch, versioningDisable: Switch }),
    distribute: options("distribute", "Distribute", "distribution", {
      disable: Switch,
      ...followups("Coincident", "Sequential", "Fallback"),
    }),
    pipeline: options("pipeline", "Pipeline", "software pipelining", { disable: Switch, initiationinterval: Amount }),
    peeled: options("peeled", "Peeled", "peeling", { count: Amount }),
    unswitch: options("unswitch", "Unswitch", "unswitching", { partialDisable: Switch }),
    mustProgress: Switch,
    isVectorized: Switch,
    startLoc: Place,
    endLoc: Place,
    parallelAccesses: listOf(stripped("AccessGroupAttr", "access_group")),
  },
  { ...ALIASED, description: "" },
);
