import "./attribute-checks";
import "./bytecode";
import "./folds";
import "./inlining";
import "./promotion";

export * from "./attributes";
export { llvm } from "./dialect";
export * from "./intrinsics";
export * from "./ops";
export * from "./types";
