import { ConstantMaterializer } from "../../interfaces/constants";
import { Inliner } from "../../interfaces/inliner";
import { materializeConstant } from "../arith/constants";
import { vector } from "./ops";
import "./folds";
import "./patterns";

ConstantMaterializer.implement(vector, materializeConstant);
Inliner.implement(vector, { canInlineOp: () => true });

export * from "./ops";
