// The passes on the affine dialect. Each loads on first use.
import type { PassRegistry } from "../../pass/pass";

export const AFFINE_PASSES: PassRegistry = {
  "lower-affine": () =>
    (require("../../conversions/lower-affine/pass") as typeof import("../../conversions/lower-affine/pass"))
      .lowerAffine,
};
