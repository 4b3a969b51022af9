import { INLINE_ANYWHERE, Inliner } from "../../interfaces/inliner";
import { mlProgram } from "./dialect";

Inliner.implement(mlProgram, { canInlineOp: INLINE_ANYWHERE.canInlineOp });

export * from "./dialect";
export * from "./functions";
export * from "./globals";
