// The passes of the bundled compiler.
import { ML_PROGRAM_PASSES } from "../dialects/ml_program/passes";
import type { PassRegistry } from "../pass/pass";
import { GENERAL_PASSES } from "../transforms/passes";

export const BUNDLED_PASSES: PassRegistry = {
  ...GENERAL_PASSES,
  ...ML_PROGRAM_PASSES,
};
