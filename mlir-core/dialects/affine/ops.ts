// Every op of the affine dialect.
export * from "./access-ops";
export * from "./apply-ops";
export * from "./basis-ops";
export * from "./dialect";
export * from "./dma-ops";
export * from "./for-op";
export * from "./if-op";
export * from "./parallel-op";
