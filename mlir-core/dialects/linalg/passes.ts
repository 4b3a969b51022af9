// The passes on structured ops. Each loads on first use.
import type { PassRegistry } from "../../pass/pass";

const loops = (): typeof import("./loops") => require("./loops");

export const LINALG_PASSES: PassRegistry = {
  "convert-linalg-to-affine-loops": () => loops().toAffineLoops,
  "convert-linalg-to-loops": () => loops().toLoops,
  "convert-linalg-to-parallel-loops": () => loops().toParallelLoops,
  "linalg-generalize-named-ops": () => (require("./generalize") as typeof import("./generalize")).generalizeNamedOps,
};
