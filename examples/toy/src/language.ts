// All that Toy adds to litkit's compiler.
import type { Extension } from "litkit/mlir";
import "./dialect/inlining";
import { toy } from "./dialect/ops";
import "./dialect/rewrites";
import { semantics } from "./dialect/semantics";
import { lowerToAffine } from "./lower";
import { inferShapes } from "./shapes";

export const TOY: Extension = {
  dialects: { toy: () => toy },
  passes: { "toy-infer-shapes": () => inferShapes, "toy-lower": () => lowerToAffine },
  semantics: { toy: () => semantics },
};
