import { ConstantMaterializer } from "../../interfaces/constants";
import { INLINE_ANYWHERE, Inliner } from "../../interfaces/inliner";
import { materializeConstant } from "../arith/constants";
import "./folds";
import { linalg } from "./ops";
import "./patterns";
import "./shapes";

Inliner.implement(linalg, INLINE_ANYWHERE);
ConstantMaterializer.implement(linalg, materializeConstant);

export * from "./ops";
