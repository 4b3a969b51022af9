// Every op of the memref dialect.
export * from "./access-ops";
export * from "./alloc-ops";
export * from "./atomic-ops";
export * from "./cast-ops";
export * from "./dialect";
export * from "./dma-ops";
export * from "./global-ops";
export * from "./metadata-ops";
export * from "./reshape-ops";
export * from "./subview-op";
