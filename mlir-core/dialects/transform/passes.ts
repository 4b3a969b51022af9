// The passes that run schedules. Each loads on first use.
import type { PassRegistry } from "../../pass/pass";

export const TRANSFORM_PASSES: PassRegistry = {
  "transform-interpreter": () => (require("./run/pass") as typeof import("./run/pass")).transformInterpreter,
};
