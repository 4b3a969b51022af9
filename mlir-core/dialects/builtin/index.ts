import "./folds";

export * from "./ops";
