// The passes on structured control flow. Each loads on first use.
import type { PassRegistry } from "../../pass/pass";

export const SCF_PASSES: PassRegistry = {
  "convert-scf-to-cf": () =>
    (require("../../conversions/scf-to-cf") as typeof import("../../conversions/scf-to-cf")).convertScfToCf,
  "scf-for-to-while": () => (require("./loop-passes") as typeof import("./loop-passes")).forToWhile,
  "scf-forall-to-for": () => (require("./loop-passes") as typeof import("./loop-passes")).forallToFor,
};
