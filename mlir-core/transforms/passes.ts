// The passes that work on any dialect. Each loads on first use.
import type { PassRegistry } from "../pass/pass";

export const GENERAL_PASSES: PassRegistry = {
  "print-op-stats": () => (require("./op-stats") as typeof import("./op-stats")).printOpStats,
};
