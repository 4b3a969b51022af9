export * from "./aliasing";
export * from "./debug-expressions";
export * from "./debug-info";
export * from "./enums";
export * from "./loops";
export * from "./miscellany";
