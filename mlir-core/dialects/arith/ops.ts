// The ops of arith. Importing this file brings no folds or patterns: those come when a context loads the dialect.
export * from "./dialect";
export * from "./ops/casts";
export * from "./ops/comparisons";
export * from "./ops/constant";
export * from "./ops/floats";
export * from "./ops/integers";
