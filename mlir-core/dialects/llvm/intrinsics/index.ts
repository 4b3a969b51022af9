import "./predicated";

export * from "./hints";
export * from "./math";
export * from "./memory";
export * from "./vectors";
