// All of the dialect's folds and patterns.
import { canonicalizations } from "../../rewrite/canonicalizations";
import "./folds/casts";
import "./folds/comparisons";
import "./folds/floats";
import "./folds/integers";
import { arith } from "./ops";
import { CAST_PATTERNS } from "./patterns/casts";
import { CONDITION_PATTERNS } from "./patterns/conditions";
import { FLOAT_PATTERNS } from "./patterns/floats";
import { INTEGER_PATTERNS } from "./patterns/integers";

canonicalizations(arith, { ...INTEGER_PATTERNS, ...CONDITION_PATTERNS, ...CAST_PATTERNS, ...FLOAT_PATTERNS });
