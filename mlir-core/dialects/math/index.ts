import { ConstantMaterializer } from "../../interfaces/constants";
import { INLINE_ANYWHERE, Inliner } from "../../interfaces/inliner";
import { materializeConstant } from "../arith/constants";
import "./folds";
import { math } from "./ops";

Inliner.implement(math, INLINE_ANYWHERE);
ConstantMaterializer.implement(math, materializeConstant);

export * from "./ops";
