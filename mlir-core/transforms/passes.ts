// The passes that work on any dialect. Each loads on first use.
import type { PassRegistry } from "../pass/pass";

export const GENERAL_PASSES: PassRegistry = {
  "print-op-stats": () => (require("./op-stats") as typeof import("./op-stats")).printOpStats,
  canonicalize: () => (require("./canonicalize") as typeof import("./canonicalize")).canonicalize,
  cse: () => (require("./cse") as typeof import("./cse")).cse,
  "strip-debuginfo": () => (require("./strip-debuginfo") as typeof import("./strip-debuginfo")).stripDebugInfo,
  "symbol-dce": () => (require("./symbol-dce") as typeof import("./symbol-dce")).symbolDce,
  "symbol-privatize": () => (require("./symbol-dce") as typeof import("./symbol-dce")).symbolPrivatize,
};
