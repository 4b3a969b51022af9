import { INLINE_ANYWHERE, Inliner } from "../../interfaces/inliner";
import "./folds";
import { memref } from "./ops";
import "./patterns";
import "./promotion";

Inliner.implement(memref, INLINE_ANYWHERE);

export * from "./ops";
