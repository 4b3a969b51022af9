export { tensor } from "../dialect";
export * from "./elements";
export * from "./gather";
export * from "./reshapes";
export * from "./slices";
