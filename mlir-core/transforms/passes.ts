// The passes that work on any dialect. Each loads on first use.
import type { PassRegistry } from "../pass/pass";

export const GENERAL_PASSES: PassRegistry = {
  "print-op-stats": () => (require("./op-stats") as typeof import("./op-stats")).printOpStats,
  canonicalize: () => (require("./canonicalize") as typeof import("./canonicalize")).canonicalize,
  cse: () => (require("./cse") as typeof import("./cse")).cse,
  "strip-debuginfo": () => (require("./strip-debuginfo") as typeof import("./strip-debuginfo")).stripDebugInfo,
  "symbol-dce": () => (require("./symbol-dce") as typeof import("./symbol-dce")).symbolDce,
  "symbol-privatize": () => (require("./symbol-dce") as typeof import("./symbol-dce")).symbolPrivatize,
  "control-flow-sink": () => (require("./code-motion") as typeof import("./code-motion")).controlFlowSink,
  "loop-invariant-code-motion": () =>
    (require("./code-motion") as typeof import("./code-motion")).loopInvariantCodeMotion,
  inline: () => (require("./inline/pass") as typeof import("./inline/pass")).inline,
  sccp: () => (require("./sccp/pass") as typeof import("./sccp/pass")).sccp,
  mem2reg: () => (require("./mem2reg") as typeof import("./mem2reg")).mem2reg,
  "snapshot-op-locations": () =>
    (require("./snapshot-locations") as typeof import("./snapshot-locations")).snapshotOpLocations,
};
