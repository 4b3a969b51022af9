// The passes of the bundled compiler.
import type { PassRegistry } from "../pass/pass";
import { GENERAL_PASSES } from "../transforms/passes";

export const BUNDLED_PASSES: PassRegistry = {
  ...GENERAL_PASSES,
};
