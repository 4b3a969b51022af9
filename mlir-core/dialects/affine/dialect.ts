// The affine dialect.
import { defineDialect } from "../../define";

export const affine = defineDialect("affine", {
  summary: "Loops, conditions and accesses whose indices are affine functions.",
  dependencies: ["arith", "ub"],
});
