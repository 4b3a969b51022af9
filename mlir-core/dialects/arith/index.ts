import { ConstantMaterializer } from "../../interfaces/constants";
import { INLINE_ANYWHERE, Inliner } from "../../interfaces/inliner";
import { rewritesOnDemand } from "../../rewrite/on-demand";
import { materializeConstant } from "./constants";
import { arith } from "./ops";

Inliner.implement(arith, INLINE_ANYWHERE);
ConstantMaterializer.implement(arith, materializeConstant);
rewritesOnDemand(() => require("./rewrites"));

export * from "./ops";
