import "./patterns";
import "./switch-patterns";

export * from "./ops";
export * from "./switch";
