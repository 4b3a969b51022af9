import "./basis-folds";
import "./folds";
import "./inlining";
import "./patterns";

export * from "./ops";
