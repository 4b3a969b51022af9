export { transform } from "./dialect";
export * from "./ops/handles";
export * from "./ops/named";
export * from "./ops/rewrites";
export * from "./ops/sequences";
export * from "./ops/structured";
