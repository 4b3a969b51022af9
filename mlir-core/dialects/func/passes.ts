// The passes of func. Each loads on first use.
import type { PassRegistry } from "../../pass/pass";

export const FUNC_PASSES: PassRegistry = {
  "duplicate-function-elimination": () =>
    (require("./duplicates") as typeof import("./duplicates")).eliminateDuplicateFunctions,
};
