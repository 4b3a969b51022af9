import { INLINE_ANYWHERE, Inliner } from "../../interfaces/inliner";
import { tensor } from "./ops";
import "./folds";
import "./patterns";
import "./shapes";

Inliner.implement(tensor, INLINE_ANYWHERE);

export * from "./ops";
