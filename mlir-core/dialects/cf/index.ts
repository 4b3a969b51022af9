export * from "./ops";
export * from "./switch";
