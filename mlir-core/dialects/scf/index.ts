export * from "./branches";
export * from "./dialect";
export * from "./forall";
export * from "./loops";
export * from "./parallel";
