// The canonicalization patterns of the affine dialect.
import { canonicalizations } from "../../rewrite/canonicalizations";
import {
  dropLeadingZero,
  dropUnitComponents,
  dropUnitDigits,
  mergeRuns,
  reuseLastDigits,
  splitLastDigit,
} from "./basis-patterns";
import { dropEmptyElse, takeKnownBranch } from "./control-folds";
import {
  applyOnlyResult,
  dropRepeatedResults,
  mergeExtrema,
  simplifyAccess,
  simplifyEvaluation,
  sortResults,
} from "./map-patterns";
import { affine } from "./ops";

canonicalizations(affine, {
  applyOnlyResult,
  dropRepeatedResults,
  mergeExtrema,
  simplifyEvaluation,
  sortResults,
  simplifyAccess,
  dropEmptyElse,
  takeKnownBranch,
  reuseLastDigits,
  dropUnitDigits,
  splitLastDigit,
  mergeRuns,
  dropLeadingZero,
  dropUnitComponents,
});
