export * from "./attributes";
export { llvm } from "./dialect";
export * from "./intrinsics";
export * from "./ops";
export * from "./types";
