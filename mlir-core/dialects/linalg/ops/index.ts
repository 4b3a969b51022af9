export { linalg } from "../dialect";
export { Softmax } from "./aggregates";
export * from "./body";
export * from "./generic";
export * from "./mapped";
export * from "./named";
export { Broadcast, MapOp, Reduce, Transpose } from "./primitives";
export { Pack, UnPack } from "./relayout";
