// The tensor dialect, which its op families add to.
import { defineDialect } from "../../define";

export const tensor = defineDialect("tensor", {
  summary: "Makes, reshapes, slices and reads tensors, whatever their elements are.",
  dependencies: ["affine", "arith"],
});
