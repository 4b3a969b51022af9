// The passes of arith. Each loads on first use.
import type { PassRegistry } from "../../pass/pass";

export const ARITH_PASSES: PassRegistry = {
  "arith-expand": () => (require("./expand/pass") as typeof import("./expand/pass")).arithExpand,
};
