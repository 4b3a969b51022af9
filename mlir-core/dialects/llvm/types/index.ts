import "./layout";

export * from "./constraints";
export * from "./nested";
export * from "./simple";
export * from "./struct";
