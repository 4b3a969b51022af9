import "./basis-folds";
import "./folds";
import "./inlining";
import "./patterns";
import { affine } from "./dialect";
import { hoistSymbols } from "./validity";

for (const kind of affine.ops.values()) kind.mend = hoistSymbols;

export * from "./ops";
