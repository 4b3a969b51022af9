// The canonicalizations of vector ops, in the order in which they are tried.
import { canonicalizations } from "../../../rewrite/canonicalizations";
import { vector } from "../ops";
import { ELEMENT_PATTERNS } from "./elements";
import { MASK_PATTERNS } from "./masks";
import { MEMORY_PATTERNS } from "./memory";
import { REDUCTION_PATTERNS } from "./reductions";
import { RESHAPE_PATTERNS } from "./reshapes";
import { SLICE_PATTERNS } from "./slices";

canonicalizations(vector, {
  ...MASK_PATTERNS,
  ...ELEMENT_PATTERNS,
  ...RESHAPE_PATTERNS,
  ...SLICE_PATTERNS,
  ...REDUCTION_PATTERNS,
  ...MEMORY_PATTERNS,
});
