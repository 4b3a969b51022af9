import { ConstantMaterializer } from "../../interfaces/constants";
import { INLINE_ANYWHERE, Inliner } from "../../interfaces/inliner";
import { canonicalizations } from "../../rewrite/canonicalizations";
import { materializeConstant } from "./constants";
import "./folds/casts";
import "./folds/comparisons";
import "./folds/floats";
import "./folds/integers";
import { arith } from "./ops";
import { CAST_PATTERNS } from "./patterns/casts";
import { CONDITION_PATTERNS } from "./patterns/conditions";
import { FLOAT_PATTERNS } from "./patterns/floats";
import { INTEGER_PATTERNS } from "./patterns/integers";

Inliner.implement(arith, INLINE_ANYWHERE);
ConstantMaterializer.implement(arith, materializeConstant);
canonicalizations(arith, { ...INTEGER_PATTERNS, ...CONDITION_PATTERNS, ...CAST_PATTERNS, ...FLOAT_PATTERNS });

export * from "./ops";
