import "./inlining";
import "./patterns";

export * from "./ops";
