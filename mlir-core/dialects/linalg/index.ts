import { ConstantMaterializer } from "../../interfaces/constants";
import { INLINE_ANYWHERE, Inliner } from "../../interfaces/inliner";
import { materializeConstant } from "../arith/constants";
import { linalg } from "./ops";

Inliner.implement(linalg, INLINE_ANYWHERE);
ConstantMaterializer.implement(linalg, materializeConstant);

export * from "./ops";
