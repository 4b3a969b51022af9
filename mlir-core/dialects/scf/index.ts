import "./branch-patterns";
import "./for-patterns";
import "./if-patterns";
import "./parallel-patterns";
import "./forall-patterns";
import "./while-patterns";

export * from "./branches";
export * from "./dialect";
export * from "./forall";
export * from "./loops";
export * from "./parallel";
