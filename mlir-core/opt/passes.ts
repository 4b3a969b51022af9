// The passes of the bundled compiler, sorted by name. Each loads on first use.
import type { PassRegistry } from "../pass/pass";

export const BUNDLED_PASSES: PassRegistry = {
  "print-op-stats": () => (require("../transforms/op-stats") as typeof import("../transforms/op-stats")).printOpStats,
};
