// Every op of the vector dialect.
export { vector } from "../dialect";
export * from "./contract";
export * from "./elements";
export * from "./masks";
export * from "./memory";
export * from "./reductions";
export * from "./reshapes";
export * from "./slices";
export * from "./transfers";
